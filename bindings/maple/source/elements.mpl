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

CharacteristicPolynomial := proc(f::algebraic, t::name, rc::list, R::record, $)
    Run(R, () -> PolynomialOut(Make("triset_element_characteristic_polynomial", context,
        ElementIn(f, ChainIn(rc))), Notation([t])))
end proc;

MinimalPolynomial := proc(f::algebraic, t::name, rc::list, R::record, $)
    Run(R, () -> PolynomialOut(Make("triset_element_minimal_polynomial", context,
        ElementIn(f, ChainIn(rc))), Notation([t])))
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
