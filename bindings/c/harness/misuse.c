/* Calls every function of the header with one argument wrong at a time. Each call must give its
 * status, leave the outputs untouched and keep no handle. Last comes the call with nothing wrong.
 *
 * The test that builds this program writes functions.inc from the header. A new function needs an
 * entry in `make_samples` only if it has an argument of a new type or name. */

#include "support.h"

enum { MAX_PARAMETERS = 16, MAX_SAMPLES = 128, CAPACITY = 256, UNTOUCHED = 0x5a };
/* Stands for any status but an internal error, where the changed argument may still be right. */
enum { ANY = -1 };

enum role { HANDLE, HANDLES, NUMBERS, BYTES, STRING, INTEGER, LENGTH, OUTPUT, BUFFER, OTHER };

struct parameter {
    enum role role;
    const char *type, *name; /* the type without `const` and stars */
    int may_be_null;
};

struct function {
    const char *name;
    int32_t (*call)(const intptr_t *arguments);
    struct parameter parameters[MAX_PARAMETERS + 1];
};

#include "functions.inc"

/* A good argument for the parameter or type `key`, in `function` or, for NULL, in any. */
struct sample {
    const char *function, *key;
    intptr_t value;
    int64_t length, items[8];
    int exact; /* one item fewer is an error */
};

struct samples {
    struct sample all[MAX_SAMPLES];
    int count;
};

static struct samples live, stale;

static void value(const char *function, const char *key, intptr_t value) {
    CHECK(live.count < MAX_SAMPLES);
    live.all[live.count++] = (struct sample){.function = function, .key = key, .value = value};
}

static void array(const char *function, const char *key, int exact, const int64_t *items,
                  int64_t length) {
    value(function, key, 0);
    struct sample *sample = &live.all[live.count - 1];
    memcpy(sample->items, items, length * sizeof *items);
    sample->length = length;
    sample->exact = exact;
}

