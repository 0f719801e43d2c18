#include "reading/load/read.h"

#include <string.h>

#include "reading/load/edits.h"
#include "reading/load/memory.h"
#include "reading/preparation/confounding.h"
#include "reading/preparation/preparation.h"

/* The note is the opening, then the clauses and the unused columns (which may be NULL). */
static tc_status add_note(tc_reading *r, tc_pool *pool, tc_strings *notes, const char *note,
                          const tc_strings *clauses, const tc_strings *unused)
{
    for (size_t i = 0; i < clauses->count; i++)
        note =
            tc_join(r, note, *note && note[strlen(note) - 1] == ' ' ? "" : "; ", clauses->item[i]);
    if (unused && unused->count > 0)
        note = tc_join(r, note, "; not used: ", tc_list(r, unused->item, unused->count));
    return clauses->count ? tc_strings_add(pool, notes, note) : TC_OK;
}

/* `data` is the owner of `pool`, or its twin without groupings. */
static tc_status write_notes(tc_reading *r, tc_pool *pool, tc_data *data, bool twin)
{
    const char *design;
    TC_TRY(tc_design_list(r->pool, &data->design, data->time_unit, &design));
    TC_TRY(add_note(r, pool, &data->notes, tc_say(r, "Read %s: ", data->source), &r->layout, NULL));
    TC_TRY(add_note(r, pool, &data->notes, tc_say(r, "Design: %s", data->no_times ? "" : design),
                    &r->design, twin ? &r->ungrouped_unused : &r->unused));
    TC_TRY(twin ? TC_OK : add_note(r, pool, &data->notes, "Groups: ", &r->groupings, NULL));
    TC_TRY(add_note(r, pool, &data->notes,
                    "Prepared: ", twin ? &r->ungrouped_preparation : &r->preparation, NULL));
    for (size_t i = 0; i < r->warnings.count; i++)
        TC_TRY(tc_strings_add(pool, &data->warnings, r->warnings.item[i]));
    return add_note(r, pool, &data->rules, "Rules: ", &r->rules, NULL);
}

/* The samples' names, and the sheet that says how they were read. */
static tc_status keep_samples(tc_reading *r, const tc_table *t, tc_data *data)
{
    tc_pool *pool = &data->pool;
    tc_samples by_row = t->samples;
    TC_NEW(pool, data->sample_name, t->samples.count);
    TC_NEW(pool, data->sheet_row, data->sheet_rows = t->listed.count);
    TC_TRY(tc_samples_sort(r->pool, &by_row, tc_by_sample_row));
    for (size_t k = 0; k < t->samples.count; k++) {
        TC_TRY(tc_text_copy(pool, t->samples.sample[data->input_column[k]].name,
                            &data->sample_name[k]));
        TC_TRY(t->conditions_in_order
                   ? tc_strings_add(pool, &data->sheet_conditions, by_row.sample[k].condition)
                   : TC_OK);
    }
    for (size_t k = 0; k < t->listed.count; k++) {
        const tc_input_sample *s = &t->listed.sample[k];
        const char *text[] = {s->name, data->no_times ? s->guessed_condition : s->condition,
                              s->group[TC_SUBJECT], s->group[TC_BATCH], s->title};
        data->sheet_row[k].time = data->no_times ? s->guessed_time : s->time;
        for (size_t i = 0; i < TC_COUNT(text); i++)
            TC_TRY(tc_text_copy(pool, text[i] ? text[i] : "", &data->sheet_row[k].text[i]));
    }
    return TC_OK;
}

/* The user's own size factors count only if every sample has one. */
static tc_status keep_factors(const tc_table *t, tc_data *data)
{
    size_t count = t->samples.count, given = 0;
    double *size_factor, *normalisation = NULL;
    TC_NEW(&data->pool, size_factor, count);
    if (t->normalisation)
        TC_NEW(&data->pool, normalisation, data->genes * count);
    for (size_t k = 0; k < count; k++) {
        const tc_input_sample *s = &t->samples.sample[data->input_column[k]];
        size_factor[k] = s->size_factor;
        given += s->size_factor > 0;
        for (size_t row = 0; normalisation && row < data->genes; row++)
            normalisation[row * count + k] =
                t->normalisation[row * t->normalisation_columns + s->column - 1];
    }
    data->as_read.size_factor = given == count ? size_factor : NULL;
    data->as_read.normalisation = normalisation;
    return TC_OK;
}

/* Copies the genes' texts into one block, unless all are empty. */
static tc_status keep_texts(tc_reading *r, const char **text, tc_data *data, const char ***kept)
{
    size_t size = 0;
    char *to;
    for (size_t row = 0; row < data->genes; row++) {
        text[row] = tc_annotation_is_absent(text[row]) ? "" : tc_strip(r, text[row]);
        size += strlen(text[row]);
    }
    if (size == 0)
        return TC_OK;
    TC_NEW(&data->pool, *kept, data->genes);
    TC_NEW(&data->pool, to, size + data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        (*kept)[row] = to;
        to = stpcpy(to, text[row]) + 1;
    }
    return TC_OK;
}

