# Univariate representations

UnivariateRepresentation := proc(lrc::list, t::name, R::record,
        {form::algebraic := FAIL, fractions::truefalse := false}, $)
    Run(R, proc()
        local u;
        u := Make("triset_univariate_new", context, ZerosIn(lrc), SeparatingFormIn(form));
        NoteRadical("triset_univariate_took_radical", u);
        UnivariateOut(u, t, fractions)
    end proc)
end proc;

UnivariateFromParametrisation := proc(P::polynom, above::list, below::polynom, t::name,
        R::record, $)
    if nops(above) <> nops(R:-variables) then
        error "bad input: expected one numerator for each variable"
    end if;
    Run(R, () -> UnivariateOut(UnivariateIn(Record('parameter' = t, 'modulus' = P,
        'numerators' = above, 'denominator' = below, 'form' = FAIL)), t, evalb(below <> 1)))
end proc;

ChangeOfForm := proc(U::record, mu::algebraic, R::record, $)
    Run(R, () -> UnivariateOut(
        Make("triset_univariate_change_form", context, UnivariateIn(U), SeparatingFormIn(mu)),
        U:-parameter, evalb(U:-denominator <> 1)))
end proc;

Merge := proc(routine, U, V, R)
    Run(R, () -> UnivariateOut(Make(routine, context, UnivariateIn(U), UnivariateIn(V)),
        U:-parameter, evalb(U:-denominator <> 1)))
end proc;

UnivariateUnion := proc(U::record, V::record, R::record, $)
    Merge("triset_univariate_union", U, V, R)
end proc;

UnivariateDifference := proc(U::record, V::record, R::record, $)
    Merge("triset_univariate_difference", U, V, R)
end proc;

UnivariateIntersection := proc(U::record, V::record, R::record, $)
    Merge("triset_univariate_intersection", U, V, R)
end proc;

FromUnivariate := proc(f::polynom, U::record, rc::list, R::record, $)
    Run(R, () -> ElementOut(Make("triset_univariate_to_element", context, UnivariateIn(U),
        PolynomialIn(f, Notation([U:-parameter])), ChainIn(rc))))
end proc;

ToUnivariate := proc(F::list, lrc::list(list), U::record, R::record, $)
    if nops(F) <> nops(lrc) then
        error "bad input: expected one polynomial for each chain"
    end if;
    Run(R, () -> PolynomialOut(Make("triset_univariate_from_elements", context, UnivariateIn(U),
        ArrayIn(zip(ElementIn, F, map(ChainIn, lrc)))), Notation([U:-parameter])))
end proc;
