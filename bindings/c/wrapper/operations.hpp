// The operations. The function `name` calls `triset_name`.

#pragma once

#include "zeros.hpp"

#include <cstdint>
#include <vector>

namespace triset {

inline Decomposition decompose(const Zeros &zeros, const Order &order = {},
                               ContextRef context = {}) {
    return detail::make<Decomposition>(triset_decompose, context.get(), zeros.get(), nullptr,
                                       order.data(), detail::length(order));
}

inline Decomposition decompose(const Zeros &zeros, const Zeros &minus, const Order &order = {},
                               ContextRef context = {}) {
    return detail::make<Decomposition>(triset_decompose, context.get(), zeros.get(), minus.get(),
                                       order.data(), detail::length(order));
}

inline Decomposition decompose_irreducible(const Zeros &zeros, const Order &order = {},
                                           ContextRef context = {}) {
    return detail::make<Decomposition>(triset_decompose_irreducible, context.get(), zeros.get(),
                                       nullptr, order.data(), detail::length(order));
}

inline Decomposition decompose_irreducible(const Zeros &zeros, const Zeros &minus,
                                           const Order &order = {}, ContextRef context = {}) {
    return detail::make<Decomposition>(triset_decompose_irreducible, context.get(), zeros.get(),
                                       minus.get(), order.data(), detail::length(order));
}

inline Decomposition quasi_inverse(const Zeros &zeros, const Polynomial &polynomial,
                                   const Order &order = {}, ContextRef context = {}) {
    return detail::make<Decomposition>(triset_quasi_inverse, context.get(), zeros.get(),
                                       polynomial.get(), order.data(), detail::length(order));
}

inline Decomposition fibre_decomposition(const Zeros &zeros, const std::vector<Polynomial> &map,
                                         const Order &order = {}, ContextRef context = {}) {
    return detail::make<Decomposition>(triset_fibre_decomposition, context.get(), zeros.get(),
                                       detail::handles(map).data(), detail::length(map),
                                       order.data(), detail::length(order));
}

inline Decomposition gcd(const std::vector<Element> &a, const std::vector<Element> &b,
                         ContextRef context = {}) {
    return detail::make<Decomposition>(triset_gcd, context.get(), detail::handles(a).data(),
                                       detail::length(a), detail::handles(b).data(),
                                       detail::length(b));
}

inline Decomposition matrix_inverse(int64_t size, const std::vector<Element> &entries,
                                    ContextRef context = {}) {
    return detail::make<Decomposition>(triset_matrix_inverse, context.get(), size,
                                       detail::handles(entries).data(), detail::length(entries));
}

inline Decomposition combine(const std::vector<TriangularSet> &sets,
                             const std::vector<Element> &values, const Order &order = {},
                             ContextRef context = {}) {
    return detail::make<Decomposition>(triset_combine, context.get(), detail::handles(sets).data(),
                                       detail::length(sets), detail::handles(values).data(),
                                       detail::length(values), order.data(), detail::length(order));
}

inline std::vector<Element> compose(const std::vector<Polynomial> &polynomials,
                                    const std::vector<Element> &elements, ContextRef context = {}) {
    return detail::make_each<Element>(
        triset_compose, context.get(), detail::handles(polynomials).data(),
        detail::length(polynomials), detail::handles(elements).data(), detail::length(elements));
}

inline std::vector<Polynomial> project(const std::vector<LinearForm> &forms,
                                       const std::vector<Element> &elements, const Integers &bounds,
                                       ContextRef context = {}) {
    return detail::make_each<Polynomial>(
        triset_project, context.get(), detail::handles(forms).data(), detail::length(forms),
        detail::handles(elements).data(), detail::length(elements), bounds.data(),
        detail::length(bounds));
}

inline Polynomial transposed_multiple_reduction(const std::vector<LinearForm> &forms, int64_t count,
                                                ContextRef context = {}) {
    return detail::make<Polynomial>(triset_transposed_multiple_reduction, context.get(),
                                    detail::handles(forms).data(), detail::length(forms), count);
}

} // namespace triset
