/* Usage: stopping FIELD
 * Stops a change of order that would take seconds, and a Gröbner basis that is out of reach, in
 * each of the ways, on one thread and on two. The poll hook tells that the call is running, so
 * nothing here depends on timing. */

#include <pthread.h>
#include <signal.h>

#include "support.h"

static triset_context *context;
static pthread_t caller;
static int polls;

static void *cancel(void *unused) {
    OK(triset_context_cancel(context));
    return unused;
}

static void on_signal(int number) {
    (void)number;
    triset_context_cancel(context);
}

static int32_t by_thread(void) {
    pthread_t thread;
    EQUAL(pthread_create(&thread, NULL, cancel, NULL), 0);
    return pthread_join(thread, NULL);
}

static int32_t by_signal(void) { return raise(SIGUSR1); }

static int32_t by_hook(void) { return 1; }

static int32_t by_freeing(void) { return triset_context_free(context); }

/* Calls from the hook are calls of their own: they outlive the cancellation, and fail apart. */
static int32_t while_calling_the_library(void) {
    OK(triset_context_cancel(context));
    triset_field *field;
    OK(triset_field_prime(NULL, LIST(uint64_t, 101), &field));
    OK(triset_field_free(field));
    EQUAL(triset_self_test_panic(NULL), TRISET_ERROR_INTERNAL);
    return 0;
}

typedef int32_t (*way)(void);

static int32_t hook(void *data, int64_t done, int64_t total) {
    CHECK(pthread_equal(pthread_self(), caller) && done >= 0 && total >= 0);
    return polls++ == 0 ? (*(way *)data)() : 0;
}

static triset_set *large_set;
static triset_zeros *hard_system;

static int32_t reverse_large_set(triset_decomposition **result) {
    return reverse(context, large_set, result);
}

static int32_t solve_hard_system(triset_decomposition **result) {
    return triset_decompose(context, hard_system, NULL, NONE, result);
}

typedef int32_t (*long_call)(triset_decomposition **);

static void check_ends_with(int32_t status, long_call call) {
    triset_decomposition *untouched = NULL;
    EQUAL(call(&untouched), status);
    CHECK(untouched == NULL);
}

static void stop(long_call call, int64_t threads, way way) {
    int64_t handles = live_handles();
    polls = 0;
    OK(triset_context_new(&context));
    OK(triset_context_set_threads(context, threads));
    OK(way ? triset_context_set_poll(context, hook, &way) : triset_context_set_time_limit(context, 20));
    check_ends_with(way ? TRISET_ERROR_CANCELLED : TRISET_ERROR_TIMED_OUT, call);
    CHECK(!way || polls > 0);
    EQUAL(triset_context_free(context), way == by_freeing ? TRISET_ERROR_BAD_HANDLE : TRISET_OK);
    EQUAL(live_handles(), handles);
}

/* The context that a system has exhausted still solves an easy one. */
static void exhaust_memory(const struct field *field, int64_t threads) {
    context = NEW(context, triset_context_new);
    OK(triset_context_set_threads(context, threads));
    OK(triset_context_set_memory_limit(context, 4 << 20));
    check_ends_with(TRISET_ERROR_OUT_OF_MEMORY, solve_hard_system);
    NEW(decomposition, triset_decompose, context, random_quadrics(field, 3), NULL, NONE);
}

static void *wait_for_turn(void *accumulator) {
    triset_context *impatient = NEW(context, triset_context_new);
    OK(triset_context_set_time_limit(impatient, 10));
    FAILS(TRISET_ERROR_TIMED_OUT, decomposition, triset_accumulator_result, impatient, accumulator);
    release_all();
    return NULL;
}

static int32_t use_accumulator(void *accumulator, int64_t done, int64_t total) {
    EQUAL(triset_accumulator_next_prime(accumulator, &total), TRISET_ERROR_INVALID);
    pthread_t thread;
    EQUAL(pthread_create(&thread, NULL, wait_for_turn, accumulator), 0);
    EQUAL(pthread_join(thread, NULL), 0);
    return done >= 0;
}

/* While a slow exact check holds an accumulator, neither its hook nor another thread hangs on it. */
static void busy_accumulator(const struct field *rationals) {
    triset_zeros *zeros = NEW(zeros, triset_zeros_from_set, random_set(rationals, 3, 5));
    triset_job *job = NEW(job, triset_job_decompose, NULL, zeros, NULL, INTS(2, 1, 0));
    triset_accumulator *accumulator = NEW(accumulator, triset_accumulator_new, NULL, job);
    uint64_t words[2048];
    int64_t length;
    do {
        int64_t prime = NUMBER(triset_accumulator_next_prime, accumulator);
        triset_image *image = NEW(image, triset_job_image, NULL, job, prime);
        length = NUMBER(triset_image_words, image, words, COUNT(words));
    } while (!NUMBER(triset_accumulator_add, NULL, accumulator, words, length));
    context = NEW(context, triset_context_new);
    OK(triset_context_set_certify(context, 1));
    OK(triset_context_set_poll(context, use_accumulator, accumulator));
    FAILS(TRISET_ERROR_CANCELLED, decomposition, triset_accumulator_result, context, accumulator);
    NEW(decomposition, triset_accumulator_result, NULL, accumulator);
}

int main(int argc, char **argv) {
    EQUAL(argc, 2);
    caller = pthread_self();
    signal(SIGUSR1, on_signal);
    const struct field *field = field_named(argv[1]);
    large_set = random_set(field, 6, 6);
    hard_system = random_quadrics(field, 30);
    way ways[] = {by_thread, by_signal, by_hook, by_freeing, while_calling_the_library, NULL};
    for (int64_t threads = 1; threads <= 2; threads++) {
        for (int64_t i = 0; i < COUNT(ways); i++) {
            stop(reverse_large_set, threads, ways[i]);
            stop(solve_hard_system, threads, ways[i]);
        }
        exhaust_memory(field, threads);
    }
    NEW(decomposition, reverse, NULL, random_set(field, 2, 3));
    if (field->limbs == 0)
        busy_accumulator(field);
    release_all();
    return 0;
}
