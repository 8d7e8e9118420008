/* Runs the calls that a string of bytes chooses. They start from borrowed handles of every type,
 * made once, so that the first bytes already reach every function. */
#define CALL_SECONDS 0.01
#include "calls.h"

/* About 25 calls. A fault takes only a few, and longer inputs leave time for fewer tries. */
enum { MOST_BYTES = 128 };

void fuzz_calls(const uint8_t *bytes, size_t count) {
    static struct pool borrowed;
    if (!borrowed.handles[0][0]) {
        fill_pool(&borrowed);
        keep_constant_handles(&borrowed);
    }
    run_calls(&(struct pool){.borrowed = &borrowed}, &(struct choices){bytes, count < MOST_BYTES ? count : MOST_BYTES});
}
