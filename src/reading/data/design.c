#include "reading/data/design.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/sort.h"
#include "base/words.h"

typedef struct {
    const double *time;
    const char *const *condition;
} labels;

static const char *condition_name(const labels *label, size_t column)
{
    return label->condition ? label->condition[column] : "";
}

static int by_cell(const void *data, size_t a, size_t b)
{
    const labels *label = data;
    int order = tc_compare_naturally(condition_name(label, a), condition_name(label, b));
    return order ? order : tc_by_number(label->time, a, b);
}

/* Samples without times share none. */
static int by_time(const void *data, size_t a, size_t b)
{
    const tc_design *design = data;
    return tc_design_has_times(design) ? tc_by_number(design->time, a, b) : (a > b) - (a < b);
}

tc_status tc_design_build(tc_pool *pool, size_t columns, const double *times,
                          const char *const *conditions, tc_design *design, size_t **order)
{
    labels label = {times, conditions};
    *design = (tc_design){.columns = columns};
    TC_TRY(tc_sort_indices(pool, columns, by_cell, &label, order));
    TC_NEW(pool, design->first_column, columns + 1);
    TC_NEW(pool, design->first_cell, columns + 1);
    TC_NEW(pool, design->cell_of, columns);
    TC_NEW(pool, design->condition_of, columns);
    TC_NEW(pool, design->time, columns);
    TC_NEW(pool, design->condition_name, columns);
    for (size_t k = 0; k < columns; k++) {
        size_t column = (*order)[k], before = (*order)[k ? k - 1 : 0];
        const char *name = condition_name(&label, column);
        if (k == 0 || strcmp(name, condition_name(&label, before)) != 0) {
            design->first_cell[design->conditions] = design->cells;
            TC_TRY(tc_text_copy(pool, name, &design->condition_name[design->conditions++]));
        }
        if (k == 0 || by_cell(&label, column, before) != 0) {
            design->first_column[design->cells] = k;
            design->condition_of[design->cells] = design->conditions - 1;
            design->time[design->cells++] = times[column] + 0.0; /* turns -0 into 0 */
        }
        design->cell_of[k] = design->cells - 1;
    }
    design->first_column[design->cells] = columns;
    design->first_cell[design->conditions] = design->cells;
    return tc_rank_distinct(pool, design->cells, by_time, design, &design->time_rank,
                            &design->times);
}

static int by_name(const void *data, size_t a, size_t b)
{
    const char *const *name = data;
    return tc_compare_naturally(name[a], name[b]);
}

tc_status tc_design_group(tc_pool *pool, tc_design *design, tc_grouping_kind kind,
                          const char *const *names, const size_t *order)
{
    TC_SCRATCH(scratch, pool->context);
    tc_grouping *grouping = &design->grouping[kind];
    const char **name;
    *grouping = (tc_grouping){0};
    if (!names)
        return TC_OK;

    TC_NEW(&scratch, name, design->columns);
    for (size_t k = 0; k < design->columns; k++)
        name[k] = names[order[k]];
    TC_TRY(tc_rank_distinct(pool, design->columns, by_name, name, &grouping->level_of,
                            &grouping->levels));
    TC_NEW(pool, grouping->name, grouping->levels);
    for (size_t k = 0; k < design->columns; k++)
        if (!grouping->name[grouping->level_of[k]])
            TC_TRY(tc_text_copy(pool, name[k], &grouping->name[grouping->level_of[k]]));
    return TC_OK;
}

tc_status tc_design_group_names(tc_pool *pool, const tc_design *design, tc_grouping_kind kind,
                                const char *const **names)
{
    const tc_grouping *grouping = &design->grouping[kind];
    const char **name = NULL;
    if (grouping->levels > 0) {
        TC_NEW(pool, name, design->columns);
        for (size_t k = 0; k < design->columns; k++)
            name[k] = grouping->name[grouping->level_of[k]];
    }
    *names = name;
    return TC_OK;
}

