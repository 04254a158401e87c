#include "support.h"

enum { MAX_KEPT = 4096, MAX_LEVELS = 32, MAX_COEFFICIENT_WORDS = 4 };

const char *last_message(void) {
    static _Thread_local char message[TRISET_MESSAGE_CAPACITY];
    int64_t length;
    return triset_error_message(message, sizeof message, &length) == TRISET_OK ? message : "?";
}

void check_at(const char *file, int line, const char *what, int64_t found, int64_t expected) {
    if (found == expected)
        return;
    fprintf(stderr, "%s:%d: %s is %lld, and not %lld\nlast message: %s\n", file, line, what,
            (long long)found, (long long)expected, last_message());
    _Exit(1);
}

static _Thread_local struct {
    void *handle;
    free_function free_handle;
} kept[MAX_KEPT];
static _Thread_local int kept_count;

void *keep(void *handle, free_function free_handle) {
    CHECK(kept_count < MAX_KEPT);
    kept[kept_count].handle = handle;
    kept[kept_count++].free_handle = free_handle;
    return handle;
}

void release_all(void) {
    for (int i = 0; i < kept_count; i++)
        OK(kept[i].free_handle(kept[i].handle));
    kept_count = 0;
}

int64_t live_handles(void) {
    int64_t count;
    OK(triset_handle_count(&count));
    return count;
}

const struct field *field_named(const char *text) {
    static const struct field fields[] = {
        {"2", {2}, 1, 1},
        {"101", {101}, 1, 1},
        {"962592769", {962592769}, 1, 1},
        {"18446744069414584321", {0xffffffff00000001}, 1, 1},
        {"170141183460469231731687303715884105727", {UINT64_MAX, INT64_MAX}, 2, 1},
        {"GF(101)[a]/(a^2 + 99)", {101}, 1, 2},
        {"0", {0}, 0, 1},
    };
    for (int64_t i = 0; i < COUNT(fields); i++)
        if (strcmp(fields[i].text, text) == 0)
            return &fields[i];
    fprintf(stderr, "unknown field %s\n", text);
    exit(2);
}

triset_field *make_field(const struct field *field) {
    if (field->limbs == 0)
        return NEW(field, triset_field_rationals);
    triset_field *prime = NEW(field, triset_field_prime, NULL, field->prime, field->limbs);
    if (field->degree == 1)
        return prime;
    return NEW(field, triset_field_extension, NULL, prime, LIST(uint64_t, field->prime[0] - 2, 0, 1));
}

static uint64_t *encode_one(const struct field *field, int64_t value, uint64_t *words) {
    if (field->limbs == 0) {
        *words++ = (value > 0) - (value < 0);
        *words++ = 0;
        if (value != 0)
            *words++ = llabs(value);
        return words;
    }
    __int128 prime = (__int128)field->prime[1] << 64 | field->prime[0];
    __int128 residue = value % prime + (value % prime < 0 ? prime : 0);
    for (int64_t i = 0; i < field->limbs * field->degree; i++)
        *words++ = i < field->limbs ? (uint64_t)(residue >> 64 * i) : 0;
    return words;
}

int64_t encode(const struct field *field, const int64_t *values, int64_t count, uint64_t *words) {
    uint64_t *end = words;
    for (int64_t i = 0; i < count; i++)
        end = encode_one(field, values[i], end);
    return end - words;
}

/* The caller frees the words. Rationals are small, since results grow with them. */
static uint64_t *random_words(const struct field *field, int64_t count, int64_t *length) {
    static _Thread_local uint64_t state = 1;
    uint64_t *words = malloc(count * MAX_COEFFICIENT_WORDS * sizeof *words), *end = words;
    CHECK(words);
    for (int64_t i = 0; i < count; i++) {
        state = state * 6364136223846793005 + 1442695040888963407;
        end = encode_one(field, (int64_t)state >> (field->limbs == 0 ? 58 : 24), end);
    }
    *length = end - words;
    return words;
}

triset_set *random_set(const struct field *field, int64_t levels, int64_t degree) {
    int64_t degrees[MAX_LEVELS], count = 0, length;
    for (int64_t level = 0; level < levels; level++) {
        degrees[level] = degree;
        count = degree * (1 + count);
    }
    uint64_t *words = random_words(field, count, &length);
    triset_set *set =
        NEW(set, triset_set_new, NULL, make_field(field), NONE, degrees, levels, words, length);
    free(words);
    return set;
}

triset_element *random_element(const struct field *field, const triset_set *set) {
    int64_t length;
    uint64_t *words = random_words(field, NUMBER(triset_set_degree, set), &length);
    triset_element *element = NEW(element, triset_element_new, NULL, set, words, length);
    free(words);
    return element;
}

triset_zeros *random_quadrics(const struct field *field, int64_t variables) {
    int64_t terms = (variables + 1) * (variables + 2) / 2, length;
    int64_t *exponents = calloc(terms * variables, sizeof *exponents), *term = exponents;
    CHECK(exponents);
    /* Products of two factors, where the factor -1 stands for the constant 1. */
    for (int64_t i = -1; i < variables; i++)
        for (int64_t j = -1; j <= i; j++, term += variables) {
            if (i >= 0)
                term[i]++;
            if (j >= 0)
                term[j]++;
        }
    triset_field *made = make_field(field);
    triset_polynomial *quadrics[MAX_LEVELS];
    for (int64_t i = 0; i < variables; i++) {
        uint64_t *words = random_words(field, terms, &length);
        quadrics[i] = NEW(polynomial, triset_polynomial_from_terms, NULL, made, variables, exponents,
                          terms * variables, words, length);
        free(words);
    }
    free(exponents);
    return NEW(zeros, triset_zeros_from_ideal, made, variables, NONE, quadrics, variables, NONE,
               NULL);
}

int32_t reverse(const triset_context *context, const triset_set *set,
                triset_decomposition **result) {
    int64_t order[MAX_LEVELS], levels = NUMBER(triset_set_variables, set);
    for (int64_t level = 0; level < levels; level++)
        order[level] = levels - 1 - level;
    return triset_set_change_order(context, set, order, levels, result);
}
