/* Five chains from very different partitions, warm-up included: the paper's Figure 3. */
#include <gsl/gsl_sort_double.h>
#include <string.h>

#include "base/parallel.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/kernel_build.h"
#include "jobs/experiments/study.h"
#include "results/report/frame.h"
#include "results/report/view.h"

enum {
    OBJECTIVE,
    CLUSTERS,
    MEASURES
};

static const struct {
    const char *name, *label;
    unsigned kind;
} starts[] = {{"uniform_1", "Uniform 1", TC_START_UNIFORM},
              {"uniform_2", "Uniform 2", TC_START_UNIFORM},
              {"singletons", "Singletons", TC_START_SINGLETONS},
              {"one", "One cluster", TC_START_ONE},
              {"kmeans", "K-means", TC_START_KMEANS}};

enum {
    CHAINS = TC_COUNT(starts),
    MOST_POINTS = 500,       /* of a line in the figure */
    MOST_KMEANS_GROUPS = 200 /* the paper's K-means start, a third of its genes; changes results */
};

/* Record 0 is the start, and record i follows sweep i * thin. */
typedef struct {
    const tc_study *study;
    tc_kernel kernel;
    size_t records, first_kept;           /* the first record after warm-up */
    tc_matrix history[MEASURES];          /* chains x records */
    double low[MEASURES], high[MEASURES]; /* the central 95% of all chains after warm-up */
} histories;

static tc_status run_chain(void *job, size_t index)
{
    const histories *h = job;
    const tc_settings *settings = &h->study->settings;
    tc_context *context = h->study->pool->context;
    TC_SCRATCH(scratch, context);
    tc_start start = {starts[index].kind,
                      .groups = TC_MIN(MOST_KMEANS_GROUPS, h->kernel.genes / 3 + 1)};
    tc_random random = tc_study_random(h->study, index);
    size_t *labels;
    tc_chain *chain;
    TC_TRY(tc_start_draw(&scratch, &start, h->study->run->problem.profiles, &random, &labels));
    TC_TRY(tc_chain_create(&scratch, &h->kernel, labels, random, &chain));

    for (size_t record = 0; record < h->records; record++) {
        for (size_t sweep = 0; record > 0 && sweep < settings->mcmc.thin; sweep++) {
            tc_chain_sweep(chain, settings->mcmc.sampler);
            TC_TRY(tc_progress_step(context, 1));
        }
        TC_AT(h->history[OBJECTIVE], index, record) = chain->state.objective;
        TC_AT(h->history[CLUSTERS], index, record) = (double)chain->state.count;
    }
    return TC_OK;
}

static tc_status diagnose_measure(tc_study *study, histories *h, size_t measure)
{
    static const char *const names[] = {"rhat_log_objective", "rhat_clusters"};
    TC_SCRATCH(scratch, study->pool->context);
    size_t draws = h->records - h->first_kept, all = CHAINS * draws;
    tc_diagnosis diagnosis;
    tc_matrix late;
    TC_TRY(tc_matrix_new(&scratch, CHAINS, draws, &late));
    for (size_t c = 0; c < CHAINS; c++)
        memcpy(&TC_AT(late, c, 0), &TC_AT(h->history[measure], c, h->first_kept),
               draws * sizeof(double));
    TC_TRY(tc_diagnose(scratch.context, late, &diagnosis));

    /* The central 95% leaves out a fortieth at each end. */
    gsl_sort(late.value, 1, all);
    h->low[measure] = late.value[all / 40];
    h->high[measure] = late.value[all - 1 - all / 40];
    return tc_study_note(study, names[measure], diagnosis.rhat);
}

/* The first sweep at which both measures are in their central ranges; NaN if there is none. */
static double arrival(const histories *h, size_t chain)
{
    for (size_t record = 0; record < h->records; record++) {
        bool inside = true;
        for (size_t m = 0; m < MEASURES; m++) {
            double value = TC_AT(h->history[m], chain, record);
            inside = inside && value >= h->low[m] && value <= h->high[m];
        }
        if (inside)
            return (double)(record * h->study->settings.mcmc.thin);
    }
    return NAN;
}

