#include "results/report/page_opening.h"

#include "results/report/markup.h"

/* Pixels a point. The overview has small print, and takes the page's width. */
static const double figure_zoom = 1.7, opening_zoom = 2.2;

static void write_caveats(FILE *file, const tc_report *report)
{
    size_t warnings = report->warnings.count;
    if (warnings > 0)
        tc_html(file, " <a class=\"flag\" href=\"#input\">Read %zu warning%s</a>", warnings,
                tc_plural(warnings));
    if (report->chains && !report->chains->facts->converged)
        fputs(" <a class=\"flag\" href=\"#chains\">Some groupings are not settled</a>", file);
}

void tc_page_write_answer(FILE *file, const tc_page *page)
{
    const tc_view *view = page->view;
    const tc_report *report = view->report;
    size_t analysed = report->profiles->count, aside = report->data->genes - analysed;
    if (report->clusters == 0)
        tc_html(file, "<h1>No %ss among %zu gene%s</h1>\n", view->noun, analysed,
                tc_plural(analysed));
    else
        tc_html(file, "<h1>%zu %s%s, with %zu of %zu genes</h1>\n", report->clusters, view->noun,
                tc_plural(report->clusters), view->clustered, analysed);
    tc_html(file, "<p class=\"source\">%s &middot; %s &middot; %s", view->source,
            report->data->description, report->method);
    if (aside > 0)
        tc_html(file, " &middot; <a href=\"#aside\">%zu gene%s set aside</a>", aside,
                tc_plural(aside));
    fputs("</p>\n<p class=\"lead\">", file);

    size_t in_modules = 0;
    for (size_t k = 0; k < report->modules; k++)
        in_modules += view->module[k].size;
    if (report->modules > 0 && report->clusters > 0)
        tc_html(file,
                "They are the sure cores among <a href=\"#all\">%zu wider module%s</a>, which hold "
                "%zu genes.",
                report->modules, tc_plural(report->modules), in_modules);
    else if (report->modules > 0)
        tc_html(file, "More loosely, %zu genes form <a href=\"#all\">%zu module%s</a>.", in_modules,
                report->modules, tc_plural(report->modules));
    write_caveats(file, report);
    fputs("</p>\n", file);
}

void tc_page_write_guide(FILE *file, const tc_page *page)
{
    const tc_report *report = page->view->report;
    if (report->clusters == 0) {
        tc_html(file, "<p class=\"none\">No group of genes moves together clearly enough. %s</p>",
                report->if_none ? report->if_none : "");
        return;
    }
    tc_html(file,
            "<p class=\"note\">Thin lines are genes: click one to see it. The thick line is %s.",
            report->timeline ? "their common curve, and the band shows how well that is known "
                               "(95%). It is least sure between the sampled times"
                             : "their mean");
    if (report->chains && report->cluster && isnan(report->cluster->q_value))
        fputs(" Genes that only shade into one another give tight clusters too; <code>--null-runs "
              "20</code> tells the two apart.",
              file);
    fputs("</p>", file);
}

static void write_image(FILE *file, const tc_exhibit *exhibit, double zoom)
{
    const tc_figure *figure = &exhibit->figure;
    tc_html(file, "<img alt=\"%s\" width=\"%.0f\" height=\"%.0f\" src=\"data:image/svg+xml;base64,",
            figure->title, zoom * figure->width, zoom * figure->height);
    tc_base64(file, exhibit->file[TC_FORMAT_SVG].byte, exhibit->file[TC_FORMAT_SVG].count);
    fputs("\">", file);
}

/* Each row of the figure lies under a link to its group. */
static void write_opening(FILE *file, const tc_exhibit *exhibit)
{
    const tc_figure_rows *rows = &exhibit->rows;
    double percent = 100 / exhibit->figure.height;
    tc_html(file,
            "<figure id=\"figure-%s\" class=\"opening\"><div class=\"scroll\"><div class=\"rows\">",
            exhibit->figure.name);
    write_image(file, exhibit, opening_zoom);
    for (size_t i = 0; i < rows->count; i++) {
        const char *level = tc_level_name(rows->group[i]->level);
        size_t number = rows->group[i]->number;
        fprintf(
            file,
            "\n<a href=\"#%s-%zu\" aria-label=\"%s %zu\" style=\"top:%.2f%%;height:%.2f%%\"></a>",
            level, number, level, number, percent * (rows->top + (double)i * rows->height),
            percent * rows->height);
    }
    tc_html(file, "</div></div>\n<figcaption>%s Click a row for more.</figcaption></figure>\n",
            exhibit->figure.legend);
}

void tc_page_write_figures(FILE *file, const tc_page *page, tc_place place)
{
    for (size_t i = 0; i < page->gallery->count; i++) {
        const tc_exhibit *exhibit = &page->gallery->item[i];
        const tc_figure *figure = &exhibit->figure;
        if (exhibit->place != place)
            continue;
        if (place == TC_PLACE_OPENING) {
            write_opening(file, exhibit);
            continue;
        }
        tc_html(file, "<figure id=\"figure-%s\"><h3>%s</h3>\n<figcaption>%s</figcaption>\n",
                figure->name, figure->title, figure->legend);
        write_image(file, exhibit, figure_zoom);
        fputs("</figure>\n", file);
    }
}
