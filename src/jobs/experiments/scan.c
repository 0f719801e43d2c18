/* Two walks at each log rho, kept apart: the paper's Table 1 and Figure 5. */
#include "jobs/experiments/study.h"
#include "results/report/frame.h"

enum {
    WALKS = 2
};

typedef struct {
    tc_scan_row row[WALKS][TC_SCAN_ROWS];
    double log_rho[TC_SCAN_ROWS];
} scans;

static tc_status list_table(tc_rows *rows, const void *source)
{
    const scans *s = source;
    TC_EACH_ROW (rows, i, (size_t)TC_SCAN_ROWS * WALKS) {
        const tc_scan_row *row = &s->row[i % WALKS][i / WALKS];
        TC_NUMBER(rows, "log_rho", row->log_rho, 6);
        TC_WHOLE(rows, "chain", i % WALKS + 1);
        TC_WHOLE(rows, "stable_genes", row->stable_genes);
        TC_WHOLE(rows, "clusters", row->clusters);
        TC_NUMBER(rows, "log_objective", row->log_objective, 12);
    }
    return TC_OK;
}

static void draw_panel(tc_canvas *canvas, const scans *s, bool stable, tc_box box)
{
    double value[WALKS][TC_SCAN_ROWS], mean[TC_SCAN_ROWS] = {0};
    tc_axis x = tc_axis_named("log \xcf\x81");
    tc_axis y = {.label = stable ? "Stable genes" : "Clusters in the best partition",
                 .whole = true};
    for (size_t walk = 0; walk < WALKS; walk++) {
        for (size_t i = 0; i < TC_SCAN_ROWS; i++) {
            value[walk][i] = stable ? s->row[walk][i].stable_genes : s->row[walk][i].clusters;
            mean[i] += value[walk][i] / WALKS;
            tc_axis_include(&y, value[walk][i]);
        }
    }

    tc_axis_cover(&x, s->log_rho, TC_SCAN_ROWS);
    tc_plot plot =
        tc_plot_open(canvas, box, NULL, tc_axis_padded(x, 0.04), tc_axis_padded(y, 0.04));
    tc_plot_grid(&plot, false);
    tc_plot_line(&plot, s->log_rho, mean, TC_SCAN_ROWS, (tc_pen){.colour = TC_GREY});
    for (size_t walk = 0; walk < WALKS; walk++)
        tc_plot_points(&plot, s->log_rho, value[walk], TC_SCAN_ROWS, tc_pen_series(walk));
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const tc_key keys[] = {{"Chain 1", tc_pen_series(0), TC_KEY_MARK},
                           {"Chain 2", tc_pen_series(1), TC_KEY_MARK},
                           {"Mean", {.colour = TC_GREY}, TC_KEY_LINE}};
    tc_canvas_legend(canvas, tc_box_inset(canvas->page, 38, 4, 0, 0), keys, TC_COUNT(keys));
    for (size_t i = 0; i < 2; i++)
        draw_panel(canvas, content, i == 0,
                   tc_box_cell(tc_box_inset(canvas->page, 0, 16, 0, 0), 1, 2, i));
    return TC_OK;
}

static tc_status run(tc_study *study)
{
    tc_context *context = study->pool->context;
    tc_mcmc_settings walks = study->settings.mcmc;
    scans s;
    walks.chains = 1;
    walks.sweeps = study->settings.converge.scan_sweeps;
    tc_progress_begin(context, "scanning rho", study->from, study->to,
                      walks.sweeps * WALKS * TC_SCAN_ROWS);
    for (size_t walk = 0; walk < WALKS; walk++) {
        tc_random random = tc_study_random(study, walk);
        walks.seed = tc_random_bits(&random);
        TC_TRY(tc_scan_run(context, &study->run->problem, &walks, &study->parameters, s.row[walk]));
    }

    tc_scan_row mean[TC_SCAN_ROWS] = {{0}};
    for (size_t i = 0; i < TC_SCAN_ROWS; i++) {
        mean[i].stable_genes = (s.row[0][i].stable_genes + s.row[1][i].stable_genes) / WALKS;
        s.log_rho[i] = s.row[0][i].log_rho;
    }
    size_t chosen = tc_scan_choose(mean);
    TC_TRY(tc_study_note(study, "fewest_stable_genes", mean[chosen].stable_genes));
    TC_TRY(tc_study_note(study, "fewest_stable_at_log_rho", s.log_rho[chosen]));
    return tc_study_save(study, list_table,
                         (tc_figure){NULL, TC_TWO_COLUMNS, 200, draw, .content = &s});
}

const tc_experiment tc_scan_experiment = {"scan", "rho-scan", .needs_fit = true, .run = run};
