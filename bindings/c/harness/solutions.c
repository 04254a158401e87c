/* Usage: solutions FIELD
 * Checks irreducible components, solutions over Q, points in extensions and polynomials over lower
 * levels, on systems that can be solved by hand. */

#include "notation.h"

/* The point (1, 1) with multiplicity 3, and the point (2, 1). */
#define FAT "[(x - 1)^2*(x - 2), (x - 1)*(y - 1), (y - 1)^2]"
/* Since 12x + 17 = (2x + 3)^2, it has the components y = 2x + 3 and y = -2x - 3. */
#define NESTED "[x^2 - 2, y^2 - 12*x - 17]"

/* An irreducible quadratic in x. The generator a is a square root of 2, and itself no square. */
static const char *quadratic(void) {
    if (k->degree == 2)
        return "x^2 - a";
    /* -1 is no square modulo 2^127 - 1, and 7 is none modulo the other primes. */
    return k->limbs == 2 ? "x^2 + 1" : "x^2 - 7";
}

/* `pattern` with that quadratic for its %s. */
static const char *with_quadratic(const char *pattern) {
    static char text[256];
    snprintf(text, sizeof text, pattern, quadratic());
    return text;
}

static triset_zeros *zeros_of(const char *system) { return ideal(NULL, system, NONE); }

static triset_decomposition *components_of(const triset_zeros *zeros) {
    return NEW(decomposition, triset_decompose_irreducible, ctx, zeros, NULL, NONE);
}

/* The multiplicity of the component `text`, or -1 if there is no such component. */
static int64_t multiplicity_of(const triset_decomposition *components, const char *text) {
    triset_set *wanted = set(text);
    for (int64_t i = 0; i < NUMBER(triset_decomposition_count, components); i++) {
        triset_set *found = NEW(set, triset_decomposition_set, components, i);
        if (NUMBER(triset_set_equals, ctx, found, wanted))
            return NUMBER(triset_decomposition_multiplicity, components, i);
    }
    return -1;
}

static void irreducible_components(void) {
    triset_zeros *mixed = zeros_of(with_quadratic("(%s)^2*(x - 1), y^2 - x^2"));
    triset_decomposition *found = components_of(mixed);
    EQUAL(NUMBER(triset_decomposition_count, found), 4);
    EQUAL(multiplicity_of(found, "x - 1, y - 1"), 1);
    EQUAL(multiplicity_of(found, "x - 1, y + 1"), 1);
    EQUAL(multiplicity_of(found, with_quadratic("%s, y - x")), 2);
    EQUAL(multiplicity_of(found, with_quadratic("%s, y + x")), 2);
    for (int64_t i = 0; i < 4; i++)
        EQUAL(NUMBER(triset_set_degree, NEW(set, triset_decomposition_set, found, i)), 1 + i / 2);
    EQUAL(triset_decomposition_multiplicity(found, 4, &(int64_t){0}), TRISET_ERROR_INVALID);

    EQUAL(NUMBER(triset_decomposition_count, components_of(zeros_of("x*y - 1, x*y"))), 0);
    FAILS(TRISET_ERROR_POSITIVE_DIMENSION, decomposition, triset_decompose_irreducible, ctx,
          zeros_of("x"), NULL, NONE);
}

static void multiplicities(void) {
    triset_zeros *fat = zeros_of(FAT);
    triset_zeros *parts[] = {fat, zeros_of("(x - 1)^2*(x - 2)^2, y - 1")};
    triset_decomposition *united = components_of(NEW(zeros, triset_zeros_union, parts, 2));
    EQUAL(multiplicity_of(united, "x - 1, y - 1"), 3);
    EQUAL(multiplicity_of(united, "x - 2, y - 1"), 2);

    triset_decomposition *rest = NEW(decomposition, triset_decompose_irreducible, ctx, fat,
                                     zeros_of("x - 2, y - 1"), INTS(1, 0));
    EQUAL(NUMBER(triset_decomposition_count, rest), 1);
    EQUAL(NUMBER(triset_decomposition_multiplicity, rest, 0), 3);
    GIVES(INTS(1, 0), triset_decomposition_order, rest);

    triset_decomposition *equiprojectable = NEW(decomposition, triset_decompose, ctx, fat, NULL, NONE);
    EQUAL(NUMBER(triset_decomposition_multiplicity, equiprojectable, 0), 0);
}

static void polynomials_over_levels(void) {
    triset_notation *xyt = NEW(notation, triset_notation_from_text, ctx, "x < y < t", k->text);
    triset_set *tower = set(with_quadratic("%s, y^2 - x"));
    triset_element *x = element_of(tower, "x"), *shifted = element_of(tower, "y + 1");
    POLYNOMIAL_IS(xyt, "(t - 1)^2 - x", triset_element_minimal_polynomial_over, ctx, shifted, 1);
    POLYNOMIAL_IS(xyt, "t - x", triset_element_minimal_polynomial_over, ctx, x, 1);
    triset_polynomial *characteristic =
        NEW(polynomial, triset_element_characteristic_polynomial_over, ctx, x, 1);
    CHECK(is_polynomial(xyt, with_quadratic("(t - x)^2 - (%s)"), characteristic));

    triset_element *over_no_field = element_of(set("x^2 - 1, y^2 - x"), "y");
    POLYNOMIAL_IS(xyt, "t^4 - 1", triset_element_minimal_polynomial_over, ctx, over_no_field, 0);
    FAILS(TRISET_ERROR_INVALID, polynomial, triset_element_minimal_polynomial_over, ctx,
          over_no_field, 1);
    FAILS(TRISET_ERROR_INVALID, polynomial, triset_element_characteristic_polynomial_over, ctx, x, 3);
}

