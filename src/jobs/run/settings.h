/* The settings of a run as a job, and of the commands that read a stored one. */
#ifndef TC_RUN_SETTINGS_H
#define TC_RUN_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool resume;
    double checkpoint; /* seconds */
    const char *only_chains;
    const char *keep;
    const char *reference; /* the control condition; for `choose-k`, one of tc_reference_words */
    size_t null_runs, repeats;
    const char *from;       /* for `score` */
    double min_rp;          /* for `pairs` */
    bool relevance, tracer; /* for `diagnose` */
} tc_run_settings;

#endif
