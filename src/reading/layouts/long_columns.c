#include "reading/layouts/long_columns.h"

#include "reading/columns/content.h"
#include "reading/times/times.h"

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

/* The column that the option names, or else the export's, or else one under a usual heading. */
static tc_status claim_role(tc_reading *r, const tc_factors *f, const char *option,
                            const char *name, const char *known, const char *usual, size_t *column)
{
    TC_TRY(name ? tc_grid_option(r, f->grid, option, name, column) : TC_OK);
    *column = name ? *column : known ? tc_grid_find_best(f->grid, known) : claim(f, usual);
    if (*column != TC_NONE)
        f->used[*column] = true;
    return TC_OK;
}

/* The values are under the best kind of heading that the table has, if only one is of that kind. */
static tc_status find_values(tc_reading *r, const tc_factors *f, size_t *value)
{
    static const char *const kinds[] = {"value", tc_value_headings, tc_lesser_value_headings, NULL};
    const tc_grid *grid = f->grid;
    tc_strings found = {0};
    for (size_t i = 0; i < TC_COUNT(kinds) && found.count == 0; i++) {
        for (size_t k = 0; k < grid->columns && (i > 0 || found.count == 0); k++) {
            const char *heading = grid->heading[k];
            if (!f->used[k] &&
                (kinds[i] ? tc_heading_is(heading, kinds[i])
                          : !tc_is_blank(heading) && tc_column_content(r, grid, k).numbers > 0))
                TC_TRY(tc_strings_add(r->pool, &found, grid->heading[ *value = k]));
        }
    }
    if (found.count != 1)
        return TC_REJECT(r,
                         "%s, line %zu: looks like a long table; choose its column of values with "
                         "--value-column NAME (there are: %s)%s",
                         tc_grid_path(grid), grid->header_line, tc_list(r, found.item, found.count),
                         tc_column_distinct(r, grid, 0) < grid->rows
                             ? ""
                             : " or, if its rows are samples, give --transpose");
    f->used[*value] = true;
    return TC_OK;
}

/* What differs among the genes of one sample is not that sample's time, unless the samples are mice
 * or replicates, each with several times. */
static bool is_measured(tc_reading *r, const tc_factors *f, size_t sample)
{
    return sample != TC_NONE && f->time.column != TC_NONE &&
           (f->time.claim > TC_TIME_SHORT ||
            tc_heading_is(f->grid->heading[f->time.column], "ct")) &&
           !tc_column_determines(r, f->grid, sample, f->time.column) &&
           (f->time.claim > TC_TIME_WORDED || tc_name_has_time(TC_FIELD(f->grid, 0, sample)));
}

tc_status tc_long_columns_find(tc_reading *r, const tc_export *export, const tc_grid *grid,
                               tc_long_columns *c)
{
    const tc_input_settings *s = &r->settings;
    tc_factors *f = &c->factors;
    *c = (tc_long_columns){.well = TC_NONE,
                           .factors = {grid, .columns = grid->columns, .timed = s->times != NULL}};
    TC_NEW(r->pool, f->used, grid->columns);
    for (size_t k = 0; k < grid->columns; k++)
        f->used[k] = tc_option_names(r, grid->heading[k]) ||
                     (export->ignored && tc_heading_is(grid->heading[k], export->ignored));
    TC_TRY(claim_role(r, f, s->value_column ? "value-column" : "columns",
                      s->value_column ? s->value_column : s->columns, export->values, "",
                      &c->value));
    TC_TRY(claim_role(r, f, "id-column", s->id_column, export->ids, tc_id_headings, &c->id));
    TC_TRY(claim_role(r, f, "sample-column", s->samples ? NULL : s->sample_column, export->samples,
                      tc_sample_headings, &c->sample));
    TC_TRY(tc_factors_find(r, f));
    if (c->sample != TC_NONE || f->replicate != TC_NONE)
        c->well = claim(f, "well|wellposition|techrep|technicalreplicate");
    if (is_measured(r, f, c->sample)) {
        f->used[f->time.column] = false;
        f->time.column = TC_NONE;
    }

    TC_TRY(c->value == TC_NONE ? find_values(r, f, &c->value) : TC_OK);
    c->id = c->id == TC_NONE ? claim(f, NULL) : c->id;
    bool untimed =
        f->time.column == TC_NONE &&
        !(f->conditions > 0 && tc_name_has_time(TC_FIELD(grid, grid->rows - 1, *f->condition)) &&
          f->replicate != TC_NONE);
    c->sample = untimed && c->sample == TC_NONE ? claim(f, NULL) : c->sample;
    c->sample = untimed && c->sample == TC_NONE ? f->grouping[TC_SUBJECT] : c->sample;
    if (c->id != TC_NONE && (c->sample != TC_NONE || !untimed))
        return TC_OK;
    return TC_REJECT(r, "%s, line %zu: a long table needs the columns gene, time and value; %s",
                     tc_grid_path(grid), grid->header_line,
                     c->id == TC_NONE ? "--id-column names the first"
                                      : "--time-column names the second");
}

