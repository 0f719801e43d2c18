#include "reading/tables/long_columns.h"

#include <string.h>

#include "reading/formats/numbers.h"
#include "reading/tables/levels.h"

/* The first column without a role that is under one of the headings, or under any if NULL. */
static size_t claim(const tc_factors *f, const char *headings)
{
    for (size_t k = 0; k < f->grid->columns; k++) {
        const char *heading = f->grid->heading[k];
        if (!f->used[k] && (headings ? tc_heading_is(heading, headings) : !tc_is_blank(heading))) {
            f->used[k] = true;
            return k;
        }
    }
    return TC_NONE;
}

static tc_status claim_named(tc_pool *pool, const tc_factors *f, const char *option,
                             const char *name, size_t *column)
{
    size_t count;
    TC_TRY(tc_grid_find_listed(pool, f->grid, name, 1, column, &count));
    if (count == 0)
        return TC_REFUSE(pool->context, "%s: %s is a long table, with no column \"%.80s\"", option,
                         f->grid->records->source.path, name);
    f->used[*column] = true;
    return TC_OK;
}

static bool has_numbers(const tc_grid *grid, size_t column)
{
    enum {
        LINES_JUDGED = 50
    };
    for (size_t line = 0; line < TC_MIN(grid->rows, (size_t)LINES_JUDGED); line++)
        if (tc_field_guess(TC_FIELD(grid, line, column), &(double){0}) == TC_FIELD_NUMBER)
            return true;
    return false;
}

/* The values are under the best kind of heading that the table has, if only one is of that kind. */
static tc_status find_values(tc_pool *pool, const tc_factors *f, size_t *value)
{
    static const char *const kinds[] = {"value", tc_value_headings, tc_lesser_value_headings, NULL};
    const tc_grid *grid = f->grid;
    tc_strings found = {0};
    const char *names;
    for (size_t i = 0; i < TC_COUNT(kinds) && found.count == 0; i++) {
        for (size_t column = 0; column < grid->columns; column++) {
            const char *heading = grid->heading[column];
            if (f->used[column] || (kinds[i] ? !tc_heading_is(heading, kinds[i])
                                             : tc_is_blank(heading) || !has_numbers(grid, column)))
                continue;
            *value = found.count == 0 ? column : *value;
            TC_TRY(tc_strings_add(pool, &found, heading));
        }
    }
    if (found.count == 1 || (found.count > 1 && tc_heading_is(found.item[0], "value"))) {
        f->used[*value] = true;
        return TC_OK;
    }

    TC_TRY(tc_list_names(pool, &found, &names));
    return TC_REFUSE(pool->context,
                     "%s, line %zu: looks like a long table; choose its column of values with "
                     "--value-column NAME (there are: %s) or, if its rows are samples, give "
                     "--transpose",
                     grid->records->source.path, grid->header_line, names);
}

/* What differs among the genes of one sample is not that sample's time. */
static tc_status drop_measured_time(tc_context *context, tc_long_columns *c)
{
    tc_time_column *time = &c->factors.time;
    bool determined = true;
    if (c->sample != TC_NONE && time->column != TC_NONE &&
        (time->claim > TC_TIME_SHORT ||
         tc_heading_is(c->factors.grid->heading[time->column], "ct")))
        TC_TRY(
            tc_column_determines(context, c->factors.grid, c->sample, time->column, &determined));
    if (determined)
        return TC_OK;

    /* Unless the samples are mice or replicates, each with several times. */
    if (!tc_name_has_time(TC_FIELD(c->factors.grid, 0, c->sample)) && time->claim <= TC_TIME_WORDED)
        return TC_OK;
    c->factors.used[time->column] = false;
    *time = (tc_time_column){TC_NONE, TC_NONE, TC_TIME_ABSENT};
    return TC_OK;
}

tc_status tc_long_columns_find(tc_reading *r, const tc_grid *grid, tc_long_columns *c)
{
    const tc_input_settings *s = &r->settings;
    const char *values = s->value_column ? s->value_column : s->columns;
    tc_factors *f = &c->factors;
    *c = (tc_long_columns){
        TC_NONE, TC_NONE, TC_NONE, TC_NONE, {.grid = grid, .columns = grid->columns}};
    TC_NEW(r->pool, f->used, grid->columns);
    for (size_t k = 0; k < grid->columns; k++)
        f->used[k] = tc_option_names(r, grid->heading[k]);

    if (values)
        TC_TRY(claim_named(r->pool, f, s->value_column ? "--value-column" : "--columns", values,
                           &c->value));
    if (s->id_column)
        TC_TRY(claim_named(r->pool, f, "--id-column", s->id_column, &c->id));
    else
        c->id = claim(f, tc_id_headings);
    if (s->sample_column && !s->samples)
        TC_TRY(claim_named(r->pool, f, "--sample-column", s->sample_column, &c->sample));
    else
        c->sample = claim(f, tc_sample_headings);

    TC_TRY(tc_factors_find(r, f));
    if (c->sample != TC_NONE || f->replicate != TC_NONE)
        c->well = claim(f, "well|wellposition|techrep|technicalreplicate");
    TC_TRY(drop_measured_time(r->pool->context, c));
    if (!values)
        TC_TRY(find_values(r->pool, f, &c->value));

    c->id = c->id == TC_NONE ? claim(f, NULL) : c->id;
    if (c->sample == TC_NONE && f->time.column == TC_NONE)
        c->sample = claim(f, NULL);
    if (c->sample == TC_NONE && f->time.column == TC_NONE)
        c->sample = f->grouping[TC_SUBJECT];
    if (c->id == TC_NONE || (c->sample == TC_NONE && f->time.column == TC_NONE))
        return TC_REFUSE(r->pool->context,
                         "%s, line %zu: a long table needs the columns gene, time and value; "
                         "--id-column, --time-column and --value-column name them",
                         grid->records->source.path, grid->header_line);
    return TC_OK;
}

