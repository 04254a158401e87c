// The version and the self-tests.

#pragma once

#include "handles.hpp"

#include <cstdint>
#include <string>

namespace triset {

struct Version {
    int64_t major, minor, patch;
};

/// The version of the library that is loaded.
inline Version version() {
    Version result{};
    check(triset_version(&result.major, &result.minor, &result.patch));
    return result;
}

inline int64_t handle_count() { return detail::number(triset_handle_count); }

inline Words self_test(int64_t value, const std::string &text) {
    return detail::read<Words>(triset_self_test, value, detail::c_string(text));
}

/// Throws InternalError, for tests of error handling.
inline void self_test_panic() { check(triset_self_test_panic(nullptr)); }

} // namespace triset
