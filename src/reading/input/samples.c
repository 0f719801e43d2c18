#include "reading/input/samples.h"

#include <math.h>

#include "base/sort.h"
#include "reading/names/stems.h"

tc_status tc_samples_add(tc_pool *pool, const tc_frame *frame, size_t column, tc_samples *samples)
{
    tc_input_sample *added = &samples->sample[samples->count++];
    const char *name = frame->name[column];
    *added = (tc_input_sample){
        .column = column,
        .name = name,
        .title = frame->from_geo && frame->other_name ? frame->other_name[column] : NULL,
        .label = name,
        .time = NAN,
        .condition = "",
        .guessed_time = NAN,
        .guessed_condition = ""};
    if (*name == '\0')
        return tc_text_format(pool, &added->name, "column%zu", column + 1);

    TC_TRY(tc_name_without_lane(pool, name, &added->library));
    added->library = added->library == name && !frame->has_wells ? NULL : added->library;
    return TC_OK;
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

tc_status tc_samples_sort(tc_pool *pool, tc_samples *samples,
                          int (*compare)(const void *sample, size_t a, size_t b))
{
    tc_input_sample *sorted;
    size_t *order;
    TC_TRY(tc_sort_indices(pool, samples->count, compare, samples->sample, &order));
    TC_NEW(pool, sorted, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        sorted[k] = samples->sample[order[k]];
    samples->sample = sorted;
    return TC_OK;
}