/* A line that the column sets apart from its original, or whose gene is blank; or TC_NONE. */
static size_t line_set_apart(const tc_long_columns *c, const size_t *original, size_t column)
{
    const tc_grid *grid = c->factors.grid;
    for (size_t line = 0; line < grid->rows; line++) {
        const char *field = TC_FIELD(grid, line, column);
        if (original[line] != TC_NONE
                ? tc_compare_trimmed(field, TC_FIELD(grid, original[line], column)) != 0
                : tc_is_blank(TC_FIELD(grid, line, c->id)) && !tc_is_blank(field))
            return line;
    }
    return TC_NONE;
}

static tc_status refuse_unclear(tc_pool *pool, const tc_factors *f, size_t line, size_t column)
{
    const tc_grid *grid = f->grid;
    const char *name, *conditions, *cause;
    TC_TRY(tc_shell_word(pool, grid->heading[column], &name));
    TC_TRY(tc_factors_with(pool, f, column, &conditions));
    if (tc_heading_is(grid->heading[column], tc_id_headings))
        TC_TRY(tc_text_format(pool, &cause,
                              "sets this line apart from another with its id and time; if the "
                              "column has the genes, give --id-column %.80s",
                              name));
    else
        TC_TRY(tc_text_format(pool, &cause,
                              "is all that sets this line apart from another with its gene and "
                              "time; give --condition-column %.200s or --replicate-column %.80s",
                              conditions, name));
    return tc_grid_refuse(pool, grid, TC_FIELD(grid, line, column), grid->heading[column], cause);
}

typedef enum {
    MEASUREMENT, /* or anything else that is new on most lines */
    FINER_IDS,   /* as probes are, beside symbols */
    SAMPLE_NAMES,
    UNCLEAR
} column_kind;

static tc_status kind_of(tc_context *context, const tc_long_columns *c, size_t most_lines,
                         size_t column, column_kind *kind)
{
    TC_SCRATCH(scratch, context);
    const tc_factors *f = &c->factors;
    const tc_grid *grid = f->grid;
    size_t time = f->time.column;
    tc_levels levels;
    TC_TRY(tc_levels_find(&scratch, grid, column, &levels));

    bool repeats = 2 * levels.count <= grid->rows;
    bool one_time = tc_levels_determine(&levels, grid, time == TC_NONE ? c->sample : time);
    if (repeats && !one_time && tc_levels_determine(&levels, grid, c->id) &&
        tc_column_varies(grid, c->id))
        *kind = FINER_IDS;
    else if (levels.count > most_lines)
        *kind = MEASUREMENT;
    else if (repeats && one_time && c->sample == TC_NONE && tc_column_varies(grid, time))
        *kind = SAMPLE_NAMES;
    else
        *kind = UNCLEAR;
    return TC_OK;
}

tc_status tc_long_columns_review(tc_reading *r, const size_t *original, tc_long_columns *c,
                                 bool *changed)
{
    TC_SCRATCH(scratch, r->pool->context);
    const tc_grid *grid = c->factors.grid;
    size_t most_lines = 0, unclear = TC_NONE; /* of a gene */
    *changed = false;

    for (size_t k = 0; k < grid->columns && !*changed; k++) {
        const char *heading = grid->heading[k];
        column_kind kind;
        if (c->factors.used[k] || tc_is_blank(heading) ||
            tc_heading_is(heading, tc_value_headings) ||
            tc_heading_is(heading, "sd|se|sem|pvalue|padj") ||
            line_set_apart(c, original, k) == TC_NONE)
            continue;

        if (most_lines == 0) {
            tc_levels genes;
            TC_TRY(tc_levels_find(&scratch, grid, c->id, &genes));
            for (size_t gene = 0; gene < genes.count; gene++)
                most_lines = TC_MAX(most_lines, genes.size[gene]);
        }
        TC_TRY(kind_of(scratch.context, c, most_lines, k, &kind));
        if (kind == FINER_IDS && !r->settings.id_column) {
            c->factors.used[c->id] = false;
            c->id = k;
        }
        c->sample = kind == SAMPLE_NAMES ? k : c->sample;
        *changed = c->factors.used[k] = c->id == k || c->sample == k;
        if (unclear == TC_NONE &&
            (kind == UNCLEAR || (kind == MEASUREMENT && tc_heading_is(heading, tc_id_headings))))
            unclear = k;
    }
    if (*changed || unclear == TC_NONE)
        return TC_OK;
    return refuse_unclear(r->pool, &c->factors, line_set_apart(c, original, unclear), unclear);
}
