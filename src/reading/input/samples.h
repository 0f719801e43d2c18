/* The columns of a frame that are read, and what is known of each. */
#ifndef TC_INPUT_SAMPLES_H
#define TC_INPUT_SAMPLES_H

#include "reading/tables/roles.h"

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
    const char *library;                         /* columns with the same one are its lanes */
    double size_factor;                          /* the user's own, or 0 */
    /* Where the times are in doubt: the likeliest reading, or NaN and "". */
    double guessed_time;
    const char *guessed_condition;
} tc_input_sample;

typedef struct {
    tc_input_sample *sample;
    size_t count;
    const char *unit;     /* of the times, or NULL */
    const char *no_times; /* why the times are NaN, or NULL */
} tc_samples;

/* Adds a sample for a column of the frame. There must be room. */
tc_status tc_samples_add(tc_pool *pool, const tc_frame *frame, size_t column, tc_samples *samples);

/* Sorts the samples into the cells of a design. `cell` is by sample. */
tc_status tc_samples_cells(tc_pool *pool, const tc_samples *samples, tc_design *design,
                           size_t **cell);

/* Sorts stably. The comparison gets the array of samples. */
tc_status tc_samples_sort(tc_pool *pool, tc_samples *samples,
                          int (*compare)(const void *sample, size_t a, size_t b));

#endif