static double mean_after_warmup(const histories *h, size_t measure, size_t chain)
{
    return tc_mean_observed(&TC_AT(h->history[measure], chain, h->first_kept),
                            h->records - h->first_kept);
}

static tc_status list_starts(tc_rows *rows, const void *source)
{
    const histories *h = source;
    TC_EACH_ROW (rows, c, CHAINS) {
        TC_TEXT(rows, "start", starts[c].name);
        TC_NUMBER(rows, "first_log_objective", TC_AT(h->history[OBJECTIVE], c, 0), 8);
        TC_WHOLE(rows, "first_clusters", TC_AT(h->history[CLUSTERS], c, 0));
        TC_NUMBER(rows, "mean_log_objective", mean_after_warmup(h, OBJECTIVE, c), 8);
        TC_NUMBER(rows, "mean_clusters", mean_after_warmup(h, CLUSTERS, c), 5);
        TC_NUMBER(rows, "arrival_sweep", arrival(h, c), 15);
        TC_NUMBER(rows, "arrival_steps", arrival(h, c) * (double)h->kernel.genes, 15);
    }
    return TC_OK;
}

static tc_status list_histories(tc_rows *rows, const void *source)
{
    const histories *h = source;
    TC_EACH_ROW (rows, i, CHAINS * h->records) {
        size_t record = i % h->records;
        TC_TEXT(rows, "start", starts[i / h->records].name);
        TC_WHOLE(rows, "sweep", record * h->study->settings.mcmc.thin);
        TC_WHOLE(rows, "warmup", record < h->first_kept);
        TC_NUMBER(rows, "log_objective", h->history[OBJECTIVE].value[i], 12);
        TC_WHOLE(rows, "clusters", h->history[CLUSTERS].value[i]);
    }
    return TC_OK;
}

/* Records that are evenly spread on the axis: after warm-up, or on a log scale from the
 * start. */
static size_t pick_records(const histories *h, bool whole, size_t *record)
{
    size_t count = 0, late = h->records - h->first_kept, shown = TC_MIN(late, MOST_POINTS);
    for (; !whole && count < shown; count++)
        record[count] = h->first_kept + tc_spread(count, shown, late);
    for (size_t i = 0; whole && i < MOST_POINTS; i++) {
        size_t at = (size_t)lrint(pow((double)h->records, (double)i / (MOST_POINTS - 1))) - 1;
        if (count == 0 || at > record[count - 1])
            record[count++] = at;
    }
    return count;
}

