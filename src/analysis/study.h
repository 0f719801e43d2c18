/* What the convergence experiments share. Each stages a table and a figure that bear its name. */
#ifndef TC_ANALYSIS_STUDY_H
#define TC_ANALYSIS_STUDY_H

#include "analysis/run.h"
#include "report/figure.h"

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
    size_t profile;  /* the gene that "profile" names, or TC_NONE */
    double from, to; /* the present experiment's share of the progress */
    tc_finding *finding;
    size_t findings, room;
} tc_study;

/* The random streams of each experiment start at its own multiple of 2^48. */
typedef enum {
    TC_STUDY_STARTS,
    TC_STUDY_SCAN,
    TC_STUDY_OPTIMUM,
    TC_STUDY_UNIFORM,
    TC_STUDY_SMOOTHING,
    TC_STUDY_TIME_SCALE,
    TC_STUDIES
} tc_experiment;

static inline tc_random tc_study_random(const tc_study *study, tc_experiment experiment,
                                        uint64_t index)
{
    return tc_random_open(study->settings.seed, TC_STREAM_CONVERGE,
                          (uint64_t)experiment << 48 | index);
}

/* Adds a line to converge.tsv. The name must outlive the study. */
tc_status tc_study_note(tc_study *study, const char *name, double value);

/* Stages the experiment's table, and its figure unless `figure.draw` is NULL. Both are made from
 * `figure.content`. */
tc_status tc_study_save(tc_study *study, tc_experiment experiment, tc_writer table,
                        tc_figure figure);

tc_status tc_study_starts(tc_study *study);
tc_status tc_study_scan(tc_study *study);
tc_status tc_study_optimum(tc_study *study);
tc_status tc_study_uniform(tc_study *study);
tc_status tc_study_smoothing(tc_study *study);
tc_status tc_study_time_scale(tc_study *study);

/* Staged by tc_study_starts, beside its own table. */
#define TC_HISTORIES_FILE "histories.tsv"

#endif
