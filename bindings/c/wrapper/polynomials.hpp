// Fields and polynomials.

#pragma once

#include "context.hpp"
#include "handles.hpp"

#include <cstdint>

namespace triset {

/// F_p, an extension of F_p, or Q.
class Field : public detail::Owner<Field, triset_field, triset_field_free> {
  public:
    using Owner::Owner;

    static Field prime(uint64_t p, ContextRef context = {}) { return long_prime({p}, context); }
    /// From the little-endian words of p.
    static Field long_prime(const Words &p, ContextRef context = {}) {
        return detail::make<Field>(triset_field_prime, context.get(), p.data(), detail::length(p));
    }
    static Field extension(const Field &prime_field, const Words &modulus,
                           ContextRef context = {}) {
        return detail::make<Field>(triset_field_extension, context.get(), prime_field.get(),
                                   modulus.data(), detail::length(modulus));
    }
    static Field rationals() { return detail::make<Field>(triset_field_rationals); }

    int64_t words() const { return detail::number(triset_field_words, get()); }
    int64_t degree() const { return detail::number(triset_field_degree, get()); }
    Words characteristic() const { return detail::read<Words>(triset_field_characteristic, get()); }
    Words modulus() const { return detail::read<Words>(triset_field_modulus, get()); }
    /// The words of an integer as a coefficient.
    template <class Integer, detail::IfInteger<Integer> = 0> Words coefficient(Integer value) const;

    friend bool operator==(const Field &a, const Field &b) {
        return detail::flag(triset_field_equals, a.get(), b.get());
    }
    friend bool operator!=(const Field &a, const Field &b) { return !(a == b); }
};

/// A sparse polynomial.
class Polynomial : public detail::Owner<Polynomial, triset_polynomial, triset_polynomial_free> {
  public:
    using Owner::Owner;

    static Polynomial from_terms(const Field &field, int64_t variables, const Integers &exponents,
                                 const Words &coefficients, ContextRef context = {}) {
        return detail::make<Polynomial>(triset_polynomial_from_terms, context.get(), field.get(),
                                        variables, exponents.data(), detail::length(exponents),
                                        coefficients.data(), detail::length(coefficients));
    }
    static Polynomial from_dense(const Field &field, const Integers &bounds,
                                 const Words &coefficients, ContextRef context = {}) {
        return detail::make<Polynomial>(triset_polynomial_from_dense, context.get(), field.get(),
                                        bounds.data(), detail::length(bounds), coefficients.data(),
                                        detail::length(coefficients));
    }

    Field field() const { return detail::make<Field>(triset_polynomial_field, get()); }
    int64_t variables() const { return detail::number(triset_polynomial_variables, get()); }
    int64_t term_count() const { return detail::number(triset_polynomial_term_count, get()); }
    Integers bounds() const { return detail::read<Integers>(triset_polynomial_bounds, get()); }
    Integers exponents() const {
        return detail::read<Integers>(triset_polynomial_exponents, get());
    }
    Words coefficients(ContextRef context = {}) const {
        return detail::read<Words>(triset_polynomial_coefficients, context.get(), get());
    }
    Words to_dense(const Integers &bounds, ContextRef context = {}) const {
        return detail::read<Words>(triset_polynomial_to_dense, context.get(), get(), bounds.data(),
                                   detail::length(bounds));
    }

    friend bool operator==(const Polynomial &a, const Polynomial &b) {
        return detail::flag(triset_polynomial_equals, a.get(), b.get());
    }
    friend bool operator!=(const Polynomial &a, const Polynomial &b) { return !(a == b); }
};

} // namespace triset
