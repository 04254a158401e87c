# Chains

NormalizeChain := proc(rc::list, R::record, $) Run(R, () -> ChainOut(ChainIn(rc), 0)) end proc;

DahanSchostTransform := proc(rc::list, R::record, $)
    Run(R, () -> ChainOut(ChainIn(rc), 2))
end proc;

IsRadical := proc(rc::list, R::record, $)
    evalb(Run(R, () -> Number("triset_set_is_radical", context, ChainIn(rc))) = 1)
end proc;

EqualSaturatedIdeals := proc(rc1::list, rc2::list, R::record, $)
    evalb(Run(R, () -> Number("triset_set_equals", context, ChainIn(rc1), ChainIn(rc2))) = 1)
end proc;
