#include "reading/layouts/long_columns.h"

#include "reading/times/times.h"

/* The column that the option names, or else the export's, or else one under a usual heading. */
static size_t claim_role(tc_reading *r, const tc_grid *grid, const char *option, const char *value,
                         const char *known, const char *usual)
{
    return value || known ? tc_grid_choose(r, grid, option, value, tc_grid_find_best(grid, known))
                          : tc_grid_claim(grid, usual);
}

/* The values are under the best kind of heading that the table has, if only one is of that kind. */
static size_t find_values(tc_reading *r, const tc_grid *grid)
{
    static const char *const kinds[] = {tc_value_headings, tc_lesser_value_headings, NULL};
    size_t value = tc_grid_claim(grid, "value");
    tc_strings found = {0};
    for (size_t i = 0; i < TC_COUNT(kinds) && value == TC_NONE; i++) {
        for (size_t k = 0; k < grid->columns; k++) {
            const char *heading = grid->heading[k];
            if (!grid->taken[k] &&
                (kinds[i] ? tc_heading_is(heading, kinds[i])
                          : !tc_is_blank(heading) && tc_column_content(r, grid, k).numbers > 0)) {
                tc_append(r, &found, heading);
                value = k;
            }
        }
    }
    if (value == TC_NONE || found.count > 1)
        tc_reject(r, grid->header_place,
                  "looks like a long table; choose its column of values with --value-column NAME "
                  "(there are: %s)%s",
                  tc_list(r, found.item, found.count),
                  tc_column_distinct(r, grid, 0) < grid->rows
                      ? ""
                      : " or, if its rows are samples, give --transpose");
    grid->taken[value] = true;
    return value;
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

tc_long_columns tc_long_columns_find(tc_reading *r, const tc_export *export, const tc_grid *grid)
{
    const tc_input_settings *s = &r->settings;
    tc_long_columns c = {.factors = {grid, grid->columns, .timed = s->times != NULL}};
    tc_factors *f = &c.factors;
    for (size_t k = 0; k < grid->columns; k++)
        grid->taken[k] =
            tc_option_names(r, grid->heading[k]) || tc_export_ignores(export, grid->heading[k]);
    c.value = s->value_column ? tc_grid_choose(r, grid, "--value-column", s->value_column, TC_NONE)
                              : claim_role(r, grid, "--columns", s->columns, export->values, "");
    c.id = claim_role(r, grid, "--id-column", s->id_column, export->ids, tc_id_headings);
    c.sample = claim_role(r, grid, "--sample-column", s->samples ? NULL : s->sample_column,
                          export->samples, tc_sample_headings);
    tc_factors_find(r, f);
    bool labelled = c.sample != TC_NONE || f->replicate != TC_NONE;
    c.well =
        labelled ? tc_grid_claim(grid, "well|wellposition|techrep|technicalreplicate") : TC_NONE;
    if (is_measured(r, f, c.sample)) {
        grid->taken[f->time.column] = false;
        f->time.column = TC_NONE;
    }

    c.value = c.value == TC_NONE ? find_values(r, grid) : c.value;
    c.id = c.id == TC_NONE ? tc_grid_claim(grid, NULL) : c.id;
    bool timed = f->time.column != TC_NONE ||
                 (f->conditions > 0 && f->replicate != TC_NONE &&
                  tc_name_has_time(TC_FIELD(grid, grid->rows - 1, *f->condition)));
    c.sample = !timed && c.sample == TC_NONE ? tc_grid_claim(grid, NULL) : c.sample;
    c.sample = !timed && c.sample == TC_NONE ? f->grouping[TC_SUBJECT] : c.sample;
    if (c.id == TC_NONE || (!timed && c.sample == TC_NONE))
        tc_reject(r, grid->header_place, "a long table needs the columns gene, time and value; %s",
                  c.id == TC_NONE ? "--id-column names the first"
                                  : "--time-column names the second");
    return c;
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

static const char *advise_on(tc_reading *r, const tc_factors *f, size_t k)
{
    const char *name = tc_quote(r, f->grid->heading[k]);
    if (tc_heading_is(f->grid->heading[k], tc_id_headings) && !r->settings.id_column)
        return tc_say(r,
                      "sets this line apart from another with its id and time; if the column has "
                      "the genes, give --id-column %.80s",
                      name);
    return tc_say(r,
                  "is all that sets this line apart from another with its gene and time; give "
                  "--condition-column %.200s or --replicate-column %.80s",
                  tc_factors_with(r, f, k), name);
}

bool tc_long_columns_review(tc_reading *r, const size_t *original, const tc_levels *genes,
                            tc_long_columns *c)
{
    tc_factors *f = &c->factors;
    const tc_grid *grid = f->grid;
    size_t most_lines = 0, unclear = TC_NONE; /* of a gene */
    size_t when = f->time.column != TC_NONE ? f->time.column
                  : c->sample != TC_NONE    ? c->sample
                                            : *f->condition;
    for (size_t gene = 0; gene < genes->count; gene++)
        most_lines = TC_MAX(most_lines, genes->size[gene]);
    for (size_t k = 0; k < grid->columns; k++) {
        const char *heading = grid->heading[k];
        if (grid->taken[k] || tc_is_blank(heading) || tc_heading_is(heading, tc_value_headings) ||
            tc_heading_is(heading, "sd|se|sem|pvalue|padj") ||
            line_set_apart(c, original, k) == TC_NONE)
            continue;
        size_t distinct = tc_column_distinct(r, grid, k);
        bool repeats = 2 * distinct <= grid->rows,
             one_time = tc_column_determines(r, grid, k, when);
        /* As probes are, beside symbols. */
        bool finer_ids =
            repeats && !one_time && genes->count > 1 && tc_column_determines(r, grid, k, c->id);
        bool measurement = distinct > most_lines; /* it is new on most lines */
        bool names = !measurement && repeats && one_time && c->sample == TC_NONE &&
                     tc_column_varies(grid, when);
        if (finer_ids && !r->settings.id_column) {
            grid->taken[c->id] = false;
            c->id = k;
        }
        c->sample = names ? k : c->sample;
        if (c->id == k || c->sample == k)
            return grid->taken[k] = true;
        if (!finer_ids && (!measurement || tc_heading_is(heading, tc_id_headings)))
            unclear = TC_MIN(unclear, k);
    }
    if (unclear != TC_NONE)
        tc_reject_field(r, grid, line_set_apart(c, original, unclear), unclear,
                        advise_on(r, f, unclear));
    return false;
}
