#include "reading/layouts/factors.h"

#include <string.h>

#include "reading/columns/content.h"
#include "reading/columns/header.h"

/* Takes the columns that an option names: by its whole text, or else by up to `most` names between
 * commas. Returns their number, which is 0 unless all are there. */
static size_t find_listed(tc_reading *r, const tc_factors *f, const char *option, const char *list,
                          size_t most, size_t *column)
{
    const tc_grid *grid = f->grid;
    tc_strings names = tc_grid_named(grid, list) == TC_NONE ? tc_split_list(r, list, ',')
                                                            : (tc_strings){&list, 1, 0};
    bool found = names.count <= most;
    for (size_t i = 0; found && i < names.count; i++)
        found = tc_grid_named(grid, names.item[i]) != TC_NONE;
    for (size_t i = 0; found && i < names.count; i++)
        column[i] = tc_grid_choose(r, grid, option, names.item[i], TC_NONE);
    if (!found && f->complete && strcmp(list, "none") != 0)
        tc_reject(r, option,
                  "%s has no column \"%.80s\" that describes the samples; those that do are: %s",
                  grid->path, list, tc_list(r, grid->heading, grid->columns));
    return found ? names.count : 0;
}

/* The column that the option names or, without it, the first of `grid` under one of the headings.
 */
static size_t find_role(tc_reading *r, const tc_factors *f, const char *option, const char *value,
                        const tc_grid *grid, const char *headings)
{
    size_t column = value ? TC_NONE : tc_grid_claim(grid, headings);
    if (value)
        find_listed(r, f, option, value, 1, &column);
    return column;
}

/* The column "condition", or else genotype, treatment and their like. */
static void find_conditions(tc_factors *f)
{
    static const char geo_factors[] =
        "agent|genotypevariation|diseasestate|infection|protocol|growthprotocol";
    size_t own = tc_grid_find(f->grid, tc_condition_headings);
    own = own < f->columns && !f->grid->taken[own] ? own : TC_NONE;
    for (size_t k = 0; k < f->columns && f->conditions < TC_MOST_FACTORS; k++) {
        const char *heading = f->grid->heading[k];
        bool factor =
            tc_labels_condition(heading) || (f->from_geo && tc_heading_is(heading, geo_factors));
        if (f->grid->taken[k] || !(k == own || (factor && (own == TC_NONE || f->all_factors))))
            continue;
        f->grid->taken[k] = true;
        if (tc_column_varies(f->grid, k) ||
            ((k == own || f->all_factors) && !tc_field_is_missing(TC_FIELD(f->grid, 0, k))))
            f->condition[f->conditions++] = k;
    }
}

void tc_factors_find(tc_reading *r, tc_factors *f)
{
    const tc_input_settings *s = &r->settings;
    const tc_grid *all = f->grid;
    tc_grid first = *all;
    size_t named[2] = {TC_NONE, TC_NONE};
    first.columns = f->columns;
    /* A column that an option names is kept from the roles that go by headings. */
    for (size_t k = 0; k < all->columns; k++)
        all->taken[k] |= tc_option_names(r, all->heading[k]);
    f->replicate =
        find_role(r, f, "--replicate-column", s->replicate_column, &first, tc_replicate_headings);
    if (s->time_column) {
        bool found = find_listed(r, f, "--time-column", s->time_column, 2, named) > 0;
        f->time = (tc_time_column){named[0], named[1], TC_NONE,
                                   .claim = found ? TC_TIME_NAMED : TC_TIME_ABSENT};
    } else {
        f->time = tc_time_column_find(r, &first, !f->from_geo && !f->timed);
    }
    for (size_t k = 0; k < all->columns; k++)
        all->taken[k] |= k == f->time.column || k == f->time.index;
    f->grouping[TC_SUBJECT] = find_role(r, f, "--subject-column", s->subject_column, all,
                                        tc_grouping_headings[TC_SUBJECT]);
    f->grouping[TC_BATCH] =
        find_role(r, f, "--batch-column", s->batch_column, all, tc_grouping_headings[TC_BATCH]);
    if (s->condition_column)
        f->conditions = find_listed(r, f, "--condition-column", s->condition_column,
                                    TC_MOST_FACTORS, f->condition);
    else
        find_conditions(f);
}

const char *tc_factors_condition(tc_reading *r, const tc_factors *f, size_t row)
{
    const char *condition = "";
    for (size_t i = 0; i < f->conditions; i++)
        condition = tc_join(r, condition, "_", tc_tidy(r, TC_FIELD(f->grid, row, f->condition[i])));
    return condition;
}

const char *tc_factors_with(tc_reading *r, const tc_factors *f, size_t column)
{
    const char *list = "";
    for (size_t i = 0; i < f->conditions; i++)
        list = tc_join(r, list, ",", f->grid->heading[f->condition[i]]);
    return tc_quote(r, tc_join(r, list, ",", f->grid->heading[column]));
}

size_t tc_sheet_header(const tc_records *records)
{
    static const size_t most_above = 100;
    for (size_t i = 0; i < TC_MIN(records->count, most_above); i++) {
        const tc_record *line = &records->record[i];
        if (!line->remark && tc_record_find(line, tc_time_headings) != TC_NONE &&
            tc_record_find(line, tc_sample_headings) != TC_NONE)
            return i;
    }
    return tc_header_find(records, true).header;
}

tc_grid tc_sheet_cut(tc_reading *r, const tc_records *records)
{
    size_t clauses = r->layout.count;
    tc_grid grid = tc_grid_under(r, records, tc_sheet_header(records), 0);
    r->layout.count = clauses;
    return grid;
}
