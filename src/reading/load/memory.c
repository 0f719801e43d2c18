#include "reading/load/memory.h"

#include <math.h>
#include <zlib.h>

#include "reading/data/data.h"
#include "reading/formats/bounds.h"
#include "reading/samples/assign.h"
#include "reading/times/time_list.h"

static const char source[] = "the table";

static const char *sample_place(tc_reading *r, size_t k)
{
    return tc_say(r, "%s, sample %zu", source, k + 1);
}

static void check(tc_reading *r, const tc_expression *e)
{
    const struct {
        const char *const *text;
        const char *name;
    } lists[] = {{e->names, "name"},
                 {e->time_texts, "time"},
                 {e->conditions, "condition"},
                 {e->subjects, "subject"},
                 {e->batches, "batch"}};
    if (e->genes == 0 || e->samples == 0)
        tc_reject(r, source, "has no %s", e->genes ? "samples" : "genes");
    if (e->genes > TC_FIELD_LIMIT / e->samples)
        tc_reject(r, source, "has more values than the limit of %d", TC_FIELD_LIMIT);
    if (!e->ids || !e->values)
        tc_reject(r, source, "the %s are NULL", e->ids ? "values" : "ids");
    if (e->sheet_columns > 0 && (!e->sheet_headings || !e->sheet_fields))
        tc_reject(r, source, "the sheet's headings or fields are NULL");
    for (size_t row = 0; row < e->genes; row++)
        if (!e->ids[row])
            tc_reject(r, "", "%s, gene %zu: the id is missing", source, row + 1);
    for (size_t k = 0; k < e->samples; k++) {
        for (size_t i = 0; i < TC_COUNT(lists); i++)
            if (lists[i].text && !lists[i].text[k])
                tc_reject(r, sample_place(r, k), "the %s is missing", lists[i].name);
        if (e->times && !isfinite(e->times[k]))
            tc_reject(r, sample_place(r, k), "the time is missing or infinite");
        if (e->size_factors && !(e->size_factors[k] > 0 && isfinite(e->size_factors[k])))
            tc_reject(r, sample_place(r, k), "the size factor %g is not a number above 0",
                      e->size_factors[k]);
    }
    if (e->normalisation_factors && (r->settings.merge_technical || r->settings.tx2gene))
        tc_reject(r, source, "counts with normalisation factors cannot be summed");
}

/* A frame with no rows, whose attributes are the caller's sheet. */
static tc_frame make_frame(tc_reading *r, const tc_expression *e)
{
    tc_grid grid =
        tc_grid_new(r, &(tc_grid){.path = source, .header_place = source}, 0, e->samples + 1);
    for (size_t k = 0; k < e->samples; k++)
        grid.heading[k + 1] =
            e->names && *e->names[k] ? e->names[k] : tc_say(r, "sample%zu", k + 1);
    tc_frame frame =
        tc_frame_new(r, (tc_layout){.shape = TC_SHAPE_MEMORY, .export = &tc_no_export}, grid);
    for (size_t i = 0; i < e->sheet_columns * e->samples; i++)
        if (e->sheet_headings[i / e->samples])
            tc_frame_describe(r, &frame, e->sheet_headings[i / e->samples], i % e->samples + 1,
                              e->sheet_fields[i] ? e->sheet_fields[i] : "");
    return frame;
}

static tc_samples list_samples(tc_reading *r, const tc_expression *e, const tc_frame *frame)
{
    tc_time_list list = {.bad = TC_NONE};
    if (e->time_texts && !e->times)
        list = tc_times_read(r, e->time_texts, NULL, e->samples);
    if (list.bad != TC_NONE)
        tc_reject(r, sample_place(r, list.bad), "\"%.80s\" %s", e->time_texts[list.bad],
                  list.cause);
    if (list.caution)
        tc_caution(r, source, "%s", list.caution);
    const double *time = e->times ? e->times : list.value;
    tc_input_sample *s = TC_ARRAY(r, tc_input_sample, e->samples);
    for (size_t k = 0; k < e->samples; k++) {
        s[k] = tc_sample_of(r, frame, k + 1);
        s[k].library = NULL;
        s[k].time = time ? time[k] : NAN;
        s[k].condition = e->conditions ? e->conditions[k] : "";
        s[k].group[TC_SUBJECT] = e->subjects ? e->subjects[k] : NULL;
        s[k].group[TC_BATCH] = e->batches ? e->batches[k] : NULL;
        s[k].size_factor = e->size_factors ? e->size_factors[k] : 0;
    }
    if (time)
        tc_note(r, &r->design, "as given");
    return (tc_samples){s, e->samples, time != NULL, e->conditions != NULL, .unit = list.unit};
}

static void take_values(tc_reading *r, const tc_expression *e, tc_table *t)
{
    size_t infinite = 0, count = t->samples.count;
    for (size_t k = 0; k < count; k++) {
        t->samples.sample[k].value = TC_ARRAY(r, double, e->genes);
        t->samples.sample[k].normalisation =
            e->normalisation_factors ? TC_ARRAY(r, double, e->genes) : NULL;
    }
    for (size_t i = 0; i < e->genes * count; i++) {
        tc_input_sample *s = &t->samples.sample[i % count];
        size_t row = i / count, at = row * e->samples + s->column - 1;
        double value = e->values[at], factor = s->normalisation ? e->normalisation_factors[at] : 1;
        if (!(factor > 0 && isfinite(factor)))
            tc_reject(
                r, "",
                "%s, gene %zu, sample %zu: the normalisation factor %g is not a number above 0",
                source, row + 1, s->column, factor);
        if (isfinite(value) && fabs(value) > TC_VALUE_LIMIT)
            tc_reject(r, "", "%s, gene %zu, sample %zu: %g is beyond the limit of %g", source,
                      row + 1, s->column, value, TC_VALUE_LIMIT);
        if (s->normalisation)
            s->normalisation[row] = factor;
        infinite += isinf(value) != 0;
        s->value[row] = isfinite(value) ? value : NAN; /* R's NA is a NaN with other bits */
        t->checksum = (uint32_t)crc32_z(t->checksum, (const Bytef *)&s->value[row], sizeof value);
    }
    if (infinite)
        tc_caution(r, source, "an infinite value counts as missing (%zu in all)", infinite);
}

tc_table tc_table_from_memory(tc_reading *r, const tc_expression *e)
{
    const char *const *given[TC_GENE_TEXTS] = {e->ids, e->symbols, e->descriptions};
    tc_table t = {source, .genes.count = e->genes,
                  .conditions_in_order = e->conditions || e->sheet_columns > 0};
    check(r, e);
    for (tc_gene_text kind = 0; kind < TC_GENE_TEXTS; kind++) {
        t.genes.text[kind] = tc_blanks(r, e->genes);
        for (size_t row = 0; given[kind] && row < e->genes; row++)
            t.genes.text[kind][row] = given[kind][row] ? given[kind][row] : "";
    }
    tc_note(r, &r->layout, "from memory");
    tc_frame frame = make_frame(r, e);
    t.samples = list_samples(r, e, &frame);
    t.listed = tc_samples_assign(r, &frame, NULL, &t.samples);
    take_values(r, e, &t);
    tc_table_merge_technical(r, &t);
    return t;
}