static tc_status assemble(tc_pool *pool, const tc_table *t, tc_data **data)
{
    size_t count = t->samples.count;
    const char **text; /* the conditions, and then each grouping */
    double *time;
    TC_NEW(pool, time, count);
    TC_NEW(pool, text, (1 + TC_GROUPINGS) * count);
    tc_raw_table raw = {t->path,
                        t->genes.count,
                        count,
                        t->genes.id,
                        time,
                        text,
                        t->value,
                        {text + count, text + 2 * count},
                        t->anonymous_replicates};
    for (size_t k = 0; k < count; k++) {
        time[k] = t->samples.sample[k].time;
        text[k] = t->samples.sample[k].condition;
        for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS;
             kind++) /* it counts only if every file has it */
            raw.group[kind] = (text[(1 + kind) * count + k] = t->samples.sample[k].group[kind])
                                  ? raw.group[kind]
                                  : NULL;
    }
    return tc_data_assemble(pool->context, &raw, data);
}

static tc_status make_data(tc_reading *r, tc_table *t, tc_data **result)
{
    if (r->settings.name_column && !r->settings.gene_names)
        return TC_REJECT(r, "--name-column goes with --gene-names");
    TC_TRY(tc_table_drop_samples(r, t));
    TC_TRY(tc_table_sum_transcripts(r, t));
    TC_TRY(r->settings.gene_names ? tc_gene_names_read(r, t->path, &t->genes) : TC_OK);
    TC_TRY(assemble(r->pool, t, result));
    tc_data *data = *result, *twin = NULL;
    data->checksum = t->checksum;
    data->ids_chosen = r->settings.id_column != NULL;
    if (t->samples.no_times)
        TC_TRY(tc_text_copy(&data->pool, t->samples.no_times, &data->no_times));
    else if (t->samples.unit)
        TC_TRY(tc_text_copy(&data->pool, t->samples.unit, &data->time_unit));
    TC_TRY(keep_samples(r, t, data));
    TC_TRY(keep_factors(t, data));
    TC_TRY(keep_texts(r, t->genes.annotation[TC_SYMBOL], data, &data->symbol));
    TC_TRY(keep_texts(r, t->genes.annotation[TC_ABOUT], data, &data->about));

    size_t general_warnings = r->warnings.count;
    TC_TRY(tc_confounding_check(r, data));
    size_t grouping_warnings = r->warnings.count - general_warnings;
    if (tc_design_has_groupings(&data->design))
        TC_NEW(&data->pool, twin, 1);
    TC_TRY(tc_data_prepare(r, data, twin));
    TC_TRY(write_notes(r, &data->pool, data, false));
    data->ungrouped = twin;
    if (!twin)
        return TC_OK;

    /* What the groupings are confounded with does not concern a model that ignores them. */
    r->warnings.count -= grouping_warnings;
    for (size_t i = general_warnings; i < r->warnings.count; i++)
        r->warnings.item[i] = r->warnings.item[i + grouping_warnings];
    return write_notes(r, &data->pool, twin, true);
}

/* `status` is that of reading the table. */
static tc_status finish(tc_reading *r, tc_status status, tc_table *t, tc_data **data)
{
    *data = NULL;
    status = tc_reading_end(r, status);
    status = tc_reading_end(r, status == TC_OK ? make_data(r, t, data) : status);
    if (status != TC_OK) {
        tc_data_free(*data);
        *data = NULL;
    }
    return status;
}

tc_status tc_input_read(tc_context *context, size_t count, const char *const *paths,
                        const tc_input_settings *settings, tc_data **data)
{
    TC_SCRATCH(scratch, context);
    tc_reading r = {&scratch, .settings = *settings};
    const char **path;
    tc_table t;
    *data = NULL;
    if (count == 0 || !paths)
        return TC_REFUSE(context, "there is no file to read");
    TC_NEW(&scratch, path, count);
    for (size_t i = 0; i < count; i++) {
        if (!paths[i])
            return TC_REFUSE(context, "path %zu is NULL", i + 1);
        path[i] = tc_file_in_folder(&r, paths[i]);
    }
    TC_TRY(settings->missing ? tc_split_list(&scratch, settings->missing, &r.missing) : TC_OK);
    return finish(&r, tc_table_read(&r, (tc_files){count, .path = path}, &t), &t, data);
}

tc_status tc_input_take(tc_context *context, const tc_expression *expression,
                        const tc_input_settings *settings, tc_data **data)
{
    TC_SCRATCH(scratch, context);
    tc_reading r = {&scratch, .settings = *settings};
    tc_table t;
    return finish(&r, tc_expression_read(&r, expression, &t), &t, data);
}
