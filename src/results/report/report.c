#include "results/report/report.h"

#include <string.h>
#include <unistd.h>

#include "base/parallel.h"
#include "results/report/heat_map.h"
#include "results/report/overview.h"
#include "results/report/page.h"
#include "results/report/panels.h"
#include "results/report/relevance_map.h"
#include "results/report/samples.h"
#include "results/report/svg_output.h"
#include "results/report/traces.h"
#include "results/report/view_build.h"
#include "results/store/fields.h"

/* The list of legends also says which files in figures/ are the report's, and so may be removed. */
static const char page_name[] = "report.html", legends_name[] = "figures/legends.tsv",
                  legends_header[] = "figure\tlegend\n";

static tc_status collect(tc_gallery *gallery)
{
    const tc_report *report = gallery->view->report;
    TC_TRY(tc_gallery_add_overviews(gallery));
    TC_TRY(tc_gallery_add_panels(gallery));
    TC_TRY(tc_gallery_add_samples(gallery));
    TC_TRY(tc_gallery_add_heat_map(gallery));
    TC_TRY(tc_gallery_add_relevance(gallery));
    for (size_t i = 0; i < report->figures; i++)
        TC_TRY(tc_gallery_add(gallery, TC_PLACE_FIGURES, report->figure[i]));
    return tc_gallery_add_traces(gallery);
}

static void close_gallery(tc_gallery *gallery)
{
    for (size_t i = 0; i < gallery->count; i++)
        tc_pool_clear(&gallery->item[i].pool);
}

typedef struct {
    tc_gallery *gallery;
    const tc_figure_settings *settings;
} drawing_job;

static tc_status render(void *user, size_t index)
{
    const drawing_job *job = user;
    tc_exhibit *e = &job->gallery->item[index];
    if (e->place != TC_PLACE_OPENING)
        TC_TRY(tc_figure_render(&e->pool, &e->figure, job->settings, &e->rendering));
    e->svg = e->rendering.file[TC_FORMAT_SVG];
    e->svg.pool = &e->pool;
    if (e->place != TC_PLACE_NOWHERE && e->svg.count == 0)
        TC_TRY(tc_svg_render(&e->figure, &e->svg));
    return tc_progress_step(e->pool.context, 1);
}

static tc_status write_legends(FILE *file, const void *content)
{
    const tc_gallery *gallery = content;
    fputs(legends_header, file);
    for (size_t i = 0; i < gallery->count; i++) {
        if (gallery->item[i].place == TC_PLACE_OPENING)
            continue;
        fprintf(file, "%s\t", gallery->item[i].figure.name);
        tc_field_write(file, gallery->item[i].figure.legend);
        fputc('\n', file);
    }
    return TC_OK;
}

static tc_status read_names(tc_pool *pool, FILE *legends, tc_strings *names)
{
    char text[64];
    if (!fgets(text, sizeof text, legends) || strcmp(text, legends_header) != 0)
        return TC_OK;
    for (bool line_starts = true; fgets(text, sizeof text, legends);) {
        size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789-");
        bool is_name = line_starts && length > 0 && text[length] == '\t';
        line_starts = strchr(text, '\n') != NULL;
        text[length] = '\0';
        if (is_name)
            TC_TRY(tc_strings_add(pool, names, text));
    }
    return TC_OK;
}

/* The names of the figures that an earlier report left in the folder. */
static tc_status list_own(tc_folder *folder, tc_strings *names)
{
    const char *path;
    *names = (tc_strings){0};
    TC_TRY(tc_folder_path(folder, legends_name, &path));
    FILE *legends = fopen(path, "r");
    if (!legends)
        return TC_OK;
    tc_status status = read_names(&folder->pool, legends, names);
    fclose(legends);
    return status;
}

/* A user's file of a figure's name would be overwritten now, or removed with the report later. */
static tc_status spare_others(tc_folder *folder, const tc_gallery *gallery, tc_strings own)
{
    for (const tc_exhibit *e = gallery->item; e < gallery->item + gallery->count; e++) {
        bool listed = false;
        for (size_t i = 0; i < own.count; i++)
            listed = listed || strcmp(own.item[i], e->figure.name) == 0;
        for (size_t format = 0; !listed && format < TC_FORMATS; format++) {
            tc_figure_path path = tc_figure_path_of(e->figure.name, format);
            if (tc_folder_holds(folder, path.text))
                return TC_REFUSE(
                    folder->pool.context,
                    "%s/%s: is in the way, and no report made it; move it, and draw again",
                    folder->path, path.text);
        }
    }
    return TC_OK;
}

/* Removes an earlier report's figures that this one lacks, as after --only-clusters. */
static tc_status remove_outdated(tc_folder *folder, const tc_gallery *gallery, tc_strings own)
{
    for (size_t i = 0; i < own.count; i++) {
        bool drawn = false;
        for (size_t k = 0; k < gallery->count; k++)
            drawn = drawn || strcmp(own.item[i], gallery->item[k].figure.name) == 0;
        if (!drawn)
            TC_TRY(tc_figure_remove(folder, own.item[i]));
    }
    return TC_OK;
}

tc_status tc_report_write(tc_context *context, const char *path, const tc_report *report,
                          const tc_figure_settings *settings)
{
    TC_SCRATCH(scratch, context);
    TC_FOLDER(folder, context, path);
    tc_view view;
    tc_gallery gallery __attribute__((cleanup(close_gallery))) = {&scratch, .view = &view};
    tc_strings own;
    TC_TRY(tc_view_build(&scratch, report, settings, &view));
    TC_TRY(collect(&gallery));
    TC_TRY(list_own(&folder, &own));
    TC_TRY(spare_others(&folder, &gallery, own));
    tc_progress_begin(context, "drawing", 1, 1, gallery.count);
    TC_TRY(tc_parallel_run(settings->threads, gallery.count, render,
                           &(drawing_job){&gallery, settings}));

    TC_TRY(tc_folder_write(&folder, legends_name, write_legends, &gallery));
    bool warned = false; /* of a missing character: once is enough */
    for (tc_exhibit *e = gallery.item; e < gallery.item + gallery.count; e++) {
        e->rendering.missing = warned ? 0 : e->rendering.missing;
        warned = warned || e->rendering.missing;
        TC_TRY(tc_figure_stage(&folder, e->figure.name, &e->rendering));
    }
    TC_TRY(tc_folder_write(&folder, page_name, tc_page_write, &gallery));
    TC_TRY(tc_folder_commit(&folder));
    return remove_outdated(&folder, &gallery, own);
}

tc_status tc_report_clear(tc_context *context, const char *path)
{
    TC_FOLDER(folder, context, path);
    const char *figures;
    tc_strings own;
    TC_TRY(tc_folder_remove_all(&folder, page_name));
    TC_TRY(list_own(&folder, &own));
    if (own.count == 0)
        return TC_OK;
    for (size_t i = 0; i < own.count; i++)
        TC_TRY(tc_figure_remove(&folder, own.item[i]));
    TC_TRY(tc_folder_remove_all(&folder, legends_name));
    TC_TRY(tc_folder_path(&folder, "figures", &figures));
    rmdir(figures); /* which fails, as it should, if the user keeps files there */
    return TC_OK;
}
