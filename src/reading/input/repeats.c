#include "reading/input/repeats.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "reading/data/data.h"
#include "reading/data/ids.h"

/* By sample: the first with its library, cell and replicate. */
static tc_status find_first_lanes(tc_pool *pool, const tc_samples *samples, size_t **first)
{
    const char **key;
    tc_ids keys;
    TC_NEW(pool, key, samples->count);
    TC_NEW(pool, *first, samples->count);
    for (size_t k = 0; k < samples->count; k++) {
        const tc_input_sample *s = &samples->sample[k];
        key[k] = "";
        if (s->library && !tc_is_blank(s->library))
            TC_TRY(tc_text_format(pool, &key[k], "%s\n%s\n%.17g\n%s", s->library,
                                  samples->no_times ? "" : s->condition, s->time,
                                  s->replicate ? s->replicate : ""));
    }

    TC_TRY(tc_ids_index(pool, key, samples->count, &keys));
    for (size_t k = 0; k < samples->count; k++)
        (*first)[k] = *key[k] ? tc_ids_find(&keys, key[k], 0) : k;
    return TC_OK;
}

tc_status tc_lanes_combine(tc_reading *r, const char *path, size_t genes, tc_samples *samples,
                           double *value)
{
    TC_SCRATCH(scratch, r->pool->context);
    size_t count = samples->count, kept = 0, example = TC_NONE, *first, *place;
    TC_TRY(find_first_lanes(&scratch, samples, &first));
    TC_NEW(&scratch, place, count);
    for (size_t k = 0; k < count; k++) {
        place[k] = first[k] == k ? kept++ : place[first[k]];
        example = first[k] == k ? example : TC_MIN(example, k);
    }
    if (kept == count)
        return TC_OK;
    TC_TRY(TC_WARN(
        r,
        "%s: \"%.60s\" and \"%.60s\" are lanes, files or wells of one sample; all such were %s, "
        "which leaves %zu samples",
        path, samples->sample[first[example]].name, samples->sample[example].name,
        r->settings.counts ? "added" : "averaged", kept));

    double *sum, *seen;
    TC_NEW(&scratch, sum, kept);
    TC_NEW(&scratch, seen, kept);
    for (size_t row = 0; row < genes; row++) {
        for (size_t k = 0; k < count; k++) {
            double x = value[row * count + k];
            sum[place[k]] += isnan(x) ? 0 : x;
            seen[place[k]] += !isnan(x);
        }
        for (size_t k = 0; k < kept; k++) {
            value[row * kept + k] =
                seen[k] == 0 ? NAN
                             : fmin(sum[k] / (r->settings.counts ? 1 : seen[k]), TC_VALUE_LIMIT);
            sum[k] = seen[k] = 0;
        }
    }

    for (size_t k = 0; k < count; k++) {
        if (first[k] == k)
            samples->sample[place[k]] = samples->sample[k];
        else
            samples->sample[place[k]].size_factor += samples->sample[k].size_factor;
    }
    samples->count = kept;
    return TC_OK;
}

enum {
    GENES_COMPARED = 300,
    MOST_SAMPLES = 1000,
    /* With this many distinct values, not even the closest replicates agree in every rank. */
    FEWEST_STEPS = 40
};

/* `order` sorts the first genes by their values in sample a. */
static bool ranks_agree(const double *value, size_t samples, const size_t *order, size_t genes,
                        size_t a, size_t b, bool *identical)
{
    const double *before = NULL;
    size_t steps = 0;
    *identical = true;
    for (size_t i = 0; i < genes; i++) {
        const double *row = value + order[i] * samples;
        if (isnan(row[a]) || isnan(row[b]))
            continue;
        if (before && row[a] > before[a] && row[b] < before[b])
            return false;
        steps += before && row[a] > before[a] && row[b] > before[b];
        *identical &= row[a] == row[b];
        before = row;
    }
    return steps >= FEWEST_STEPS;
}

tc_status tc_repeats_check(tc_reading *r, const char *path, size_t genes, const tc_samples *samples,
                           const double *value)
{
    size_t count = samples->count, compared = TC_MIN(genes, (size_t)GENES_COMPARED);
    const tc_input_sample *sample = samples->sample;
    for (size_t a = 0; a < count && count <= MOST_SAMPLES; a++) {
        TC_SCRATCH(scratch, r->pool->context);
        double own[GENES_COMPARED];
        size_t *order;
        for (size_t row = 0; row < compared; row++)
            own[row] = value[row * count + a];
        TC_TRY(tc_sort_indices(&scratch, compared, tc_by_number, own, &order));

        for (size_t b = a + 1; b < count; b++) {
            bool identical;
            if (tc_compare_numbers(sample[a].time, sample[b].time) != 0 ||
                !ranks_agree(value, count, order, compared, a, b, &identical))
                continue;
            /* A baseline may be copied into each condition. */
            if (identical && !samples->no_times &&
                strcmp(sample[a].condition, sample[b].condition) != 0)
                continue;
            return TC_WARN(
                r,
                "%s: \"%.60s\" and \"%.60s\" rank the genes exactly alike, so they may be "
                "two measures of one sample; choose one kind with --columns",
                path, sample[a].name, sample[b].name);
        }
    }
    return TC_OK;
}
