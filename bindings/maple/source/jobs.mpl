# Jobs over Q. A job is plain data, so it can be sent to another Maple process.

DecompositionJob := proc(lrc::list, R::record,
        {without::list := [], ordering::list(name) := []}, $)
    Record('space' = eval(R), 'zeros' = lrc, 'divisor' = FAIL, 'removed' = without,
        'target' = ordering)
end proc;

InverseJob := proc(f::polynom, lrc::list, R::record, $)
    Record('space' = eval(R), 'zeros' = lrc, 'divisor' = f)
end proc;

JobIn := proc(job)
    if job:-divisor = FAIL then
        Make("triset_job_decompose", context, ZerosIn(job:-zeros), ZerosIn(job:-removed),
            OrderIn(job:-target))
    else
        Make("triset_job_quasi_inverse", context, ZerosIn(job:-zeros),
            PolynomialIn(job:-divisor, notation), OrderIn([]))
    end if
end proc;

AccumulatorIn := proc(job) Make("triset_accumulator_new", context, JobIn(job)) end proc;

JobPrimes := proc(job::record, count::nonnegint, $)
    Run(job:-space, proc()
        local accumulator, i;
        accumulator := AccumulatorIn(job);
        [seq(Number("triset_accumulator_next_prime", accumulator), i = 1 .. count)]
    end proc)
end proc;

JobImage := proc(job::record, p::posint, $)
    if not p < 2^63 then error "bad input: the prime must be below 2^63" end if;
    Run(job:-space, () ->
        Items("triset_image_words", Make("triset_job_image", context, JobIn(job), p)))
end proc;

JobResult := proc(job::record, images::list(list), $)
    Run(job:-space, proc()
        local accumulator, image, parts;
        accumulator := AccumulatorIn(job);
        for image in images do
            if Number("triset_accumulator_add", context, accumulator, ArrayIn(image)) = 1 then
                parts := ComponentsOut("triset_accumulator_result", accumulator);
                if job:-divisor = FAIL then return WithoutValues(parts) end if;
                return InverseShape(parts)
            end if
        end do;
        FAIL
    end proc)
end proc;
