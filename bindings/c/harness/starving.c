/* Usage: starving FIELD
 * Memory runs out at each stage of a call on several threads. */

#include "refusal.h"

int main(int argc, char **argv) {
    EQUAL(argc, 2);
    const struct field *k = field_named(argv[1]);
    triset_context *context = NEW(context, triset_context_new);
    OK(triset_context_set_threads(context, 3));
    triset_set *set = random_set(k, 2, k->limbs == 0 ? 4 : 40);

    triset_decomposition *reversed;
    int attempts = 0;
    OK(DESPITE_REFUSALS((attempts++, reverse(context, set, &reversed))));
    CHECK(attempts > 40);
    triset_zeros *zeros = NEW(zeros, triset_zeros_from_decomposition, KEEP(decomposition, reversed));
    triset_decomposition *back = NEW(decomposition, triset_decompose, NULL, zeros, NULL, NONE);
    CHECK(NUMBER(triset_set_equals, NULL, NEW(set, triset_decomposition_set, back, 0), set));

    int64_t variables = k->limbs == 0 ? 3 : 7;
    triset_zeros *quadrics = random_quadrics(k, variables);
    triset_univariate *solutions;
    attempts = 0;
    OK(DESPITE_REFUSALS((attempts++, triset_univariate_new(context, quadrics, NONE, &solutions))));
    CHECK(attempts > 40);
    EQUAL(NUMBER(triset_univariate_degree, KEEP(univariate, solutions)), 1 << variables);

    /* These quadrics meet in distinct points, which the components share out. */
    triset_decomposition *components;
    OK(DESPITE_REFUSALS(triset_decompose_irreducible(context, quadrics, NULL, NONE, &components)));
    KEEP(decomposition, components);
    int64_t points = 0;
    for (int64_t i = 0; i < NUMBER(triset_decomposition_count, components); i++)
        points += NUMBER(triset_set_degree, NEW(set, triset_decomposition_set, components, i));
    EQUAL(points, 1 << variables);
    if (k->limbs == 0) {
        triset_solutions *enclosures;
        OK(DESPITE_REFUSALS(triset_solve(context, quadrics, 40, 0, NONE, &enclosures)));
        EQUAL(NUMBER(triset_solutions_count, KEEP(solutions, enclosures)), points);
    }
    release_all();
    return 0;
}
