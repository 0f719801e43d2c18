#include "reading/load/repeats.h"

#include <math.h>
#include <string.h>

#include "reading/data/data.h"

/* Samples with the same key are merged. */
static const char *key_of(tc_reading *r, const tc_samples *samples, size_t k)
{
    const tc_input_sample *s = &samples->sample[k];
    const char *replicate = s->replicate ? s->replicate : "";
    const char *source =
        r->settings.merge_technical ? (s->group[TC_SUBJECT] ? s->group[TC_SUBJECT] : replicate)
        : s->library && !tc_is_blank(s->library) ? tc_join(r, s->library, "\n", replicate)
                                                 : "";
    return *source
               ? tc_say(r, "%.17g\n%s\n%s", s->time, samples->no_times ? "" : s->condition, source)
               : tc_say(r, "%zu", k);
}

tc_status tc_repeats_merge(tc_reading *r, const char *path, size_t genes, tc_samples *samples,
                           double *value)
{
    tc_input_sample *sample = samples->sample;
    size_t count = samples->count, second = 0;
    const char **key, *how = r->settings.counts ? "added" : "averaged";
    double *sum, *seen;
    tc_levels merged;
    if (r->settings.merge_technical &&
        (samples->no_times || (!sample->group[TC_SUBJECT] && !sample->replicate)))
        return TC_REJECT(
            r, "--merge-technical: %s needs times, and a column subject or replicate in its sheet",
            path);
    TC_NEW(r->pool, key, count);
    for (size_t k = 0; k < count; k++)
        key[k] = key_of(r, samples, k);
    TC_TRY(tc_levels_find(r->pool, key, count, &merged));
    size_t kept = merged.count;
    if (kept == count)
        return TC_OK;
    while (merged.of[second] == second)
        second++;
    TC_TRY(r->settings.merge_technical
               ? tc_remark(r->pool, &r->design, "technical replicates %s", how)
               : TC_WARN(r,
                         "%s: \"%.60s\" and \"%.60s\" are lanes, files or wells of one sample; all "
                         "such were %s, which leaves %zu samples",
                         path, sample[merged.of[second]].name, sample[second].name, how, kept));

    TC_NEW(r->pool, sum, kept);
    TC_NEW(r->pool, seen, kept);
    for (size_t row = 0; row < genes; row++) {
        for (size_t k = 0; k < count; k++) {
            double x = value[row * count + k];
            sum[merged.of[k]] += isnan(x) ? 0 : x;
            seen[merged.of[k]] += !isnan(x);
        }
        for (size_t k = 0; k < kept; k++) {
            value[row * kept + k] =
                seen[k] == 0 ? NAN
                             : fmin(sum[k] / (r->settings.counts ? 1 : seen[k]), TC_VALUE_LIMIT);
            sum[k] = seen[k] = 0;
        }
    }
    for (size_t k = 0; k < count; k++) {
        if (merged.first[merged.of[k]] == k)
            sample[merged.of[k]] = sample[k];
        else
            sample[merged.of[k]].size_factor += sample[k].size_factor;
    }
    samples->count = kept;
    return TC_OK;
}

/* `order` sorts the first genes by their values in sample a. */
static bool ranks_agree(const double *value, size_t samples, const size_t *order, size_t genes,
                        size_t a, size_t b, bool *identical)
{
    /* With this many distinct values, not even the closest replicates agree in every rank. */
    static const size_t fewest_steps = 40;
    const double *before = NULL;
    size_t steps = 0;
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
    return steps >= fewest_steps;
}

tc_status tc_repeats_check(tc_reading *r, const char *path, size_t genes, const tc_samples *samples,
                           const double *value)
{
    enum {
        GENES_COMPARED = 300,
        MOST_SAMPLES = 1000
    };
    size_t count = samples->count, compared = TC_MIN(genes, (size_t)GENES_COMPARED), *order;
    const tc_input_sample *s = samples->sample;
    for (size_t a = 0; a < count && count <= MOST_SAMPLES; a++) {
        double own[GENES_COMPARED];
        for (size_t row = 0; row < compared; row++)
            own[row] = value[row * count + a];
        TC_TRY(tc_sort_indices(r->pool, compared, tc_by_number, own, &order));
        for (size_t b = a + 1; b < count; b++) {
            /* A baseline may be copied into each condition. */
            bool copy = !samples->no_times && strcmp(s[a].condition, s[b].condition) != 0;
            if (tc_compare_numbers(s[a].time, s[b].time) == 0 &&
                ranks_agree(value, count, order, compared, a, b, &copy) && !copy)
                return TC_WARN(r,
                               "%s: \"%.60s\" and \"%.60s\" rank the genes exactly alike, so they "
                               "may be two measures of one sample%s",
                               path, s[a].name, s[b].name,
                               r->settings.columns ? "" : "; choose one kind with --columns");
        }
    }
    return TC_OK;
}
