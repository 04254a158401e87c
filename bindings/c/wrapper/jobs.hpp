// Work over Q that is spread by its primes.

#pragma once

#include "zeros.hpp"

#include <cstdint>

namespace triset {

/// A question over Q, for callers who spread its primes over several machines.
class Job : public detail::Owner<Job, triset_job, triset_job_free> {
  public:
    using Owner::Owner;

    static Job decompose(const Zeros &zeros, const Order &order = {}, ContextRef context = {}) {
        return decompose(zeros, Zeros::empty(zeros.field(), zeros.variables()), order, context);
    }
    static Job decompose(const Zeros &zeros, const Zeros &minus, const Order &order = {},
                         ContextRef context = {}) {
        return detail::make<Job>(triset_job_decompose, context.get(), zeros.get(), minus.get(),
                                 order.data(), detail::length(order));
    }
    static Job quasi_inverse(const Zeros &zeros, const Polynomial &polynomial,
                             const Order &order = {}, ContextRef context = {}) {
        return detail::make<Job>(triset_job_quasi_inverse, context.get(), zeros.get(),
                                 polynomial.get(), order.data(), detail::length(order));
    }

    /// The words of the image modulo a prime, for `Accumulator::add` in any process.
    Words image(int64_t prime, ContextRef context = {}) const {
        const auto made =
            detail::make<detail::Image>(triset_job_image, context.get(), get(), prime);
        return detail::read<Words>(triset_image_words, made.get());
    }
};

/// Takes the images of a job, in any order, until it has the answer.
class Accumulator : public detail::Owner<Accumulator, triset_accumulator, triset_accumulator_free> {
  public:
    using Owner::Owner;

    explicit Accumulator(const Job &job, ContextRef context = {})
        : Owner(detail::make<Accumulator>(triset_accumulator_new, context.get(), job.get())) {}

    int64_t next_prime() { return detail::number(triset_accumulator_next_prime, get()); }
    /// Returns whether the answer is known now.
    bool add(const Words &image, ContextRef context = {}) {
        return detail::flag(triset_accumulator_add, context.get(), get(), image.data(),
                            detail::length(image));
    }
    Decomposition result(ContextRef context = {}) const {
        return detail::make<Decomposition>(triset_accumulator_result, context.get(), get());
    }
};

} // namespace triset
