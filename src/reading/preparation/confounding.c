#include "reading/preparation/confounding.h"

#include "reading/preparation/linear_space.h"

static const struct {
    const char *one, *many;
} nouns[TC_GROUPINGS] = {[TC_SUBJECT] = {"subject", "subjects"}, [TC_BATCH] = {"batch", "batches"}};

/* The degrees of freedom that can be estimated beside the groupings. */
typedef struct {
    size_t between_conditions, over_time;
} estimable;

/* Counts the groupings before `end` that the design still has. */
static tc_status find_estimable(tc_context *context, const tc_design *design, tc_grouping_kind end,
                                estimable *df)
{
    TC_SCRATCH(scratch, context);
    tc_matrix space;
    size_t terms = design->cells;
    for (tc_grouping_kind kind = 0; kind < end; kind++)
        terms += design->grouping[kind].levels;
    TC_TRY(tc_linear_space_new(&scratch, design->columns, terms, &space));
    for (const tc_grouping *g = design->grouping; g < design->grouping + end; g++)
        tc_linear_space_add_factor(&space, g->level_of, g->levels, NULL);
    size_t nuisance = space.rows;

    /* Samples without times make one course, as they do in the F test. */
    if (tc_design_has_times(design))
        tc_linear_space_add_factor(&space, design->condition_of, design->conditions,
                                   design->cell_of);
    df->between_conditions = space.rows - nuisance;

    tc_linear_space_add_factor(&space, design->cell_of, design->cells, NULL);
    df->over_time = space.rows - nuisance - df->between_conditions;
    return TC_OK;
}

typedef struct {
    size_t lone;              /* levels with one sample */
    bool one_time;            /* no level has two times */
    bool one_condition;       /* or two conditions */
    size_t smallest, largest; /* numbers of samples */
} census;

static tc_status take_census(tc_pool *pool, const tc_design *design, const tc_grouping *grouping,
                             census *c)
{
    size_t *size, *first_cell;
    TC_NEW(pool, size, grouping->levels);
    TC_NEW(pool, first_cell, grouping->levels);
    *c = (census){
        .one_time = tc_design_has_times(design), .one_condition = true, .smallest = TC_NONE};
    for (size_t k = 0; k < design->columns; k++) {
        size_t level = grouping->level_of[k], cell = design->cell_of[k];
        if (size[level]++ == 0)
            first_cell[level] = cell;
        c->one_time &= design->time[cell] == design->time[first_cell[level]];
        c->one_condition &= design->condition_of[cell] == design->condition_of[first_cell[level]];
    }

    for (size_t level = 0; level < grouping->levels; level++) {
        c->lone += size[level] == 1;
        c->smallest = TC_MIN(c->smallest, size[level]);
        c->largest = TC_MAX(c->largest, size[level]);
    }
    return TC_OK;
}

/* Leaves a grouping unused. Only a loss that the user would not expect deserves a warning. */
static tc_status discard(tc_reading *r, tc_data *data, tc_grouping_kind kind, const char *cause,
                         const char *consequence)
{
    data->design.grouping[kind] = (tc_grouping){0};
    if (consequence)
        TC_TRY(TC_WARN(r, "%s: the %s are not used, since %s; %s", data->source, nouns[kind].many,
                       cause, consequence));
    return tc_remark(r->pool, &r->groupings, "%s not used, since %s", nouns[kind].many, cause);
}

static tc_status describe(tc_reading *r, const tc_grouping *grouping, tc_grouping_kind kind,
                          census c)
{
    const char *names, *sizes;
    TC_TRY(tc_list_names(r->pool, &(tc_strings){grouping->name, grouping->levels, 0}, &names));
    TC_TRY(c.smallest == c.largest
               ? tc_text_format(r->pool, &sizes, "%zu", c.largest)
               : tc_text_format(r->pool, &sizes, "%zu to %zu", c.smallest, c.largest));
    return tc_remark(r->pool, &r->groupings, "%zu %s with %s samples each (%s)", grouping->levels,
                     nouns[kind].many, sizes, names);
}

static tc_status warn_of_losses(tc_reading *r, const tc_data *data, tc_grouping_kind kind, census c,
                                estimable before, estimable after)
{
    const char *one = nouns[kind].one, *many = nouns[kind].many;
    if (after.over_time < before.over_time)
        TC_TRY(TC_WARN(r,
                       "%s: some times share no %s with the others, so a step between them cannot "
                       "be told apart from a difference between %s, and is removed with it (%zu of "
                       "%zu degrees of freedom over time); --%s-column none keeps both",
                       data->source, one, many, before.over_time - after.over_time,
                       before.over_time, one));
    if (after.between_conditions < before.between_conditions)
        TC_TRY(
            TC_WARN(r,
                    "%s: %s %s%s, so a constant difference between the conditions cannot be told "
                    "apart from one between %s, and is removed with it; the changes over time "
                    "remain",
                    data->source, c.one_condition ? "each" : "some conditions share no", one,
                    c.one_condition ? " is in one condition only" : " with the others", many));
    if (c.lone == 0)
        return TC_OK;
    return TC_WARN(r,
                   "%s: %zu %s %s only one sample, which cannot be told apart from the %s's own "
                   "level, and so adds nothing",
                   data->source, c.lone, c.lone == 1 ? one : many, c.lone == 1 ? "has" : "have",
                   one);
}

static tc_status check_grouping(tc_reading *r, tc_data *data, tc_grouping_kind kind)
{
    const tc_design *design = &data->design;
    const tc_grouping *grouping = &design->grouping[kind];
    const char *mixed_in = kind == TC_SUBJECT
                               ? "differences between subjects cannot be told apart from changes "
                                 "over time, and a subject's samples count as independent"
                               : "differences between batches cannot be told apart from changes "
                                 "over time, and may appear as clusters";
    census c;
    TC_TRY(take_census(r->pool, design, grouping, &c));
    if (grouping->levels == 1)
        return discard(r, data, kind, "there is only one", NULL);
    if (c.largest == 1)
        return discard(r, data, kind, "each has one sample, so nothing is measured twice", NULL);
    if (c.one_time)
        return discard(r, data, kind, "each has only one time", mixed_in);

    size_t terms = design->cells + design->grouping[TC_SUBJECT].levels + grouping->levels;
    if (!tc_linear_space_is_feasible(design->columns, terms))
        return discard(r, data, kind, "the design is too large",
                       "their differences count as noise");

    estimable all, before, after;
    TC_TRY(find_estimable(r->pool->context, design, 0, &all));
    TC_TRY(find_estimable(r->pool->context, design, kind, &before));
    TC_TRY(find_estimable(r->pool->context, design, kind + 1, &after));
    if (2 * after.over_time < all.over_time)
        return discard(r, data, kind, "removing them would remove most of the time course",
                       mixed_in);

    TC_TRY(describe(r, grouping, kind, c));
    return warn_of_losses(r, data, kind, c, before, after);
}

tc_status tc_confounding_check(tc_reading *r, tc_data *data)
{
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        if (data->design.grouping[kind].levels > 0)
            TC_TRY(check_grouping(r, data, kind));
    return TC_OK;
}
