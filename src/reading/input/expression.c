#include "reading/input/expression.h"

#include <math.h>
#include <zlib.h>

#include "reading/data/data.h"
#include "reading/formats/bounds.h"
#include "reading/input/baseline.h"
#include "reading/input/repeats.h"
#include "reading/names/names.h"
#include "reading/names/time_list.h"

static const char source[] = "the table";

/* `texts` may be NULL as a whole, but not in part. */
static tc_status check_texts(tc_context *context, const char *const *texts, size_t count,
                             const char *item, const char *what)
{
    for (size_t i = 0; texts && i < count; i++)
        if (!texts[i])
            return TC_REFUSE(context, "%s, %s %zu: the %s is missing", source, item, i + 1, what);
    return TC_OK;
}

static bool is_factor(double x)
{
    return x > 0 && isfinite(x);
}

static tc_status check_factors(tc_context *context, const tc_expression *e)
{
    for (size_t k = 0; e->size_factors && k < e->samples; k++)
        if (!is_factor(e->size_factors[k]))
            return TC_REFUSE(context, "%s, sample %zu: the size factor %g is not a number above 0",
                             source, k + 1, e->size_factors[k]);
    for (size_t i = 0; e->normalisation_factors && i < e->genes * e->samples; i++)
        if (!is_factor(e->normalisation_factors[i]))
            return TC_REFUSE(
                context,
                "%s, gene %zu, sample %zu: the normalisation factor %g is not a number above 0",
                source, i / e->samples + 1, i % e->samples + 1, e->normalisation_factors[i]);
    return TC_OK;
}

static tc_status check(tc_context *context, const tc_expression *e)
{
    if (e->genes == 0 || e->samples == 0)
        return TC_REFUSE(context, "%s: has no %s", source, e->genes ? "samples" : "genes");
    if (e->genes > TC_FIELD_LIMIT / e->samples)
        return TC_REFUSE(context, "%s: has more values than the limit of %d", source,
                         TC_FIELD_LIMIT);
    if (!e->ids || !e->values)
        return TC_REFUSE(context, "%s: the %s are NULL", source, e->ids ? "values" : "ids");

    TC_TRY(check_factors(context, e));
    TC_TRY(check_texts(context, e->ids, e->genes, "gene", "id"));
    TC_TRY(check_texts(context, e->names, e->samples, "sample", "name"));
    TC_TRY(check_texts(context, e->time_texts, e->samples, "sample", "time"));
    TC_TRY(check_texts(context, e->conditions, e->samples, "sample", "condition"));
    TC_TRY(check_texts(context, e->subjects, e->samples, "sample", "subject"));
    return check_texts(context, e->batches, e->samples, "sample", "batch");
}

static tc_status list_samples(tc_pool *pool, const tc_expression *e, tc_samples *samples)
{
    *samples = (tc_samples){.count = e->samples};
    TC_NEW(pool, samples->sample, e->samples);
    for (size_t k = 0; k < e->samples; k++) {
        tc_input_sample *s = &samples->sample[k];
        *s = (tc_input_sample){.column = k,
                               .row = k,
                               .name = e->names ? e->names[k] : "",
                               .time = NAN,
                               .condition = e->conditions ? e->conditions[k] : "",
                               .group = {[TC_SUBJECT] = e->subjects ? e->subjects[k] : NULL,
                                         [TC_BATCH] = e->batches ? e->batches[k] : NULL},
                               .size_factor = e->size_factors ? e->size_factors[k] : 0,
                               .guessed_time = NAN,
                               .guessed_condition = ""};
        if (!*s->name)
            TC_TRY(tc_text_format(pool, &s->name, "sample%zu", k + 1));
        s->label = s->name;
    }
    return TC_OK;
}

static tc_status take_given_times(tc_reading *r, const tc_expression *e, tc_samples *samples)
{
    tc_context *context = r->pool->context;
    const double *time = e->times;
    if (!time) {
        tc_time_list list;
        TC_TRY(tc_times_read(r->pool, e->time_texts, e->samples, &list));
        if (list.bad != TC_NONE)
            return TC_REFUSE(context, "%s, sample %zu: \"%.80s\" %s", source, list.bad + 1,
                             e->time_texts[list.bad], tc_not_a_time);
        if (list.caution)
            TC_TRY(TC_WARN(r, "%s: %s", source, list.caution));
        time = list.value;
        samples->unit = list.unit;
    }

    for (size_t k = 0; k < e->samples; k++) {
        if (!isfinite(time[k]))
            return TC_REFUSE(context, "%s, sample %zu: the time is missing or infinite", source,
                             k + 1);
        samples->sample[k].time = time[k];
    }
    return tc_remark(r->pool, &r->design, "as given");
}

