/* What the convergence experiments share. Each stages a table and a figure that bear its name. */
#ifndef TC_EXPERIMENTS_STUDY_H
#define TC_EXPERIMENTS_STUDY_H

#include "jobs/run/run.h"
#include "options/settings.h"
#include "results/report/figure.h"
#include "results/store/columns.h"

typedef struct {
    const char *name;
    double value;
} tc_finding;

typedef struct {
    tc_pool *pool;
    tc_folder *folder;
    const tc_run *run;
    tc_settings settings;     /* the caller's, with the chains' lengths filled in */
    tc_parameters parameters; /* fitted as a run fits them */
    size_t *subset_size, subset_sizes;
    size_t profile; /* the gene that "profile" names, or TC_NONE */
    /* Of the present experiment: its place in the list, what its files are called, and its share of
     * the progress. */
    uint64_t number;
    const char *stem;
    double from, to;
    tc_finding *finding;
    size_t findings, room;
} tc_study;

typedef struct {
    const char *name;
    /* What its table and figure are called. No file has the name of one of a run's, so the two can
     * share a folder. */
    const char *stem;
    bool needs_fit;
    tc_status (*run)(tc_study *study);
    tc_status (*check)(tc_context *context, const tc_model *model); /* may be NULL */
} tc_experiment;

extern const tc_experiment tc_starts_experiment, tc_scan_experiment, tc_optimum_experiment,
    tc_uniform_experiment, tc_smoothing_experiment, tc_time_scale_experiment;

/* The random streams of each experiment start at its own multiple of 2^48. */
static inline tc_random tc_study_random(const tc_study *study, uint64_t index)
{
    return tc_random_open(study->settings.seed, TC_STREAM_CONVERGE, study->number << 48 | index);
}

/* Adds a line to converge.tsv. The name must outlive the study. */
tc_status tc_study_note(tc_study *study, const char *name, double value);

/* Stages the experiment's table, and its figure unless `figure.draw` is NULL. Both are made from
 * `figure.content`. */
tc_status tc_study_save(tc_study *study, tc_lister table, tc_figure figure);

/* The second table of the experiment "starts". */
#define TC_HISTORIES_STEM "histories"

#endif
