// Triangular sets, their elements and their linear forms.

#pragma once

#include "polynomials.hpp"

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace triset {

class Decomposition;
class Element;
class LinearForm;

/// A monic reduced triangular set T with its order: the handle `triset_set`.
class TriangularSet : public detail::Owner<TriangularSet, triset_set, triset_set_free> {
  public:
    using Owner::Owner;

    TriangularSet(const Field &field, const Order &order, const Integers &degrees,
                  const Words &coefficients, ContextRef context = {})
        : Owner(detail::make<TriangularSet>(triset_set_new, context.get(), field.get(),
                                            order.data(), detail::length(order), degrees.data(),
                                            detail::length(degrees), coefficients.data(),
                                            detail::length(coefficients))) {}
    static TriangularSet from_polynomials(const std::vector<Polynomial> &chain,
                                          const Order &order = {}, ContextRef context = {}) {
        return detail::make<TriangularSet>(triset_set_from_polynomials, context.get(), order.data(),
                                           detail::length(order), detail::handles(chain).data(),
                                           detail::length(chain));
    }

    Field field() const { return detail::make<Field>(triset_set_field, get()); }
    int64_t variables() const { return detail::number(triset_set_variables, get()); }
    Order order() const { return detail::read<Order>(triset_set_order, get()); }
    Integers degrees() const { return detail::read<Integers>(triset_set_degrees, get()); }
    int64_t degree() const { return detail::number(triset_set_degree, get()); }
    Words coefficients(ContextRef context = {}) const {
        return detail::read<Words>(triset_set_coefficients, context.get(), get());
    }
    Polynomial polynomial(int64_t level, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_set_polynomial, context.get(), get(), level);
    }
    Polynomial dahan_schost(int64_t level, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_set_dahan_schost, context.get(), get(), level);
    }
    bool is_radical(ContextRef context = {}) const {
        return detail::flag(triset_set_is_radical, context.get(), get());
    }
    bool equals(const TriangularSet &other, ContextRef context = {}) const {
        return detail::flag(triset_set_equals, context.get(), get(), other.get());
    }
    LinearForm trace_form(ContextRef context = {}) const;
    Decomposition change_order(const Order &order, ContextRef context = {}) const;

    /// The variable with this number, as an element of R_T.
    Element variable(int64_t number, ContextRef context = {}) const;
    /// An integer, as an element of R_T.
    template <class Integer, detail::IfInteger<Integer> = 0>
    Element constant(Integer value, ContextRef context = {}) const;

    friend bool operator==(const TriangularSet &a, const TriangularSet &b) { return a.equals(b); }
    friend bool operator!=(const TriangularSet &a, const TriangularSet &b) { return !a.equals(b); }
};

/// An element of R_T = K[X]/⟨T⟩. Its operators follow the class.
class Element : public detail::Owner<Element, triset_element, triset_element_free> {
  public:
    using Owner::Owner;

    Element(const TriangularSet &set, const Words &coefficients, ContextRef context = {})
        : Owner(detail::make<Element>(triset_element_new, context.get(), set.get(),
                                      coefficients.data(), detail::length(coefficients))) {}
    static Element from_polynomial(const TriangularSet &set, const Polynomial &polynomial,
                                   ContextRef context = {}) {
        return detail::make<Element>(triset_element_from_polynomial, context.get(), set.get(),
                                     polynomial.get());
    }

    TriangularSet set() const { return detail::make<TriangularSet>(triset_element_set, get()); }
    Words coefficients(ContextRef context = {}) const {
        return detail::read<Words>(triset_element_coefficients, context.get(), get());
    }
    Polynomial to_polynomial(ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_element_to_polynomial, context.get(), get());
    }

    Element add(const Element &other, ContextRef context = {}) const {
        return detail::make<Element>(triset_element_add, context.get(), get(), other.get());
    }
    Element sub(const Element &other, ContextRef context = {}) const {
        return detail::make<Element>(triset_element_sub, context.get(), get(), other.get());
    }
    Element mul(const Element &other, ContextRef context = {}) const {
        return detail::make<Element>(triset_element_mul, context.get(), get(), other.get());
    }
    Element neg(ContextRef context = {}) const {
        return detail::make<Element>(triset_element_neg, context.get(), get());
    }
    Element inverse(ContextRef context = {}) const {
        return detail::make<Element>(triset_element_inverse, context.get(), get());
    }
    /// A negative exponent needs a unit.
    template <class Integer, detail::IfInteger<Integer> = 0>
    Element pow(Integer exponent, ContextRef context = {}) const {
        static_assert(sizeof exponent <= sizeof(uint64_t), "use long_pow");
        const auto word = static_cast<uint64_t>(exponent);
        if constexpr (std::is_signed_v<Integer>) {
            if (exponent < 0)
                return inverse(context).long_pow({0 - word}, context);
        }
        return long_pow({word}, context);
    }
    /// From the little-endian words of the exponent.
    Element long_pow(const Words &exponent, ContextRef context = {}) const {
        return detail::make<Element>(triset_element_pow, context.get(), get(), exponent.data(),
                                     detail::length(exponent));
    }
    bool is_zero(ContextRef context = {}) const {
        return detail::flag(triset_element_is_zero, context.get(), get());
    }
    bool equals(const Element &other, ContextRef context = {}) const {
        return detail::flag(triset_element_equals, context.get(), get(), other.get());
    }

    Words trace(ContextRef context = {}) const {
        return detail::read<Words>(triset_element_trace, context.get(), get());
    }
    Words norm(ContextRef context = {}) const {
        return detail::read<Words>(triset_element_norm, context.get(), get());
    }
    Polynomial characteristic_polynomial(ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_element_characteristic_polynomial, context.get(),
                                        get());
    }
    Polynomial minimal_polynomial(ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_element_minimal_polynomial, context.get(), get());
    }
    Polynomial characteristic_polynomial_over(int64_t levels, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_element_characteristic_polynomial_over,
                                        context.get(), get(), levels);
    }
    Polynomial minimal_polynomial_over(int64_t levels, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_element_minimal_polynomial_over, context.get(),
                                        get(), levels);
    }
    Polynomial as_polynomial_in(const Element &base, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_element_as_polynomial_in, context.get(), get(),
                                        base.get());
    }
    Element transfer(const TriangularSet &target, ContextRef context = {}) const {
        return detail::make<Element>(triset_element_transfer, context.get(), get(), target.get());
    }
    Decomposition quasi_inverse(const Order &order = {}, ContextRef context = {}) const;

    template <class Other> Element &operator+=(const Other &other) { return *this = *this + other; }
    template <class Other> Element &operator-=(const Other &other) { return *this = *this - other; }
    template <class Other> Element &operator*=(const Other &other) { return *this = *this * other; }
    template <class Other> Element &operator/=(const Other &other) { return *this = *this / other; }
};

