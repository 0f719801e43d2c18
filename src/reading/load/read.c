#include "reading/load/read.h"

#include <string.h>

#include "reading/genes/gene_names.h"
#include "reading/load/files.h"
#include "reading/load/memory.h"
#include "reading/preparation/confounding.h"
#include "reading/preparation/preparation.h"

/* What is read, from files or from memory, and what comes of it. */
typedef struct {
    tc_files files;
    const tc_expression *expression;
    tc_data *data;
} job;

/* A copy that lasts as long as the data; NULL for NULL. */
static const char *kept_text(tc_reading *r, tc_data *data, const char *text)
{
    tc_require(r, text ? tc_text_copy(&data->pool, text, &text) : TC_OK);
    return text;
}

/* The note is the opening, then the clauses and the unused columns (which may be NULL). */
static void add_note(tc_reading *r, tc_pool *pool, tc_strings *notes, const char *note,
                     const tc_strings *clauses, const tc_strings *unused)
{
    for (size_t i = 0; i < clauses->count; i++)
        note = tc_join(r, note, note[strlen(note) - 1] == ' ' ? "" : "; ", clauses->item[i]);
    if (unused && unused->count > 0)
        note = tc_join(r, note, "; not used: ", tc_list(r, unused->item, unused->count));
    tc_require(r, clauses->count ? tc_strings_add(pool, notes, note) : TC_OK);
}

/* `data` is the owner of `pool`, or its twin without groupings. */
static void write_notes(tc_reading *r, tc_pool *pool, tc_data *data, bool twin)
{
    const char *design;
    tc_require(r, tc_design_list(r->pool, &data->design, data->time_unit, &design));
    add_note(r, pool, &data->notes, tc_say(r, "Read %s: ", data->source), &r->layout, NULL);
    add_note(r, pool, &data->notes, tc_say(r, "Design: %s", data->no_times ? "" : design),
             &r->design, twin ? &r->ungrouped_unused : &r->unused);
    if (!twin)
        add_note(r, pool, &data->notes, "Groups: ", &r->groupings, NULL);
    add_note(r, pool, &data->notes,
             "Prepared: ", twin ? &r->ungrouped_preparation : &r->preparation, NULL);
    add_note(r, pool, &data->rules, "Rules: ", &r->rules, NULL);
    for (size_t i = 0; i < r->warnings.count; i++)
        tc_require(r, tc_strings_add(pool, &data->warnings, r->warnings.item[i]));
}

/* The sheet that says how the samples were read, and the conditions in the order of the user's. */
static void keep_sheet(tc_reading *r, const tc_table *t, tc_data *data)
{
    data->sheet_row =
        tc_take(r, &data->pool, data->sheet_rows = t->listed.count, sizeof *data->sheet_row);
    for (size_t k = 0; k < t->listed.count; k++) {
        const tc_input_sample *s = &t->listed.sample[k];
        const char *text[] = {s->name, s->condition, s->group[TC_SUBJECT], s->group[TC_BATCH],
                              s->title};
        data->sheet_row[k].time = s->time;
        for (size_t i = 0; i < TC_COUNT(text); i++)
            data->sheet_row[k].text[i] = kept_text(r, data, text[i] ? text[i] : "");
    }
    for (size_t k = 0; k < t->samples.count; k++)
        t->samples.sample[k].label = tc_say(r, "%zu", t->samples.sample[k].row);
    tc_samples by_row = tc_samples_sorted(r, t->samples);
    for (size_t k = 0; t->conditions_in_order && k < by_row.count; k++)
        tc_require(
            r, tc_strings_add(&data->pool, &data->sheet_conditions, by_row.sample[k].condition));
}

/* The samples' names and factors. The user's own size factors count only if every sample has one.
 */
static void keep_samples(tc_reading *r, const tc_samples *samples, tc_data *data)
{
    size_t count = samples->count, given = 0;
    double *size_factor = tc_take(r, &data->pool, count, sizeof(double));
    double *normalisation = samples->sample->normalisation
                                ? tc_take(r, &data->pool, data->genes * count, sizeof(double))
                                : NULL;
    data->sample_name = tc_take(r, &data->pool, count, sizeof *data->sample_name);
    for (size_t k = 0; k < count; k++) {
        const tc_input_sample *s = &samples->sample[data->input_column[k]];
        data->sample_name[k] = kept_text(r, data, s->name);
        size_factor[k] = s->size_factor;
        given += s->size_factor > 0;
        for (size_t row = 0; normalisation && row < data->genes; row++)
            normalisation[row * count + k] = s->normalisation[row];
    }
    data->as_read.size_factor = given == count ? size_factor : NULL;
    data->as_read.normalisation = normalisation;
    data->no_times = kept_text(r, data, samples->no_times);
    data->time_unit = kept_text(r, data, samples->no_times ? NULL : samples->unit);
}

