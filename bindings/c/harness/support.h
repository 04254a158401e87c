/* What the test programs share: checks, handle bookkeeping, fields and random inputs. */

#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "triset.h"

#define COUNT(array) ((int64_t)(sizeof(array) / sizeof((array)[0])))

/* An array and its length, as two arguments. */
#define LIST(type, ...) (type[]){__VA_ARGS__}, COUNT(((type[]){__VA_ARGS__}))
#define INTS(...) LIST(int64_t, __VA_ARGS__)
#define NONE NULL, 0

void check_at(const char *file, int line, const char *what, int64_t found, int64_t expected);

#define EQUAL(found, expected) check_at(__FILE__, __LINE__, #found, (found), (expected))
#define CHECK(condition) check_at(__FILE__, __LINE__, #condition, !!(condition), 1)
#define OK(call) EQUAL(call, TRISET_OK)

/* The number that `function` gives. */
#define NUMBER(function, ...)                                                                      \
    ({                                                                                             \
        int64_t number_;                                                                           \
        OK(function(__VA_ARGS__, &number_));                                                       \
        number_;                                                                                   \
    })

/* Checks that `function` fails with `status` to give a handle. */
#define FAILS(status, kind, function, ...)                                                         \
    do {                                                                                           \
        triset_##kind *untouched_ = NULL;                                                          \
        EQUAL(function(__VA_ARGS__, &untouched_), status);                                         \
        CHECK(untouched_ == NULL);                                                                 \
    } while (0)

typedef int32_t (*free_function)(void *);
void *keep(void *handle, free_function free_handle);

/* Leaves a handle to `release_all`. */
#define KEEP(kind, handle) ((triset_##kind *)keep(handle, (free_function)triset_##kind##_free))

/* The handle that `function` gives, left to `release_all`. */
#define NEW(kind, function, ...)                                                                   \
    ({                                                                                             \
        triset_##kind *made_;                                                                      \
        OK(function(__VA_ARGS__ __VA_OPT__(, ) & made_));                                          \
        KEEP(kind, made_);                                                                         \
    })

/* Frees this thread's handles, each before those that were made from it. */
void release_all(void);
int64_t live_handles(void);
const char *last_message(void);

/* A field, and what it takes to encode its coefficients without the library. */
struct field {
    const char *text;
    uint64_t prime[2];
    int64_t limbs;  /* of the prime; 0 for Q */
    int64_t degree; /* 2 stands for the modulus a^2 - 2 */
};

const struct field *field_named(const char *text);
triset_field *make_field(const struct field *field);

/* Writes the words of `count` small integers, and returns how many. Each needs at most four. */
int64_t encode(const struct field *field, const int64_t *values, int64_t count, uint64_t *words);

/* A dense pseudo-random set whose `levels` levels all have degree `degree`. */
triset_set *random_set(const struct field *field, int64_t levels, int64_t degree);
triset_element *random_element(const struct field *field, const triset_set *set);

/* The ideal of as many dense pseudo-random quadrics as `variables`. */
triset_zeros *random_quadrics(const struct field *field, int64_t variables);

/* Changes the order of a set from `random_set` to the reverse, and returns the status. */
int32_t reverse(const triset_context *context, const triset_set *set, triset_decomposition **result);

#endif