namespace detail {

// The operands of an operator, as elements of one set. At most one of them is an integer.
using Operands = std::pair<Element, Element>;
inline Operands operands(const Element &a, const Element &b) { return {a, b}; }
template <class Integer, IfInteger<Integer> = 0> Operands operands(const Element &a, Integer b) {
    return {a, a.set().constant(b)};
}
template <class Integer, IfInteger<Integer> = 0> Operands operands(Integer a, const Element &b) {
    return {b.set().constant(a), b};
}
template <class A, class B>
using IfOperands = decltype(detail::operands(std::declval<A>(), std::declval<B>()), 0);

} // namespace detail

inline Element operator-(const Element &a) { return a.neg(); }
template <class A, class B, detail::IfOperands<A, B> = 0>
Element operator+(const A &a, const B &b) {
    const auto [left, right] = detail::operands(a, b);
    return left.add(right);
}
template <class A, class B, detail::IfOperands<A, B> = 0>
Element operator-(const A &a, const B &b) {
    const auto [left, right] = detail::operands(a, b);
    return left.sub(right);
}
template <class A, class B, detail::IfOperands<A, B> = 0>
Element operator*(const A &a, const B &b) {
    const auto [left, right] = detail::operands(a, b);
    return left.mul(right);
}
/// Throws Undefined unless `b` is a unit. `b.quasi_inverse()` then gives the splitting.
template <class A, class B, detail::IfOperands<A, B> = 0>
Element operator/(const A &a, const B &b) {
    const auto [left, right] = detail::operands(a, b);
    return left.mul(right.inverse());
}
template <class A, class B, detail::IfOperands<A, B> = 0> bool operator==(const A &a, const B &b) {
    const auto [left, right] = detail::operands(a, b);
    return left.equals(right);
}
template <class A, class B, detail::IfOperands<A, B> = 0> bool operator!=(const A &a, const B &b) {
    return !(a == b);
}

/// A K-linear form from R_T to K.
class LinearForm : public detail::Owner<LinearForm, triset_linear_form, triset_linear_form_free> {
  public:
    using Owner::Owner;

    LinearForm(const TriangularSet &set, const Words &values, ContextRef context = {})
        : Owner(detail::make<LinearForm>(triset_linear_form_new, context.get(), set.get(),
                                         values.data(), detail::length(values))) {}

    TriangularSet set() const { return detail::make<TriangularSet>(triset_linear_form_set, get()); }
    Words values(ContextRef context = {}) const {
        return detail::read<Words>(triset_linear_form_values, context.get(), get());
    }
    Words apply(const Element &element, ContextRef context = {}) const {
        return detail::read<Words>(triset_linear_form_apply, context.get(), get(), element.get());
    }
    Words operator()(const Element &element) const { return apply(element); }
    LinearForm transposed_mul(const Element &element, ContextRef context = {}) const {
        return detail::make<LinearForm>(triset_linear_form_transposed_mul, context.get(), get(),
                                        element.get());
    }
    Element trace_multiplier(ContextRef context = {}) const {
        return detail::make<Element>(triset_linear_form_trace_multiplier, context.get(), get());
    }
};

inline LinearForm TriangularSet::trace_form(ContextRef context) const {
    return detail::make<LinearForm>(triset_set_trace_form, context.get(), get());
}

inline Element TriangularSet::variable(int64_t number, ContextRef context) const {
    if (number < 0 || number >= variables())
        throw BadInput(TRISET_ERROR_INVALID, "the set has no variable " + std::to_string(number));
    Integers exponents(static_cast<std::size_t>(variables()));
    exponents[static_cast<std::size_t>(number)] = 1;
    const auto term =
        Polynomial::from_terms(field(), variables(), exponents, field().coefficient(1), context);
    return Element::from_polynomial(*this, term, context);
}

template <class Integer, detail::IfInteger<Integer>>
Element TriangularSet::constant(Integer value, ContextRef context) const {
    const Integers bounds(static_cast<std::size_t>(variables()), 1);
    const auto term = Polynomial::from_dense(field(), bounds, field().coefficient(value), context);
    return Element::from_polynomial(*this, term, context);
}

} // namespace triset
