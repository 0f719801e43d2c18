/* What the jobs of the comparison methods share: their own options, and the points. */
#ifndef TC_COMPARISON_CLASSIC_JOB_H
#define TC_COMPARISON_CLASSIC_JOB_H

#include "inference/classic/method.h"
#include "options/settings.h"
#include "results/report/figure.h"

typedef struct {
    tc_pool pool;
    const tc_data *data;
    tc_options *options;  /* a copy, which gets the defaults that depend on data and method */
    tc_settings settings; /* parse the options again after changing them */
    tc_items items;
    tc_strings warnings;
    const char *table;
} tc_classic_job;

/* Declares a job that is closed on every way out of the scope. */
#define TC_CLASSIC_JOB(name)                                                                       \
    tc_classic_job name __attribute__((cleanup(tc_classic_job_close))) = {0}

/* Copies the options. A job that saves a table gives its name, and else NULL. */
tc_status tc_classic_job_open(tc_context *context, const tc_data *data, const tc_options *options,
                              const char *table, tc_classic_job *job);
void tc_classic_job_close(tc_classic_job *job);

/* The position of an option's value among the words. */
tc_status tc_classic_job_choice(const tc_classic_job *job, const char *option, const char *words,
                                size_t *choice);

/* Settles the scale and the measure, for this method or for none (TC_METHODS), and builds the
 * points. */
tc_status tc_classic_job_prepare(tc_classic_job *job, tc_method method);

/* Gives a prepared job the rest of the method's defaults. */
tc_status tc_classic_job_complete(tc_classic_job *job, tc_method method);

/* A partition file's labels by point: from 0, or TC_NONE where it gives none. */
typedef struct {
    size_t clusters, *labels;
    const char **name; /* by cluster: its label in the file */
} tc_given_partition;

tc_status tc_classic_job_labels(tc_classic_job *job, const char *path, tc_given_partition *given);

/* Writes the job's table and a figure, if there is a folder "save". */
tc_status tc_classic_job_save(const tc_classic_job *job, tc_writer write, const void *table,
                              tc_figure figure);

/* Says that the choice of k ran into "max-k". */
tc_status tc_classic_job_warn_of_limit(tc_classic_job *job);

#endif
