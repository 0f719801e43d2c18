#include "reading/input/read.h"
#include "base/sort.h"

#include <string.h>
#include <strings.h>

#include "reading/input/drop.h"
#include "reading/input/expression.h"
#include "reading/input/file_list.h"
#include "reading/input/gene_names.h"
#include "reading/input/merge.h"
#include "reading/preparation/confounding.h"
#include "reading/preparation/preparation.h"

/* Several files are each a sample or, if they are tables, each a replicate. */
static tc_status read_files(tc_reading *r, tc_file_list files, tc_table *t)
{
    tc_records first;
    tc_file_list listed = {0};
    TC_TRY(tc_records_open(r->pool, *files.path, r->settings.sheet, &r->warnings, &first));
    if (files.count == 1 && strcmp(*files.path, "-") != 0)
        TC_TRY(tc_file_list_read(r, &first, &listed));
    if (listed.count > 0) {
        files = listed;
        r->settings.sheet = NULL;
        TC_TRY(tc_records_open(r->pool, *files.path, NULL, &r->warnings, &first));
    } else if (files.count == 1 && r->settings.samples &&
               strcmp(r->settings.samples, *files.path) == 0) {
        return TC_REFUSE(
            r->pool->context,
            "%s: has no column \"file\" with each sample's file, so give the table as DATA",
            first.source.path);
    }

    if (files.count == 1 || tc_is_sample_file(r, &first))
        return tc_table_read(r, files, &first, t);
    TC_TRY(tc_table_read(r, (tc_file_list){1, .path = files.path}, &first, t));
    TC_TRY(tc_table_add_replicates(r, files.path + 1, files.count - 1, t));
    return tc_remark(r->pool, &r->layout, "replicates from %zu more file%s", files.count - 1,
                     tc_plural(files.count - 1));
}

/* A slip of the pen makes a condition of its own. */
static tc_status check_conditions(tc_reading *r, const tc_data *data)
{
    enum {
        MOST_COMPARED = 100
    };
    const char **name = data->design.condition_name;
    for (size_t c = 0;
         !data->no_times && c < TC_MIN(data->design.conditions, (size_t)MOST_COMPARED); c++)
        for (size_t other = 0; other < c; other++)
            if (strcasecmp(name[c], name[other]) == 0)
                return TC_WARN(r, "%s: \"%.60s\" and \"%.60s\" count as two conditions",
                               data->source, name[other], name[c]);
    return TC_OK;
}

/* The note is the opening, then the clauses and the unused columns (which may be NULL). */
static tc_status add_note(tc_pool *pool, tc_strings *notes, const char *opening,
                          const tc_strings *clauses, const tc_strings *unused)
{
    TC_SCRATCH(scratch, pool->context);
    const char *note = opening, *names;
    for (size_t i = 0; i < clauses->count; i++)
        TC_TRY(tc_text_format(&scratch, &note, "%s%s%s", note,
                              note[strlen(note) - 1] == ' ' ? "" : "; ", clauses->item[i]));
    if (unused && unused->count > 0) {
        TC_TRY(tc_list_names(&scratch, unused, &names));
        TC_TRY(tc_text_format(&scratch, &note, "%s; not used: %s", note, names));
    }
    return clauses->count ? tc_strings_add(pool, notes, note) : TC_OK;
}

/* `data` is the owner of `pool`, or its twin without groupings. */
static tc_status write_notes(tc_reading *r, tc_pool *pool, tc_data *data, bool twin)
{
    const char *opening, *design;
    TC_TRY(tc_text_format(r->pool, &opening, "Read %s: ", data->source));
    TC_TRY(add_note(pool, &data->notes, opening, &r->layout, NULL));

    TC_TRY(tc_design_list(r->pool, &data->design, data->time_unit, &design));
    TC_TRY(tc_text_format(r->pool, &design, "Design: %s", data->no_times ? "" : design));
    TC_TRY(
        add_note(pool, &data->notes, design, &r->design, twin ? &r->ungrouped_unused : &r->unused));
    if (!twin)
        TC_TRY(add_note(pool, &data->notes, "Groups: ", &r->groupings, NULL));
    TC_TRY(add_note(pool, &data->notes,
                    "Prepared: ", twin ? &r->ungrouped_preparation : &r->preparation, NULL));

    for (size_t i = 0; i < r->warnings.count; i++)
        TC_TRY(tc_strings_add(pool, &data->warnings, r->warnings.item[i]));
    return TC_OK;
}

static tc_status keep_sheet(const tc_samples *listed, tc_data *data)
{
    TC_NEW(&data->pool, data->sheet_row, listed->count);
    data->sheet_rows = listed->count;
    for (size_t k = 0; k < listed->count; k++) {
        const tc_input_sample *s = &listed->sample[k];
        tc_sheet_row *row = &data->sheet_row[k];
        const char *text[] = {s->name, data->no_times ? s->guessed_condition : s->condition,
                              s->group[TC_SUBJECT], s->group[TC_BATCH], s->title};
        row->time = data->no_times ? s->guessed_time : s->time;
        for (size_t i = 0; i < TC_COUNT(text); i++)
            TC_TRY(tc_text_copy(&data->pool, text[i] ? text[i] : "", &row->text[i]));
    }
    return TC_OK;
}

