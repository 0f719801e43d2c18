/* The columns of a frame that are read, and what is known of each. */
#ifndef TC_SAMPLES_SAMPLES_H
#define TC_SAMPLES_SAMPLES_H

#include "reading/layouts/frame.h"

/* A baseline that several conditions share is a sample of each. */
typedef struct {
    size_t column; /* in the frame */
    size_t row;    /* in the sample sheet, and then in the samples' description */
    const char *name;
    const char *title; /* GEO's, or NULL */
    const char *label; /* orders it among its replicates */
    double time;
    const char *condition;
    const char *replicate, *group[TC_GROUPINGS]; /* NULL if no column gives them */
    const char *library;   /* columns with the same one are its lanes; or NULL */
    double size_factor;    /* the user's own, or 0 */
    double *value;         /* by gene */
    double *normalisation; /* the user's own factors, by gene; or NULL */
} tc_input_sample;

typedef struct {
    tc_input_sample *sample;
    size_t count;
    bool timed, conditioned; /* the caller gave the times, or the conditions */
    const char *unit;        /* of the times, or NULL */
    const char *no_times;    /* why the times are NaN, or NULL */
} tc_samples;

/* The sample of a column of the frame, with nothing known but its name. */
tc_input_sample tc_sample_of(tc_reading *reading, const tc_frame *frame, size_t column);
/* The samples that have one time and condition are a level. */
tc_levels tc_samples_cells(tc_reading *reading, const tc_samples *samples);
double tc_samples_start(const tc_samples *samples);
/* Both lists in a new array. */
void tc_samples_append(tc_reading *reading, tc_samples *samples, tc_samples more);
/* A copy in the natural order of the labels. Equal ones keep their order. */
tc_samples tc_samples_sorted(tc_reading *reading, tc_samples samples);

#endif
