/* What the header promises about values, failures, jobs, signals and fork. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "check.h"

/* Reading this takes minutes, in small steps. */
#define SLOW_TEXT "(3^50*x + 1)^4096"

static nfg_polynomial *parse(const char *text) {
    nfg_polynomial *polynomial = NULL;
    OK(nfg_polynomial_parse(text, NULL, &polynomial));
    return polynomial;
}

static int text_is(nfg_text *text, const char *expected) {
    int same = strcmp(nfg_text_string(text), expected) == 0;
    if (!same) fprintf(stderr, "got %s\n", nfg_text_string(text));
    nfg_text_free(text);
    return same;
}

static int polynomial_is(nfg_polynomial *polynomial, const char *expected) {
    nfg_text *text = NULL;
    OK(nfg_polynomial_to_text(polynomial, NULL, &text));
    nfg_polynomial_free(polynomial);
    return text_is(text, expected);
}

static int integers_are(nfg_integers *integers, const char *expected) {
    nfg_text *text = NULL;
    OK(nfg_integers_to_text(integers, &text));
    nfg_integers_free(integers);
    return text_is(text, expected);
}

static int64_t count_of(nfg_polynomials *polynomials) {
    int64_t count = 0;
    OK(nfg_polynomials_count(polynomials, &count));
    nfg_polynomials_free(polynomials);
    return count;
}

static void integers_cross_in_three_forms(void) {
    const int64_t sizes[] = {-2, 0, 1};
    const uint64_t words[] = {1, 2, 6};
    nfg_integers *integers = NULL, *six = NULL, *numerators = NULL, *denominators = NULL;
    nfg_polynomial *polynomial = NULL;
    uint64_t back[2];
    int64_t value, values[3];
    CHECK(nfg_integers_from_words(sizes, 3, words, 2, &integers) == NFG_BAD_INPUT);
    CHECK(nfg_integers_from_words(sizes, 2, words, 3, &integers) == NFG_BAD_INPUT);
    OK(nfg_integers_from_words(sizes, 3, words, 3, &integers));
    CHECK(nfg_integers_get_size(integers, 0, &value) == NFG_OK && value == -2);
    CHECK(nfg_integers_get_words(integers, 0, back, 1) == NFG_BAD_INPUT);
    CHECK(nfg_integers_get_words(integers, 0, back, 2) == NFG_OK && back[0] == 1 && back[1] == 2);
    CHECK(nfg_integers_get_int64(integers, 2, &value) == NFG_OK && value == 6);
    CHECK(nfg_integers_to_int64(integers, values, 3) == NFG_LIMIT);
    CHECK(nfg_integers_from_text("1,,2", &six) == NFG_BAD_INPUT);
    OK(nfg_integers_from_text(" -6 ", &six));
    OK(nfg_polynomial_from_integers(integers, six, NULL, &polynomial));
    nfg_integers_free(six);
    CHECK(integers_are(integers, "-36893488147419103233,0,6"));
    OK(nfg_polynomial_coefficients(polynomial, NULL, &numerators, &denominators));
    CHECK(integers_are(numerators, "12297829382473034411,0,-1") && integers_are(denominators, "2,1,1"));
    OK(nfg_polynomial_numerators(polynomial, &numerators, &denominators));
    CHECK(integers_are(numerators, "12297829382473034411,0,-2") && integers_are(denominators, "2"));
    CHECK(polynomial_is(polynomial, "-x^2 + 12297829382473034411/2"));
}

static void failures_carry_their_evidence(void) {
    nfg_polynomial *square = parse("(t^2 + 1)^2"), *cubic = parse("x^3 - 2"), *factor = NULL;
    nfg_galois *galois = NULL;
    int64_t value;
    CHECK(nfg_polynomial_parse("x + \xb2", NULL, &factor) == NFG_BAD_INPUT && strstr(nfg_error_message(), "UTF-8"));
    CHECK(nfg_error_column(&value) == NFG_OK && value == 5);
    CHECK(nfg_galoisinit(square, NULL, &galois) == NFG_REDUCIBLE && nfg_error_prime(&value) == NFG_BAD_INPUT);
    CHECK(nfg_error_factor(&factor) == NFG_OK && polynomial_is(factor, "t^2 + 1"));
    /* x^3 - 2 has factors of unequal degrees exactly modulo the odd primes that are 2 modulo 3. */
    CHECK(nfg_galoisinit(cubic, NULL, &galois) == NFG_NOT_GALOIS);
    CHECK(nfg_error_prime(&value) == NFG_OK && value % 6 == 5);
    CHECK(galois == NULL && strcmp(nfg_status_name(NFG_NOT_GALOIS), "not_galois") == 0);
    nfg_polynomial_free(square);
    nfg_polynomial_free(cubic);
}

