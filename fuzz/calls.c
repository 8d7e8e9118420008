/* Runs the calls that a string of bytes chooses. They start from borrowed handles of every type,
 * made once, so that the first bytes already reach every function. */
#include "calls.h"

void fuzz_calls(const uint8_t *bytes, size_t count) {
    static struct pool borrowed;
    if (!borrowed.handles[0][0]) {
        fill_pool(&borrowed);
        keep_constant_handles(&borrowed);
    }
    run_calls(&(struct pool){.borrowed = &borrowed}, &(struct choices){bytes, count});
}
