#include "reading/preparation/preparation.h"

#include <math.h>
#include <string.h>

#include "reading/preparation/counts.h"
#include "reading/preparation/gene_list.h"
#include "reading/preparation/preselect.h"
#include "reading/tables/headings.h"

/* These only decide on warnings. No expression on a log scale reaches 100, and none is in whole
 * numbers; counts and intensities seldom end below 25. */
static const double least_top_count = 30, least_top_intensity = 100, most_top_log = 25;

/* Counts and TPM run down to 0 without a gap. A mass spectrometer's intensities stay above this
 * floor, but for one in a hundred, and their logs above that. */
static const double intensity_floor = 1000, log_floor = 10;
enum {
    STRAYS = 100
};

typedef struct {
    size_t seen, negative, fractions, zeros;
    size_t low_logs, low_intensities; /* positive values below the two floors */
    double least, most;
} value_range;

static value_range range_of(const tc_data *data)
{
    value_range v = {.least = INFINITY, .most = -INFINITY};
    for (size_t i = 0; i < data->genes * data->design.columns; i++) {
        double x = data->value[i];
        if (isnan(x))
            continue;
        v.seen++;
        v.negative += x < 0;
        v.zeros += x == 0;
        v.low_logs += x > 0 && x < log_floor;
        v.low_intensities += x > 0 && x < intensity_floor;
        v.fractions += x != floor(x);
        v.least = TC_MIN(v.least, x);
        v.most = TC_MAX(v.most, x);
    }
    return v;
}

static tc_status warn_of_scale(tc_reading *r, const tc_data *data, value_range v)
{
    if (v.negative == 0 && v.fractions == 0 && v.most >= least_top_count)
        return TC_WARN(r,
                       "%s: the values are whole numbers up to %.0f; if they are raw counts, give "
                       "--counts, and if intensities, --log2",
                       data->source, v.most);
    if (20 * v.negative < v.seen && v.most >= least_top_intensity)
        return TC_WARN(
            r,
            "%s: the values reach %.6g, so they are not on a log scale; give --log2 or, for "
            "estimated counts, --counts",
            data->source, v.most);
    return TC_OK;
}

static tc_status refuse_least(const tc_data *data, double least, const char *cause)
{
    size_t i = 0, columns = data->design.columns;
    while (data->value[i] != least)
        i++;
    return TC_REFUSE(data->pool.context, "%s: the gene \"%.80s\" has %g in \"%.80s\", and %s",
                     data->source, data->id[i / columns], least, data->sample_name[i % columns],
                     cause);
}

/* A zero among intensities means that nothing was measured. As a value, it would outweigh the rest.
 */
static tc_status settle_zeros(tc_reading *r, tc_data *data, value_range *v)
{
    const tc_input_settings *s = &r->settings;
    size_t positive = v->seen - v->zeros;
    if (v->zeros == 0 || positive == 0 || v->negative > 0 || s->counts || s->pseudocount > 0)
        return TC_OK;

    bool named = r->has_intensities || tc_has_word(data->sample_name[0], tc_intensity_words);
    if (s->log2 && (named || STRAYS * v->low_intensities < positive)) {
        TC_TRY(TC_WARN(
            r,
            "%s: its %zu zeros count as missing, since in intensities 0 means not measured; "
            "--missing 0 says so outright, and --pseudocount 1 keeps them as values",
            data->source, v->zeros));
        for (size_t i = 0; i < data->genes * data->design.columns; i++)
            data->value[i] = data->value[i] == 0 ? NAN : data->value[i];
        *v = range_of(data);
        return tc_remark(r->pool, &r->preparation, "zeros as missing");
    }
    if (!named && (STRAYS * v->low_logs >= positive || (!s->log2 && v->fractions == 0)))
        return TC_OK;
    return TC_WARN(r,
                   "%s: its %zu zeros lie far below the other values; if they mean not measured, "
                   "give --missing 0",
                   data->source, v->zeros);
}

static tc_status take_logs(tc_reading *r, tc_data *data, value_range v)
{
    double added = r->settings.pseudocount > 0 ? r->settings.pseudocount : v.least == 0;
    if (v.least + added <= 0)
        return refuse_least(data, v.least,
                            "--log2 needs positive values; if these are logs already, leave it "
                            "out, and if not, give a --pseudocount that lifts them above 0");
    for (size_t i = 0; i < data->genes * data->design.columns; i++)
        data->value[i] = log2(data->value[i] + added);
    if (added == 0)
        return tc_remark(r->pool, &r->preparation, "log2(x)");
    return tc_remark(r->pool, &r->preparation, "log2(x + %g)", added);
}