/* Without times, the replicates of a condition are still known by their names. */
static tc_status go_without_times(tc_reading *r, const tc_expression *e, const char *cause,
                                  tc_samples *samples)
{
    for (tc_input_sample *s = samples->sample; !e->conditions && s < samples->sample + e->samples;
         s++)
        TC_TRY(tc_name_without_replicate(r->pool, s->name, &s->condition));
    TC_TRY(tc_text_format(r->pool, &samples->no_times,
                          "%s: %s; give the samples' times, or use the model unordered", source,
                          cause));
    return tc_remark(r->pool, &r->design, "no times");
}

static tc_status take_times_from_names(tc_reading *r, const tc_expression *e, tc_samples *samples)
{
    tc_named named;
    if (!e->names)
        return go_without_times(r, e, "has neither times nor names of samples", samples);
    TC_TRY(tc_names_read(r->pool, e->names, e->samples, &named));
    if (named.doubt) {
        const char *cause;
        TC_TRY(tc_text_format(r->pool, &cause, "the name \"%.80s\" %s", e->names[named.culprit],
                              named.doubt));
        return go_without_times(r, e, cause, samples);
    }

    for (size_t k = 0; k < e->samples; k++) {
        tc_input_sample *s = &samples->sample[k];
        s->time = named.time[k];
        s->condition = e->conditions ? s->condition : named.condition[k];
        s->label = named.bare ? "" : s->label;
    }
    samples->unit = named.unit;
    if (named.caution)
        TC_TRY(TC_WARN(r, "%s: %s", source, named.caution));
    return tc_remark(r->pool, &r->design, "from the names");
}

static int by_label(const void *samples, size_t a, size_t b)
{
    const tc_input_sample *sample = samples;
    return tc_compare_naturally(sample[a].label, sample[b].label);
}

static tc_status take_values(tc_reading *r, const tc_expression *e, tc_table *t)
{
    size_t infinite = 0;
    TC_NEW(r->pool, t->value, e->genes * t->samples.count);
    double *to = t->value;
    for (size_t gene = 0; gene < e->genes; gene++) {
        for (size_t k = 0; k < t->samples.count; k++) {
            size_t column = t->samples.sample[k].column;
            double value = e->values[gene * e->samples + column];
            if (isfinite(value) && fabs(value) > TC_VALUE_LIMIT)
                return TC_REFUSE(r->pool->context,
                                 "%s, gene %zu, sample %zu: %g is beyond the limit of %g", source,
                                 gene + 1, column + 1, value, TC_VALUE_LIMIT);
            infinite += isinf(value) != 0;
            *to++ = isfinite(value) ? value : NAN; /* R's NA is a NaN with other bits */
        }
    }

    t->checksum =
        (uint32_t)crc32_z(0, (const Bytef *)t->value, (size_t)(to - t->value) * sizeof *to);
    if (infinite == 0)
        return TC_OK;
    return TC_WARN(r, "%s: an infinite value counts as missing (%zu in all)", source, infinite);
}

static tc_status take_gene_texts(tc_pool *pool, const char *const *given, size_t genes,
                                 const char ***texts)
{
    TC_NEW(pool, *texts, genes);
    for (size_t gene = 0; gene < genes; gene++)
        (*texts)[gene] = given && given[gene] ? given[gene] : "";
    return TC_OK;
}

tc_status tc_expression_read(tc_reading *r, const tc_expression *e, tc_table *t)
{
    TC_TRY(check(r->pool->context, e));
    *t =
        (tc_table){.path = source, .genes = e->genes, .conditions_in_order = e->conditions != NULL, .normalisation = e->normalisation_factors, .normalisation_columns = e->samples};
    TC_TRY(tc_remark(r->pool, &r->layout, "from memory"));
    TC_TRY(take_gene_texts(r->pool, e->ids, e->genes, &t->id));
    TC_TRY(take_gene_texts(r->pool, e->symbols, e->genes, &t->annotation[TC_SYMBOL]));
    TC_TRY(take_gene_texts(r->pool, e->descriptions, e->genes, &t->annotation[TC_ABOUT]));

    TC_TRY(list_samples(r->pool, e, &t->samples));
    TC_TRY(e->times || e->time_texts ? take_given_times(r, e, &t->samples)
                                     : take_times_from_names(r, e, &t->samples));
    if (!t->samples.no_times)
        TC_TRY(tc_baseline_share(r, source, &t->samples));
    t->listed = t->samples;

    /* The replicates go in the order of their names, as those of a file do. */
    TC_TRY(tc_samples_sort(r->pool, &t->samples, by_label));
    TC_TRY(take_values(r, e, t));
    return tc_repeats_check(r, source, t->genes, &t->samples, t->value);
}
