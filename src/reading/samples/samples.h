/* The columns of a frame that are read, and what is known of each. */
#ifndef TC_SAMPLES_SAMPLES_H
#define TC_SAMPLES_SAMPLES_H

#include "base/sort.h"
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
    const char *library; /* columns with the same one are its lanes; or NULL */
    double size_factor;  /* the user's own, or 0 */
    /* Where the times are unsure: the likeliest reading, or NaN and "". */
    double guessed_time;
    const char *guessed_condition;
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
/* Sorts the samples into the cells of a design. `cell` is by sample. */
tc_status tc_samples_cells(tc_pool *pool, const tc_samples *samples, tc_design *design,
                           size_t **cell);
double tc_samples_start(const tc_samples *samples);

/* Sorts stably, into a new array, by one of the comparisons below. */
tc_status tc_samples_sort(tc_pool *pool, tc_samples *samples, tc_comparison compare);
int tc_by_sample_label(const void *samples, size_t a, size_t b);
int tc_by_sample_column(const void *samples, size_t a, size_t b);
int tc_by_sample_row(const void *samples, size_t a, size_t b);

#endif
