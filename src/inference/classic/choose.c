#include "inference/classic/choose.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/parallel.h"
#include "base/text.h"
#include "inference/classic/clest.h"
#include "inference/classic/engine.h"
#include "inference/classic/indices.h"
#include "inference/classic/mixture.h"
#include "inference/classic/reference.h"

/* A sum of squares under this share of the total is rounding error, and counts as 0. */
static const double negligible_squares = 1e-24;

/* Hartigan adds a cluster for as long as his index is above this. */
static const double hartigan_limit = 10;

/* The first k with the largest statistic, or 1 if none has one. */
static size_t peak(tc_matrix table)
{
    size_t best = 0;
    for (size_t i = 0; i < table.rows; i++)
        if (!isnan(TC_AT(table, i, 0)) && !(TC_AT(table, i, 0) <= TC_AT(table, best, 0)))
            best = i;
    return best + 1;
}

/* Clusters the data (table 0) and any references at each k. */
typedef struct {
    tc_context *context;
    const tc_classic_settings *settings;
    tc_space space, box; /* references are drawn like `box` */
    size_t tables;
    tc_matrix squares;  /* k x tables: the sum of squares within clusters */
    double *silhouette; /* by k; NULL unless it is wanted */
} sweep;

static tc_status sweep_table(void *job, size_t table)
{
    const sweep *s = job;
    TC_SCRATCH(scratch, s->context);
    const tc_classic_settings *c = s->settings;
    tc_random random = tc_random_open(s->settings->seed, TC_STREAM_CHOOSE_K, table);
    tc_space space = s->space;
    size_t threads = s->tables > 1 ? 1 : s->settings->threads, clusters, *labels;
    tc_engine engine;
    double *width;
    if (table > 0)
        TC_TRY(tc_reference_draw(&scratch, s->box, c->reference, &random, &space));
    TC_NEW(&scratch, labels, space.points.rows);
    TC_NEW(&scratch, width, space.points.rows);
    TC_TRY(tc_engine_open(&scratch, space, c, s->squares.rows, threads, &engine));
    for (size_t k = 1; k <= s->squares.rows; k++) {
        double *squares = &TC_AT(s->squares, k - 1, table);
        TC_TRY(tc_engine_run(s->context, &engine, k, &random, labels, &clusters));
        TC_TRY(tc_within_squares(s->context, space.points, labels, clusters, squares));
        /* Clusters of twins leave only rounding, which must not pass for structure. */
        *squares = *squares < negligible_squares * TC_AT(s->squares, 0, table) ? 0 : *squares;
        if (s->silhouette)
            TC_TRY(tc_silhouette(s->context, space, labels, clusters, threads, width,
                                 &s->silhouette[k - 1]));
        TC_TRY(tc_progress_step(s->context, !s->settings->nested));
    }
    return TC_OK;
}

static tc_status run_sweep(tc_pool *pool, sweep *s, size_t most_k)
{
    TC_TRY(tc_matrix_new(pool, most_k, s->tables, &s->squares));
    if (!s->settings->nested)
        tc_progress_begin(s->context, "clustering", 0, 1, most_k * s->tables);
    return s->tables > 1 ? tc_parallel_run(s->settings->threads, s->tables, sweep_table, s)
                         : sweep_table(s, 0);
}

/* The smallest k within one standard error of the largest gap. */
static tc_status by_gap(tc_pool *pool, sweep *s, bool principal, size_t most_k, tc_choice *choice)
{
    TC_SCRATCH(scratch, pool->context);
    size_t references = s->settings->references;
    s->tables = references + 1;
    if (principal)
        TC_TRY(tc_principal_scores(&scratch, s->space.points, &s->box.points));
    TC_TRY(run_sweep(&scratch, s, most_k));
    TC_TRY(tc_choice_begin(pool, "gap\tse\tlog_w\texpected_log_w", most_k, choice));
    choice->error_column = 1;
    for (size_t k = 1; k <= most_k; k++) {
        double *logs = &TC_AT(s->squares, k - 1, 0), *row = &TC_AT(choice->table, k - 1, 0);
        for (size_t table = 0; table < s->tables; table++)
            logs[table] = log(logs[table]);
        row[1] = gsl_stats_sd(logs + 1, 1, references) * sqrt(1 + 1 / (double)references);
        row[2] = logs[0];
        row[3] = gsl_stats_mean(logs + 1, 1, references);
        row[0] = row[3] - row[2];
    }
    size_t top = peak(choice->table);
    choice->peak_at_limit = top == s->settings->max_k;
    double enough = TC_AT(choice->table, top - 1, 0) - TC_AT(choice->table, top - 1, 1);
    while (choice->k < top && !(TC_AT(choice->table, choice->k - 1, 0) >= enough))
        choice->k++;
    return TC_OK;
}