static tc_status transform(tc_reading *r, tc_data *data)
{
    const tc_input_settings *s = &r->settings;
    value_range v = range_of(data);
    if (s->counts && s->log2)
        return TC_REFUSE(r->pool->context, "--counts takes logs itself: leave out --log2");
    if (s->pseudocount > 0 && !s->log2)
        return TC_REFUSE(r->pool->context, "--pseudocount goes with --log2");
    TC_TRY(settle_zeros(r, data, &v));
    if (!s->counts && !s->log2)
        return warn_of_scale(r, data, v);
    if (s->counts && v.least < 0)
        return refuse_least(data, v.least, "--counts needs raw counts, which are never negative");
    if (v.fractions > 0 && v.most < most_top_log && (s->counts || v.least > 1))
        TC_TRY(TC_WARN(
            r, "%s: the values end at %.4g, as if they were logs already; if so, leave out --%s",
            data->source, v.most, s->counts ? "counts" : "log2"));
    return s->counts ? tc_counts_prepare(r, data) : take_logs(r, data, v);
}

static tc_status keep_listed(tc_reading *r, tc_data *data)
{
    tc_gene_list list;
    size_t listed = 0;
    const char *names;
    TC_TRY(tc_gene_list_read(r->pool, r->settings.genes, data, &r->warnings, &list));
    for (size_t row = 0; row < data->genes; row++) {
        listed += list.named[row];
        if (!list.named[row] && data->dropped[row] == TC_NOT_DROPPED)
            data->dropped[row] = TC_GENE_NOT_LISTED;
    }
    TC_TRY(tc_list_names(r->pool, &list.unknown, &names));
    if (list.unknown.count > 0)
        TC_TRY(TC_WARN(r, "%s: %zu id%s not in the data: %s", r->settings.genes, list.unknown.count,
                       list.unknown.count == 1 ? " is" : "s are", names));
    if (list.has_p_values || listed == data->genes)
        TC_TRY(
            TC_WARN(r,
                    "%s: all of its %zu genes are taken, whatever its other columns say; keep only "
                    "the lines that you want",
                    r->settings.genes, listed));
    return tc_remark(r->pool, &r->preparation, "%zu gene%s listed in %s", listed, tc_plural(listed),
                     r->settings.genes);
}

static bool has_genes_left(const tc_data *data)
{
    for (size_t row = 0; row < data->genes; row++)
        if (data->dropped[row] == TC_NOT_DROPPED)
            return true;
    return false;
}

/* The twin shares all but its reasons for dropping genes, and its notes. */
static tc_status make_twin(tc_reading *r, tc_data *data, tc_data *twin)
{
    *twin = *data;
    twin->pool = (tc_pool){.context = data->pool.context};
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        twin->design.grouping[kind] = (tc_grouping){0};

    TC_NEW(&data->pool, twin->dropped, data->genes);
    memcpy(twin->dropped, data->dropped, data->genes * sizeof *data->dropped);
    for (size_t i = 0; i < r->preparation.count; i++)
        TC_TRY(tc_strings_add(r->pool, &r->ungrouped_preparation, r->preparation.item[i]));
    return TC_OK;
}

tc_status tc_data_prepare(tc_reading *r, tc_data *data, tc_data *ungrouped)
{
    bool selects = r->settings.top > 0 || r->settings.max_fdr > 0;
    if (r->settings.test == TC_TEST_DIFFERENCE && !selects)
        return TC_REFUSE(r->pool->context, "--test goes with --top or --max-fdr");

    TC_TRY(transform(r, data));
    if (r->settings.genes)
        TC_TRY(keep_listed(r, data));
    if (ungrouped)
        TC_TRY(make_twin(r, data, ungrouped));
    if (selects)
        TC_TRY(tc_genes_preselect(r, data, &r->preparation));
    if (selects && ungrouped)
        TC_TRY(tc_genes_preselect(r, ungrouped, &r->ungrouped_preparation));

    if (has_genes_left(data) || (ungrouped && has_genes_left(ungrouped)))
        return TC_OK;
    return TC_REFUSE(r->pool->context,
                     "%s: no gene is left after the last step of preparation (%s)", data->source,
                     r->preparation.item[r->preparation.count - 1]);
}
