/* Calls any function of the header with arguments drawn from a string of bytes, and checks the
 * rules that hold for every call. The tests and the fuzzer share it. */
#ifndef NFG_TESTS_CALLS_H
#define NFG_TESTS_CALLS_H

#include <math.h>
#include <string.h>

#include "check.h"

#define COUNT(array) (sizeof(array) / sizeof(array)[0])

/* The time limit of each call. */
#ifndef CALL_SECONDS
#define CALL_SECONDS 0.25
#endif

enum { MOST_PARAMETERS = 8, SLOTS = 4, ROOM = 64, UNWRITTEN = 0x5a };

enum kind { NUMBER, LENGTH, REAL, STRING, ARRAY, OUTPUT, HANDLE, CHANGED_HANDLE, FREED_HANDLE, NEW_HANDLE };

union value {
    void *pointer;
    int64_t number;
    double real;
};

struct parameter {
    enum kind kind;
    int type;
    const char *name;
};

struct function {
    const char *name;
    nfg_status (*call)(const union value *);
    int has_status;
    int count;
    struct parameter parameters[MOST_PARAMETERS];
};

static nfg_status readable(const char *string) {
    return string && strlen(string) < SIZE_MAX ? NFG_OK : NFG_INTERNAL;
}

#include "functions.inc"

/* Whether each function has succeeded in a call where no handle was NULL. */
static _Atomic int has_succeeded[COUNT(FUNCTIONS)];

/* The live handles of each type. Some slots are NULL. */
struct pool {
    void *handles[TYPES][SLOTS];
    /* If not NULL, this lends its handles for the slots that are NULL here. */
    const struct pool *borrowed;
};

/* The choices still to make. When they run out, each choice is 0. */
struct choices {
    const uint8_t *bytes;
    size_t count;
};

/* One call, with the memory that its arguments point to. */
struct call {
    const struct function *function;
    union value values[MOST_PARAMETERS];
    union value memory[MOST_PARAMETERS][ROOM];
};

static const char *const STRINGS[] = {
    "x^6+108", "t^2-2", "x^4+1", "x^3-2", "3*x^2+x/2+1", "x^4-x^2-2", "x^2", "x-5", "x^4-2", "x", "7", "0", "",
    "1,0", "1,2,0,1,0,2", "0,1,2,3,4,5", "1", "1000003", "-123456789012345678901234567890 7", "[1,0,1]", "x^2+\xff",
    "2", "3", "x^3-t", "x^4+t*x^2+1/2", "x^5-x-1",
};
static const int64_t EXTREMES[] = {-1, INT64_MIN, INT64_MAX, INT32_MAX, (int64_t)1 << 32, 4097, 1000003};
static const double REALS[] = {1, 1e-9, 1e300, INFINITY, 0, -1, NAN};

/* A number below `options`, from as many bytes as it takes to reach them all. */
static size_t choose(struct choices *choices, size_t options) {
    size_t choice = 0;
    for (size_t reach = 1; reach < options && choices->count > 0; reach *= 256, choices->count--)
        choice += reach * *choices->bytes++;
    return choice % options;
}

static const struct function *choose_function(struct choices *choices) {
    return &FUNCTIONS[choose(choices, COUNT(FUNCTIONS))];
}

static int is_options(const struct parameter *parameter) {
    return parameter->kind == HANDLE && parameter->type == TYPE_nfg_options;
}

/* Whether the function reads the last failure, and so succeeds only after one. */
static int is_reader(const struct function *function) {
    return strncmp(function->name, "nfg_error_", 10) == 0;
}

static int has_null_handle(const struct call *call) {
    for (int i = 0; i < call->function->count; i++) {
        enum kind kind = call->function->parameters[i].kind;
        if ((kind == HANDLE || kind == CHANGED_HANDLE || kind == FREED_HANDLE) && !call->values[i].pointer) return 1;
    }
    return 0;
}

static int64_t choose_number(struct choices *choices) {
    size_t choice = choose(choices, 16);
    if (choice < 12) return choice % 4;
    return choice < 14 ? (int64_t)choose(choices, 256) - 32 : EXTREMES[choose(choices, COUNT(EXTREMES))];
}

static void free_handle(int type, void *handle) {
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++) {
        const struct parameter *first = FUNCTIONS[i].parameters;
        if (first->kind == FREED_HANDLE && first->type == type) {
            FUNCTIONS[i].call(&(union value){.pointer = handle});
            if (handle) has_succeeded[i] = 1;
            return;
        }
    }
    CHECK(!"each handle has a _free");
}

