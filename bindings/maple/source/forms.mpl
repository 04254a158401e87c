# Linear forms, as the lists of their values at the monomials

PowerProjection := proc(forms::list(list), G::list(`=`), bounds::list(posint), rc::list,
        R::record, $)
    Run(R, proc()
        local T;
        T := ChainIn(rc);
        map(PolynomialOut, MakeEach("triset_project", context, ArrayIn(map(FormIn, forms, T)),
            ElementsIn(map(rhs, G), T), ArrayIn(bounds)), Notation(Flip(map(lhs, G))))
    end proc)
end proc;

TraceForm := proc(rc::list, R::record, $)
    Run(R, () -> FormOut(Make("triset_set_trace_form", context, ChainIn(rc))))
end proc;

ApplyForm := proc(L::list, f::algebraic, rc::list, R::record, $)
    Run(R, proc()
        local T;
        T := ChainIn(rc);
        op(CoefficientsOut("triset_linear_form_apply", FormIn(L, T), ElementIn(f, T)))
    end proc)
end proc;

TransposedProduct := proc(L::list, f::algebraic, rc::list, R::record, $)
    Run(R, proc()
        local T;
        T := ChainIn(rc);
        FormOut(Make("triset_linear_form_transposed_mul", context,
            FormIn(L, T), ElementIn(f, T)))
    end proc)
end proc;

TraceMultiplier := proc(L::list, rc::list, R::record, $)
    Run(R, () -> ElementOut(
        Make("triset_linear_form_trace_multiplier", context, FormIn(L, ChainIn(rc)))))
end proc;

TransposedMultipleReduction := proc(forms::list(list), moduli::list, count::nonnegint,
        R::record, $)
    if nops(forms) <> nops(moduli) then
        error "bad input: expected one modulus for each form"
    end if;
    Run(R, () -> PolynomialOut(Make("triset_transposed_multiple_reduction", context,
        ArrayIn(zip((L, m) -> FormIn(L, ChainIn([m])), forms, moduli)), count), notation))
end proc;
