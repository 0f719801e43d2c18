/* What every test needs: a context, a pool and a scratch folder, made anew for each test. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "jobs/run/run.h"
#include "tightcourse/tightcourse.h"

extern tc_context *context;
extern tc_pool *pool;

/* Every warning so far, one a line. */
extern char warnings[4096];

int begin_test(void **state);
int end_test(void **state);

#define TEST(name) static void name(void **state __attribute__((unused)))
#define CASE(name) cmocka_unit_test_setup_teardown(name, begin_test, end_test)
#define SUITE(...)                                                                                 \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

/* Unlike CMocka's own, this is known not to return, which the static analyser needs. */
_Noreturn void stop_test(const char *file, int line, const char *format, ...) TC_PRINTF(3);

#define CHECK(condition, ...) ((condition) ? (void)0 : stop_test(__FILE__, __LINE__, __VA_ARGS__))
#define OK(call) CHECK((call) == TC_OK, "%s", tc_context_message(context))
#define NEAR(actual, expected, tolerance)                                                          \
    check_near(__FILE__, __LINE__, actual, expected, tolerance)
#define CONTAINS(text, part) CHECK(strstr(text, part), "\"%s\" lacks \"%s\"", text, part)

/* The call must fail as bad input, with a message that has this part. */
#define REFUSED(call, part)                                                                        \
    do {                                                                                           \
        CHECK((call) == TC_ERROR_INPUT, "not refused: %s", part);                                  \
        CONTAINS(tc_context_message(context), part);                                               \
    } while (0)

void check_near(const char *file, int line, double actual, double expected, double tolerance);

void assert_same_parameters(const tc_parameters *a, const tc_parameters *b);

/* Everything below lasts until the test ends. */
#define NEW(type, count) ((type *)take(count, sizeof(type)))
void *take(size_t count, size_t size);
const char *format(const char *pattern, ...) TC_PRINTF(1);
const char *scratch_path(const char *name);
const char *write_file(const char *name, const char *text);
const char *read_file(const char *path);

/* From words such as "model=joo2010 set=lambda=2". */
tc_options *options_of(const char *words);
tc_data *keep_data(tc_data *data);
tc_run *keep_run(tc_run *run);
tc_data *read_data(const char *path);
tc_data *simulated(const char *design, const char *words, size_t **labels);
tc_run *created(const tc_data *data, const char *words);

/* Sampled and summarized. */
tc_run *finished(const tc_data *data, const char *words);

/* Of a run whose parameters are all given. */
tc_kernel *kernel_of(const tc_run *run);

/* Labels by gene, from labels by row. */
size_t *by_gene(const tc_run *run, const size_t *by_row);

/* A matrix of standard normal values. */
tc_matrix random_points(size_t rows, size_t columns, tc_random *random);

#endif
