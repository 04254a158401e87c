// Points, decompositions and univariate representations.

#pragma once

#include "quotient.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace triset {

class Zeros;

/// A list of points with coordinates in K.
class Points : public detail::Owner<Points, triset_points, triset_points_free> {
  public:
    using Owner::Owner;

    Points(const Field &field, int64_t variables, const Words &coordinates, ContextRef context = {})
        : Owner(detail::make<Points>(triset_points_new, context.get(), field.get(), variables,
                                     coordinates.data(), detail::length(coordinates))) {}
    static Points from_zeros(const Zeros &zeros, ContextRef context = {});
    static Points in_extension(const Zeros &zeros, const Field &extension,
                               const Words &generator = {}, ContextRef context = {});

    Field field() const { return detail::make<Field>(triset_points_field, get()); }
    int64_t variables() const { return detail::number(triset_points_variables, get()); }
    int64_t count() const { return detail::number(triset_points_count, get()); }
    Words coordinates(ContextRef context = {}) const {
        return detail::read<Words>(triset_points_coordinates, context.get(), get());
    }
};

/// A part of a decomposition. The operation that made it says what its values are.
struct Component {
    TriangularSet set;
    std::vector<Element> values;
    /// From `fibre_decomposition`, and otherwise 0.
    int64_t fibre_size;
};

/// Triangular sets with disjoint zeros, each with values.
class Decomposition
    : public detail::Owner<Decomposition, triset_decomposition, triset_decomposition_free> {
  public:
    using Owner::Owner;

    Field field() const { return detail::make<Field>(triset_decomposition_field, get()); }
    int64_t variables() const { return detail::number(triset_decomposition_variables, get()); }
    Order order() const { return detail::read<Order>(triset_decomposition_order, get()); }
    bool took_radical() const { return detail::flag(triset_decomposition_took_radical, get()); }
    int64_t count() const { return detail::number(triset_decomposition_count, get()); }

    Component operator[](int64_t index) const {
        Component result{detail::make<TriangularSet>(triset_decomposition_set, get(), index),
                         {},
                         detail::number(triset_decomposition_fibre_size, get(), index)};
        const int64_t values = detail::number(triset_decomposition_value_count, get(), index);
        for (int64_t i = 0; i < values; i++)
            result.values.push_back(
                detail::make<Element>(triset_decomposition_value, get(), index, i));
        return result;
    }
    std::vector<Component> components() const {
        std::vector<Component> result;
        for (int64_t index = 0, end = count(); index < end; index++)
            result.push_back((*this)[index]);
        return result;
    }
    int64_t multiplicity(int64_t index) const {
        return detail::number(triset_decomposition_multiplicity, get(), index);
    }

    Decomposition nearest(const std::string &coordinates, ContextRef context = {}) const {
        return detail::make<Decomposition>(triset_decomposition_nearest, context.get(), get(),
                                           detail::c_string(coordinates));
    }
};

/// A univariate representation (P, U, μ). Where a `form` is empty, one is drawn.
class Univariate : public detail::Owner<Univariate, triset_univariate, triset_univariate_free> {
  public:
    using Owner::Owner;

    /// `triset_univariate_new`.
    static Univariate from_zeros(const Zeros &zeros, const Words &form = {},
                                 ContextRef context = {});
    static Univariate from_parametrisation(const Polynomial &modulus,
                                           const std::vector<Polynomial> &numerators,
                                           const std::optional<Polynomial> &denominator = {},
                                           const Words &form = {}, ContextRef context = {}) {
        return detail::make<Univariate>(
            triset_univariate_from_parametrisation, context.get(), modulus.get(),
            detail::handles(numerators).data(), detail::length(numerators),
            denominator ? denominator->get() : nullptr, form.data(), detail::length(form));
    }

    Field field() const { return detail::make<Field>(triset_univariate_field, get()); }
    int64_t variables() const { return detail::number(triset_univariate_variables, get()); }
    int64_t degree() const { return detail::number(triset_univariate_degree, get()); }
    bool took_radical() const { return detail::flag(triset_univariate_took_radical, get()); }
    Words form(ContextRef context = {}) const {
        return detail::read<Words>(triset_univariate_form, context.get(), get());
    }
    Polynomial modulus(ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_univariate_modulus, context.get(), get());
    }
    Polynomial coordinate(int64_t variable, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_univariate_coordinate, context.get(), get(),
                                        variable);
    }
    Polynomial numerator(int64_t variable, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_univariate_numerator, context.get(), get(),
                                        variable);
    }

    Univariate change_form(const Words &form, ContextRef context = {}) const {
        return detail::make<Univariate>(triset_univariate_change_form, context.get(), get(),
                                        form.data(), detail::length(form));
    }
    Univariate union_with(const Univariate &other, ContextRef context = {}) const {
        return detail::make<Univariate>(triset_univariate_union, context.get(), get(), other.get());
    }
    Univariate difference(const Univariate &other, ContextRef context = {}) const {
        return detail::make<Univariate>(triset_univariate_difference, context.get(), get(),
                                        other.get());
    }
    Univariate intersection(const Univariate &other, ContextRef context = {}) const {
        return detail::make<Univariate>(triset_univariate_intersection, context.get(), get(),
                                        other.get());
    }
    Decomposition decompose(const Order &order = {}, ContextRef context = {}) const {
        return detail::make<Decomposition>(triset_univariate_decompose, context.get(), get(),
                                           order.data(), detail::length(order));
    }
    Element to_element(const Polynomial &polynomial, const TriangularSet &set,
                       ContextRef context = {}) const {
        return detail::make<Element>(triset_univariate_to_element, context.get(), get(),
                                     polynomial.get(), set.get());
    }
    Polynomial from_elements(const std::vector<Element> &elements, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_univariate_from_elements, context.get(), get(),
                                        detail::handles(elements).data(), detail::length(elements));
    }
};

inline Decomposition TriangularSet::change_order(const Order &order, ContextRef context) const {
    return detail::make<Decomposition>(triset_set_change_order, context.get(), get(), order.data(),
                                       detail::length(order));
}

inline Decomposition Element::quasi_inverse(const Order &order, ContextRef context) const {
    return detail::make<Decomposition>(triset_element_quasi_inverse, context.get(), get(),
                                       order.data(), detail::length(order));
}

} // namespace triset
