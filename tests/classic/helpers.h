/* What the tests of the comparison methods share. */
#ifndef TESTS_CLASSIC_HELPERS_H
#define TESTS_CLASSIC_HELPERS_H

#include <math.h>

#include "inference/classic/method.h"
#include "inference/partition/agreement.h"
#include "jobs/comparison/defaults.h"
#include "support/support.h"
#include "tightcourse/classic.h"

static inline tc_space normal_points(size_t rows, size_t columns, uint64_t seed)
{
    tc_random random = tc_random_open(seed, TC_STREAM_SIMULATE, 0);
    tc_matrix points = {rows, columns, NEW(double, (rows) * (columns))};
    for (size_t i = 0; i < rows * columns; i++)
        points.value[i] = tc_random_normal(&random);
    return (tc_space){points, false};
}

static inline double square_between(tc_space space, size_t a, size_t b)
{
    return tc_distance2(&TC_AT(space.points, a, 0), &TC_AT(space.points, b, 0),
                        space.points.columns);
}

static inline double adjusted_rand(const size_t *a, const size_t *b, size_t count)
{
    tc_agreement agreement;
    OK(tc_agreement_measure(context, a, b, count, &agreement));
    return agreement.adjusted_rand;
}

/* Runs a method on points as they are, with options such as "k=3 start=random". */
static inline tc_findings clustered(tc_space space, tc_method method, const char *words)
{
    tc_options *options = options_of(words);
    tc_findings findings;
    OK(tc_method_complete(options, method, space.points.rows));
    tc_settings settings = tc_options_parse(options);
    OK(tc_method_run(pool, space, method, &settings.classic, &findings));
    return findings;
}

#endif
