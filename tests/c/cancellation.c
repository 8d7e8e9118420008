/* Every function of the header that takes options: cancelled before it starts and in the middle of
 * its work, out of time, and run through a job. `perform` checks that a failure writes no output.
 *
 * Under a time limit, the library reads the clock wherever it looks for a cancellation. This program
 * supplies that clock, and cancels the job at a chosen reading, so no check here depends on speed.
 * With any argument, it tries more inputs and more readings than valgrind has time for. */
#define _DEFAULT_SOURCE
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "draw.h"

/* A call in a job reads the clock twice before its work: to set the deadline, and to check it. */
enum { START_OF_WORK = 2 };

/* The search for an input whose work can be cancelled tries this many from each pool. */
enum { MOST_INPUTS = 32 };

/* A time limit that rounds to no time at all, and one that never runs out. */
static const double NO_TIME = 1e-12, AMPLE_TIME = 1e9;

/* This one looks for a cancellation only in groups that valgrind would take too long to find. */
static const char BRIEF[] = "nfg_polynomial_group_composition_factors";

static _Thread_local long readings, fatal_reading;
static _Thread_local const nfg_job *watched;

/* Takes the place of the C library's function in this program. */
int clock_gettime(clockid_t clock, struct timespec *time) {
    if (watched && ++readings == fatal_reading) OK(nfg_job_cancel(watched));
    return (int)syscall(SYS_clock_gettime, clock, time);
}

static int options_index(const struct function *function) {
    for (int i = 0; i < function->count; i++)
        if (is_options(&function->parameters[i])) return i;
    return -1;
}

/* Makes the call to its end, in a new job with this wait. The job is cancelled at that reading of the
 * clock on this thread, or beforehand if it is 0, or never if it is negative. */
static nfg_status in_job(struct call *call, int64_t wait, double seconds, long reading) {
    nfg_job *job = NULL;
    nfg_options *options = NULL;
    nfg_status status;
    OK(nfg_job_new(wait, &job));
    OK(nfg_options_new(&options));
    OK(nfg_options_set_job(options, job));
    OK(nfg_options_set_time_limit(options, seconds));
    if (reading == 0) OK(nfg_job_cancel(job));
    call->values[options_index(call->function)].pointer = options;
    clear_outputs(call);
    watched = job, readings = 0, fatal_reading = reading;
    while ((status = perform(call, NULL, NULL)) == NFG_PENDING) continue;
    watched = NULL;
    nfg_options_free(options);
    nfg_job_free(job);
    return status;
}

/* Cancels the call later and later, each time by about 1/`steps` of the work so far, until it ends
 * first. Gives the status of that last call. */
static nfg_status cancel_ever_later(struct call *call, long steps, int *was_cancelled) {
    nfg_status status;
    long reading = START_OF_WORK;
    for (; (status = in_job(call, -1, AMPLE_TIME, reading)) == NFG_CANCELLED; reading += 1 + reading / steps) continue;
    *was_cancelled |= status == NFG_OK && reading > START_OF_WORK;
    /* Had the call dropped a cancellation, it would now end in another way, or look for one later on.
     * Two more readings are allowed, since setting a deadline reads the clock and looks for nothing. */
    require(in_job(call, -1, AMPLE_TIME, -1) == status, call, "a cancellation changes no other status");
    require(readings <= reading + 2, call, "no cancellation is ignored");
    return status;
}

/* Tries an input that the function accepts. Tells whether it noticed a cancellation in its work. */
static int cancel_function(const struct function *function, struct pool *pool, long steps, uint64_t *state) {
    struct call call;
    int tries = 0, was_cancelled = 0;
    do {
        draw_call(&call, function, pool, state);
        require(++tries < TRIES, &call, "it can succeed");
    } while (cancel_ever_later(&call, steps, &was_cancelled) != NFG_OK);
    require(in_job(&call, -1, AMPLE_TIME, 0) == NFG_CANCELLED, &call, "a cancelled job runs no call");
    require(in_job(&call, 1, AMPLE_TIME, 0) == NFG_CANCELLED, &call, "a cancelled job starts no thread");
    require(in_job(&call, 1, NO_TIME, -1) == NFG_TIME_LIMIT, &call, "it keeps to the time limit");
    require(in_job(&call, 1, AMPLE_TIME, -1) == NFG_OK, &call, "it succeeds in a job, after cancellations");
    return was_cancelled;
}

/* Handles for the functions that end at once on those of fill_pool, with no look for a cancellation. */
static void fill_large_pool(struct pool *pool) {
    nfg_polynomial *polynomial = NULL;
    nfg_integers **integers = (nfg_integers **)pool->handles[TYPE_nfg_integers];
    OK(nfg_options_new((nfg_options **)pool->handles[TYPE_nfg_options]));
    OK(nfg_polynomial_parse("(3^200*x + 1/7^200)^20", NULL, &polynomial));
    OK(nfg_polynomial_coefficients(polynomial, NULL, &integers[0], &integers[1]));
    pool->handles[TYPE_nfg_polynomial][0] = polynomial;
}

static int can_draw(const struct function *function, const struct pool *pool) {
    for (int i = 0; i < function->count; i++)
        if (function->parameters[i].kind == HANDLE && !pool->handles[function->parameters[i].type][0]) return 0;
    return 1;
}

int main(int argc, char **argv) {
    (void)argv;
    const int inputs = argc > 1 ? 8 : 1, steps = argc > 1 ? 8 : 1;
    uint64_t state = SEED;
    struct pool pool = {0}, large = {0};
    int count = 0;
    fill_pool(&pool);
    fill_large_pool(&large);
    for (const struct function *function = FUNCTIONS; function < FUNCTIONS + COUNT(FUNCTIONS); function++) {
        if (options_index(function) < 0) continue;
        int noticed = !strcmp(function->name, BRIEF);
        for (int i = 0; i < inputs || (!noticed && i < MOST_INPUTS); i++)
            noticed |= cancel_function(function, &pool, steps, &state);
        for (int i = 0; !noticed && i < MOST_INPUTS && can_draw(function, &large); i++)
            noticed = cancel_function(function, &large, steps, &state);
        require(noticed, &(struct call){.function = function}, "its work can be cancelled (see fill_large_pool)");
        count++;
    }
    empty_pool(&pool, &(struct choices){0});
    empty_pool(&large, &(struct choices){0});
    printf("%d functions\n", count);
    return 0;
}
