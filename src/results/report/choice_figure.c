/* A rule's statistic against the number of clusters. */
#include "results/report/choice_figure.h"

#include <math.h>

#include "inference/classic/mixture.h"
#include "results/report/frame.h"

/* Each column after the first is a series of its own for BIC, and otherwise only the first is
 * drawn.
 */
static tc_status draw(tc_canvas *canvas, const void *content)
{
    static const char *const labels[] = {"Clest: similarity above the references'",
                                         "Gap",
                                         "Gap, on principal components",
                                         "Mean silhouette width",
                                         "Calinski-Harabasz index",
                                         "Krzanowski-Lai index",
                                         "Hartigan's index",
                                         "BIC"};
    const tc_rule_result *result = content;
    const tc_choice *choice = result->choice;
    size_t count = choice->table.rows;
    bool by_model = result->rule == TC_RULE_BIC;
    tc_axis x = {
        .low = 0.6, .high = (double)count + 0.4, .label = "Number of clusters", .whole = true};
    tc_axis y = tc_axis_named(labels[result->rule]);
    tc_matrix series;
    tc_key keys[TC_COVARIANCE_MODELS];
    tc_box box = canvas->page;
    double *k;
    const char *title;
    TC_TRY(tc_matrix_transpose(canvas->pool, choice->table, &series));
    TC_TRY(tc_text_format(canvas->pool, &title, "k = %zu", choice->k));
    TC_NEW(canvas->pool, k, count);
    const double *error = choice->error_column ? &TC_AT(series, choice->error_column, 0) : NULL;
    for (size_t i = 0; i < count; i++) {
        k[i] = (double)(i + 1);
        tc_axis_include(&y, series.value[i] - (error ? error[i] : 0));
        tc_axis_include(&y, series.value[i] + (error ? error[i] : 0));
    }
    tc_axis_include(&y, choice->threshold);
    if (by_model) {
        tc_axis_cover(&y, series.value, series.rows * count);
        for (size_t m = 0; m < TC_COVARIANCE_MODELS; m++)
            keys[m] = (tc_key){tc_covariance_name((tc_covariance)(m + 1)), tc_pen_series(m),
                               TC_KEY_LINE_AND_MARK};
        box.height -= 24;
        tc_canvas_legend(canvas, (tc_box){12, box.height, box.width - 16, 24}, keys,
                         TC_COVARIANCE_MODELS);
    }
    tc_plot plot = tc_plot_open(canvas, box, title, x, tc_axis_padded(y, 0.06));
    tc_plot_bar(&plot, (double)choice->k - 0.3, (double)choice->k + 0.3, -INFINITY, INFINITY,
                TC_FAINT);
    if (!isnan(choice->threshold))
        tc_plot_mark_y(&plot, choice->threshold,
                       (tc_pen){.colour = TC_GREY, .width = 0.6, .dashed = true});
    for (size_t i = 0; error && i < count; i++)
        if (isfinite(series.value[i] + error[i]))
            tc_plot_error_bar(&plot, k[i], series.value[i] - error[i], series.value[i] + error[i],
                              (tc_pen){.colour = TC_GREY, .width = 0.6});
    for (size_t m = 0; m < (by_model ? TC_COVARIANCE_MODELS : 1); m++) {
        tc_plot_line(&plot, k, &TC_AT(series, m + by_model, 0), count, tc_pen_series(m));
        tc_plot_points(&plot, k, &TC_AT(series, m + by_model, 0), count, tc_pen_series(m));
    }
    return TC_OK;
}

tc_figure tc_choice_figure(const tc_rule_result *result)
{
    return (tc_figure){"choose-k", TC_ONE_COLUMN, 200, draw, result, NULL, NULL};
}
