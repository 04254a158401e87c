// Real and complex solutions over Q.

#pragma once

#include "zeros.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace triset {

/// What to tell of a number: a `TRISET_PART_…`.
enum class Part : int64_t {
    re = TRISET_PART_RE,
    im = TRISET_PART_IM,
    radius = TRISET_PART_RADIUS,
    exact = TRISET_PART_EXACT,
};

/// Solutions with their multiplicities, in proved enclosures.
class Solutions : public detail::Owner<Solutions, triset_solutions, triset_solutions_free> {
  public:
    using Owner::Owner;

    int64_t count() const { return detail::number(triset_solutions_count, get()); }
    int64_t multiplicity(int64_t solution) const {
        return detail::number(triset_solutions_multiplicity, get(), solution);
    }
    bool is_real(int64_t solution) const {
        return detail::flag(triset_solutions_is_real, get(), solution);
    }
    std::string number(int64_t solution, int64_t index, Part part, ContextRef context = {}) const {
        return detail::text(triset_solutions_number, context.get(), get(), solution, index,
                            static_cast<int64_t>(part));
    }
};

/// Which solutions to find.
enum class Domain { complexes, reals };

inline Solutions solve(const Zeros &zeros, int64_t digits, Domain domain = Domain::complexes,
                       const std::vector<Polynomial> &elements = {}, ContextRef context = {}) {
    const int64_t only_real = domain == Domain::reals;
    return detail::make<Solutions>(triset_solve, context.get(), zeros.get(), digits, only_real,
                                   detail::handles(elements).data(), detail::length(elements));
}

} // namespace triset
