#include "reading/load/memory.h"

#include <math.h>
#include <zlib.h>

#include "reading/data/data.h"
#include "reading/formats/bounds.h"
#include "reading/load/repeats.h"
#include "reading/samples/assign.h"
#include "reading/times/time_list.h"

static const char source[] = "the table";

static tc_status check(tc_reading *r, const tc_expression *e)
{
    const struct {
        const char *const *text;
        const char *name;
    } lists[] = {{e->ids, "id"},           {e->names, "name"},
                 {e->time_texts, "time"},  {e->conditions, "condition"},
                 {e->subjects, "subject"}, {e->batches, "batch"}};
    if (e->genes == 0 || e->samples == 0)
        return TC_REJECT(r, "%s: has no %s", source, e->genes ? "samples" : "genes");
    if (e->genes > TC_FIELD_LIMIT / e->samples)
        return TC_REJECT(r, "%s: has more values than the limit of %d", source, TC_FIELD_LIMIT);
    if (!e->ids || !e->values || (e->sheet_columns > 0 && (!e->sheet_headings || !e->sheet_fields)))
        return TC_REJECT(r, "%s: the %s are NULL", source,
                         !e->ids      ? "ids"
                         : !e->values ? "values"
                                      : "sheet's headings or fields");
    for (size_t i = 0; i < TC_COUNT(lists); i++)
        for (size_t k = 0; lists[i].text && k < (i ? e->samples : e->genes); k++)
            if (!lists[i].text[k])
                return TC_REJECT(r, "%s, %s %zu: the %s is missing", source, i ? "sample" : "gene",
                                 k + 1, lists[i].name);
    for (size_t k = 0; k < e->samples; k++) {
        if (e->times && !isfinite(e->times[k]))
            return TC_REJECT(r, "%s, sample %zu: the time is missing or infinite", source, k + 1);
        if (e->size_factors && !(e->size_factors[k] > 0 && isfinite(e->size_factors[k])))
            return TC_REJECT(r, "%s, sample %zu: the size factor %g is not a number above 0",
                             source, k + 1, e->size_factors[k]);
    }
    for (size_t i = 0; i < e->genes * e->samples; i++) {
        double factor = e->normalisation_factors ? e->normalisation_factors[i] : 1;
        if (!(factor > 0 && isfinite(factor)))
            return TC_REJECT(
                r, "%s, gene %zu, sample %zu: the normalisation factor %g is not a number above 0",
                source, i / e->samples + 1, i % e->samples + 1, factor);
        if (isfinite(e->values[i]) && fabs(e->values[i]) > TC_VALUE_LIMIT)
            return TC_REJECT(r, "%s, gene %zu, sample %zu: %g is beyond the limit of %g", source,
                             i / e->samples + 1, i % e->samples + 1, e->values[i], TC_VALUE_LIMIT);
    }
    return TC_OK;
}

/* A frame with no rows, whose attributes are the caller's sheet. */
static tc_status make_frame(tc_reading *r, const tc_expression *e, tc_frame *frame)
{
    tc_records *records;
    TC_NEW(r->pool, records, 1);
    TC_NEW(r->pool, records->record, 1);
    records->source.path = source;
    *frame = (tc_frame){.export = &tc_no_export, .in_memory = true};
    TC_TRY(tc_grid_new(r, records, 0, e->samples + 1, &frame->grid));
    for (size_t k = 0; k < e->samples; k++)
        frame->grid.heading[k + 1] =
            e->names && *e->names[k] ? e->names[k] : tc_say(r, "sample%zu", k + 1);
    TC_TRY(tc_frame_begin(r, frame));
    for (size_t i = 0; i < e->sheet_columns * e->samples; i++)
        if (e->sheet_headings[i / e->samples])
            TC_TRY(tc_frame_describe(r, frame, e->sheet_headings[i / e->samples],
                                     i % e->samples + 1,
                                     e->sheet_fields[i] ? e->sheet_fields[i] : ""));
    return TC_OK;
}

