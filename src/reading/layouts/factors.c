#include "reading/layouts/factors.h"

#include <string.h>

#include "reading/columns/content.h"
#include "reading/columns/header.h"

/* The columns that an option names: its whole text, or else up to `most` names between commas.
 * `count` is 0 unless all are there. */
static tc_status find_listed(tc_reading *r, const tc_factors *f, const char *role, const char *list,
                             size_t most, size_t *column, size_t *count)
{
    const tc_grid *grid = f->grid;
    tc_strings names = {&list, 1, 0};
    if (tc_grid_named(grid, list, false) == TC_NONE)
        TC_TRY(tc_split_list(r->pool, list, &names));
    bool found = names.count <= most;
    for (size_t i = 0; found && i < names.count; i++)
        found = tc_grid_named(grid, names.item[i], false) != TC_NONE;
    for (*count = 0; found && *count < names.count; ++*count)
        f->used[column[*count] = tc_grid_named(grid, names.item[*count], false)] = true;
    if (found || !f->complete || strcmp(list, "none") == 0)
        return TC_OK;
    return TC_REJECT(
        r,
        "--%s-column: %s has no column \"%.80s\" that describes the samples; those that do are: %s",
        role, tc_grid_path(grid), list, tc_list(r, grid->heading, grid->columns));
}

/* The column that the option names or, without it, the first under one of the headings. */
static tc_status find_role(tc_reading *r, const tc_factors *f, const char *role, const char *option,
                           const char *headings, size_t columns, size_t *column)
{
    *column = TC_NONE;
    for (size_t k = 0; !option && *column == TC_NONE && k < columns; k++)
        if (!f->used[k] && tc_heading_is(f->grid->heading[k], headings))
            f->used[ *column = k] = true;
    return option ? find_listed(r, f, role, option, 1, column, &(size_t){0}) : TC_OK;
}

/* The column "condition", or else genotype, treatment and their like. */
static void find_conditions(tc_factors *f)
{
    static const char geo_factors[] =
        "agent|genotypevariation|diseasestate|infection|protocol|growthprotocol";
    size_t own = tc_grid_find(f->grid, tc_condition_headings);
    own = own < f->columns && !f->used[own] ? own : TC_NONE;
    for (size_t k = 0; k < f->columns && f->conditions < TC_MOST_FACTORS; k++) {
        const char *heading = f->grid->heading[k];
        bool factor =
            tc_labels_condition(heading) || (f->from_geo && tc_heading_is(heading, geo_factors));
        if (f->used[k] || !(k == own || (factor && (own == TC_NONE || f->all_factors))))
            continue;
        f->used[k] = true;
        if (tc_column_varies(f->grid, k) ||
            ((k == own || f->all_factors) && !tc_field_is_missing(TC_FIELD(f->grid, 0, k))))
            f->condition[f->conditions++] = k;
    }
}

tc_status tc_factors_find(tc_reading *r, tc_factors *f)
{
    const tc_input_settings *s = &r->settings;
    size_t named[2] = {TC_NONE, TC_NONE}, count = 0, all = f->grid->columns;
    /* A column that an option names is kept from the roles that go by headings. */
    for (size_t k = 0; k < all; k++)
        f->used[k] |= tc_option_names(r, f->grid->heading[k]);
    TC_TRY(find_role(r, f, "replicate", s->replicate_column, tc_replicate_headings, f->columns,
                     &f->replicate));
    TC_TRY(s->time_column ? find_listed(r, f, "time", s->time_column, 2, named, &count) : TC_OK);
    f->time = (tc_time_column){named[0], named[1], TC_NONE, count ? TC_TIME_NAMED : TC_TIME_ABSENT};
    if (!s->time_column)
        TC_TRY(tc_time_column_find(r, f->grid, f->columns, !f->from_geo && !f->timed, f->used,
                                   &f->time));
    for (size_t k = 0; k < all; k++)
        f->used[k] |= k == f->time.column || k == f->time.index;
    TC_TRY(find_role(r, f, "subject", s->subject_column, tc_grouping_headings[TC_SUBJECT], all,
                     &f->grouping[TC_SUBJECT]));
    TC_TRY(find_role(r, f, "batch", s->batch_column, tc_grouping_headings[TC_BATCH], all,
                     &f->grouping[TC_BATCH]));
    if (s->condition_column)
        return find_listed(r, f, "condition", s->condition_column, TC_MOST_FACTORS, f->condition,
                           &f->conditions);
    find_conditions(f);
    return TC_OK;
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
    for (size_t i = 0; i <= f->conditions; i++)
        list =
            tc_join(r, list, ",", f->grid->heading[i < f->conditions ? f->condition[i] : column]);
    return tc_quote(r, list);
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

tc_status tc_sheet_cut(tc_reading *r, const tc_records *records, tc_grid *grid)
{
    size_t header = tc_sheet_header(records), clauses = r->layout.count;
    TC_TRY(tc_grid_cut(r, records, (tc_extent){.header = header, .body = header + 1}, grid));
    r->layout.count = clauses;
    return TC_OK;
}