#define VALUE(function, key, argument) value(function, key, (intptr_t)(argument))
#define SAMPLE(kind, ...)                                                                          \
    triset_##kind *kind;                                                                           \
    OK(__VA_ARGS__);                                                                               \
    VALUE(NULL, "triset_" #kind, kind)

static void make_job_samples(void) {
    triset_document *file = NEW(document, triset_document_from_text, NULL, NULL, "x < y\n0\n[x, y]");
    triset_zeros *origin = NEW(zeros, triset_zeros_from_document, file);
    SAMPLE(job, triset_job_decompose(NULL, origin, NULL, NONE, &job));
    SAMPLE(image, triset_job_image(NULL, job, 101, &image));
    SAMPLE(accumulator, triset_accumulator_new(NULL, job, &accumulator));
    uint64_t words[CAPACITY];
    int64_t length = NUMBER(triset_image_words, image, words, CAPACITY);
    CHECK(NUMBER(triset_accumulator_add, NULL, accumulator, words, length));
    /* The image at an unlucky prime is the shortest. */
    array(NULL, "image", 1, INTS((int64_t)words[0], 103, 0, 0, 0, 0));
    VALUE("triset_job_image", "prime", 101);
    VALUE("triset_job_decompose", "triset_zeros", origin);
    VALUE("triset_job_quasi_inverse", "triset_zeros", origin);
    VALUE("triset_job_quasi_inverse", "polynomial",
          NEW(polynomial, triset_polynomial_from_text, NULL,
              NEW(notation, triset_document_notation, file), "x + 1"));
}

static void make_solution_samples(void) {
    triset_document *file =
        NEW(document, triset_document_from_text, NULL, NULL, "x < y\n0\n[x^2 - 2, y - 1]");
    triset_zeros *roots = NEW(zeros, triset_zeros_from_document, file);
    SAMPLE(solutions, triset_solve(NULL, roots, 5, 0, NONE, &solutions));
    VALUE("triset_solve", "triset_zeros", roots);
    VALUE("triset_solve", "digits", 5);
    VALUE("triset_solve", "elements",
          NEW(polynomial, triset_polynomial_from_text, NULL,
              NEW(notation, triset_document_notation, file), "x + 1"));
    VALUE("triset_decomposition_nearest", "triset_decomposition",
          NEW(decomposition, triset_decompose_irreducible, NULL, roots, NULL, NONE));
    VALUE("triset_decomposition_nearest", "coordinates", "1.4, ?");
}

static void make_extension_samples(void) {
    triset_document *file =
        NEW(document, triset_document_from_text, NULL, NULL, "x\nGF(101)[a]/(a^2 - 2)\n[x - a]");
    triset_zeros *point = NEW(zeros, triset_zeros_from_document, file);
    VALUE("triset_points_in_extension", "triset_zeros", point);
    VALUE("triset_points_in_extension", "extension", NEW(field, triset_zeros_field, point));
    array("triset_points_in_extension", "generator", 1, INTS(0, 100));
}

static void make_samples(void) {
    static const char file[] = "x < y\n101\n[x^2 - 2, y^2 - x]";
    live.count = 0;
    if (HAS_RATIONALS) {
        make_job_samples();
        make_solution_samples();
    }
    make_extension_samples();
    SAMPLE(context, triset_context_new(&context));
    SAMPLE(document, triset_document_from_text(NULL, NULL, file, &document));
    SAMPLE(notation, triset_document_notation(document, &notation));
    SAMPLE(field, triset_notation_field(notation, &field));
    SAMPLE(set, triset_set_from_document(NULL, document, &set));
    SAMPLE(polynomial, triset_polynomial_from_text(NULL, notation, "x + y", &polynomial));
    SAMPLE(element, triset_element_from_polynomial(NULL, set, polynomial, &element));
    SAMPLE(linear_form, triset_set_trace_form(NULL, set, &linear_form));
    SAMPLE(points, triset_points_new(NULL, field, 2, LIST(uint64_t, 1, 2), &points));
    SAMPLE(zeros, triset_zeros_from_set(set, &zeros));
    SAMPLE(decomposition, triset_element_quasi_inverse(NULL, element, NONE, &decomposition));
    SAMPLE(univariate, triset_univariate_new(NULL, zeros, NONE, &univariate));
    SAMPLE(text, triset_notation_name(notation, 0, &text));

    triset_notation *in_t = NEW(notation, triset_notation_new, NULL, field, "t", "");
    triset_polynomial *t = NEW(polynomial, triset_polynomial_from_text, NULL, in_t, "t");
    triset_set *line = NEW(set, triset_set_from_text, NULL, in_t, NONE, "t^2 - 2");
    intptr_t chain[] = {(intptr_t)NEW(polynomial, triset_set_polynomial, NULL, set, 0),
                        (intptr_t)NEW(polynomial, triset_set_polynomial, NULL, set, 1)};

    array(NULL, "order", 1, INTS(0, 1));
    array(NULL, "degrees", 1, INTS(2, 2));
    array(NULL, "bounds", 1, INTS(2, 2));
    array(NULL, "exponents", 1, INTS(0, 0, 1, 0, 0, 1, 1, 1));
    array(NULL, "coefficients", 1, INTS(1, 2, 3, 4));
    array(NULL, "coordinates", 1, INTS(1, 2, 3, 4));
    array(NULL, "form", 1, INTS(0, 1));
    array(NULL, "exponent", 0, INTS(5));
    array("triset_field_prime", "prime", 1, INTS(101));
    array("triset_field_extension", "modulus", 1, INTS(99, 0, 1));
    array("triset_set_new", "coefficients", 1, INTS(1, 2, 3, 4, 5, 6));
    array("triset_linear_form_new", "values", 1, INTS(1, 2, 3, 4));
    array("triset_coefficients_to_text", "coefficients", 0, INTS(1, 2));
    array("triset_set_from_polynomials", "polynomials", 1, chain, 2);
    array("triset_zeros_from_system", "polynomials", 0, chain, 2);
    array("triset_zeros_from_ideal", "polynomials", 0, chain, 2);
    array("triset_zeros_from_ideal", "weights", 0, INTS(1, 2));
    array("triset_compose", "polynomials", 0, INTS((intptr_t)t, (intptr_t)t));
    array("triset_project", "bounds", 1, INTS(3));
    array("triset_univariate_from_parametrisation", "form", 0, INTS(1));
    VALUE("triset_univariate_from_parametrisation", "triset_polynomial", t);
    VALUE("triset_univariate_from_parametrisation", "modulus",
          NEW(polynomial, triset_set_polynomial, NULL, line, 0));
    VALUE("triset_univariate_from_parametrisation", "denominator_or_null",
          NEW(polynomial, triset_polynomial_from_text, NULL, in_t, "1"));
    VALUE("triset_univariate_to_element", "polynomial", t);
    VALUE("triset_transposed_multiple_reduction", "forms",
          NEW(linear_form, triset_set_trace_form, NULL, line));

    VALUE(NULL, "int64_t", 0);
    VALUE(NULL, "variables", 2);
    VALUE(NULL, "size", 1);
    VALUE(NULL, "count", 3);
    VALUE(NULL, "levels", 1);
    VALUE(NULL, "char", "x");
    VALUE("triset_notation_new", "variables", "x < y");
    VALUE("triset_notation_new", "generator", "a");
    VALUE("triset_notation_from_text", "variables", "x < y");
    VALUE("triset_notation_from_text", "field", "101");
    VALUE("triset_document_from_bytes", "bytes", file);
    VALUE("triset_document_from_text", "text", file);
    VALUE("triset_order_from_text", "text", "y < x");
    VALUE("triset_coefficients_from_text", "text", "1, 2");
    VALUE("triset_set_from_text", "text", "x, y");
}

static int ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

static int is_kind(const struct sample *sample) {
    return !sample->function && strncmp(sample->key, "triset_", 7) == 0;
}

/* Frees a handle of any kind; a number that is none is left alone. */
static void free_any(intptr_t handle) {
    for (int64_t i = 0; i < COUNT(functions); i++)
        if (ends_with(functions[i].name, "_free") && functions[i].call(&handle) == TRISET_OK)
            return;
}

static void free_samples(void) {
    release_all();
    for (int i = 0; i < live.count; i++)
        if (is_kind(&live.all[i]))
            free_any(live.all[i].value);
    EQUAL(live_handles(), 0);
}

/* The function under test, its good arguments and its outputs. */
static const struct function *function;
static intptr_t good[MAX_PARAMETERS];
static int64_t outputs[MAX_PARAMETERS][CAPACITY];
static int64_t cases;

static void fail(int at, const char *what, int64_t value) {
    fprintf(stderr, "%s, `%s`: %s %lld\nlast message: %s\n", function->name,
            function->parameters[at].name, what, (long long)value, last_message());
    exit(1);
}

static int is_function(const char *name) { return strcmp(function->name, name) == 0; }

static const struct sample *find(const struct samples *samples, const char *name, const char *key) {
    for (const struct sample *s = samples->all; s < samples->all + samples->count; s++)
        if (strcmp(s->key, key) == 0 && strcmp(s->function ? s->function : "", name) == 0)
            return s;
    return NULL;
}

/* The most particular sample. Handles of all functions go by type alone, whatever their name. */
static const struct sample *sample_for(int at) {
    const struct parameter *parameter = &function->parameters[at];
    const struct sample *sample = find(&live, function->name, parameter->name);
    if (!sample)
        sample = find(&live, function->name, parameter->type);
    if (!sample && parameter->role != HANDLE && parameter->role != HANDLES)
        sample = find(&live, "", parameter->name);
    if (!sample)
        sample = find(&live, "", parameter->type);
    if (!sample)
        fail(at, "has no sample; parameter", at);
    return sample;
}

static int is_array(enum role role) { return role == HANDLES || role == NUMBERS || role == BYTES; }

/* Arrays lie on the heap with their exact size, so that valgrind sees a read past the end. */
static intptr_t heap_copy(enum role role, const void *items, int64_t length) {
    size_t bytes = length * (role == BYTES ? 1 : sizeof(int64_t));
    return (intptr_t)memcpy(malloc(bytes), items, bytes);
}

static void choose_good_arguments(void) {
    for (int at = 0; function->parameters[at].name; at++) {
        enum role role = function->parameters[at].role;
        if (role == OUTPUT || role == BUFFER) {
            good[at] = (intptr_t)outputs[at];
            if (role == BUFFER)
                good[++at] = CAPACITY;
        } else if (is_array(role)) {
            const struct sample *sample = sample_for(at);
            const void *items = sample->length ? (void *)sample->items : (void *)&sample->value;
            int64_t length = sample->length ? sample->length : 1;
            if (role == BYTES)
                length = strlen(items = (char *)sample->value);
            good[at] = heap_copy(role, items, length);
            good[++at] = length;
        } else {
            good[at] = role == OTHER ? 0 : sample_for(at)->value;
        }
    }
}

/* Makes a call and frees the handles that it gave. `at` is the argument under test. */
static int32_t attempt(const intptr_t *arguments, int at, int32_t expected) {
    int64_t handles = live_handles();
    memset(outputs, UNTOUCHED, sizeof outputs);
    int32_t status = function->call(arguments);
    cases++;
    if (expected == ANY ? status == TRISET_ERROR_INTERNAL : status != expected)
        fail(at, "gave the status", status);
    if (status == TRISET_OK) {
        for (int i = 0; i < MAX_PARAMETERS; i++)
            for (int j = 0; j < 2 && live_handles() > handles; j++)
                free_any(outputs[i][j]);
    } else if (*(char *)outputs != UNTOUCHED ||
               memcmp(outputs, (char *)outputs + 1, sizeof outputs - 1) != 0) {
        fail(at, "wrote an output with the status", status);
    }
    if (live_handles() > handles)
        fail(at, "leaked a handle with the status", status);
    return status;
}

static void with(int at, intptr_t wrong, int32_t expected) {
    intptr_t arguments[MAX_PARAMETERS];
    memcpy(arguments, good, sizeof good);
    arguments[at] = wrong;
    attempt(arguments, at, expected);

    int leaves_message = !strstr(function->name, "triset_error_") &&
                         !is_function("triset_context_cancel") &&
                         !is_function("triset_context_resume");
    if (leaves_message && (expected == TRISET_ERROR_BAD_HANDLE || expected == TRISET_ERROR_NULL_POINTER) &&
        !strstr(last_message(), function->parameters[at].name))
        fail(at, "is not named in the message of the status", expected);
}

/* Passes `wrong` as a handle, or as the last item of an array. */
static void with_item(int at, intptr_t wrong, int32_t expected) {
    if (!is_array(function->parameters[at].role))
        return with(at, wrong, expected);
    intptr_t *last = (intptr_t *)good[at] + good[at + 1] - 1, right = *last;
    *last = wrong;
    with(at, good[at], expected);
    *last = right;
}

static void misuse_handle(int at) {
    const struct parameter *parameter = &function->parameters[at];
    intptr_t right = find(&live, "", parameter->type)->value;
    intptr_t wrong[] = {find(&stale, "", parameter->type)->value,
                        1,
                        -1,
                        (intptr_t)&right,
                        right + ((intptr_t)1 << 40),
                        right | INT64_MIN,
                        (uint32_t)right | 1};
    for (int64_t i = 0; i < COUNT(wrong); i++)
        with_item(at, wrong[i], TRISET_ERROR_BAD_HANDLE);
    for (const struct sample *other = live.all; other < live.all + live.count; other++)
        if (is_kind(other) && other->value != right)
            with_item(at, other->value, TRISET_ERROR_BAD_HANDLE);
    if (!parameter->may_be_null)
        with_item(at, 0, TRISET_ERROR_BAD_HANDLE);
}

/* For an array or a buffer, whose length follows it. */
static void misuse_extent(int at) {
    with(at, 0, TRISET_ERROR_NULL_POINTER);
    if (strcmp(function->parameters[at].type, "char") != 0)
        with(at, good[at] + 1, TRISET_ERROR_INVALID);
    with(at + 1, -1, TRISET_ERROR_INVALID);
    with(at + 1, INT64_MIN, TRISET_ERROR_INVALID);
    with(at + 1, INT64_MAX, TRISET_ERROR_LIMIT);
    with(at + 1, (int64_t)1 << 61, TRISET_ERROR_LIMIT);
}

static void shorten_array(int at) {
    intptr_t arguments[MAX_PARAMETERS];
    memcpy(arguments, good, sizeof good);
    arguments[at + 1]--;
    arguments[at] = heap_copy(function->parameters[at].role, (void *)good[at], arguments[at + 1]);
    if (attempt(arguments, at, ANY) / 100 != 1 && sample_for(at)->exact)
        fail(at, "was not refused as bad input with the length", arguments[at + 1]);
    free((void *)arguments[at]);
    arguments[at] = arguments[at + 1] = 0;
    attempt(arguments, at, ANY);
}

static void shorten_buffer(int at) {
    with(at + 1, 0, TRISET_OK);
    if (*(char *)outputs[at] != UNTOUCHED)
        fail(at, "was written with the capacity", 0);
    int64_t needed = outputs[at + 2][0] + (strcmp(function->parameters[at].type, "char") == 0);
    if (needed > 1)
        with(at + 1, needed - 1, TRISET_ERROR_BUFFER_TOO_SHORT);
    with(at + 1, needed, TRISET_OK);
}

static void misuse_number(int at) {
    const struct parameter *parameter = &function->parameters[at];
    int is_signed = strcmp(parameter->type, "uint64_t") == 0 || is_function("triset_self_test") ||
                    is_function("triset_context_set_seed") ||
                    strcmp(parameter->name, "only_real") == 0;
    with_item(at, -1, is_signed ? ANY : TRISET_ERROR_INVALID);
    with_item(at, INT64_MIN, is_signed ? ANY : TRISET_ERROR_INVALID);
    with_item(at, INT64_MAX, ANY);
    with_item(at, (int64_t)1 << 32, ANY);
    with_item(at, 0, ANY);
}

static void misuse(int at) {
    const struct parameter *parameter = &function->parameters[at];
    enum role role = parameter->role;
    if (role == HANDLE || role == HANDLES)
        misuse_handle(at);
    if (role == INTEGER || role == NUMBERS)
        misuse_number(at);
    if (role == STRING || role == OUTPUT)
        with(at, 0, TRISET_ERROR_NULL_POINTER);
    if (role == STRING) {
        with(at, (intptr_t) "", ANY);
        with(at, (intptr_t) "\xff(", ANY);
    }
    if (is_array(role) || role == BUFFER) {
        misuse_extent(at);
        (role == BUFFER ? shorten_buffer : shorten_array)(at);
    }
}

static void test_function(void) {
    int32_t success = is_function("triset_self_test_panic") ? TRISET_ERROR_INTERNAL : TRISET_OK;
    if (!HAS_RATIONALS && is_function("triset_field_rationals"))
        success = TRISET_ERROR_INVALID;
    const struct parameter *parameters = function->parameters;
    choose_good_arguments();
    for (int at = 0; parameters[at].name; at++) {
        misuse(at);
        if (parameters[at].may_be_null)
            with(at, 0, success);
    }
    if (ends_with(function->name, "_free")) {
        attempt(good, 0, TRISET_OK);
        attempt(good, 0, TRISET_ERROR_BAD_HANDLE);
        return;
    }
    attempt(good, 0, success);
    if (parameters[0].may_be_null && strcmp(parameters[0].type, "triset_context") == 0) {
        OK(triset_context_cancel((triset_context *)good[0]));
        attempt(good, 0, TRISET_ERROR_CANCELLED);
    }
    for (int at = 0; parameters[at].name; at++)
        if (is_array(parameters[at].role))
            free((void *)good[at]);
}

static int needs_rationals(void) {
    const char *marks[] = {"_job_", "_image_", "_accumulator_", "_solve", "_solutions_", "_nearest"};
    for (int64_t i = 0; i < COUNT(marks); i++)
        if (strstr(function->name, marks[i]))
            return 1;
    return 0;
}

int main(void) {
    make_samples();
    stale = live;
    free_samples();
    for (function = functions; function < functions + COUNT(functions); function++) {
        if (!HAS_RATIONALS && needs_rationals())
            continue;
        make_samples();
        test_function();
        free_samples();
    }
    CHECK(cases > 20 * COUNT(functions));
    return 0;
}