static tc_status list_samples(tc_reading *r, const tc_expression *e, const tc_frame *frame,
                              tc_samples *samples)
{
    tc_time_list list = {.bad = TC_NONE};
    TC_TRY(e->time_texts && !e->times ? tc_times_read(r, e->time_texts, NULL, e->samples, &list)
                                      : TC_OK);
    if (list.bad != TC_NONE)
        return TC_REJECT(r, "%s, sample %zu: \"%.80s\" %s", source, list.bad + 1,
                         e->time_texts[list.bad], list.cause);
    TC_TRY(list.caution ? TC_WARN(r, "%s: %s", source, list.caution) : TC_OK);
    *samples = (tc_samples){.count = e->samples,
                            .timed = e->times || e->time_texts,
                            .conditioned = e->conditions != NULL,
                            .unit = list.unit};
    TC_NEW(r->pool, samples->sample, e->samples);
    for (size_t k = 0; k < e->samples; k++) {
        tc_input_sample *s = &samples->sample[k];
        *s = tc_sample_of(r, frame, k + 1);
        s->library = NULL;
        s->time = e->times ? e->times[k] : list.value ? list.value[k] : NAN;
        s->condition = e->conditions ? e->conditions[k] : "";
        s->group[TC_SUBJECT] = e->subjects ? e->subjects[k] : NULL;
        s->group[TC_BATCH] = e->batches ? e->batches[k] : NULL;
        s->size_factor = e->size_factors ? e->size_factors[k] : 0;
    }
    return samples->timed ? tc_remark(r->pool, &r->design, "as given") : TC_OK;
}

tc_status tc_expression_read(tc_reading *r, const tc_expression *e, tc_table *t)
{
    const char *const *given[] = {e->ids, e->symbols, e->descriptions};
    const char ***texts[] = {&t->genes.id, &t->genes.annotation[TC_SYMBOL],
                             &t->genes.annotation[TC_ABOUT]};
    size_t infinite = 0;
    tc_frame frame;
    TC_TRY(check(r, e));
    *t = (tc_table){source, .genes.count = e->genes, .normalisation = e->normalisation_factors,
                    .normalisation_columns = e->samples,
                    .conditions_in_order = e->conditions || e->sheet_columns > 0};
    for (size_t i = 0; i < TC_COUNT(texts); i++) {
        TC_NEW(r->pool, *texts[i], e->genes);
        for (size_t row = 0; row < e->genes; row++)
            (*texts[i])[row] = given[i] && given[i][row] ? given[i][row] : "";
    }
    TC_TRY(tc_remark(r->pool, &r->layout, "from memory"));
    TC_TRY(make_frame(r, e, &frame));
    TC_TRY(list_samples(r, e, &frame, &t->samples));
    TC_TRY(tc_samples_assign(r, &frame, &(tc_sheet){0}, &t->samples));
    t->listed = t->samples;
    TC_TRY(tc_samples_sort(r->pool, &t->listed, tc_by_sample_column));

    size_t count = t->samples.count;
    TC_NEW(r->pool, t->value, e->genes * count);
    for (size_t i = 0; i < e->genes * count; i++) {
        double value = e->values[i / count * e->samples + t->samples.sample[i % count].column - 1];
        infinite += isinf(value) != 0;
        t->value[i] = isfinite(value) ? value : NAN; /* R's NA is a NaN with other bits */
    }
    t->checksum =
        (uint32_t)crc32_z(0, (const Bytef *)t->value, e->genes * count * sizeof *t->value);
    TC_TRY(infinite ? TC_WARN(r, "%s: an infinite value counts as missing (%zu in all)", source,
                              infinite)
                    : TC_OK);
    if (t->normalisation && (r->settings.merge_technical || r->settings.tx2gene))
        return TC_REJECT(r, "%s: counts with normalisation factors cannot be summed", source);
    TC_TRY(tc_repeats_merge(r, source, e->genes, &t->samples, t->value));
    return tc_repeats_check(r, source, e->genes, &t->samples, t->value);
}
