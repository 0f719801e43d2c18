/* What the convergence experiments share. Each stages a table and a figure that bear its name. */
#ifndef TC_EXPERIMENTS_STUDY_H
#define TC_EXPERIMENTS_STUDY_H

#include "jobs/run/run.h"
#include "options/settings.h"
#include "results/report/figure.h"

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

/* What the experiment's table and figure are called, without and with the table's ending. No file
 * has the name of one of a run's, so the two can share a folder. */
const char *tc_study_stem(tc_experiment experiment);
tc_status tc_study_table_name(tc_pool *pool, tc_experiment experiment, const char **name);

/* Adds a line to converge.tsv. The name must outlive the study. */
tc_status tc_study_note(tc_study *study, const char *name, double value);

/* Stages the experiment's table, and its figure unless `figure.draw` is NULL. Both are made from
 * `figure.content`. */
tc_status tc_study_save(tc_study *study, tc_experiment experiment, tc_writer table,
                        tc_figure figure);

/* Staged by tc_study_starts, beside its own table. */
#define TC_HISTORIES_FILE "histories.tsv"

#endif
