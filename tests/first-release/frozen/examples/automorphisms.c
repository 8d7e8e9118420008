/* Prints the automorphisms of a number field, one a line. Without an argument, the field is the
 * example of degree 21 in Bill Allombert's "An efficient algorithm for the computation of Galois
 * automorphisms".
 *
 *     cargo build --release
 *     cc examples/automorphisms.c -Iinclude -Ltarget/release -lnfgalois -o target/automorphisms
 *     LD_LIBRARY_PATH=target/release target/automorphisms
 */
#include <stdio.h>

#include <nfgalois.h>

static const char EXAMPLE[] =
    "x^21 - 7*x^20 - 21*x^19 + 238*x^18 - 245*x^17 - 1848*x^16 + 4732*x^15 + 1861*x^14 - "
    "18536*x^13 + 16856*x^12 + 14819*x^11 - 32431*x^10 + 8897*x^9 + 16660*x^8 - 13533*x^7 + "
    "392*x^6 + 3514*x^5 - 1547*x^4 + 161*x^3 + 49*x^2 - 14*x + 1";

static nfg_status print_entry(const nfg_polynomials *list, int64_t index) {
    nfg_polynomial *entry = NULL;
    nfg_text *text = NULL;
    nfg_status status = nfg_polynomials_get(list, index, &entry);
    if (status == NFG_OK) status = nfg_polynomial_to_text(entry, NULL, &text);
    if (status == NFG_OK) puts(nfg_text_string(text));
    nfg_text_free(text);
    nfg_polynomial_free(entry);
    return status;
}

int main(int argc, char **argv) {
    nfg_polynomial *polynomial = NULL;
    nfg_polynomials *conjugates = NULL;
    int64_t count = 0;

    nfg_status status = nfg_polynomial_parse(argc > 1 ? argv[1] : EXAMPLE, NULL, &polynomial);
    if (status == NFG_OK) status = nfg_galoisconj(polynomial, NULL, &conjugates);
    if (status == NFG_OK) status = nfg_polynomials_count(conjugates, &count);
    for (int64_t i = 0; status == NFG_OK && i < count; i++) status = print_entry(conjugates, i);
    if (status != NFG_OK) fprintf(stderr, "%s: %s\n", nfg_status_name(status), nfg_error_message());

    nfg_polynomials_free(conjugates);
    nfg_polynomial_free(polynomial);
    return status == NFG_OK ? 0 : 1;
}
