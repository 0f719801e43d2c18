#include "reading/preparation/preparation.h"

#include <math.h>
#include <string.h>

#include "reading/columns/headings.h"
#include "reading/preparation/counts.h"
#include "reading/preparation/depth.h"
#include "reading/preparation/gene_list.h"
#include "reading/preparation/preselect.h"
#include "reading/preparation/suspects.h"

/* These only decide on warnings. No expression on a log scale reaches 100, and none is in whole
 * numbers; counts and intensities seldom end below 25. */
static const double least_top_count = 30, least_top_intensity = 100, most_top_log = 25;

/* Counts and TPM run down to 0 without a gap. A mass spectrometer's intensities stay above this
 * floor, except for one in a hundred, and their logs above that. */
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

static bool looks_like_counts(value_range v)
{
    return v.negative == 0 && v.fractions == 0 && v.most >= least_top_count;
}

static bool looks_like_intensities(value_range v)
{
    return 20 * v.negative < v.seen && v.most >= least_top_intensity;
}

static tc_status warn_of_scale(tc_reading *r, const tc_data *data, value_range v)
{
    if (looks_like_counts(v))
        return TC_WARN(r,
                       "%s: the values are whole numbers up to %.0f; if they are raw counts, give "
                       "--counts, and if intensities, --log2",
                       data->source, v.most);
    if (looks_like_intensities(v))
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
static tc_status judge_zeros(tc_reading *r, const tc_data *data, const value_range *v,
                             bool *missing)
{
    const tc_input_settings *s = &r->settings;
    size_t positive = v->seen - v->zeros;
    if (v->zeros == 0 || positive == 0 || v->negative > 0 || s->counts || s->pseudocount > 0)
        return TC_OK;

    bool named = r->has_intensities || tc_has_word(data->sample_name[0], tc_intensity_words);
    *missing = s->log2 && (named || STRAYS * v->low_intensities < positive);
    if (*missing)
        return TC_WARN(
            r,
            "%s: its %zu zeros count as missing, since in intensities 0 means not measured; "
            "--missing 0 says so outright, and --pseudocount 1 keeps them as values",
            data->source, v->zeros);
    if (!named && (STRAYS * v->low_logs >= positive || (!s->log2 && v->fractions == 0)))
        return TC_OK;
    return TC_WARN(r,
                   "%s: its %zu zeros lie far below the other values; if they mean not measured, "
                   "give --missing 0",
                   data->source, v->zeros);
}

/* As data->transform says. Without a pseudocount a zero has no log, and counts as missing. */
static tc_status take_logs(tc_reading *r, tc_data *data, value_range v)
{
    double added = data->transform.pseudocount;
    if (v.least < 0 && v.least + added <= 0)
        return refuse_least(data, v.least,
                            "--log2 needs positive values; if these are logs already, leave it "
                            "out, and if not, give a --pseudocount that lifts them above 0");
    for (size_t i = 0; i < data->genes * data->design.columns; i++)
        data->value[i] = data->value[i] + added == 0 ? NAN : log2(data->value[i] + added);

    if (added > 0)
        return tc_remark(r->pool, &r->preparation, "log2(x + %g)", added);
    return tc_remark(r->pool, &r->preparation, "%slog2(x)", v.zeros ? "zeros as missing; " : "");
}

static tc_status check_options(tc_context *context, const tc_input_settings *s)
{
    if (s->counts && s->log2)
        return TC_REFUSE(context, "--counts takes logs itself: leave out --log2");
    if (s->pseudocount > 0 && !s->log2)
        return TC_REFUSE(context, "--pseudocount goes with --log2");
    if (s->equal_depth && !s->counts)
        return TC_REFUSE(context, "--equal-depth goes with --counts");
    if (s->equal_depth && s->size_factors == TC_SIZE_FACTORS_NONE)
        return TC_REFUSE(context,
                         "--equal-depth needs size factors: leave out --size-factors none");
    if (s->test == TC_TEST_DIFFERENCE && s->top == 0 && s->max_fdr == 0)
        return TC_REFUSE(context, "--test goes with --top or --max-fdr");
    return TC_OK;
}

/* The run whose transform the values get, or NULL. New genes may have been through it already, so
 * an option or their size must say that they have not. */
static const tc_data *run_to_follow(const tc_input_settings *s, value_range v)
{
    bool raw = s->counts || s->log2 || looks_like_counts(v) || looks_like_intensities(v);
    return raw && s->like && s->like->transform.kind != TC_TRANSFORM_NONE ? s->like : NULL;
}

static tc_status transform(tc_reading *r, tc_data *data)
{
    const tc_input_settings *s = &r->settings;
    value_range v = range_of(data);
    const tc_data *run = run_to_follow(s, v);
    bool counts = run ? run->transform.kind == TC_TRANSFORM_COUNTS : s->counts,
         zeros_missing = false;
    if (!run)
        TC_TRY(judge_zeros(r, data, &v, &zeros_missing));
    if (!run && !counts && !s->log2)
        return warn_of_scale(r, data, v);
    if (counts && v.least < 0)
        return refuse_least(data, v.least, "--counts needs raw counts, which are never negative");
    if (!run && v.fractions > 0 && v.most < most_top_log && (counts || v.least > 1))
        TC_TRY(TC_WARN(
            r, "%s: the values end at %.4g, as if they were logs already; if so, leave out --%s",
            data->source, v.most, counts ? "counts" : "log2"));

    size_t size = data->genes * data->design.columns;
    TC_NEW(&data->pool, data->value, size);
    memcpy(data->value, data->as_read.value, size * sizeof *data->value);
    if (counts)
        return tc_counts_prepare(r, run, data);

    double added = s->pseudocount > 0 ? s->pseudocount : v.least == 0 && !zeros_missing;
    data->transform =
        run ? run->transform : (tc_transform){TC_TRANSFORM_LOG2, .pseudocount = added};
    return take_logs(r, data, v);
}

static tc_status read_list(tc_reading *r, tc_data *data)
{
    tc_gene_list list;
    size_t listed = 0;
    bool *named;
    const char *names;
    TC_TRY(tc_gene_list_read(r->pool, r->settings.genes, data, &r->warnings, &list));
    TC_NEW(&data->pool, named, data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        named[row] = list.named[row];
        listed += named[row];
    }
    data->as_read.listed = named;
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

static tc_status choose_genes(tc_reading *r, tc_data *data, tc_data *ungrouped)
{
    bool selects = r->settings.top > 0 || r->settings.max_fdr > 0;
    for (size_t row = 0; data->as_read.listed && row < data->genes; row++)
        if (!data->as_read.listed[row] && data->dropped[row] == TC_NOT_DROPPED)
            data->dropped[row] = TC_GENE_NOT_LISTED;
    if (ungrouped)
        TC_TRY(make_twin(r, data, ungrouped));
    if (selects)
        TC_TRY(tc_genes_preselect(r, data, &r->preparation));
    if (selects && ungrouped)
        TC_TRY(tc_genes_preselect(r, ungrouped, &r->ungrouped_preparation));
    return TC_OK;
}

static tc_status keep_as_read(const tc_input_settings *s, tc_data *data)
{
    tc_input_settings *kept;
    TC_NEW(&data->pool, kept, 1);
    *kept = (tc_input_settings){.counts = s->counts,
                                .log2 = s->log2,
                                .equal_depth = s->equal_depth,
                                .size_factors = s->size_factors,
                                .size_factors_chosen = s->size_factors_chosen,
                                .min_count = s->min_count,
                                .pseudocount = s->pseudocount,
                                .top = s->top,
                                .test = s->test,
                                .variances = s->variances,
                                .max_fdr = s->max_fdr};
    data->as_read.settings = kept;
    data->as_read.value = data->value;
    return TC_OK;
}

tc_status tc_data_prepare(tc_reading *r, tc_data *data, tc_data *ungrouped)
{
    TC_TRY(check_options(r->pool->context, &r->settings));
    TC_TRY(keep_as_read(&r->settings, data));
    TC_TRY(transform(r, data));
    if (data->size_factor && !r->settings.like)
        TC_TRY(tc_depth_check(r, data));
    TC_NEW(&data->pool, data->suspect, data->design.columns);
    if (!r->settings.like)
        TC_TRY(tc_suspects_find(r->pool, data, &r->warnings, data->suspect));
    if (r->settings.genes)
        TC_TRY(read_list(r, data));
    TC_TRY(choose_genes(r, data, ungrouped));

    if (r->settings.like || has_genes_left(data) || (ungrouped && has_genes_left(ungrouped)))
        return TC_OK;
    return TC_REFUSE(r->pool->context,
                     "%s: no gene is left after the last step of preparation (%s)", data->source,
                     r->preparation.item[r->preparation.count - 1]);
}

/* The notes of `data`, with these steps in place of its own. */
static tc_status renew_notes(tc_pool *pool, const tc_data *data, const tc_strings *steps,
                             tc_strings *notes)
{
    static const char opening[] = "Prepared: ";
    const char *note = opening;
    *notes = (tc_strings){0};
    for (size_t i = 0; i < data->notes.count; i++)
        if (strncmp(data->notes.item[i], opening, strlen(opening)) != 0)
            TC_TRY(tc_strings_add(pool, notes, data->notes.item[i]));
    for (size_t i = 0; i < steps->count; i++)
        TC_TRY(tc_text_format(pool, &note, "%s%s%s", note, i > 0 ? "; " : "", steps->item[i]));
    return steps->count > 0 ? tc_strings_add(pool, notes, note) : TC_OK;
}

tc_status tc_data_prepare_again(tc_pool *pool, const tc_data *data,
                                const tc_input_settings *settings, const tc_data **again)
{
    tc_reading r = {.pool = pool, .settings = *settings};
    tc_data *copy, *twin = NULL;
    TC_NEW(pool, copy, 1);
    *copy = *data;
    copy->pool = (tc_pool){.context = pool->context};
    TC_NEW(pool, copy->dropped, data->genes);
    for (size_t row = 0; row < data->genes; row++)
        copy->dropped[row] = TC_NOT_DROPPED;
    if (data->ungrouped)
        TC_NEW(pool, twin, 1);

    copy->value = data->as_read.value;
    bool transforms = settings->counts || settings->log2 || run_to_follow(settings, range_of(copy));
    tc_status status = transforms ? transform(&r, copy) : TC_OK;
    if (status == TC_OK)
        status = choose_genes(&r, copy, twin);
    tc_pool_absorb(pool, &copy->pool);
    TC_TRY(status);

    copy->ungrouped = twin;
    *again = copy;
    if (twin)
        TC_TRY(renew_notes(pool, data->ungrouped, &r.ungrouped_preparation, &twin->notes));
    return renew_notes(pool, data, &r.preparation, &copy->notes);
}