size_t tc_design_copies(const tc_design *design)
{
    size_t copies = 0;
    for (size_t k = 0; k < design->columns; k++)
        copies += tc_design_is_copy(design, k);
    return copies;
}

int tc_by_place(const void *data, size_t a, size_t b)
{
    const tc_design *design = data;
    int order = -tc_by_falling_count(design->cell_of, a, b);
    for (tc_grouping_kind kind = 0; order == 0 && kind < TC_GROUPINGS; kind++)
        if (design->grouping[kind].levels > 0)
            order = -tc_by_falling_count(design->grouping[kind].level_of, a, b);
    return order;
}

/* Writes the range of the steps in `first`, as "2 to 3 replicates". */
static void describe_steps(char text[80], const size_t *first, size_t count, const char *noun)
{
    size_t least = TC_NONE, most = 0;
    for (size_t i = 0; i < count; i++) {
        least = TC_MIN(least, first[i + 1] - first[i]);
        most = TC_MAX(most, first[i + 1] - first[i]);
    }
    if (least == most)
        snprintf(text, 80, "%zu %s%s", most, noun, tc_plural(most));
    else
        snprintf(text, 80, "%zu to %zu %ss", least, most, noun);
}

tc_status tc_design_describe(tc_pool *pool, const tc_design *design, const char **text)
{
    char times[80], replicates[80];
    describe_steps(times, design->first_cell, design->conditions, "time");
    describe_steps(replicates, design->first_column, design->cells, "replicate");
    if (!tc_design_has_times(design))
        return tc_text_format(pool, text, "%zu samples without times, %s", design->cells,
                              replicates);
    if (design->conditions == 1)
        return tc_text_format(pool, text, "%s, %s", times, replicates);
    return tc_text_format(pool, text, "%s, %s, %zu conditions", times, replicates,
                          design->conditions);
}

static tc_status list_times(tc_pool *pool, const double *time, size_t count, const char **text)
{
    enum {
        MOST = 12
    };
    for (size_t i = 0; i < count; i++)
        if (count <= MOST || i + 2 < MOST || i + 1 == count)
            TC_TRY(tc_text_format(pool, text, "%s%s%g", *text,
                                  i == 0                           ? ""
                                  : count > MOST && i + 1 == count ? " .. "
                                                                   : ", ",
                                  time[i]));
    return TC_OK;
}

tc_status tc_design_list(tc_pool *pool, const tc_design *design, const char *unit,
                         const char **text)
{
    size_t shown = TC_MIN(design->conditions, 6);
    *text = "";
    for (size_t c = 0; c < shown; c++) {
        const size_t *first = design->first_cell + c;
        const char *name = design->condition_name[c];
        size_t count = first[1] - first[0];
        TC_TRY(tc_text_format(pool, text, "%s%.40s", *text, name));
        /* Conditions with the same times share the list. */
        if (c + 1 < shown && first[2] - first[1] == count &&
            memcmp(design->time + first[0], design->time + first[1], count * sizeof(double)) == 0) {
            TC_TRY(tc_text_format(pool, text, "%s, ", *text));
            continue;
        }
        TC_TRY(tc_text_format(pool, text, "%s%s", *text, *name ? " at times " : "times "));
        TC_TRY(list_times(pool, design->time + first[0], count, text));
        TC_TRY(tc_text_format(pool, text, "%s%s%s%s", *text, unit ? " " : "", unit ? unit : "",
                              c + 1 < design->conditions ? "; " : ""));
    }
    if (shown == design->conditions)
        return TC_OK;
    return tc_text_format(pool, text, "%sand %zu more", *text, design->conditions - shown);
}

tc_status tc_design_name_cell(tc_pool *pool, const tc_design *design, size_t cell,
                              const char **text)
{
    const char *condition = design->condition_name[tc_design_condition_of(design, cell)];
    if (isnan(design->time[cell]))
        return tc_text_format(pool, text, "%.80s", condition);
    return tc_text_format(pool, text, "time %g%s%.80s", design->time[cell],
                          *condition ? " of " : "", condition);
}
