/* Assertions for the C tests. */
#ifndef NFG_TESTS_CHECK_H
#define NFG_TESTS_CHECK_H

#include <stdio.h>
#include <stdlib.h>

#include <nfgalois.h>

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == NFG_OK)

static inline void check(int holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: %s fails; last error: %s\n", file, line, what, nfg_error_message());
        abort();
    }
}

#endif
