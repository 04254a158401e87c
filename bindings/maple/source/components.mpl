# Irreducible components

IrreducibleIn := proc(lrc, removed, vars)
    Make("triset_decompose_irreducible", context, ZerosIn(lrc), ZerosIn(removed), OrderIn(vars))
end proc;

# [[chain, multiplicity], ...]
IrreducibleOut := proc(d)
    local k;
    [seq([ChainOut(Make("triset_decomposition_set", d, k), 0),
        Number("triset_decomposition_multiplicity", d, k)],
        k = 0 .. Number("triset_decomposition_count", d) - 1)]
end proc;

IrreducibleDecomposition := proc(lrc::list, R::record,
        {without::list := [], ordering::list(name) := []}, $)
    Run(R, () -> IrreducibleOut(IrreducibleIn(lrc, without, ordering)))
end proc;

CoordinateText := proc(v, point)
    local given;
    given := map(rhs, select(equation -> lhs(equation) = v, point));
    if given = [] then return "?" end if;
    if nops(given) <> 1 then error "bad input: %1 is given more than once", v end if;
    # evalf would round a long float to Digits.
    sprintf("%a", `if`(hastype(given[1], 'float'), given[1], evalf(given[1])))
end proc;

NearestComponent := proc(point::list(`=`), lrc::list, R::record, $)
    local unknown, text;
    unknown := {op(map(lhs, point))} minus {op(R:-variables)};
    if unknown <> {} then
        error "bad input: %1 is not a variable of the ring", op(1, unknown)
    end if;
    text := StringTools:-Join(map(CoordinateText, Flip(R:-variables), point), ",");
    op(Run(R, () -> IrreducibleOut(
        Make("triset_decomposition_nearest", context, IrreducibleIn(lrc, [], []), text))))
end proc;

# A component of degree n is n conjugate points, each of degree n.
CountPointsByDegree := proc(lrc::list, R::record, $)
    local degrees;
    degrees := Run(R, proc()
        local d, k;
        d := IrreducibleIn(lrc, [], []);
        [seq(Number("triset_set_degree", Make("triset_decomposition_set", d, k)),
            k = 0 .. Number("triset_decomposition_count", d) - 1)]
    end proc);
    map(n -> [n, n * nops(select(other -> other = n, degrees))], sort([op({op(degrees)})]))
end proc;
