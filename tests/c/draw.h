/* Draws the arguments of a call at random, in the search for some that the function accepts. */
#ifndef NFG_TESTS_DRAW_H
#define NFG_TESTS_DRAW_H

#include "calls.h"

#define SEED 88172645463325252u

/* A search gives up after this many calls. */
enum { TRIES = 20000 };

/* Fills `bytes` from a xorshift generator. */
static struct choices random_choices(uint8_t *bytes, size_t count, uint64_t *state) {
    for (size_t i = 0; i < count; i++) {
        *state ^= *state << 13;
        *state ^= *state >> 7;
        *state ^= *state << 17;
        bytes[i] = (uint8_t)(*state >> 32);
    }
    return (struct choices){bytes, count};
}

static int has_empty_array(const struct call *call) {
    for (int i = 0; i < call->function->count; i++)
        if (call->function->parameters[i].kind == LENGTH && call->values[i].number == 0) return 1;
    return 0;
}

/* Prepares a call with small numbers, in which every pointer leads to something. */
static void draw_call(struct call *call, const struct function *function, struct pool *pool, uint64_t *state) {
    int tries = 0;
    do {
        uint8_t bytes[64];
        struct choices choices = random_choices(bytes, sizeof bytes, state);
        prepare(call, function, pool, &choices);
        require(++tries < TRIES, call, "fill_pool makes the handles that it takes");
    } while (has_empty_array(call) || has_null_handle(call));
    for (int i = 0; i < function->count; i++)
        if (function->parameters[i].kind == NUMBER) call->values[i].number &= 3;
}

/* Lets a call, or a copy of one, be made again. */
static void clear_outputs(struct call *call) {
    for (int i = 0; i < call->function->count; i++) {
        enum kind kind = call->function->parameters[i].kind;
        if (kind != OUTPUT && kind != NEW_HANDLE) continue;
        memset(call->memory[i], UNWRITTEN, sizeof call->memory[i]);
        call->values[i].pointer = call->memory[i];
    }
}

#endif
