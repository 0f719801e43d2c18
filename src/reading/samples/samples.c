#include "reading/samples/samples.h"

#include <math.h>

#include "reading/times/stems.h"

tc_input_sample tc_sample_of(tc_reading *r, const tc_frame *frame, size_t column)
{
    const char *name = frame->name[column], *library = name;
    tc_succeeds(r, tc_name_without_lane(r->pool, name, &library));
    return (tc_input_sample){
        .column = column,
        .name = *name ? name : tc_say(r, "column%zu", column + 1),
        .title = frame->from_geo && frame->other_name ? frame->other_name[column] : NULL,
        .label = name,
        .time = NAN,
        .condition = "",
        .library = library != name || frame->has_wells ? library : NULL,
        .guessed_time = NAN,
        .guessed_condition = ""};
}

tc_status tc_samples_cells(tc_pool *pool, const tc_samples *samples, tc_design *design,
                           size_t **cell)
{
    const char **condition;
    double *time;
    size_t *order;
    TC_NEW(pool, condition, samples->count);
    TC_NEW(pool, time, samples->count);
    TC_NEW(pool, *cell, samples->count);
    for (size_t k = 0; k < samples->count; k++) {
        time[k] = samples->sample[k].time;
        condition[k] = samples->sample[k].condition;
    }
    TC_TRY(tc_design_build(pool, samples->count, time, condition, design, &order));
    for (size_t k = 0; k < samples->count; k++)
        (*cell)[order[k]] = design->cell_of[k];
    return TC_OK;
}

double tc_samples_start(const tc_samples *samples)
{
    double start = INFINITY;
    for (size_t k = 0; k < samples->count; k++)
        start = fmin(start, samples->sample[k].time);
    return start;
}

tc_status tc_samples_sort(tc_pool *pool, tc_samples *samples, tc_comparison compare)
{
    const tc_input_sample *old = samples->sample;
    size_t *order;
    TC_TRY(tc_sort_indices(pool, samples->count, compare, old, &order));
    TC_NEW(pool, samples->sample, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        samples->sample[k] = old[order[k]];
    return TC_OK;
}

int tc_by_sample_label(const void *samples, size_t a, size_t b)
{
    const tc_input_sample *s = samples;
    return tc_compare_naturally(s[a].label, s[b].label);
}

int tc_by_sample_column(const void *samples, size_t a, size_t b)
{
    const tc_input_sample *s = samples;
    return (s[a].column > s[b].column) - (s[a].column < s[b].column);
}

int tc_by_sample_row(const void *samples, size_t a, size_t b)
{
    const tc_input_sample *s = samples;
    return (s[a].row > s[b].row) - (s[a].row < s[b].row);
}
