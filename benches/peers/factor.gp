\\ PARI's factors of a polynomial over Q. The caller sets modulus and answer (a path), to which their
\\ degrees go.

main() = {
  my(start, factors);
  print("ready");
  start = getwalltime();
  factors = factor(modulus);
  printf("seconds %.9f\n", max(1, getwalltime() - start) / 1000.);
  write(answer, strjoin(apply(poldegree, Vec(factors[, 1])), " "));
}

iferr(main(), error_, warning(error_); quit(1));
quit();
