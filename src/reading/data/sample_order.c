#include "reading/data/sample_order.h"

#include <math.h>
#include <string.h>

#include "base/random.h"
#include "base/sort.h"

/* A column's content, as sums of hashes over the genes, which no order of the rows changes. */
typedef struct {
    /* Of each value's excess over the least of its gene's replicates, in single precision. Adding
     * a constant to a gene, or renaming it, keeps this one. */
    uint64_t excess;
    uint64_t exact; /* of each value with its gene's id; it breaks ties */
} digest;

typedef struct {
    const tc_design *design;
    const digest *content;
} columns_to_sort;

static uint64_t hash_number(double value)
{
    uint64_t bits = 1;
    value += 0.0; /* turns -0 into 0 */
    if (!isnan(value))
        memcpy(&bits, &value, sizeof bits);
    return tc_scramble(bits);
}

static double round_to_24_bits(double value)
{
    int exponent = 0;
    double fraction = frexp(value, &exponent);
    return ldexp(rint(ldexp(fraction, 24)), exponent);
}

static int compare_counts(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int by_place_then_content(const void *data, size_t a, size_t b)
{
    const columns_to_sort *columns = data;
    int order = tc_by_place(columns->design, a, b);
    if (order == 0)
        order = compare_counts(columns->content[a].excess, columns->content[b].excess);
    return order ? order : compare_counts(columns->content[a].exact, columns->content[b].exact);
}

static tc_status digest_columns(tc_pool *pool, const tc_data *data, digest **content)
{
    const tc_design *design = &data->design;
    size_t *column;
    TC_TRY(tc_sort_indices(pool, design->columns, tc_by_place, design, &column));
    TC_NEW(pool, *content, design->columns);
    for (size_t row = 0; row < data->genes; row++) {
        const double *value = tc_data_row(data, row);
        uint64_t id = tc_hash_text(data->id[row]);
        for (size_t first = 0, end = 0; first < design->columns; first = end) {
            double least = NAN;
            for (; end < design->columns && tc_by_place(design, column[first], column[end]) == 0;
                 end++)
                least = fmin(least, value[column[end]]);
            for (size_t i = first; i < end; i++) {
                size_t k = column[i];
                (*content)[k].excess += hash_number(round_to_24_bits(value[k] - least));
                (*content)[k].exact += tc_scramble(hash_number(value[k]) + id);
            }
        }
    }
    return TC_OK;
}

tc_status tc_samples_order(tc_pool *pool, const tc_data *data, size_t **order)
{
    TC_SCRATCH(scratch, pool->context);
    digest *content;
    TC_TRY(digest_columns(&scratch, data, &content));
    return tc_sort_indices(pool, data->design.columns, by_place_then_content,
                           &(columns_to_sort){&data->design, content}, order);
}

/* With fewer genes than this, two samples could agree by chance. */
enum {
    FEWEST_GENES_OF_A_COPY = 5
};

static bool is_same_sample(const tc_data *data, size_t a, size_t b, size_t fewest_genes)
{
    const tc_design *design = &data->design;
    if (design->cell_of[a] != design->cell_of[b] &&
        design->time[design->cell_of[a]] != design->time[design->cell_of[b]])
        return false;
    size_t observed = 0;
    for (size_t row = 0; row < data->genes; row++) {
        const double *value = tc_data_row(data, row);
        if (tc_compare_numbers(value[a], value[b]) != 0)
            return false;
        observed += isnan(value[a]) ? 0 : 1;
    }
    return observed >= fewest_genes;
}

tc_status tc_samples_design(tc_pool *pool, const tc_data *data, const size_t *order,
                            const size_t *original, tc_design *design)
{
    *design = data->design;
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        tc_grouping *grouping = &design->grouping[kind];
        if (grouping->levels == 0)
            continue;
        TC_NEW(pool, grouping->level_of, design->columns);
        for (size_t k = 0; k < design->columns; k++)
            grouping->level_of[k] = data->design.grouping[kind].level_of[order[k]];
    }

    if (design->anonymous_replicates)
        return TC_OK;
    TC_NEW(pool, design->original, design->columns);
    for (size_t k = 0; k < design->columns; k++) {
        size_t first = original ? original[k] : 0;
        while (!original && first < k &&
               !is_same_sample(data, order[first], order[k], FEWEST_GENES_OF_A_COPY))
            first++;
        if (original && !is_same_sample(data, order[first], order[k], 0))
            return TC_REFUSE(pool->context,
                             "%s: has other samples than the run, in which two columns at time %g "
                             "held the same one",
                             data->source, design->time[design->cell_of[k]]);
        design->original[k] = first;
    }
    return TC_OK;
}

