#include "inference/interpret/contrasts.h"

#include <string.h>

#include "base/sort.h"
#include "base/words.h"
#include "inference/classic/settings.h"

static const char control_names[] =
    "control|ctrl|ctl|wt|wildtype|mock|untreated|unstimulated|uninfected|vehicle|dmso|sham";

static tc_status refuse_reference(tc_pool *pool, const tc_design *design, const char *reference)
{
    const char *names;
    if (design->conditions == 1)
        return TC_REFUSE(pool->context, "--reference: the table has only one condition");
    TC_TRY(
        tc_list_names(pool, &(tc_strings){design->condition_name, design->conditions, 0}, &names));
    return TC_REFUSE(pool->context, "--reference: \"%.80s\" is not among the conditions: %s",
                     reference, names);
}

tc_status tc_conditions_order(tc_pool *pool, const tc_data *data, const char *reference,
                              size_t **order)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_design *design = &data->design;
    const tc_strings *sheet = &data->sheet_conditions;
    /* A caller's options may also serve tc_k_choose, to which "reference" means something else. */
    bool found = !reference || tc_text_find_choice(TC_REFERENCE_WORDS, reference) != TC_NONE;
    double *place;
    TC_NEW(&scratch, place, design->conditions);

    /* The key to sort by: -1 for the reference; else the row in the sheet; else 0 for a control and
     * 1 for the rest. */
    for (size_t c = 0; c < design->conditions; c++) {
        const char *name = design->condition_name[c];
        size_t row = 0;
        while (row < sheet->count && strcmp(sheet->item[row], name) != 0)
            row++;
        place[c] = sheet->count > 0 ? (double)row : !tc_heading_is(name, control_names);
        if (reference && strcmp(reference, name) == 0) {
            place[c] = -1;
            found = true;
        }
    }
    if (!found)
        return refuse_reference(&scratch, design, reference);
    return tc_sort_indices(pool, design->conditions, tc_by_number, place, order);
}

/* Adds a contrast at each point of the grid that two conditions share. */
static tc_status add_pair(tc_pool *pool, const tc_time_grid *grid, size_t first, size_t second,
                          tc_contrasts *contrasts, size_t *capacity)
{
    const tc_time_point *point = grid->point;
    size_t start = contrasts->count, a = grid->first[first], b = grid->first[second];
    bool share_a_time = false;
    while (a < grid->first[first + 1] && b < grid->first[second + 1]) {
        int order = tc_compare_numbers(point[a].rank, point[b].rank);
        if (order == 0) {
            bool sampled = point[a].cell != TC_NONE && point[b].cell != TC_NONE;
            TC_GROW(pool, contrasts->item, *capacity, contrasts->count + 1);
            contrasts->item[contrasts->count++] = (tc_contrast){a, b, sampled};
            share_a_time = share_a_time || sampled;
        }
        a += order <= 0;
        b += order >= 0;
    }

    for (size_t i = start; !share_a_time && i < contrasts->count; i++) {
        tc_contrast *contrast = &contrasts->item[i];
        contrast->listed = point[contrast->a].cell != TC_NONE || point[contrast->b].cell != TC_NONE;
    }
    return TC_OK;
}

tc_status tc_contrasts_list(tc_pool *pool, const tc_time_grid *grid, const size_t *order,
                            size_t conditions, tc_contrasts *contrasts)
{
    size_t capacity = 0, bases = conditions <= TC_PAIRED_CONDITIONS ? conditions : 1;
    *contrasts = (tc_contrasts){0};
    for (size_t i = 0; i < bases; i++)
        for (size_t j = i + 1; j < conditions; j++)
            TC_TRY(add_pair(pool, grid, order[i], order[j], contrasts, &capacity));
    return TC_OK;
}
