/* A run, described for the report. */
#include "tightcourse/report.h"

#include "base/c_locale.h"
#include "jobs/run/methods.h"
#include "jobs/run/run.h"
#include "options/options.h"
#include "results/report/overview.h"
#include "results/report/report.h"
#include "results/report/view_build.h"

static tc_status add_all(tc_pool *pool, tc_strings *list, const tc_strings *more)
{
    for (size_t i = 0; i < more->count; i++)
        TC_TRY(tc_strings_add(pool, list, more->item[i]));
    return TC_OK;
}

static tc_status put_in_words(tc_pool *pool, const tc_run_record *record, tc_report *report)
{
    const tc_settings *settings = &record->settings;
    TC_TRY(tc_text_format(pool, &report->method, "Bayesian tight clustering, model %s",
                          record->facts.model));
    TC_TRY(tc_text_format(
        pool, &report->why_no_cluster,
        "It was analysed, but does not stay with any tight cluster: that takes a relevance "
        "probability of %g, in a group of %zu or more%s.",
        settings->selection.eta, TC_MAX(2, settings->selection.min_size),
        settings->selection.min_r2 > 0 ? " with a clear curve" : ""));
    TC_TRY(tc_text_format(pool, &report->if_none,
                          "To ask for less, run summarize on this folder with a lower --eta (now "
                          "%g), --min-size (%zu) or --min-r2 (%g). It needs no new sampling.",
                          settings->selection.eta, settings->selection.min_size,
                          settings->selection.min_r2));
    TC_TRY(add_all(pool, &report->warnings, &record->archive.warnings));
    TC_TRY(add_all(pool, &report->warnings, &record->summary_warnings));
    return tc_methods_write(pool, record, &report->methods, &report->references);
}

/* The run without words. */
static tc_status describe(const tc_run *run, tc_report *report)
{
    const tc_run_record *record = &run->record;
    if (!record->summarized)
        return TC_REFUSE(run->pool.context, "the run must be summarized before it has a report");
    *report = (tc_report){.noun = "tight cluster",
                          .data = record->archive.data,
                          .profiles = &record->profiles,
                          .scale = record->settings.model.scale,
                          .gene = record->gene,
                          .probability = "Probability",
                          .clusters = record->summary.clusters,
                          .enrichment = record->enrichment,
                          .run = record};
    return TC_OK;
}

tc_status tc_run_report(const tc_run *run, const tc_options *options)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_SCRATCH(scratch, run->pool.context);
    const tc_run_record *record = &run->record;
    tc_settings settings = tc_options_parse(options);
    tc_report report;
    if (!record->settings.output)
        return TC_REFUSE(run->pool.context, "only a run with the option \"output\" has a report");
    if (!tc_options_get(options, "threads"))
        settings.figure.threads = record->settings.threads;
    TC_TRY(describe(run, &report));
    TC_TRY(put_in_words(&scratch, record, &report));
    return tc_report_write(run->pool.context, record->settings.output, &report, &settings.figure);
}

static tc_status check_length(tc_context *context, const char *name, double length, double least)
{
    const double most = 1e4;
    if (length == 0 || (length >= least && length <= most))
        return TC_OK;
    return TC_REFUSE(context, "the overview's %s must be 0, or %g to %g points, and is %g", name,
                     least, most, length);
}

tc_status tc_run_overview(const tc_run *run, const tc_options *options, double *width,
                          double *height, tc_graphic_callback draw, void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    tc_context *context = run->pool.context;
    TC_SCRATCH(scratch, context);
    TC_NEED(context, width);
    TC_NEED(context, height);
    TC_TRY(check_length(context, "width", *width, 400));
    TC_TRY(check_length(context, "height", *height, 1));

    tc_settings settings = tc_options_parse(options);
    tc_report report;
    tc_view view;
    tc_figure figure;
    TC_TRY(describe(run, &report));
    TC_TRY(tc_view_build(&scratch, &report, &settings.figure, &view));
    TC_TRY(tc_overview_figure(&scratch, &view, *width, *height, &figure));
    *width = figure.width;
    *height = figure.height;
    return draw ? tc_figure_draw(context, &figure, draw, user) : TC_OK;
}