/* Frees every handle, in an order that the choices decide. */
static void empty_pool(struct pool *pool, struct choices *choices) {
    for (size_t i = 0; i < 2 * TYPES * SLOTS; i++) {
        size_t slot = i < TYPES * SLOTS ? choose(choices, TYPES * SLOTS) : i - TYPES * SLOTS;
        free_handle(slot / SLOTS, pool->handles[slot / SLOTS][slot % SLOTS]);
        pool->handles[slot / SLOTS][slot % SLOTS] = NULL;
    }
}

static void choose_string(char *string, struct choices *choices) {
    size_t choice = choose(choices, COUNT(STRINGS) + 2);
    if (choice < COUNT(STRINGS)) {
        strcpy(string, STRINGS[choice]);
        return;
    }
    size_t length = choose(choices, 48);
    for (size_t i = 0; i < length; i++) string[i] = (char)choose(choices, 256);
    string[length] = 0;
}

/* Chooses the arguments. A handle that the call will free leaves the pool. */
static void prepare(struct call *call, const struct function *function, struct pool *pool, struct choices *choices) {
    call->function = function;
    memset(call->memory, UNWRITTEN, sizeof call->memory);
    for (int i = 0; i < function->count; i++) {
        const struct parameter *parameter = &function->parameters[i];
        union value *value = &call->values[i];
        value->pointer = call->memory[i];
        switch (parameter->kind) {
        case NUMBER: value->number = choose_number(choices); break;
        case LENGTH: value->number = (int64_t)choose(choices, 10) - 1; break;
        case REAL: value->real = REALS[choose(choices, COUNT(REALS))]; break;
        case STRING: choose_string(value->pointer, choices); break;
        case ARRAY:
            for (int j = 0; j < 8; j++) call->memory[i][j].number = choose_number(choices);
            break;
        case OUTPUT:
        case NEW_HANDLE: break;
        default: {
            size_t slot = choose(choices, SLOTS);
            value->pointer = pool->handles[parameter->type][slot];
            if (parameter->kind == FREED_HANDLE) pool->handles[parameter->type][slot] = NULL;
            if (parameter->kind == HANDLE && !value->pointer && pool->borrowed)
                value->pointer = pool->borrowed->handles[parameter->type][slot];
        }
        }
    }
}

static int is_untouched(const union value *memory) {
    const unsigned char *bytes = (const unsigned char *)memory;
    return bytes[0] == UNWRITTEN && memcmp(bytes, bytes + 1, ROOM * sizeof *memory - 1) == 0;
}

static void require(int holds, const struct call *call, const char *rule) {
    if (!holds) fprintf(stderr, "%s breaks the rule: %s\n", call->function->name, rule);
    CHECK(holds);
}

/* Makes the call. New handles go to the pool, or are freed if there is none. */
static nfg_status perform(struct call *call, struct pool *pool, struct choices *choices) {
    const struct function *function = call->function;
    nfg_status status = function->call(call->values);
    require(status != NFG_INTERNAL && strcmp(nfg_status_name(status), "unknown"), call, "no fault");
    require(status == NFG_OK || status == NFG_PENDING || is_reader(function) || *nfg_error_message(), call, "a message");
    if (status == NFG_OK && !has_null_handle(call)) has_succeeded[function - FUNCTIONS] = 1;
    for (int i = 0; i < function->count; i++) {
        const struct parameter *parameter = &function->parameters[i];
        if (parameter->kind != OUTPUT && parameter->kind != NEW_HANDLE) continue;
        require(status == NFG_OK || is_untouched(call->memory[i]), call, "outputs only on success");
        if (parameter->kind != NEW_HANDLE || status != NFG_OK) continue;
        void *handle = call->memory[i][0].pointer;
        require(handle && !is_untouched(call->memory[i]), call, "outputs on success");
        if (pool && choices) {
            void **slot = &pool->handles[parameter->type][choose(choices, SLOTS)];
            free_handle(parameter->type, *slot);
            *slot = handle;
        } else {
            free_handle(parameter->type, handle);
        }
    }
    return status;
}

/* Makes one call that the choices decide, within a small time and memory. */
static void step(const struct function *function, struct pool *pool, struct choices *choices) {
    struct call call;
    nfg_options *own = NULL;
    prepare(&call, function, pool, choices);
    for (int i = 0; i < function->count; i++) {
        if (!is_options(&function->parameters[i])) continue;
        if (!call.values[i].pointer) {
            OK(nfg_options_new(&own));
            call.values[i].pointer = own;
        }
        OK(nfg_options_set_time_limit(call.values[i].pointer, CALL_SECONDS));
        OK(nfg_options_set_memory_limit(call.values[i].pointer, 4 << 20));
    }
    perform(&call, pool, choices);
    nfg_options_free(own);
}