static nfg_options *options_with(const nfg_job *job) {
    nfg_options *options = NULL;
    OK(nfg_options_new(&options));
    OK(nfg_options_set_job(options, job));
    return options;
}

static nfg_status parse_slowly(const nfg_options *options) {
    nfg_polynomial *polynomial = NULL;
    return nfg_polynomial_parse(SLOW_TEXT, options, &polynomial);
}

static nfg_status finish_slow_parse(const nfg_options *options) {
    nfg_status status;
    while ((status = parse_slowly(options)) == NFG_PENDING) continue;
    return status;
}

static void a_job_serves_one_call_after_another(void) {
    nfg_job *job = NULL;
    nfg_polynomial *polynomial = parse("x^32 + 1");
    nfg_polynomials *conjugates = NULL;
    nfg_status status;
    OK(nfg_job_new(1, &job));
    nfg_options *options = options_with(job);
    while ((status = nfg_galoisconj(polynomial, options, &conjugates)) == NFG_PENDING) continue;
    CHECK(status == NFG_OK && count_of(conjugates) == 32);

    OK(nfg_options_set_time_limit(options, 0.1));
    CHECK(finish_slow_parse(options) == NFG_TIME_LIMIT);
    OK(nfg_options_set_time_limit(options, 1e9));
    CHECK(parse_slowly(options) == NFG_PENDING);
    CHECK(nfg_galoisconj(polynomial, options, &conjugates) == NFG_BAD_INPUT && strstr(nfg_error_message(), "busy"));
    OK(nfg_job_cancel(job));
    CHECK(finish_slow_parse(options) == NFG_CANCELLED);
    nfg_job_free(job);
    CHECK(parse_slowly(options) == NFG_CANCELLED);
    nfg_options_free(options);
    nfg_polynomial_free(polynomial);
}

static void *cancel_soon(void *job) {
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    OK(nfg_job_cancel(job));
    return NULL;
}

static void another_thread_cancels_a_blocking_call(void) {
    nfg_job *job = NULL;
    pthread_t thread;
    OK(nfg_job_new(-1, &job));
    nfg_options *options = options_with(job);
    CHECK(pthread_create(&thread, NULL, cancel_soon, job) == 0);
    CHECK(parse_slowly(options) == NFG_CANCELLED);
    CHECK(pthread_join(thread, NULL) == 0);
    nfg_job_free(job);
    nfg_options_free(options);
}

/* SIGUSR1 would end the process if it reached the job's thread. */
static void signals_never_reach_a_job(void) {
    nfg_job *job = NULL;
    sigset_t set, before;
    int received;
    OK(nfg_job_new(20, &job));
    nfg_options *options = options_with(job);
    CHECK(parse_slowly(options) == NFG_PENDING);
    sigemptyset(&set);
    sigaddset(&set, SIGUSR1);
    CHECK(pthread_sigmask(SIG_BLOCK, &set, &before) == 0 && !sigismember(&before, SIGUSR1));
    CHECK(kill(getpid(), SIGUSR1) == 0);
    CHECK(parse_slowly(options) == NFG_PENDING);
    CHECK(sigwait(&set, &received) == 0);
    nfg_options_free(options);
    nfg_job_free(job);
}

static void a_forked_child_uses_handles_and_threads(void) {
    nfg_job *job = NULL;
    nfg_polynomial *polynomial = parse("x^32 + 1");
    nfg_polynomials *conjugates = NULL;
    int outcome = 0;
    OK(nfg_job_new(1, &job));
    nfg_options *options = options_with(NULL), *in_job = options_with(job);
    OK(nfg_options_set_threads(options, 4));
    CHECK(nfg_galoisconj(polynomial, options, &conjugates) == NFG_OK && count_of(conjugates) == 32);
    pid_t child = fork();
    CHECK(nfg_galoisconj(polynomial, options, &conjugates) == NFG_OK && count_of(conjugates) == 32);
    if (child == 0) CHECK(parse_slowly(in_job) == NFG_BAD_INPUT && strstr(nfg_error_message(), "fork"));
    nfg_job_free(job);
    nfg_options_free(options);
    nfg_options_free(in_job);
    nfg_polynomial_free(polynomial);
    if (child == 0) exit(0);
    CHECK(waitpid(child, &outcome, 0) == child && outcome == 0);
}

int main(void) {
    CHECK(strlen(nfg_version()) >= 5);
    integers_cross_in_three_forms();
    failures_carry_their_evidence();
    a_job_serves_one_call_after_another();
    another_thread_cancels_a_blocking_call();
    signals_never_reach_a_job();
    a_forked_child_uses_handles_and_threads();
    return 0;
}
