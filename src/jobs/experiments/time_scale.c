/* Each gene's own curve, fitted on the ranks of the times and on the times: the paper's Figure 4.
 */
#include "base/sort.h"
#include "inference/model/kernel_build.h"
#include "jobs/experiments/study.h"
#include "results/report/frame.h"

/* The third is the paper's real time: joo2010 with the same lambda in the input's units of time,
 * where --time-scale real first maps the times onto 1 to p. */
enum {
    RANK,
    REAL,
    UNMAPPED,
    SCALES
};

typedef struct {
    const tc_study *study;
    const tc_design *design;
    size_t scales, gene;
    tc_matrix means, fit[SCALES]; /* genes x cells */
} curves;

/* The input's units of time in one unit of the mapped scale. */
static double mean_interval(const tc_design *design)
{
    tc_extremes time = tc_extremes_observed(design->time, design->cells);
    return (time.most - time.least) / fmax(1, (double)design->times - 1);
}

static tc_status fit_all(tc_pool *pool, curves *c, size_t scale)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_problem *problem = &c->study->run->problem;
    const tc_definition *definition = &problem->model->definition;
    tc_parameters parameters = c->study->parameters;
    tc_model model;
    tc_kernel kernel;
    /* The spline's columns are powers of time, so a change of unit is one of lambda. */
    if (scale == UNMAPPED)
        parameters.value[TC_LAMBDA] *= pow(mean_interval(c->design), (double)definition->degree);
    TC_TRY(tc_model_build(&scratch, c->design, definition,
                          scale == RANK ? TC_TIME_RANK : TC_TIME_REAL, &model));
    TC_TRY(tc_kernel_build(&scratch, &model, &parameters, problem->profiles, &kernel));

    TC_TRY(tc_matrix_new(pool, c->means.rows, c->means.columns, &c->fit[scale]));
    for (size_t gene = 0; gene < c->means.rows; gene++) {
        TC_SCRATCH(own, pool->context);
        tc_curve curve;
        TC_TRY(tc_curve_fit(&own, &kernel, c->means, &gene, 1, &curve));
        for (size_t cell = 0; cell < c->means.columns; cell++)
            TC_AT(c->fit[scale], gene, cell) = curve.fit[cell];
        TC_TRY(tc_progress_step(pool->context, 1));
    }
    return TC_OK;
}

/* The gene whose fits differ by the median amount, so that the picture is a typical one. */
static tc_status choose_gene(tc_pool *pool, curves *c)
{
    double *distance;
    size_t *order;
    TC_NEW(pool, distance, c->means.rows);
    for (size_t gene = 0; gene < c->means.rows; gene++)
        distance[gene] = tc_distance2(&TC_AT(c->fit[RANK], gene, 0),
                                      &TC_AT(c->fit[c->scales - 1], gene, 0), c->means.columns);
    TC_TRY(tc_sort_indices(pool, c->means.rows, tc_by_number, distance, &order));
    c->gene = c->study->profile == TC_NONE ? order[c->means.rows / 2] : c->study->profile;
    return TC_OK;
}

static const char *id_of(const curves *c)
{
    return tc_run_data(c->study->run)->id[c->study->run->problem.profiles->row[c->gene]];
}

/* The root mean square, over all genes, of a cell's mean less its fit. */
static double residual_at(const curves *c, size_t scale, size_t cell)
{
    double squares = 0, seen = 0;
    for (size_t gene = 0; gene < c->means.rows; gene++) {
        double residual = TC_AT(c->means, gene, cell) - TC_AT(c->fit[scale], gene, cell);
        squares += isnan(residual) ? 0 : residual * residual;
        seen += isnan(residual) ? 0 : 1;
    }
    return seen > 0 ? sqrt(squares / seen) : NAN;
}

