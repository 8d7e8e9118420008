/* A host with the system's GMP and an allocator of its own, which the library must never use. */
#include <gmp.h>
#include <nfgalois.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(truth) ((truth) ? (void)0 : (fprintf(stderr, "failed: %s\n", #truth), exit(1)))

static long allocator_calls;

static void *allocate(size_t size) {
    allocator_calls++;
    return malloc(size);
}

static void *reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    allocator_calls++;
    return realloc(block, size);
}

static void release(void *block, size_t size) {
    (void)size;
    allocator_calls++;
    free(block);
}

int main(void) {
    mp_set_memory_functions(allocate, reallocate, release);
    mpz_t expected, found;
    mpz_inits(expected, found, NULL);
    mpz_ui_pow_ui(expected, 3, 200);
    long before = allocator_calls;
    CHECK(before > 0);

    /* The first conjugate is -x - 3^200. */
    nfg_polynomial *polynomial, *conjugate;
    nfg_polynomials *conjugates;
    nfg_integers *numerators, *denominator;
    int64_t size;
    uint64_t words[8];
    CHECK(nfg_polynomial_parse("x^2 + 3^200*x + 7", NULL, &polynomial) == NFG_OK);
    CHECK(nfg_galoisconj(polynomial, NULL, &conjugates) == NFG_OK);
    CHECK(nfg_polynomials_get(conjugates, 0, &conjugate) == NFG_OK);
    CHECK(nfg_polynomial_numerators(conjugate, &numerators, &denominator) == NFG_OK);
    CHECK(nfg_integers_get_size(numerators, 0, &size) == NFG_OK && size < 0);
    CHECK(nfg_integers_get_words(numerators, 0, words, 8) == NFG_OK);
    nfg_integers_free(numerators);
    nfg_integers_free(denominator);
    nfg_polynomials_free(conjugates);
    nfg_polynomial_free(conjugate);
    nfg_polynomial_free(polynomial);
    CHECK(allocator_calls == before);

    mpz_import(found, (size_t)-size, -1, 8, 0, 0, words);
    CHECK(mpz_cmp(found, expected) == 0 && allocator_calls > before);
    mpz_clears(expected, found, NULL);
    return 0;
}
