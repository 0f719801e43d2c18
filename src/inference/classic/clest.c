#include "inference/classic/clest.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/parallel.h"
#include "base/sort.h"
#include "inference/classic/engine.h"
#include "inference/classic/reference.h"
#include "inference/partition/agreement.h"

/* Added to each variance, as a share of the largest, so that a constant column divides nothing by
 * 0. */
static const double least_variance = 1e-18;

enum {
    GAIN,
    OBSERVED,
    EXPECTED,
    DEVIATION,
    P_VALUE
};

tc_status tc_dlda_predict(tc_context *context, tc_matrix learning, const size_t *labels,
                          size_t classes, tc_matrix test, size_t *predicted)
{
    TC_SCRATCH(scratch, context);
    size_t columns = learning.columns, *sizes;
    tc_matrix means, scaled;
    double *inverse_deviation, largest = 0;
    TC_TRY(tc_cluster_means(&scratch, learning, labels, classes, &means, &sizes));
    TC_TRY(tc_matrix_new(&scratch, test.rows, columns, &scaled));
    TC_NEW(&scratch, inverse_deviation, columns);
    for (size_t i = 0; i < learning.rows; i++) {
        const double *point = &TC_AT(learning, i, 0), *mean = &TC_AT(means, labels[i], 0);
        for (size_t j = 0; j < columns; j++)
            inverse_deviation[j] += (point[j] - mean[j]) * (point[j] - mean[j]);
    }
    for (size_t j = 0; j < columns; j++)
        largest = TC_MAX(inverse_deviation[j], largest);
    /* A column that is constant in every class weighs much, but not infinitely. */
    for (size_t j = 0; j < columns; j++)
        inverse_deviation[j] =
            largest > 0 ? 1 / sqrt(inverse_deviation[j] / largest + least_variance) : 1;
    for (size_t c = 0; c < classes; c++)
        for (size_t j = 0; j < columns; j++)
            TC_AT(means, c, j) *= inverse_deviation[j];
    for (size_t i = 0; i < test.rows; i++)
        for (size_t j = 0; j < columns; j++)
            TC_AT(scaled, i, j) = TC_AT(test, i, j) * inverse_deviation[j];
    return tc_label_nearest(context, scaled, means, predicted);
}

/* Table 0 is the data, and the others are references. */
typedef struct {
    tc_context *context;
    const tc_classic_settings *settings;
    tc_space space;
    size_t learners, most_k;
    double *median; /* (most_k + 1) x tables */
} study;

/* One split serves every k, so that they share its dissimilarities. `score` has a row for each k.
 */
static tc_status score_split(const study *s, tc_space space, tc_random *random, tc_matrix score,
                             size_t split)
{
    TC_SCRATCH(scratch, s->context);
    size_t count = space.points.rows, *order, *labels, *predicted;
    tc_space learning, test;
    tc_engine of_learning, of_test;
    TC_TRY(tc_indices_new(&scratch, count, &order));
    TC_NEW(&scratch, labels, count);
    TC_NEW(&scratch, predicted, count);
    tc_random_shuffle(random, order, count);
    TC_TRY(tc_space_subset(&scratch, space, order, s->learners, &learning));
    TC_TRY(tc_space_subset(&scratch, space, order + s->learners, count - s->learners, &test));
    TC_TRY(tc_engine_open(&scratch, learning, s->settings, s->most_k, 1, &of_learning));
    TC_TRY(tc_engine_open(&scratch, test, s->settings, s->most_k, 1, &of_test));
    for (size_t k = 2; k <= s->most_k; k++) {
        size_t clusters;
        tc_agreement agreement;
        TC_TRY(tc_engine_run(s->context, &of_learning, k, random, labels, &clusters));
        TC_TRY(
            tc_dlda_predict(s->context, learning.points, labels, clusters, test.points, predicted));
        TC_TRY(tc_engine_run(s->context, &of_test, k, random, labels, &clusters));
        TC_TRY(tc_agreement_measure(s->context, labels, predicted, test.points.rows, &agreement));
        /* Fewer distinct points than k say nothing in favour of k. */
        TC_AT(score, k, split) = clusters == k ? agreement.fowlkes_mallows : 0;
    }
    return tc_progress_step(s->context, 1);
}

static tc_status score_table(void *job, size_t table)
{
    const study *s = job;
    TC_SCRATCH(scratch, s->context);
    const tc_classic_settings *c = s->settings;
    tc_random random = tc_random_open(s->settings->seed, TC_STREAM_CHOOSE_K, table);
    tc_space space = s->space;
    tc_matrix score;
    if (table > 0)
        TC_TRY(tc_reference_draw(&scratch, s->space, c->reference, &random, &space));
    TC_TRY(tc_matrix_new(&scratch, s->most_k + 1, c->splits, &score));
    for (size_t split = 0; split < c->splits; split++)
        TC_TRY(score_split(s, space, &random, score, split));
    for (size_t k = 2; k <= s->most_k; k++)
        s->median[k * (c->references + 1) + table] =
            gsl_stats_median(&TC_AT(score, k, 0), 1, c->splits);
    return TC_OK;
}

tc_status tc_choose_by_clest(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                             tc_choice *choice)
{
    TC_SCRATCH(scratch, pool->context);
    size_t count = space.points.rows, tables = settings->references + 1;
    study s = {pool->context, settings, space,
               .learners = (size_t)lround(settings->learning * (double)count)};
    size_t smaller = TC_MIN(s.learners, count - s.learners);
    if (smaller < 3)
        return TC_REFUSE(
            pool->context,
            "clest needs 3 points to learn from and 3 to test, and %zu give %zu and %zu", count,
            s.learners, count - s.learners);

    s.most_k = TC_MIN(settings->max_k, smaller - 1);
    TC_TRY(tc_choice_begin(pool, "d\tobserved\texpected\tsd\tp_value", s.most_k, choice));
    TC_NEW(&scratch, s.median, (s.most_k + 1) * tables);
    tc_progress_begin(pool->context, "splitting", 0, 1, tables * settings->splits);
    TC_TRY(tc_parallel_run(settings->threads, tables, score_table, &s));

    /* Table 0 is the data. Of the k that beat the references, take the largest gain. */
    choice->error_column = DEVIATION;
    choice->threshold = settings->d_min;
    for (size_t k = 2; k <= s.most_k; k++) {
        const double *median = s.median + k * tables;
        double *row = &TC_AT(choice->table, k - 1, 0), as_large = 0;
        for (size_t table = 1; table < tables; table++)
            as_large += median[table] >= median[0];
        row[OBSERVED] = median[0];
        row[EXPECTED] = gsl_stats_mean(median + 1, 1, settings->references);
        row[DEVIATION] = gsl_stats_sd(median + 1, 1, settings->references);
        row[P_VALUE] = as_large / (double)settings->references;
        row[GAIN] = row[OBSERVED] - row[EXPECTED];
        if (row[P_VALUE] <= settings->p_max && row[GAIN] >= settings->d_min &&
            (choice->k == 1 || row[GAIN] > TC_AT(choice->table, choice->k - 1, GAIN)))
            choice->k = k;
    }
    return TC_OK;
}