static tc_status list_table(tc_rows *rows, const void *source)
{
    static const char *const fits[SCALES] = {"fit_rank", "fit_real", "fit_unmapped"};
    static const char *const errors[SCALES] = {"rms_rank", "rms_real", "rms_unmapped"};
    const curves *c = source;
    TC_EACH_ROW (rows, cell, c->design->cells) {
        TC_TEXT(rows, "gene", id_of(c));
        TC_TEXT(rows, "condition", c->design->condition_name[c->design->condition_of[cell]]);
        TC_NUMBER(rows, "time", c->design->time[cell], 15);
        TC_NUMBER(rows, "observed", TC_AT(c->means, c->gene, cell), 6);
        for (size_t s = 0; s < SCALES; s++)
            TC_NUMBER(rows, fits[s], s < c->scales ? TC_AT(c->fit[s], c->gene, cell) : NAN, 6);
        for (size_t s = 0; s < SCALES; s++)
            TC_NUMBER(rows, errors[s], s < c->scales ? residual_at(c, s, cell) : NAN, 3);
    }
    return TC_OK;
}

/* The first condition, once on each axis. */
static tc_status draw(tc_canvas *canvas, const void *content)
{
    const curves *c = content;
    const tc_key keys[] = {
        {id_of(c), {TC_INK, .mark = TC_MARK_RING}, TC_KEY_MARK},
        {"Fitted on ranks", tc_pen_series(0), TC_KEY_LINE},
        {"On times, mapped onto 1 to p", tc_pen_series(1), TC_KEY_LINE},
        {"On times, unmapped", {tc_colour_series(2), .dashed = true}, TC_KEY_LINE}};
    const char *unit = c->study->settings.figure.time_unit;
    size_t cells = c->design->first_cell[1];
    unit = unit ? unit : tc_run_data(c->study->run)->time_unit;
    double *rank;
    tc_axis x[] = {tc_axis_named("Time"), {1, (double)cells, "Rank of time", .whole = true}};
    tc_axis y = tc_axis_named("Scaled expression");
    TC_NEW(canvas->pool, rank, cells);

    if (unit)
        TC_TRY(tc_text_format(canvas->pool, &x[0].label, "Time (%s)", unit));
    for (size_t cell = 0; cell < cells; cell++)
        rank[cell] = (double)cell + 1;
    tc_axis_cover(&x[0], c->design->time, cells);
    tc_axis_cover(&y, &TC_AT(c->means, c->gene, 0), cells);
    for (size_t s = 0; s < c->scales; s++)
        tc_axis_cover(&y, &TC_AT(c->fit[s], c->gene, 0), cells);

    double legend =
        tc_canvas_legend(canvas, tc_box_inset(canvas->page, 38, 4, 0, 0), keys, 1 + c->scales);
    for (size_t i = 0; i < 2; i++) {
        const double *at = i ? rank : c->design->time;
        tc_box box = tc_box_cell(tc_box_inset(canvas->page, 0, legend + 5, 0, 0), 1, 2, i);
        tc_plot plot =
            tc_plot_open(canvas, box, NULL, tc_axis_padded(x[i], 0.03), tc_axis_padded(y, 0.06));
        for (size_t s = 0; s < c->scales; s++)
            tc_plot_line(&plot, at, &TC_AT(c->fit[s], c->gene, 0), cells, keys[1 + s].pen);
        tc_plot_points(&plot, at, &TC_AT(c->means, c->gene, 0), cells, keys->pen);
    }
    return TC_OK;
}

static tc_status run(tc_study *study)
{
    TC_SCRATCH(scratch, study->pool->context);
    const tc_problem *problem = &study->run->problem;
    curves c = {study, problem->profiles->design,
                .scales = tc_model_has_gene_effects(problem->model) ? UNMAPPED : SCALES};
    TC_TRY(tc_profiles_cell_means(&scratch, problem->profiles, &c.means));

    tc_progress_begin(scratch.context, "time scales", study->from, study->to,
                      c.scales * c.means.rows);
    for (size_t scale = 0; scale < c.scales; scale++)
        TC_TRY(fit_all(&scratch, &c, scale));

    TC_TRY(choose_gene(&scratch, &c));
    return tc_study_save(study, list_table,
                         (tc_figure){NULL, TC_TWO_COLUMNS, 200, draw, .content = &c});
}

static tc_status check(tc_context *context, const tc_model *model)
{
    const tc_definition *definition = &model->definition;
    if (definition->basis != TC_BASIS_UNORDERED && definition->basis != TC_BASIS_PERIODIC)
        return TC_OK;
    return TC_REFUSE(context, "--experiments time-scale: the model %s has no choice of time scale",
                     definition->name);
}

const tc_experiment tc_time_scale_experiment = {"time-scale", "time-scale", .needs_fit = true,
                                                .run = run, .check = check};
