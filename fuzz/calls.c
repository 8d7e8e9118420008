/* Runs the calls that a string of bytes chooses. They start from borrowed handles of every type,
 * made once, so that the first bytes already reach every function. At its end, a run names the
 * functions that it did not bring to succeed. */
#define CALL_SECONDS 0.01
#include "calls.h"

/* About 25 calls. A fault takes only a few, and longer inputs leave time for fewer tries. */
enum { MOST_BYTES = 128 };

static void report(void) {
    fprintf(stderr, "%zu of %zu functions succeeded on real handles\n", count_successes(), COUNT(FUNCTIONS));
}

void fuzz_calls(const uint8_t *bytes, size_t count) {
    static struct pool borrowed;
    if (!borrowed.handles[0][0]) {
        fill_pool(&borrowed);
        keep_constant_handles(&borrowed);
        for (size_t i = 0; i < COUNT(FUNCTIONS); i++) has_succeeded[i] = 0;
        atexit(report);
    }
    run_calls(&(struct pool){.borrowed = &borrowed}, &(struct choices){bytes, count < MOST_BYTES ? count : MOST_BYTES});
}