/* An index at k, from the sums of squares w[0] for one cluster, w[1] for two, and so on. */
static double index_at(tc_rule rule, tc_matrix points, const double *w, size_t k)
{
    double n = (double)points.rows, x = (double)k, power = 2 / (double)points.columns;
    if (rule == TC_RULE_HARTIGAN)
        return w[k - 1] > 0 ? (w[k - 1] / w[k] - 1) * (n - x - 1) : 0;
    if (k == 1)
        return NAN;
    if (rule == TC_RULE_CH)
        return (w[0] - w[k - 1]) / (x - 1) / (w[k - 1] / (n - x));
    return fabs((pow(x - 1, power) * w[k - 2] - pow(x, power) * w[k - 1]) /
                (pow(x, power) * w[k - 1] - pow(x + 1, power) * w[k]));
}

static tc_status by_index(tc_pool *pool, sweep *s, tc_rule rule, size_t most_k, tc_choice *choice)
{
    TC_SCRATCH(scratch, pool->context);
    static const char *const headings[] = {[TC_RULE_SILHOUETTE] = "silhouette\twithin_ss",
                                           [TC_RULE_CH] = "ch\twithin_ss",
                                           [TC_RULE_KL] = "kl\twithin_ss",
                                           [TC_RULE_HARTIGAN] = "hartigan\twithin_ss"};
    bool looks_ahead = rule == TC_RULE_KL || rule == TC_RULE_HARTIGAN;
    most_k = TC_MIN(most_k, s->space.points.rows - 1 - looks_ahead);
    if (rule == TC_RULE_SILHOUETTE)
        TC_NEW(&scratch, s->silhouette, most_k);
    TC_TRY(run_sweep(&scratch, s, most_k + looks_ahead));
    TC_TRY(tc_choice_begin(pool, headings[rule], most_k, choice));
    for (size_t k = 1; k <= most_k; k++) {
        TC_AT(choice->table, k - 1, 0) = s->silhouette
                                             ? s->silhouette[k - 1]
                                             : index_at(rule, s->space.points, s->squares.value, k);
        TC_AT(choice->table, k - 1, 1) = s->squares.value[k - 1];
    }
    if (rule != TC_RULE_HARTIGAN) {
        choice->k = peak(choice->table);
        return TC_OK;
    }
    choice->threshold = hartigan_limit;
    while (choice->k < most_k && TC_AT(choice->table, choice->k - 1, 0) > hartigan_limit)
        choice->k++;
    return TC_OK;
}

static tc_status by_bic(tc_pool *pool, const sweep *s, size_t most_k, tc_choice *choice)
{
    TC_SCRATCH(scratch, pool->context);
    tc_mixtures m;
    TC_TRY(tc_mixtures_fit(&scratch, s->space.points, s->settings, 1, most_k, &m));
    TC_TRY(tc_choice_begin(pool, "bic\tEII\tVII\tEEI\tVVI\tEEE\tVVV", most_k, choice));
    for (size_t i = 0; i < m.count; i++) {
        double *row = &TC_AT(choice->table, m.fit[i].k - 1, 0);
        row[m.fit[i].model] = m.fit[i].bic;
        row[0] = fmax(row[0], m.fit[i].bic);
    }
    if (m.best == TC_NONE)
        return TC_REFUSE(pool->context, "every mixture collapsed: the points are too few or too "
                                        "alike for this --covariance");
    choice->k = m.fit[m.best].k;
    return tc_text_format(pool, &choice->note, "The best covariance model is %s.",
                          tc_covariance_name(m.fit[m.best].model));
}

tc_status tc_choose_k(tc_pool *pool, tc_space space, tc_rule rule,
                      const tc_classic_settings *settings, tc_choice *choice)
{
    sweep s = {pool->context, settings, space, space, .tables = 1};
    if (space.points.rows < 4)
        return TC_REFUSE(pool->context, "choosing k needs 4 or more points, and there are %zu",
                         space.points.rows);
    size_t most_k = TC_MIN(settings->max_k, space.points.rows - 1);
    switch (rule) {
    case TC_RULE_CLEST:
        return tc_choose_by_clest(pool, space, settings, choice);
    case TC_RULE_GAP:
    case TC_RULE_GAP_PC:
        return by_gap(pool, &s, rule == TC_RULE_GAP_PC, most_k, choice);
    case TC_RULE_BIC:
        return by_bic(pool, &s, most_k, choice);
    default:
        return by_index(pool, &s, rule, most_k, choice);
    }
}