static triset_field *field_from(const char *text) {
    return NEW(field, triset_notation_field, NEW(notation, triset_notation_from_text, ctx, "x", text));
}

static void points_over_101(void) {
    triset_field *extension = field_from("GF(101)[b]/(b^2 - 2)");
    triset_zeros *zeros = zeros_of("(x^2 - 2)*(x - 3), y - x^2");
    triset_points *points = NEW(points, triset_points_in_extension, ctx, zeros, extension, NONE);
    CHECK(NUMBER(triset_field_equals, NEW(field, triset_points_field, points), extension));
    /* (3, 9), (b, 2) and (-b, 2) */
    GIVES(INTS(3, 0, 9, 0, 0, 1, 2, 0, 0, 100, 2, 0), triset_points_coordinates, ctx, points);
}

static void points_over_an_extension(void) {
    /* Here b^2 is a square root of 2, so a may go to b^2 or to -b^2. */
    triset_field *quartic = field_from("GF(101)[b]/(b^4 - 2)");
    triset_zeros *zeros = zeros_of("x - a, y^2 - a");
    /* (b^2, b) and (b^2, -b) */
    GIVES(INTS(0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 100, 0, 0), triset_points_coordinates, ctx,
          NEW(points, triset_points_in_extension, ctx, zeros, quartic, NONE));
    /* (-b^2, 10b) and (-b^2, -10b), since 10^2 = -1 */
    GIVES(INTS(0, 0, 100, 0, 0, 10, 0, 0, 0, 0, 100, 0, 0, 91, 0, 0), triset_points_coordinates, ctx,
          NEW(points, triset_points_in_extension, ctx, zeros, quartic, LIST(uint64_t, 0, 0, 100, 0)));
    FAILS(TRISET_ERROR_INVALID, points, triset_points_in_extension, ctx, zeros, quartic,
          LIST(uint64_t, 0, 1, 0, 0));
}

static void finite_field(void) {
    triset_zeros *fat = zeros_of(FAT);
    GIVES(WORDS(1, 1, 2, 1), triset_points_coordinates, ctx,
          NEW(points, triset_points_in_extension, ctx, fat, field, NONE));
    FAILS(TRISET_ERROR_INVALID, points, triset_points_in_extension, ctx, fat, field_from("7"), NONE);
    FAILS(TRISET_ERROR_INVALID, solutions, triset_solve, ctx, fat, 5, 0, NONE);
    FAILS(TRISET_ERROR_INVALID, decomposition, triset_decomposition_nearest, ctx, components_of(fat),
          "1, 1");
    if (k->degree == 2)
        points_over_an_extension();
    else if (k->prime[0] == 101)
        points_over_101();
}

static const char *part_of(const triset_solutions *solutions, int64_t solution, int64_t index,
                           int64_t part) {
    return TEXT(triset_solutions_number, ctx, solutions, solution, index, part);
}

#define PART_IS(expected, ...) CHECK(strcmp(part_of(__VA_ARGS__), expected) == 0)

/* Checks that a disc holds re + im*i, and is small enough for 10 digits. */
static void check_disc(const triset_solutions *solutions, int64_t solution, int64_t index, double re,
                       double im) {
    double re_error = atof(part_of(solutions, solution, index, TRISET_PART_RE)) - re;
    double im_error = atof(part_of(solutions, solution, index, TRISET_PART_IM)) - im;
    double radius = atof(part_of(solutions, solution, index, TRISET_PART_RADIUS));
    CHECK(re_error * re_error + im_error * im_error <= radius * radius);
    CHECK(radius * radius <= 2e-20 * (re * re + im * im));
}