/* Gives the pool handles of every type. Those in one slot come from one polynomial. */
static void fill_pool(struct pool *pool) {
    /* 1013 is inert in the field of t^2-2, so that polynomial names a prime ideal. */
    static const char *const lists[SLOTS] = {"1", "1,0", "1013", "1,2,0,1,0,2"};
    for (int slot = 0; slot < SLOTS; slot++) {
        OK(nfg_polynomial_parse(STRINGS[slot], NULL, (nfg_polynomial **)&pool->handles[TYPE_nfg_polynomial][slot]));
        OK(nfg_integers_from_text(lists[slot], (nfg_integers **)&pool->handles[TYPE_nfg_integers][slot]));
        nfg_relative_polynomial **over = (nfg_relative_polynomial **)&pool->handles[TYPE_nfg_relative_polynomial][slot];
        nfg_relative_polynomials **factors = (nfg_relative_polynomials **)&pool->handles[TYPE_nfg_relative_polynomials][slot];
        nfg_integers *multiplicities;
        OK(nfg_relative_polynomial_parse(slot % 2 ? "z^2-5" : "z^4-4", pool->handles[TYPE_nfg_polynomial][slot], NULL, over));
        OK(nfg_nffactor(*over, NULL, factors, &multiplicities));
        nfg_integers_free(multiplicities);
        /* A range that is chosen blindly may hold no prime. */
        nfg_polynomial_group *group;
        nfg_frobenius_tally **tally = (nfg_frobenius_tally **)&pool->handles[TYPE_nfg_frobenius_tally][slot];
        OK(nfg_polgalois(pool->handles[TYPE_nfg_polynomial][slot], NULL, &group));
        OK(nfg_polynomial_group_frobenius_tally(group, 2, 13, NULL, tally));
        nfg_polynomial_group_free(group);
        /* Nor would a blind choice ramify. The prime 2 does, in each of these fields that is Galois. */
        nfg_galois **galois = (nfg_galois **)&pool->handles[TYPE_nfg_galois][slot];
        nfg_ramification **ramification = (nfg_ramification **)&pool->handles[TYPE_nfg_ramification][slot];
        nfg_integers *two;
        OK(nfg_integers_from_text("2", &two));
        if (nfg_galoisinit(pool->handles[TYPE_nfg_polynomial][slot], NULL, galois) == NFG_OK)
            OK(nfg_galois_ramification(*galois, two, NULL, ramification));
        nfg_integers_free(two);
        for (const struct function *function = FUNCTIONS; function < FUNCTIONS + COUNT(FUNCTIONS); function++) {
            const struct parameter *last = &function->parameters[function->count > 0 ? function->count - 1 : 0];
            if (last->kind != NEW_HANDLE || pool->handles[last->type][slot]) continue;
            uint8_t bytes[64];
            struct choices choices = {memset(bytes, slot, sizeof bytes), sizeof bytes};
            struct call call;
            prepare(&call, function, pool, &choices);
            perform(&call, pool, &choices);
        }
    }
}

/* Takes out the options and jobs, which calls change, so that the pool can be lent. */
static inline void keep_constant_handles(struct pool *pool) {
    for (int slot = 0; slot < SLOTS; slot++) {
        nfg_options_free(pool->handles[TYPE_nfg_options][slot]);
        nfg_job_free(pool->handles[TYPE_nfg_job][slot]);
        pool->handles[TYPE_nfg_options][slot] = pool->handles[TYPE_nfg_job][slot] = NULL;
    }
}

/* Makes calls until the choices run out, and frees what they made. Options and jobs are not lent, so
 * the pool starts with some of its own. */
static inline void run_calls(struct pool *pool, struct choices *choices) {
    struct choices order = *choices;
    for (int slot = 0; slot < SLOTS / 2; slot++) {
        OK(nfg_options_new((nfg_options **)&pool->handles[TYPE_nfg_options][slot]));
        OK(nfg_job_new(slot - 1, (nfg_job **)&pool->handles[TYPE_nfg_job][slot]));
    }
    while (choices->count > 0) step(choose_function(choices), pool, choices);
    empty_pool(pool, &order);
}

/* Names the functions that have not succeeded yet, and counts those that have. */
static inline size_t count_successes(void) {
    size_t count = 0;
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++) {
        if (!has_succeeded[i]) fprintf(stderr, "%s has not succeeded on real handles\n", FUNCTIONS[i].name);
        count += has_succeeded[i];
    }
    return count;
}

#endif
