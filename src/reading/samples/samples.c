#include "reading/samples/samples.h"

#include <math.h>

#include "reading/times/stems.h"

tc_input_sample tc_sample_of(tc_reading *r, const tc_frame *frame, size_t column)
{
    const char *name = frame->name[column], *library = tc_name_without_lane(r, name);
    return (tc_input_sample){
        .column = column,
        .name = *name ? name : tc_say(r, "column%zu", column + 1),
        .title = tc_frame_is_geo(frame) && frame->other_name ? frame->other_name[column] : NULL,
        .label = name,
        .time = NAN,
        .condition = "",
        .library = !library && frame->has_wells ? name : library};
}

tc_levels tc_samples_cells(tc_reading *r, const tc_samples *samples)
{
    const char **key = tc_blanks(r, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        key[k] = tc_say(r, "%.17g %s", samples->sample[k].time + 0.0, samples->sample[k].condition);
    return tc_levels_of(r, key, samples->count);
}

double tc_samples_start(const tc_samples *samples)
{
    double start = INFINITY;
    for (size_t k = 0; k < samples->count; k++)
        start = fmin(start, samples->sample[k].time);
    return start;
}

void tc_samples_append(tc_reading *r, tc_samples *samples, tc_samples more)
{
    tc_input_sample *all = TC_ARRAY(r, tc_input_sample, samples->count + more.count);
    for (size_t k = 0; k < samples->count + more.count; k++)
        all[k] = k < samples->count ? samples->sample[k] : more.sample[k - samples->count];
    samples->sample = all;
    samples->count += more.count;
}

static int by_label(const void *samples, size_t a, size_t b)
{
    const tc_input_sample *s = samples;
    return tc_compare_naturally(s[a].label, s[b].label);
}

tc_samples tc_samples_sorted(tc_reading *r, tc_samples samples)
{
    const tc_input_sample *old = samples.sample;
    size_t *order = tc_sorted(r, samples.count, by_label, old);
    samples.sample = TC_ARRAY(r, tc_input_sample, samples.count);
    for (size_t k = 0; k < samples.count; k++)
        samples.sample[k] = old[order[k]];
    return samples;
}