static int by_sheet_row(const void *samples, size_t a, size_t b)
{
    const tc_input_sample *sample = samples;
    return tc_compare_numbers((double)sample[a].row, (double)sample[b].row);
}

static tc_status keep_sheet_order(tc_pool *scratch, const tc_samples *samples, tc_data *data)
{
    size_t *order;
    TC_TRY(tc_sort_indices(scratch, samples->count, by_sheet_row, samples->sample, &order));
    for (size_t k = 0; k < samples->count; k++)
        TC_TRY(tc_strings_add(&data->pool, &data->sheet_conditions,
                              samples->sample[order[k]].condition));
    return TC_OK;
}

/* The user's own size factors count only if every sample has one. */
static tc_status keep_factors(const tc_table *t, tc_data *data)
{
    size_t count = t->samples.count, given = 0;
    double *size_factor, *normalisation = NULL;
    TC_NEW(&data->pool, size_factor, count);
    if (t->normalisation)
        TC_NEW(&data->pool, normalisation, t->genes * count);
    for (size_t k = 0; k < count; k++) {
        const tc_input_sample *s = &t->samples.sample[data->input_column[k]];
        size_factor[k] = s->size_factor;
        given += s->size_factor > 0;
        for (size_t row = 0; normalisation && row < t->genes; row++)
            normalisation[row * count + k] =
                t->normalisation[row * t->normalisation_columns + s->column];
    }
    data->as_read.size_factor = given == count ? size_factor : NULL;
    data->as_read.normalisation = normalisation;
    return TC_OK;
}

static tc_status finish(tc_reading *r, const tc_table *t, tc_data *data)
{
    data->checksum = t->checksum;
    if (t->samples.no_times)
        TC_TRY(tc_text_copy(&data->pool, t->samples.no_times, &data->no_times));
    else if (t->samples.unit)
        TC_TRY(tc_text_copy(&data->pool, t->samples.unit, &data->time_unit));
    TC_NEW(&data->pool, data->sample_name, t->samples.count);
    for (size_t k = 0; k < t->samples.count; k++)
        TC_TRY(tc_text_copy(&data->pool, t->samples.sample[data->input_column[k]].name,
                            &data->sample_name[k]));
    TC_TRY(keep_sheet(&t->listed, data));
    TC_TRY(keep_factors(t, data));
    if (r->settings.samples || t->conditions_in_order)
        TC_TRY(keep_sheet_order(r->pool, &t->samples, data));

    TC_TRY(tc_gene_names_set(r, t->annotation, data));

    tc_data *twin = NULL;
    TC_TRY(check_conditions(r, data));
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

static tc_status assemble(tc_pool *pool, const tc_table *t, tc_data **data)
{
    size_t count = t->samples.count;
    const char **condition, **group[TC_GROUPINGS];
    double *time;
    TC_NEW(pool, time, count);
    TC_NEW(pool, condition, count);
    tc_raw_table raw = {
        t->path, t->genes,  count,    t->id,
        time,    condition, t->value, .anonymous_replicates = t->anonymous_replicates};
    for (size_t k = 0; k < count; k++) {
        time[k] = t->samples.sample[k].time;
        condition[k] = t->samples.sample[k].condition;
    }

    /* A grouping counts only if every file has it. */
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        TC_NEW(pool, group[kind], count);
        raw.group[kind] = group[kind];
        for (size_t k = 0; k < count; k++) {
            group[kind][k] = t->samples.sample[k].group[kind];
            raw.group[kind] = group[kind][k] ? raw.group[kind] : NULL;
        }
    }
    return tc_data_assemble(pool->context, &raw, data);
}

static tc_status make_data(tc_reading *r, tc_table *t, tc_data **data)
{
    TC_TRY(tc_table_drop_samples(r, t));
    TC_TRY(assemble(r->pool, t, data));
    tc_status status = finish(r, t, *data);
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
    tc_reading reading = {.pool = &scratch, .settings = *settings};
    const char **path;
    tc_table t;
    *data = NULL;
    if (count == 0 || !paths)
        return TC_REFUSE(context, "there is no file to read");
    TC_NEW(&scratch, path, count);
    for (size_t i = 0; i < count; i++) {
        if (!paths[i])
            return TC_REFUSE(context, "path %zu is NULL", i + 1);
        TC_TRY(tc_file_in_folder(&scratch, paths[i], &path[i]));
    }
    if (settings->missing)
        TC_TRY(tc_split_list(&scratch, settings->missing, &reading.missing));

    TC_TRY(read_files(&reading, (tc_file_list){count, .path = path}, &t));
    if (settings->replicate_files) {
        tc_strings more;
        TC_TRY(tc_split_list(&scratch, settings->replicate_files, &more));
        TC_TRY(tc_table_add_replicates(&reading, more.item, more.count, &t));
        TC_TRY(tc_remark(&scratch, &reading.layout, "replicates from %.400s",
                         settings->replicate_files));
    }

    return make_data(&reading, &t, data);
}

tc_status tc_input_take(tc_context *context, const tc_expression *expression,
                        const tc_input_settings *settings, tc_data **data)
{
    TC_SCRATCH(scratch, context);
    tc_reading reading = {.pool = &scratch, .settings = *settings};
    tc_table t;
    TC_TRY(tc_expression_read(&reading, expression, &t));
    return make_data(&reading, &t, data);
}
