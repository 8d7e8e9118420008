/* Loads and unloads the library, while a thread that has used it is still alive. */
#define _POSIX_C_SOURCE 200809L
#include <assert.h>
#include <dlfcn.h>
#include <pthread.h>

#include <nfgalois.h>

static void *library;
static pthread_barrier_t barrier;

#define FUNCTION(name) ((__typeof__(&name))dlsym(library, #name))

static void *use_library(void *statuses) {
    nfg_options *options = NULL;
    nfg_polynomial *polynomial = NULL;
    nfg_polynomials *conjugates = NULL;
    nfg_status *status = statuses;
    FUNCTION(nfg_options_new)(&options);
    FUNCTION(nfg_options_set_threads)(options, 2);
    status[0] = FUNCTION(nfg_polynomial_parse)("x + y", options, &polynomial);
    FUNCTION(nfg_polynomial_parse)("x^6 + 108", options, &polynomial);
    status[1] = FUNCTION(nfg_galoisconj)(polynomial, options, &conjugates);
    FUNCTION(nfg_polynomials_free)(conjugates);
    FUNCTION(nfg_polynomial_free)(polynomial);
    FUNCTION(nfg_options_free)(options);
    pthread_barrier_wait(&barrier);
    pthread_barrier_wait(&barrier);
    return NULL;
}

int main(int count, char **arguments) {
    assert(count == 2);
    int failures = pthread_barrier_init(&barrier, NULL, 2);
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        nfg_status statuses[2];
        library = dlopen(arguments[1], RTLD_NOW);
        assert(library);
        failures |= pthread_create(&thread, NULL, use_library, statuses);
        pthread_barrier_wait(&barrier);
        failures |= dlclose(library);
        pthread_barrier_wait(&barrier);
        failures |= pthread_join(thread, NULL);
        assert(statuses[0] == NFG_BAD_INPUT && statuses[1] == NFG_OK);
    }
    return failures;
}