static void draw_panel(tc_canvas *canvas, const histories *h, size_t measure, bool whole,
                       tc_box box)
{
    static const char *const decades[] = {"start",   "1",   "10",  "100", "1,000", "10,000",
                                          "100,000", "1e6", "1e7", "1e8", "1e9"};
    double thin = (double)h->study->settings.mcmc.thin, origin = 0.3 * thin;
    double sweep[MOST_POINTS], value[CHAINS][MOST_POINTS], at[TC_COUNT(decades)] = {origin};
    size_t record[MOST_POINTS], count = pick_records(h, whole, record);
    tc_axis x = tc_axis_named(whole ? "Sweep (log scale; warm-up is shaded)" : "Sweep");
    tc_axis y = tc_axis_named(measure == OBJECTIVE ? "Log objective" : "Number of clusters");
    x.log = whole;
    x.whole = true;
    y.whole = measure == CLUSTERS;
    y.log = whole && measure == CLUSTERS;

    /* A log scale has no 0, so the start is drawn at `origin`. */
    for (size_t i = 0; i < count; i++) {
        sweep[i] = fmax(origin, (double)record[i] * thin);
        for (size_t c = 0; c < CHAINS; c++)
            tc_axis_include(&y, value[c][i] = TC_AT(h->history[measure], c, record[i]));
    }

    tc_axis_cover(&x, sweep, count);
    for (size_t i = 1; i < TC_COUNT(decades); i++)
        at[i] = pow(10, (double)i - 1);
    if (whole)
        x = (tc_axis){x.low,    x.high,          x.label,      true, .ticks = TC_COUNT(at),
                      .at = at, .name = decades, .level = true};

    tc_plot plot = tc_plot_at(canvas, tc_box_inset(box, 56, 16, 14, 30), tc_axis_padded(x, 0.02),
                              tc_axis_padded(y, 0.05));
    tc_canvas_text(canvas, plot.area.x, plot.area.y - 7, (tc_font){.size = 8, .bold = true},
                   whole ? "From the start" : "After warm-up");
    if (whole)
        tc_plot_bar(&plot, 0, (double)h->study->settings.mcmc.warmup, plot.y.low, plot.y.high,
                    tc_colour_fade(TC_GREY, 0.1));

    for (size_t c = 0; c < CHAINS; c++) {
        tc_pen pen = tc_pen_series(c);
        tc_plot_points(&plot, sweep, value[c], whole, pen);
        pen.width = whole ? 0.9 : 0.5;
        pen.colour.alpha = 0.75;
        tc_plot_line(&plot, sweep, value[c], count, pen);
    }
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    tc_key key[CHAINS];
    for (size_t c = 0; c < CHAINS; c++)
        key[c] = (tc_key){starts[c].label, tc_pen_series(c), TC_KEY_LINE_AND_MARK};
    tc_canvas_legend(canvas, tc_box_inset(canvas->page, 56, 4, 0, 0), key, CHAINS);
    for (size_t i = 0; i < 4; i++)
        draw_panel(canvas, content, i < 2 ? CLUSTERS : OBJECTIVE, i % 2 == 0,
                   tc_box_cell(tc_box_inset(canvas->page, 0, 18, 0, 0), 2, 2, i));
    return TC_OK;
}

static tc_status run(tc_study *study)
{
    TC_SCRATCH(scratch, study->pool->context);
    const tc_settings *settings = &study->settings;
    const tc_problem *problem = &study->run->problem;
    histories h = {
        study, .records = (settings->mcmc.warmup + settings->mcmc.sweeps) / settings->mcmc.thin + 1,
        .first_kept = settings->mcmc.warmup / settings->mcmc.thin + 1};
    TC_TRY(tc_kernel_build(&scratch, problem->model, &study->parameters, problem->profiles,
                           &h.kernel));
    for (size_t m = 0; m < MEASURES; m++)
        TC_TRY(tc_matrix_new(&scratch, CHAINS, h.records, &h.history[m]));

    tc_progress_begin(scratch.context, "five starts", study->from, study->to,
                      CHAINS * (h.records - 1) * settings->mcmc.thin);
    TC_TRY(tc_parallel_run(settings->threads, CHAINS, run_chain, &h));

    for (size_t m = 0; m < MEASURES; m++)
        TC_TRY(diagnose_measure(study, &h, m));

    /* The last chain's arrival, or NaN if one never arrives. */
    double last = 0;
    for (size_t c = 0; c < CHAINS && !isnan(last); c++)
        last = arrival(&h, c) <= last ? last : arrival(&h, c);
    TC_TRY(tc_study_note(study, "last_arrival_sweep", last));

    TC_TRY(tc_table_put((tc_destination){.folder = study->folder}, TC_HISTORIES_STEM,
                        list_histories, &h));
    return tc_study_save(study, list_starts,
                         (tc_figure){NULL, TC_TWO_COLUMNS, 340, draw, .content = &h});
}

const tc_experiment tc_starts_experiment = {"starts", "starts", .needs_fit = true, .run = run};
