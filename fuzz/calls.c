/* Runs the calls that a string of bytes chooses. They start from borrowed handles of every type,
 * made once, so that the first bytes already reach every function. */
#include "calls.h"

void fuzz_calls(const uint8_t *bytes, size_t count) {
    static struct pool borrowed;
    if (!borrowed.handles[0][0]) {
        uint64_t state = 1;
        fill_pool(&borrowed, &state);
        /* Calls change these, and one input must not affect the next. */
        for (int slot = 0; slot < SLOTS; slot++) {
            nfg_options_free(borrowed.handles[TYPE_nfg_options][slot]);
            nfg_job_free(borrowed.handles[TYPE_nfg_job][slot]);
            borrowed.handles[TYPE_nfg_options][slot] = borrowed.handles[TYPE_nfg_job][slot] = NULL;
        }
    }
    run_calls(&(struct pool){.borrowed = &borrowed}, &(struct choices){bytes, count});
}