/* A line that the column sets apart from its original, or whose gene is blank; or TC_NONE. */
static size_t line_set_apart(const tc_long_columns *c, const size_t *original, size_t column)
{
    const tc_grid *grid = c->factors.grid;
    const char **field = grid->column[column];
    for (size_t line = 0; line < grid->rows; line++)
        if (original[line] != TC_NONE
                ? tc_compare_trimmed(field[line], field[original[line]]) != 0
                : tc_is_blank(TC_FIELD(grid, line, c->id)) && !tc_is_blank(field[line]))
            return line;
    return TC_NONE;
}

static tc_status refuse_unclear(tc_reading *r, const tc_long_columns *c, size_t line, size_t k)
{
    const tc_grid *grid = c->factors.grid;
    const char *name = tc_quote(r, grid->heading[k]);
    if (tc_heading_is(grid->heading[k], tc_id_headings) && !r->settings.id_column)
        return tc_grid_refuse(r, grid, line, k,
                              tc_say(r,
                                     "sets this line apart from another with its id and time; if "
                                     "the column has the genes, give --id-column %.80s",
                                     name));
    return tc_grid_refuse(r, grid, line, k,
                          tc_say(r,
                                 "is all that sets this line apart from another with its gene and "
                                 "time; give --condition-column %.200s or --replicate-column %.80s",
                                 tc_factors_with(r, &c->factors, k), name));
}

tc_status tc_long_columns_review(tc_reading *r, const size_t *original, tc_long_columns *c,
                                 bool *changed)
{
    tc_factors *f = &c->factors;
    const tc_grid *grid = f->grid;
    size_t most_lines = 0, unclear = TC_NONE; /* of a gene */
    size_t when = f->time.column != TC_NONE ? f->time.column
                  : c->sample != TC_NONE    ? c->sample
                                            : *f->condition;
    *changed = false;
    for (size_t k = 0; k < grid->columns && !*changed; k++) {
        const char *heading = grid->heading[k];
        if (f->used[k] || tc_is_blank(heading) || tc_heading_is(heading, tc_value_headings) ||
            tc_heading_is(heading, "sd|se|sem|pvalue|padj") ||
            line_set_apart(c, original, k) == TC_NONE)
            continue;
        tc_levels genes = {0};
        TC_TRY(most_lines ? TC_OK
                          : tc_levels_find(r->pool, grid->column[c->id], grid->rows, &genes));
        for (size_t gene = 0; gene < genes.count; gene++)
            most_lines = TC_MAX(most_lines, genes.size[gene]);

        size_t distinct = tc_column_distinct(r, grid, k);
        bool repeats = 2 * distinct <= grid->rows,
             one_time = tc_column_determines(r, grid, k, when);
        /* As probes are, beside symbols. */
        bool finer_ids = repeats && !one_time && tc_column_determines(r, grid, k, c->id) &&
                         tc_column_varies(grid, c->id);
        bool measurement = !finer_ids && distinct > most_lines; /* it is new on most lines */
        bool names = !measurement && repeats && one_time && c->sample == TC_NONE &&
                     tc_column_varies(grid, when);
        if (finer_ids && !r->settings.id_column) {
            f->used[c->id] = false;
            c->id = k;
        }
        c->sample = names ? k : c->sample;
        *changed = f->used[k] = c->id == k || c->sample == k;
        if (unclear == TC_NONE && !finer_ids && !names &&
            (!measurement || tc_heading_is(heading, tc_id_headings)))
            unclear = k;
    }
    return *changed || unclear == TC_NONE
               ? TC_OK
               : refuse_unclear(r, c, line_set_apart(c, original, unclear), unclear);
}
