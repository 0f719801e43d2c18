#include "jobs/simulate/start_study.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "inference/classic/kmeans.h"
#include "jobs/simulate/published.h"

/* The paper's R-value sums the squared distances from the true centres to the computed ones, and it
 * gives no limit. A centre between two clusters is at least 4.2 from one of them, which adds 18. */
static const double largest_r_value = 16;

static const struct {
    const char *name;
    tc_centres start;
    size_t early_cut;
} starts[TC_STUDIED_STARTS] = {
    {"R", TC_CENTRES_RANDOM, 1},           {"HS1", TC_CENTRES_EARLY_SINGLE, 1},
    {"HC1", TC_CENTRES_EARLY_COMPLETE, 1}, {"HS3", TC_CENTRES_EARLY_SINGLE, 3},
    {"HC3", TC_CENTRES_EARLY_COMPLETE, 3}, {"HS6", TC_CENTRES_EARLY_SINGLE, 6},
    {"HC6", TC_CENTRES_EARLY_COMPLETE, 6}, {"kmeans++", TC_CENTRES_PLUS_PLUS, 1}};

const char *tc_studied_start_name(size_t start)
{
    return starts[start].name;
}

typedef struct {
    tc_context *context;
    const tc_simulation_settings *settings;
    atomic_size_t errors[TC_STUDIED_STARTS];
} study;

static double r_value(tc_matrix centres)
{
    double sum = 0;
    for (size_t truth = 0; truth < 3; truth++) {
        double square[3];
        for (size_t c = 0; c < 3; c++)
            square[c] = tc_distance2(tc_three_centres + 2 * truth, &TC_AT(centres, c, 0), 2);
        sum += square[tc_least_at(square, 3)];
    }
    return sum;
}

static tc_status run_trial(void *job, size_t trial)
{
    study *s = job;
    TC_SCRATCH(scratch, s->context);
    tc_random random = tc_random_open(s->settings->seed, TC_STREAM_SIMULATE, trial);
    tc_labelled_points drawn;
    tc_tree single, complete;
    TC_TRY(tc_published_draw(&scratch, TC_DESIGN_THREE_CLUSTERS, s->settings, &random, &drawn));
    tc_space space = {drawn.points, false};
    TC_TRY(tc_tree_grow(&scratch, space, TC_LINKAGE_SINGLE, &single));
    TC_TRY(tc_tree_grow(&scratch, space, TC_LINKAGE_COMPLETE, &complete));
    for (size_t i = 0; i < TC_STUDIED_STARTS; i++) {
        tc_kmeans_plan plan = {starts[i].start, 1, starts[i].early_cut, 1,
                               starts[i].start == TC_CENTRES_EARLY_SINGLE ? &single : &complete};
        tc_matrix centres;
        size_t *sizes;
        TC_TRY(tc_kmeans_best(s->context, space, 3, &plan, &random, drawn.labels));
        TC_TRY(tc_cluster_means(&scratch, drawn.points, drawn.labels, 3, &centres, &sizes));
        atomic_fetch_add(&s->errors[i], r_value(centres) > largest_r_value);
    }
    return tc_progress_step(s->context, 1);
}

tc_status tc_start_study(tc_context *context, const tc_simulation_settings *settings,
                         size_t errors[TC_STUDIED_STARTS])
{
    study s = {.context = context, .settings = settings};
    tc_progress_begin(context, "trials", 0, 1, settings->trials);
    TC_TRY(tc_parallel_run(settings->threads, settings->trials, run_trial, &s));
    for (size_t i = 0; i < TC_STUDIED_STARTS; i++)
        errors[i] = atomic_load(&s.errors[i]);
    return TC_OK;
}