static void complex_solutions(void) {
    const double root2 = 1.4142135623730951, root3 = 1.7320508075688772;
    triset_zeros *zeros = zeros_of("(x^2 - 2)*(3*x + 2)^2*(x^2 + x + 1), y - x^2");
    triset_polynomial *sum = polynomial(xy, "x + y");
    triset_solutions *all = NEW(solutions, triset_solve, ctx, zeros, 10, 0, &sum, 1);
    EQUAL(NUMBER(triset_solutions_count, all), 5);
    for (int64_t i = 0; i < 5; i++) {
        EQUAL(NUMBER(triset_solutions_is_real, all, i), i < 3);
        EQUAL(NUMBER(triset_solutions_multiplicity, all, i), i == 1 ? 2 : 1);
    }
    check_disc(all, 0, 0, -root2, 0);
    check_disc(all, 1, 0, -2.0 / 3, 0);
    check_disc(all, 2, 2, root2 + 2, 0);
    check_disc(all, 3, 0, -0.5, -root3 / 2);
    check_disc(all, 3, 1, -0.5, root3 / 2);
    check_disc(all, 4, 0, -0.5, root3 / 2);
    PART_IS("", all, 0, 0, TRISET_PART_EXACT);
    PART_IS("2", all, 0, 1, TRISET_PART_EXACT);
    PART_IS("-2/3", all, 1, 0, TRISET_PART_EXACT);
    PART_IS("-1", all, 4, 2, TRISET_PART_EXACT);
    FAILS(TRISET_ERROR_INVALID, text, triset_solutions_number, ctx, all, 5, 0, TRISET_PART_RE);
    FAILS(TRISET_ERROR_INVALID, text, triset_solutions_number, ctx, all, 0, 3, TRISET_PART_RE);
    FAILS(TRISET_ERROR_INVALID, text, triset_solutions_number, ctx, all, 0, 0, TRISET_PART_EXACT + 1);
}

static void real_solutions(void) {
    triset_zeros *zeros = zeros_of("(x^2 - 2)*(x^2 + 1), y");
    triset_solutions *real = NEW(solutions, triset_solve, ctx, zeros, 30, 1, NONE);
    EQUAL(NUMBER(triset_solutions_count, real), 2);
    PART_IS("1.414213562373095048801688724210", real, 1, 0, TRISET_PART_RE);
    PART_IS("0", real, 1, 0, TRISET_PART_IM);
    PART_IS("1e-30", real, 1, 0, TRISET_PART_RADIUS);

    triset_zeros *nearly_real = zeros_of("(x - 1)^2 + 1/10^60, y");
    EQUAL(NUMBER(triset_solutions_count, NEW(solutions, triset_solve, ctx, nearly_real, 1, 1, NONE)), 0);
    FAILS(TRISET_ERROR_INVALID, solutions, triset_solve, ctx, zeros, 0, 1, NONE);
    FAILS(TRISET_ERROR_LIMIT, solutions, triset_solve, ctx, zeros, 100001, 1, NONE);
    FAILS(TRISET_ERROR_INVALID, points, triset_points_in_extension, ctx, zeros, field_from("7"), NONE);
}

static void check_nearest(const triset_decomposition *components, const char *coordinates,
                          const char *expected) {
    triset_decomposition *nearest =
        NEW(decomposition, triset_decomposition_nearest, ctx, components, coordinates);
    EQUAL(NUMBER(triset_decomposition_count, nearest), 1);
    EQUAL(multiplicity_of(nearest, expected), 1);
}

static void nearest_component(void) {
    triset_decomposition *nested = components_of(zeros_of(NESTED));
    check_nearest(nested, "1.41, 5.83", "x^2 - 2, y - 2*x - 3");
    check_nearest(nested, "?, -5.8", "x^2 - 2, y + 2*x + 3");
    check_nearest(components_of(zeros_of("x^3 - 1, y")), "-0.5 - 0.87i, 0", "x^2 + x + 1, y");
    FAILS(TRISET_ERROR_INVALID, decomposition, triset_decomposition_nearest, ctx, nested, "1.41, ?");
    CHECK(strstr(last_message(), "ambiguous"));
    FAILS(TRISET_ERROR_INVALID, decomposition, triset_decomposition_nearest, ctx, nested, "1.41");
}

static void number_field(void) {
    const char *file = "x\nQQ[a]/(a^2 - 2)\n[x^2 - 2]";
    triset_document *document = NEW(document, triset_document_from_text, ctx, NULL, file);
    triset_notation *names = NEW(notation, triset_document_notation, document);
    CHECK(NUMBER(triset_field_equals, NEW(field, triset_notation_field, names), field));
    WRITES("a", triset_notation_name, names, 0);
    /* The variables a and x have the numbers that x and y have elsewhere. */
    triset_decomposition *found =
        components_of(NEW(zeros, triset_zeros_from_document_ideals, document));
    EQUAL(NUMBER(triset_decomposition_count, found), 2);
    EQUAL(multiplicity_of(found, "x^2 - 2, y - x"), 1);
    EQUAL(multiplicity_of(found, "x^2 - 2, y + x"), 1);
    WRITES("[x + a]", triset_set_to_text, ctx, names,
           NEW(set, triset_set_from_text, ctx, names, NONE, "a^2 - 2, x + a"), 0);
    FAILS(TRISET_ERROR_SYNTAX, notation, triset_notation_from_text, ctx, "x", "QQ[a]/(a^2 - 1)");
}

int main(int argc, char **argv) {
    EQUAL(argc, 2);
    use_field(argv[1]);

    irreducible_components();
    multiplicities();
    polynomials_over_levels();
    if (k->limbs == 0) {
        complex_solutions();
        real_solutions();
        nearest_component();
        number_field();
    } else {
        finite_field();
    }

    release_all();
    EQUAL(live_handles(), 0);
    return 0;
}
