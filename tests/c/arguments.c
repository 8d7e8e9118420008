/* Every function of the header: with arguments that it accepts, with NULL and out-of-range ones, in
 * random sequences with handles freed in any order, and from 8 threads on shared handles. */
#include <pthread.h>

#include "draw.h"

enum { THREADS = 8, SEQUENCES = 6, SEQUENCE_BYTES = 3000, CALLS_PER_THREAD = 400 };

static int has_kind(const struct function *function, enum kind kind) {
    for (int i = 0; i < function->count; i++)
        if (function->parameters[i].kind == kind) return 1;
    return 0;
}

/* Whether the function leaves every handle as it was. */
static int is_pure(const struct function *function) {
    return !has_kind(function, FREED_HANDLE) && !has_kind(function, CHANGED_HANDLE);
}

static int may_be_null(const struct function *function, const struct parameter *parameter) {
    return !function->has_status || is_options(parameter) ||
           (parameter->kind == HANDLE && !strcmp(parameter->name, "denominators")) ||
           (!strcmp(function->name, "nfg_options_set_job") && parameter->type == TYPE_nfg_job);
}

static int may_be_negative(const struct function *function, const struct parameter *parameter) {
    return !function->has_status || !strcmp(parameter->name, "exponent") || !strcmp(parameter->name, "wait_milliseconds");
}

/* Makes `valid` again, with argument `index` replaced. */
static nfg_status vary(const struct call *valid, int index, union value value) {
    struct call call = *valid;
    clear_outputs(&call);
    call.values[index] = value;
    return perform(&call, NULL, NULL);
}

static void spoil_argument(const struct call *call, int i) {
    const struct function *function = call->function;
    const struct parameter *parameter = &function->parameters[i];
    if (parameter->kind == NUMBER) {
        for (size_t j = 0; j < COUNT(EXTREMES); j++) {
            /* A million p-adic digits are in range, and only slow. So is any long range of primes. */
            if (!strcmp(parameter->name, "precision") && EXTREMES[j] > 0 && EXTREMES[j] < INT32_MAX) continue;
            if (!strcmp(parameter->name, "last") && EXTREMES[j] > 0) continue;
            nfg_status status = vary(call, i, (union value){.number = EXTREMES[j]});
            if (EXTREMES[j] == -1 && !may_be_negative(function, parameter))
                require(status == NFG_BAD_INPUT, call, "a negative number is bad input");
            if (EXTREMES[j] > 0 && (!strcmp(parameter->name, "index") || !strcmp(parameter->name, "a")))
                require(status == NFG_BAD_INPUT, call, "a large index is bad input");
        }
    } else if (parameter->kind == LENGTH) {
        require(vary(call, i, (union value){.number = -1}) == NFG_BAD_INPUT, call, "a negative length is bad input");
    } else if (parameter->kind == REAL) {
        require(vary(call, i, (union value){.real = NAN}) == NFG_BAD_INPUT, call, "NaN is bad input");
    } else {
        nfg_status expected = may_be_null(function, parameter) ? NFG_OK : NFG_BAD_INPUT;
        require(vary(call, i, (union value){.pointer = NULL}) == expected, call, "NULL is bad input, or allowed");
    }
}

/* Leaves one of the failures that the nfg_error_ functions read. */
static void leave_failure(int choice) {
    static const char *const texts[] = {"x^", "x^2 - 1", "x^3 - 2"};
    nfg_polynomial *polynomial = NULL;
    nfg_galois *galois = NULL;
    nfg_status status = nfg_polynomial_parse(texts[choice % COUNT(texts)], NULL, &polynomial);
    CHECK(status != NFG_OK || nfg_galoisinit(polynomial, NULL, &galois) != NFG_OK);
    nfg_polynomial_free(polynomial);
}

/* Finds arguments with which the function succeeds, and then spoils each in turn. */
static void spoil_arguments(const struct function *function, struct pool *pool, uint64_t *state) {
    struct call call;
    int tries = 0;
    do {
        draw_call(&call, function, pool, state);
        require(++tries < TRIES, &call, "it can succeed");
        if (is_reader(function)) leave_failure(tries);
    } while (perform(&call, NULL, NULL) != NFG_OK);
    for (int i = 0; i < function->count; i++) spoil_argument(&call, i);
}

/* The fuzzer picks its functions in this way too. */
static void bytes_can_choose_every_function(void) {
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++)
        CHECK(choose_function(&(struct choices){(uint8_t[]){i % 256, i / 256}, 2}) == &FUNCTIONS[i]);
}

struct worker {
    pthread_t thread;
    struct pool *pool;
    uint64_t state;
};

static void *call_shared_handles(void *argument) {
    struct worker *worker = argument;
    for (int i = 0; i < CALLS_PER_THREAD; i++) {
        uint8_t bytes[64];
        struct choices choices = random_choices(bytes, sizeof bytes, &worker->state);
        const struct function *function = choose_function(&choices);
        if (!is_pure(function)) continue;
        struct call call;
        prepare(&call, function, worker->pool, &choices);
        for (int j = 0; j < function->count; j++)
            if (function->parameters[j].kind == NUMBER) call.values[j].number &= 3;
        perform(&call, NULL, NULL);
    }
    return NULL;
}

int main(void) {
    static uint8_t bytes[SEQUENCE_BYTES];
    uint64_t state = SEED;
    struct pool pool = {0};
    struct worker workers[THREADS];

    bytes_can_choose_every_function();
    for (int type = 0; type < TYPES; type++) free_handle(type, NULL);
    fill_pool(&pool);
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (struct worker){.pool = &pool, .state = state + i};
        CHECK(pthread_create(&workers[i].thread, NULL, call_shared_handles, &workers[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(workers[i].thread, NULL) == 0);

    /* Those that change options go last, as they may leave limits that refuse everything. */
    for (int pure = 1; pure >= 0; pure--)
        for (size_t i = 0; i < COUNT(FUNCTIONS); i++)
            if (is_pure(&FUNCTIONS[i]) == pure && !has_kind(&FUNCTIONS[i], FREED_HANDLE))
                spoil_arguments(&FUNCTIONS[i], &pool, &state);

    keep_constant_handles(&pool);
    for (int i = 0; i < SEQUENCES; i++) {
        struct choices choices = random_choices(bytes, sizeof bytes, &state);
        run_calls(&(struct pool){.borrowed = &pool}, &choices);
    }
    struct choices order = random_choices(bytes, sizeof bytes, &state);
    empty_pool(&pool, &order);
    printf("%zu functions\n", count_successes());
    return 0;
}
