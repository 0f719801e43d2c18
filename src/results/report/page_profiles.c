/* Every gene's values, small enough for the page. */
#include "results/report/page_profiles.h"

#include "base/sort.h"
#include "results/report/markup.h"

/* A value takes a byte, as its step between the gene's least and largest. Replicates are averaged
 * if they would pass the budget, and after that some profiles are left out. */
enum {
    STEPS = 254,
    MISSING = 255,
    VALUE_BUDGET = 5000000
};

/* A line fits if it misses no mean by more than this share of their range, which is far less than a
 * step. */
static const double line_tolerance = 1e-4;

/* input = intercept + slope * scaled */
typedef struct {
    double intercept, slope;
} units;

/* The line from a gene's scaled means to those of its input, or false if there is no such line. */
static bool find_units(const double *scaled, const double *given, size_t cells, units *found)
{
    tc_axis from = tc_axis_named(NULL), to = from;
    for (size_t cell = 0; cell < cells; cell++) {
        if (!isnan(given[cell])) {
            tc_axis_include(&from, scaled[cell]);
            tc_axis_include(&to, given[cell]);
        }
    }
    double slope = (to.high - to.low) / (from.high - from.low);
    *found = (units){to.low - slope * from.low, slope};
    for (size_t cell = 0; cell < cells; cell++)
        if (fabs(found->intercept + slope * scaled[cell] - given[cell]) >
            line_tolerance * (to.high - to.low))
            return false;
    return isfinite(slope) && slope > 0;
}

/* Packs a row, scaled if it was analysed, and writes what unpacks it. The values are the input's
 * where they can be, since a method may have kept only their means. `means` is scratch space. */
static void pack_row(tc_json *json, const tc_view *view, size_t row, size_t width, double *means,
                     unsigned char *packed)
{
    const tc_profiles *profiles = view->report->profiles;
    const tc_design *design = profiles->design;
    const double *value = view->report->data->value + row * design->columns;
    size_t gene = view->gene_of[row];
    units u = {0, 1};
    for (size_t cell = 0; cell < design->cells; cell++)
        means[cell] = tc_mean_observed(value + design->first_column[cell],
                                       tc_design_replicates(design, cell));
    value = width < design->columns ? means : value;
    if (gene != TC_NONE && !find_units(&TC_AT(view->means, gene, 0), means, design->cells, &u)) {
        u = (units){0, 1};
        value = width < design->columns ? &TC_AT(view->means, gene, 0)
                                        : tc_profiles_gene(profiles, gene);
    }
    tc_axis range = tc_axis_named(NULL);
    tc_axis_cover(&range, value, width);
    double step = (range.high - range.low) / STEPS;
    for (size_t i = 0; i < width; i++)
        packed[i] = isnan(value[i]) ? MISSING
                    : step > 0 ? (unsigned char)lrint(fmin(STEPS, (value[i] - range.low) / step))
                               : 0;

    bool empty = isnan(step);
    tc_json_array(json, NULL);
    tc_json_count(json, NULL, row);
    tc_json_rounded(json, NULL, empty ? 0 : (range.low - u.intercept) / u.slope, 7);
    tc_json_rounded(json, NULL, empty ? 0 : step / u.slope, 4);
    tc_json_rounded(json, NULL, u.intercept, 7);
    tc_json_rounded(json, NULL, u.slope, 4);
    tc_json_rounded(json, NULL, gene != TC_NONE && view->has_own_unit ? profiles->divisor[gene] : 1,
                    4);
    tc_json_close(json);
}

/* Rows by their claim to room. The clusters take turns, so that each panel has some lines. */
static tc_status queue_rows(tc_pool *pool, const tc_view *view, size_t **queue)
{
    size_t rows = view->report->data->genes;
    double *turn;
    TC_NEW(pool, turn, rows);
    for (size_t row = 0; row < rows; row++)
        turn[row] = view->gene_of[row] == TC_NONE ? INFINITY : (double)rows;
    const tc_view_group *cluster = view->group[TC_LEVEL_CLUSTER];
    for (const tc_view_group *c = cluster; c < cluster + view->report->clusters; c++)
        for (size_t i = 0; i < c->size; i++)
            turn[view->report->profiles->row[c->member[i]]] = (double)i;
    return tc_sort_indices(pool, rows, tc_by_number, turn, queue);
}

tc_status tc_page_put_profiles(tc_context *context, tc_json *json, const tc_view *view)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = view->report->profiles->design;
    size_t rows = view->report->data->genes, *queue;
    size_t width = rows * design->columns <= VALUE_BUDGET ? design->columns : design->cells;
    size_t count = TC_MIN(rows, VALUE_BUDGET / width);
    unsigned char *packed;
    double *means;
    TC_NEW(&scratch, means, design->cells);
    TC_NEW(&scratch, packed, count * width);
    TC_TRY(queue_rows(&scratch, view, &queue));

    tc_json_array(json, "cellOf");
    for (size_t i = 0; i < width; i++)
        tc_json_count(json, NULL, width == design->cells ? i : design->cell_of[i]);
    tc_json_close(json);
    tc_json_array(json, "packing");
    for (size_t i = 0; i < count; i++)
        pack_row(json, view, queue[i], width, means, packed + i * width);
    tc_json_close(json);
    const char *text;
    TC_TRY(tc_base64(&scratch, packed, count * width, &text));
    tc_json_text(json, "values", text);
    return TC_OK;
}
