/* Writes inputs and expected results as text, over the field of the run. The functions are defined
 * here so that the starving test, which redefines those of the library, reaches their calls too. */

#ifndef NOTATION_H
#define NOTATION_H

#include "support.h"

enum { CAPACITY = 64 };

static const struct field *k;
static triset_context *ctx;
static triset_field *field;
static triset_notation *xy, *in_t;

static void use_field(const char *text) {
    k = field_named(text);
    ctx = NEW(context, triset_context_new);
    field = make_field(k);
    xy = NEW(notation, triset_notation_from_text, ctx, "x < y", k->text);
    in_t = NEW(notation, triset_notation_new, ctx, field, "t", "a");
}

/* The words of some integers and their number, as two arguments. */
#define WORDS(...) words_of(INTS(__VA_ARGS__), (uint64_t[CAPACITY]){0}), length_of(INTS(__VA_ARGS__))

static uint64_t *words_of(const int64_t *values, int64_t count, uint64_t *words) {
    encode(k, values, count, words);
    return words;
}

static int64_t length_of(const int64_t *values, int64_t count) {
    return encode(k, values, count, (uint64_t[CAPACITY]){0});
}

static int same_items(const void *a, int64_t a_length, const void *b, int64_t b_length) {
    return a_length == b_length && memcmp(a, b, 8 * a_length) == 0;
}

/* Checks the length query and then the items that `function` gives. */
#define GIVES(expected, function, ...)                                                             \
    do {                                                                                           \
        int64_t buffer_[CAPACITY], length_ = NUMBER(function, __VA_ARGS__, NONE);                  \
        EQUAL(NUMBER(function, __VA_ARGS__, (void *)buffer_, CAPACITY), length_);                  \
        CHECK(same_items(buffer_, length_, expected));                                             \
    } while (0)

static const char *read_text(const triset_text *text) {
    static char buffer[1024];
    int64_t length = NUMBER(triset_text_read, text, NONE);
    CHECK(length < COUNT(buffer));
    EQUAL(NUMBER(triset_text_read, text, buffer, length + 1), length);
    EQUAL(strlen(buffer), length);
    return buffer;
}

#define TEXT(...) read_text(NEW(text, __VA_ARGS__))
#define WRITES(expected, ...) CHECK(strcmp(TEXT(__VA_ARGS__), expected) == 0)

static triset_polynomial *polynomial(const triset_notation *notation, const char *text) {
    return NEW(polynomial, triset_polynomial_from_text, ctx, notation, text);
}

static triset_set *set(const char *text) {
    return NEW(set, triset_set_from_text, ctx, xy, NONE, text);
}

static triset_element *element_of(const triset_set *set, const char *text) {
    return NEW(element, triset_element_from_text, ctx, xy, set, text);
}

static int is_polynomial(const triset_notation *notation, const char *expected,
                         const triset_polynomial *found) {
    return NUMBER(triset_polynomial_equals, found, polynomial(notation, expected));
}

#define POLYNOMIAL_IS(notation, expected, ...)                                                     \
    CHECK(is_polynomial(notation, expected, NEW(polynomial, __VA_ARGS__)))

/* The zeros of a list of polynomials of any shape. */
static triset_zeros *ideal(const triset_notation *names, const char *text, const int64_t *weights,
                           int64_t weights_length) {
    triset_polynomial *generators[8];
    int64_t count = NUMBER(triset_polynomials_from_text, ctx, xy, text, generators, 8);
    for (int64_t i = 0; i < count; i++)
        KEEP(polynomial, generators[i]);
    return NEW(zeros, triset_zeros_from_ideal, field, 2, NONE, generators, count, weights,
               weights_length, names);
}

#endif
