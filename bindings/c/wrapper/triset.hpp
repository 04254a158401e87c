// triset for C++17: owning types, operators and exceptions over triset.h.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// triset.h is the reference for conventions, conditions and costs. The method `name` of the class
// for a handle `triset_kind` calls `triset_kind_name`, and comments here tell only what differs.
//
// Objects are immutable, but for Context and Accumulator. Any thread may use them, and copies share
// one handle.
//
// A function that computes takes a Context as its optional last argument. Without one, as in the
// operators, it has one thread, a fixed seed and no limits.

#ifndef TRISET_HPP
#define TRISET_HPP

#include "triset.h"

#include "errors.hpp"
#include "handles.hpp"
#include "library.hpp"
#include "context.hpp"
#include "polynomials.hpp"
#include "quotient.hpp"
#include "results.hpp"
#include "text.hpp"
#include "zeros.hpp"
#include "operations.hpp"
#include "solutions.hpp"
#include "jobs.hpp"

#endif // TRISET_HPP
