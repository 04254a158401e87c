// Zero sets, as the input of operations.

#pragma once

#include "text.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace triset {

/// The input of the operations on zero sets. Whatever has zeros converts to it, and `|` is union.
class Zeros : public detail::Owner<Zeros, triset_zeros, triset_zeros_free> {
  public:
    using Owner::Owner;

    Zeros(const TriangularSet &set)
        : Owner(detail::make<Zeros>(triset_zeros_from_set, set.get())) {}
    Zeros(const Points &points)
        : Owner(detail::make<Zeros>(triset_zeros_from_points, points.get())) {}
    Zeros(const Univariate &univariate)
        : Owner(detail::make<Zeros>(triset_zeros_from_univariate, univariate.get())) {}
    Zeros(const Decomposition &decomposition)
        : Owner(detail::make<Zeros>(triset_zeros_from_decomposition, decomposition.get())) {}
    /// Its systems must be triangular; `from_document_ideals` takes any.
    Zeros(const Document &document)
        : Owner(detail::make<Zeros>(triset_zeros_from_document, document.get())) {}

    static Zeros empty(const Field &field, int64_t variables) {
        return detail::make<Zeros>(triset_zeros_empty, field.get(), variables);
    }
    static Zeros from_system(const Field &field, int64_t variables,
                             const std::vector<Polynomial> &system, const Order &order = {}) {
        return detail::make<Zeros>(triset_zeros_from_system, field.get(), variables, order.data(),
                                   detail::length(order), detail::handles(system).data(),
                                   detail::length(system));
    }
    static Zeros from_ideal(const Field &field, int64_t variables,
                            const std::vector<Polynomial> &generators, const Order &order = {},
                            const Integers &weights = {},
                            const std::optional<Notation> &notation = {}) {
        return detail::make<Zeros>(triset_zeros_from_ideal, field.get(), variables, order.data(),
                                   detail::length(order), detail::handles(generators).data(),
                                   detail::length(generators), weights.data(),
                                   detail::length(weights), notation ? notation->get() : nullptr);
    }
    /// With the field, the variables and the names of `notation`.
    static Zeros from_ideal(const Notation &notation, const std::vector<Polynomial> &generators,
                            const Order &order = {}, const Integers &weights = {}) {
        return from_ideal(notation.field(), notation.variables(), generators, order, weights,
                          notation);
    }
    static Zeros from_document_ideals(const Document &document) {
        return detail::make<Zeros>(triset_zeros_from_document_ideals, document.get());
    }
    static Zeros union_of(const std::vector<Zeros> &parts) {
        return detail::make<Zeros>(triset_zeros_union, detail::handles(parts).data(),
                                   detail::length(parts));
    }

    Field field() const { return detail::make<Field>(triset_zeros_field, get()); }
    int64_t variables() const { return detail::number(triset_zeros_variables, get()); }

    Polynomial characteristic_polynomial(const Polynomial &f, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_zeros_characteristic_polynomial, context.get(),
                                        get(), f.get());
    }
    Polynomial minimal_polynomial(const Polynomial &f, ContextRef context = {}) const {
        return detail::make<Polynomial>(triset_zeros_minimal_polynomial, context.get(), get(),
                                        f.get());
    }
};

inline Zeros operator|(const Zeros &a, const Zeros &b) { return Zeros::union_of({a, b}); }

inline Points Points::from_zeros(const Zeros &zeros, ContextRef context) {
    return detail::make<Points>(triset_points_from_zeros, context.get(), zeros.get());
}

inline Points Points::in_extension(const Zeros &zeros, const Field &extension,
                                   const Words &generator, ContextRef context) {
    return detail::make<Points>(triset_points_in_extension, context.get(), zeros.get(),
                                extension.get(), generator.data(), detail::length(generator));
}

inline Univariate Univariate::from_zeros(const Zeros &zeros, const Words &form,
                                         ContextRef context) {
    return detail::make<Univariate>(triset_univariate_new, context.get(), zeros.get(), form.data(),
                                    detail::length(form));
}

} // namespace triset
