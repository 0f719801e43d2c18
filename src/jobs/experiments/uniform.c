/* The number of clusters in uniform random partitions, and of their urns: the paper's Figure 2. */
#include <gsl/gsl_statistics_double.h>

#include "inference/partition/uniform.h"
#include "jobs/experiments/study.h"
#include "results/report/frame.h"

/* A number of urns with a lower probability than this is left out of the table and the figure,
 * unless it was drawn. */
static const double negligible = 1e-5;

/* Arrays are by the number of clusters or urns, from 0. */
typedef struct {
    size_t count, first, last; /* the numbers from first to last are not negligible */
    double *number, *drawn, *urns;
} histogram;

static tc_status list_table(tc_rows *rows, const void *source)
{
    const histogram *h = source;
    TC_EACH_ROW (rows, i, h->last + 1 - h->first) {
        TC_WHOLE(rows, "clusters", h->first + i);
        TC_NUMBER(rows, "share", h->drawn[h->first + i], 6);
        TC_NUMBER(rows, "urn_probability", h->urns[h->first + i], 6);
    }
    return TC_OK;
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const histogram *h = content;
    const tc_key keys[] = {{"Clusters, as drawn", tc_pen_series(0), TC_KEY_PATCH},
                           {"Urns, exactly", {.colour = TC_INK}, TC_KEY_LINE}};
    tc_axis x = {(double)h->first - 1, (double)h->last + 1, "Number", .whole = true};
    tc_axis y = {.label = "Probability"};
    tc_axis_cover(&y, h->drawn, h->count);
    tc_axis_cover(&y, h->urns, h->count);
    y.high *= 1.05;

    tc_canvas_legend(canvas, tc_box_inset(canvas->page, 38, 4, 0, 0), keys, TC_COUNT(keys));
    tc_plot plot = tc_plot_open(canvas, tc_box_inset(canvas->page, 0, 14, 0, 0), NULL, x, y);
    for (size_t k = h->first; k <= h->last; k++)
        tc_plot_bar(&plot, h->number[k] - 0.42, h->number[k] + 0.42, 0, h->drawn[k],
                    keys->pen.colour);
    tc_plot_line(&plot, h->number + h->first, h->urns + h->first, h->last - h->first + 1,
                 keys[1].pen);
    return TC_OK;
}

static tc_status note_moments(tc_study *study, const histogram *h, const double *weight,
                              const char *mean_name, const char *sd_name)
{
    double mean = gsl_stats_wmean(weight, 1, h->number, 1, h->count);
    TC_TRY(tc_study_note(study, mean_name, mean));
    return tc_study_note(study, sd_name,
                         gsl_stats_wsd_with_fixed_mean(weight, 1, h->number, 1, h->count, mean));
}

static tc_status run(tc_study *study)
{
    TC_SCRATCH(scratch, study->pool->context);
    size_t genes = study->run->problem.profiles->count, *labels;
    size_t draws = study->settings.converge.uniform_draws;
    tc_random random = tc_study_random(study, 0);
    tc_urns urns;
    TC_TRY(tc_urns_prepare(&scratch, genes, &urns));
    histogram h = {.count = urns.most_urns + 1};
    TC_NEW(&scratch, labels, genes);
    TC_NEW(&scratch, h.number, h.count);
    TC_NEW(&scratch, h.drawn, h.count);
    TC_NEW(&scratch, h.urns, h.count);

    tc_progress_begin(scratch.context, "partitions", study->from, study->to, draws);
    for (size_t i = 0; i < draws; i++) {
        size_t largest = 0;
        TC_TRY(tc_urns_draw(scratch.context, &urns, &random, labels));
        for (size_t gene = 0; gene < genes; gene++)
            largest = TC_MAX(largest, labels[gene]);
        h.drawn[largest + 1] += 1 / (double)draws;
        TC_TRY(tc_progress_step(scratch.context, 1));
    }

    for (size_t k = 1; k < h.count; k++) {
        h.number[k] = (double)k;
        h.urns[k] = (urns.cumulative[k - 1] - (k > 1 ? urns.cumulative[k - 2] : 0)) /
                    urns.cumulative[urns.most_urns - 1];
        if (h.drawn[k] > 0 || h.urns[k] > negligible) {
            h.first = h.first ? h.first : k;
            h.last = k;
        }
    }

    TC_TRY(note_moments(study, &h, h.drawn, "uniform_clusters_mean", "uniform_clusters_sd"));
    TC_TRY(note_moments(study, &h, h.urns, "urns_mean", "urns_sd"));
    return tc_study_save(study, list_table,
                         (tc_figure){NULL, TC_ONE_COLUMN, 190, draw, .content = &h});
}

const tc_experiment tc_uniform_experiment = {"uniform", "uniform", .needs_fit = false, .run = run};