static bool has_same_cells(const tc_design *a, const tc_design *b)
{
    bool same = a->columns == b->columns && a->cells == b->cells && a->conditions == b->conditions;
    for (size_t cell = 0; same && cell < a->cells; cell++)
        same = a->first_column[cell] == b->first_column[cell] &&
               tc_compare_numbers(a->time[cell], b->time[cell]) == 0 &&
               strcmp(a->condition_name[a->condition_of[cell]],
                      b->condition_name[b->condition_of[cell]]) == 0;
    return same;
}

/* Whether the two orders put the same subjects and batches in each place. */
static bool has_same_groupings(const tc_design *a, const size_t *order_a, const tc_design *b,
                               const size_t *order_b)
{
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        const tc_grouping *x = &a->grouping[kind], *y = &b->grouping[kind];
        if (x->levels != y->levels)
            return false;
        for (size_t k = 0; x->levels > 0 && k < a->columns; k++)
            if (x->level_of[order_a[k]] != y->level_of[order_b[k]])
                return false;
    }
    return true;
}

static bool match_by_name(const tc_data *data, const tc_data *model_data, const size_t *model_order,
                          size_t *order)
{
    const tc_design *design = &data->design;
    if (!data->sample_name || !model_data->sample_name)
        return false;
    for (size_t k = 0; k < design->columns; k++) {
        size_t cell = design->cell_of[k], found = 0;
        for (size_t j = design->first_column[cell]; j < design->first_column[cell + 1]; j++) {
            if (strcmp(data->sample_name[j], model_data->sample_name[model_order[k]]) == 0) {
                order[k] = j;
                found++;
            }
        }
        if (found != 1)
            return false;
    }
    return true;
}

static tc_status has_same_content(tc_context *context, const tc_data *a, const size_t *order_a,
                                  const tc_data *b, const size_t *order_b, bool *same)
{
    TC_SCRATCH(scratch, context);
    digest *x, *y;
    TC_TRY(digest_columns(&scratch, a, &x));
    TC_TRY(digest_columns(&scratch, b, &y));
    *same = true;
    for (size_t k = 0; k < a->design.columns; k++)
        *same = *same && x[order_a[k]].excess == y[order_b[k]].excess;
    return TC_OK;
}

tc_status tc_samples_match(tc_pool *pool, const tc_data *data, const tc_data *model_data,
                           const size_t *model_order, size_t **order)
{
    const tc_design *design = &data->design, *wanted = &model_data->design;
    bool matched = false;
    size_t *as_they_are;
    TC_TRY(tc_indices_new(pool, wanted->columns, &as_they_are));
    model_order = model_order ? model_order : as_they_are;
    if (has_same_cells(design, wanted)) {
        TC_TRY(tc_samples_order(pool, data, order));
        TC_TRY(has_same_content(pool->context, data, *order, model_data, model_order, &matched));
        if (!matched && !match_by_name(data, model_data, model_order, *order))
            memcpy(*order, model_order, design->columns * sizeof **order);
        matched = has_same_groupings(design, *order, wanted, model_order);
    }
    if (matched)
        return TC_OK;

    const char *has, *needs;
    TC_TRY(tc_design_list(pool, design, NULL, &has));
    TC_TRY(tc_design_list(pool, wanted, NULL, &needs));
    return TC_REFUSE(pool->context,
                     "%s: has other samples than the run, whose model was fitted to its own. The "
                     "run had %s (%s); this table has %s (%s)%s",
                     data->source, model_data->description, needs, data->description, has,
                     has_same_cells(design, wanted) ? ", with other subjects or batches" : "");
}
