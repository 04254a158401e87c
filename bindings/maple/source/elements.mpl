# Elements

NormalForm := proc(f::algebraic, rc::list, R::record, $)
    Run(R, () -> ElementOut(ElementIn(f, ChainIn(rc))))
end proc;

Trace := proc(f::algebraic, rc::list, R::record, $)
    op(Run(R, () -> CoefficientsOut("triset_element_trace", ElementIn(f, ChainIn(rc)))))
end proc;

Norm := proc(f::algebraic, rc::list, R::record, $)
    op(Run(R, () -> CoefficientsOut("triset_element_norm", ElementIn(f, ChainIn(rc)))))
end proc;

# Modulo a regular chain, f need not be expanded or even a polynomial.
PolynomialOf := proc(inChain, inIdeal, f, t, F)
    local T, P;
    T := ChainOrFailIn(F);
    if T = FAIL then
        P := Make(inIdeal, context, ZerosIn([F]), PolynomialIn(f, notation))
    else
        P := Make(inChain, context, ElementIn(f, T))
    end if;
    PolynomialOut(P, Notation([t]))
end proc;

PolynomialOver := proc(routine, f, t, rc, vars)
    local lowest, P;
    lowest := Flip(ring:-variables)[1 .. min(nops(vars), nops(ring:-variables))];
    if {op(vars)} <> {op(lowest)} then
        error "bad input: %1 are not the smallest variables of the ring", vars
    end if;
    P := Make(routine, context, ElementIn(f, ChainIn(rc)), nops(vars));
    PolynomialOut(P, Notation([t, op(ring:-variables)]))
end proc;

CharacteristicPolynomial := proc(f::algebraic, t::name, F::list, R::record,
        {over::list(name) := []}, $)
    if over <> [] then
        return Run(R, () ->
            PolynomialOver("triset_element_characteristic_polynomial_over", f, t, F, over))
    end if;
    Run(R, () -> PolynomialOf("triset_element_characteristic_polynomial",
        "triset_zeros_characteristic_polynomial", f, t, F))
end proc;

MinimalPolynomial := proc(f::algebraic, t::name, F::list, R::record,
        {over::list(name) := []}, $)
    if over <> [] then
        return Run(R, () ->
            PolynomialOver("triset_element_minimal_polynomial_over", f, t, F, over))
    end if;
    Run(R, () -> PolynomialOf("triset_element_minimal_polynomial",
        "triset_zeros_minimal_polynomial", f, t, F))
end proc;

InverseComposition := proc(f::algebraic, g::algebraic, t::name, rc::list, R::record, $)
    Run(R, () -> PolynomialOut(Make("triset_element_as_polynomial_in", context,
        op(map(ElementIn, [f, g], ChainIn(rc)))), Notation([t])))
end proc;

Compose := proc(F::list, G::list(`=`), rc::list, R::record, $)
    Run(R, () -> map(ElementOut, MakeEach("triset_compose", context,
        PolynomialsIn(F, Notation(Flip(map(lhs, G)))),
        ElementsIn(map(rhs, G), ChainIn(rc)))))
end proc;
