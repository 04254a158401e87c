// Statuses as exceptions.

#pragma once

#include "triset.h"

#include <cstdint>
#include <exception>
#include <stdexcept>
#include <string>
#include <utility>

namespace triset {

/// A failed call. What is thrown is one of the five classes below; `what()` gives the cause.
class Error : public std::runtime_error {
  public:
    /// A line and a column in a text, from 1, and a level of a chain, from 0; −1 where unknown.
    struct Location {
        int64_t line, column, level;
    };

    Error(int32_t status, const std::string &message, Location location = {-1, -1, -1})
        : std::runtime_error(message), status_(status), location_(location) {}

    /// One of the TRISET_ERROR_ numbers.
    int32_t status() const noexcept { return status_; }
    Location location() const noexcept { return location_; }

  private:
    int32_t status_;
    Location location_;
};

/// Statuses 1xx: an argument or a text is wrong.
struct BadInput : Error {
    using Error::Error;
};
/// Statuses 2xx: the result does not exist, as for the inverse of a zero divisor.
struct Undefined : Error {
    using Error::Error;
};
/// Statuses 3xx: a fixed limit, or the memory, does not suffice.
struct OverLimit : Error {
    using Error::Error;
};
/// Statuses 4xx: the call was cancelled, or ran out of time.
struct Stopped : Error {
    using Error::Error;
};
/// Statuses 5xx: a bug in the library, which stays usable.
struct InternalError : Error {
    using Error::Error;
};

namespace detail {
/// What a poll hook threw, kept until the library has returned. Hooks run on the calling thread.
inline thread_local std::exception_ptr hook_exception;
} // namespace detail

/// Throws unless `status` is TRISET_OK, for direct calls of the C API too.
inline void check(int32_t status) {
    if (detail::hook_exception)
        std::rethrow_exception(std::exchange(detail::hook_exception, nullptr));
    if (status == TRISET_OK)
        return;
    char message[TRISET_MESSAGE_CAPACITY] = "";
    int64_t length = 0;
    Error::Location at{-1, -1, -1};
    triset_error_message(message, TRISET_MESSAGE_CAPACITY, &length);
    triset_error_location(&at.line, &at.column, &at.level);
    switch (status / 100) {
    case 1: throw BadInput(status, message, at);
    case 2: throw Undefined(status, message, at);
    case 3: throw OverLimit(status, message, at);
    case 4: throw Stopped(status, message, at);
    default: throw InternalError(status, message, at);
    }
}

} // namespace triset