/* The genes' texts in one block, or NULL if all are empty. */
static const char **keep_texts(tc_reading *r, const char **text, tc_data *data)
{
    size_t size = 0;
    for (size_t row = 0; row < data->genes; row++) {
        text[row] = tc_annotation_is_absent(text[row]) ? "" : tc_strip(r, text[row]);
        size += strlen(text[row]);
    }
    if (size == 0)
        return NULL;
    const char **kept = tc_take(r, &data->pool, data->genes, sizeof *kept);
    char *to = tc_take(r, &data->pool, size + data->genes, 1);
    for (size_t row = 0; row < data->genes; row++) {
        kept[row] = to;
        to = stpcpy(to, text[row]) + 1;
    }
    return kept;
}

static void assemble(tc_reading *r, const tc_table *t, tc_data **data)
{
    size_t count = t->samples.count;
    const char **condition = tc_blanks(r, count),
               **group[TC_GROUPINGS] = {tc_blanks(r, count), tc_blanks(r, count)};
    double *time = TC_ARRAY(r, double, count);
    double *value = tc_take(r, &r->scratch, t->genes.count * count, sizeof *value);
    tc_raw_table raw = {t->path, t->genes.count, count,         t->genes.text[TC_ID],
                        time,    condition,      .value = value};
    for (size_t k = 0; k < count; k++) {
        const tc_input_sample *s = &t->samples.sample[k];
        time[k] = s->time;
        condition[k] = s->condition;
        for (size_t row = 0; row < t->genes.count; row++)
            value[row * count + k] = s->value[row];
    }
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        raw.group[kind] = group[kind]; /* it counts only if every file has it */
        for (size_t k = 0; k < count; k++)
            if (!(group[kind][k] = t->samples.sample[k].group[kind]))
                raw.group[kind] = NULL;
    }
    raw.anonymous_replicates = t->anonymous_replicates;
    tc_require(r, tc_data_assemble(r->pool->context, &raw, data));
    tc_pool_clear(&r->scratch);
}

static void prepare(tc_reading *r, tc_data *data)
{
    size_t general_warnings = r->warnings.count;
    tc_require(r, tc_confounding_check(r, data));
    size_t grouping_warnings = r->warnings.count - general_warnings;
    tc_data *twin =
        tc_design_has_groupings(&data->design) ? tc_take(r, &data->pool, 1, sizeof *twin) : NULL;
    tc_require(r, tc_data_prepare(r, data, twin));
    write_notes(r, &data->pool, data, false);
    data->ungrouped = twin;

    /* What the groupings are confounded with does not concern a model that ignores them. */
    r->warnings.count -= grouping_warnings;
    for (size_t i = general_warnings; i < r->warnings.count; i++)
        r->warnings.item[i] = r->warnings.item[i + grouping_warnings];
    if (twin)
        write_notes(r, &data->pool, twin, true);
}

static void read_all(tc_reading *r, void *argument)
{
    job *j = argument;
    if (r->settings.name_column && !r->settings.gene_names)
        tc_reject(r, "", "--name-column goes with --gene-names");
    r->missing = tc_split_list(r, j->expression ? NULL : r->settings.missing, ',');
    tc_table t =
        j->expression ? tc_table_from_memory(r, j->expression) : tc_table_from_files(r, j->files);
    tc_table_drop_samples(r, &t);
    tc_table_sum_transcripts(r, &t);
    if (r->settings.gene_names)
        tc_gene_names_read(r, t.path, &t.genes);
    assemble(r, &t, &j->data);
    j->data->checksum = t.checksum;
    j->data->ids_chosen = r->settings.id_column != NULL;
    j->data->symbol = keep_texts(r, t.genes.text[TC_SYMBOL], j->data);
    j->data->about = keep_texts(r, t.genes.text[TC_ABOUT], j->data);
    keep_samples(r, &t.samples, j->data);
    keep_sheet(r, &t, j->data);
    prepare(r, j->data);
}

static tc_status run(tc_context *context, const tc_input_settings *settings, job j, tc_data **data)
{
    TC_SCRATCH(scratch, context);
    tc_status status = tc_reading_run(&(tc_reading){&scratch, .settings = *settings}, read_all, &j);
    *data = status == TC_OK ? j.data : NULL;
    if (status != TC_OK)
        tc_data_free(j.data);
    return status;
}

tc_status tc_input_read(tc_context *context, size_t count, const char *const *paths,
                        const tc_input_settings *settings, tc_data **data)
{
    return run(context, settings, (job){.files = {paths ? count : 0, .path = paths}}, data);
}

tc_status tc_input_take(tc_context *context, const tc_expression *expression,
                        const tc_input_settings *settings, tc_data **data)
{
    return run(context, settings, (job){.expression = expression}, data);
}
