#include "reading/tables/factors.h"

#include <string.h>

#include "reading/formats/numbers.h"
#include "reading/tables/levels.h"

typedef struct {
    const char *role, *list;
} role_option;

enum {
    ROLE_OPTIONS = 5
};

static role_option option_at(const tc_input_settings *s, size_t index)
{
    const role_option options[ROLE_OPTIONS] = {{"time", s->time_column},
                                               {"condition", s->condition_column},
                                               {"replicate", s->replicate_column},
                                               {"subject", s->subject_column},
                                               {"batch", s->batch_column}};
    return options[index];
}

bool tc_option_names(const tc_reading *reading, const char *heading)
{
    tc_slice name = tc_trimmed(heading);
    for (size_t i = 0; i < ROLE_OPTIONS && name.length > 0; i++) {
        for (const char *at = option_at(&reading->settings, i).list; at; at = strchr(at, ',')) {
            at += strspn(at, ", ");
            if (strncmp(at, name.start, name.length) == 0 && strchr(",", at[name.length]))
                return true;
        }
    }
    return false;
}

tc_status tc_factors_check_options(tc_reading *r, const tc_grid *grid)
{
    for (size_t i = 0; i < ROLE_OPTIONS; i++) {
        role_option option = option_at(&r->settings, i);
        size_t column[TC_MOST_FACTORS], count, most = i == 0 ? 2 : i == 1 ? TC_MOST_FACTORS : 1;
        const char *names;
        if (!option.list || strcmp(option.list, "none") == 0)
            continue;
        TC_TRY(tc_grid_find_listed(r->pool, grid, option.list, most, column, &count));
        if (count > 0)
            continue;
        TC_TRY(tc_list_names(r->pool, &(tc_strings){grid->heading, grid->columns, 0}, &names));
        return TC_REFUSE(
            r->pool->context,
            "--%s-column: %s has no column \"%.80s\" that describes the samples; those "
            "that do are: %s",
            option.role, grid->records->source.path, option.list, names);
    }
    return TC_OK;
}

/* The column that the option names or, without it, the first under one of the headings. */
static tc_status find_role(tc_pool *pool, tc_factors *f, const char *option, const char *headings,
                           size_t columns, size_t *column)
{
    size_t count;
    *column = TC_NONE;
    if (option)
        TC_TRY(tc_grid_find_listed(pool, f->grid, option, 1, column, &count));
    for (size_t k = columns; !option && k-- > 0;)
        if (!f->used[k] && tc_heading_is(f->grid->heading[k], headings))
            *column = k;
    if (*column != TC_NONE)
        f->used[*column] = true;
    return TC_OK;
}

/* The column "condition", or else genotype, treatment and their like. */
static void find_conditions(tc_factors *f)
{
    static const char geo_factors[] =
        "agent|genotypevariation|diseasestate|infection|protocol|growthprotocol";
    const tc_grid *grid = f->grid;
    size_t own = tc_grid_find(grid, "condition|conditions");
    own = own < f->columns && !f->used[own] ? own : TC_NONE;

    for (size_t k = 0; k < f->columns && f->conditions < TC_MOST_FACTORS; k++) {
        const char *heading = grid->heading[k];
        bool factor =
            (own == TC_NONE || f->all_factors) &&
            (tc_labels_condition(heading) || (f->from_geo && tc_heading_is(heading, geo_factors)));
        if (f->used[k] || (k != own && !factor))
            continue;

        bool empty = tc_field_is_missing(TC_FIELD(grid, 0, k));
        f->used[k] = true;
        if (tc_column_varies(grid, k) || (!empty && (k == own || f->all_factors)))
            f->condition[f->conditions++] = k;
    }
}

tc_status tc_factors_find(tc_reading *r, tc_factors *f)
{
    const tc_input_settings *s = &r->settings;
    const tc_grid *grid = f->grid;

    /* A column that an option names is kept from the roles that go by headings. */
    for (size_t k = 0; k < grid->columns; k++)
        f->used[k] |= tc_option_names(r, grid->heading[k]);

    TC_TRY(find_role(r->pool, f, s->replicate_column, tc_replicate_headings, f->columns,
                     &f->replicate));
    TC_TRY(tc_time_column_find(r, grid, f->columns, !f->from_geo && !s->times, f->used, &f->time));
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        TC_TRY(find_role(r->pool, f, kind == TC_SUBJECT ? s->subject_column : s->batch_column,
                         tc_grouping_headings[kind], grid->columns, &f->grouping[kind]));

    if (s->condition_column)
        return tc_grid_find_listed(r->pool, grid, s->condition_column, TC_MOST_FACTORS,
                                   f->condition, &f->conditions);
    find_conditions(f);
    return TC_OK;
}

tc_status tc_factors_condition(tc_pool *pool, const tc_factors *f, size_t row,
                               const char **condition)
{
    *condition = "";
    for (size_t i = 0; i < f->conditions; i++) {
        tc_slice text = tc_trimmed(TC_FIELD(f->grid, row, f->condition[i]));
        if (text.length > 0)
            TC_TRY(tc_text_format(pool, condition, "%s%s%.*s", *condition, **condition ? "_" : "",
                                  (int)text.length, text.start));
    }
    return TC_OK;
}

tc_status tc_factors_with(tc_pool *pool, const tc_factors *f, size_t column, const char **list)
{
    *list = "";
    for (size_t i = 0; i < f->conditions; i++)
        TC_TRY(tc_text_format(pool, list, "%s%s,", *list, f->grid->heading[f->condition[i]]));
    TC_TRY(tc_text_format(pool, list, "%s%s", *list, f->grid->heading[column]));
    return tc_shell_word(pool, *list, list);
}
