#include "results/report/page_opening.h"

#include "results/report/markup.h"

/* Pixels a point. The overview has small print, and takes the page's width. */
static const double figure_zoom = 1.7, opening_zoom = 2.2;

/* From this many genes on, the heading counts the families, and not the clusters. */
enum {
    GENOME = 1000
};

static void write_heading(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    size_t genes = report->profiles->count;
    if (report->families > 1 && genes >= GENOME)
        tc_html(file, "<h1>%zu gene%s in %zu famil%s</h1>\n", genes, tc_plural(genes),
                report->families, report->families == 1 ? "y" : "ies");
    else if (report->clusters == 0)
        tc_html(file, "<h1>No %ss among %zu gene%s</h1>\n", view->noun, genes, tc_plural(genes));
    else
        tc_html(file, "<h1>%zu %s%s, with %zu of %zu genes</h1>\n", report->clusters, view->noun,
                tc_plural(report->clusters), view->clustered, genes);
}

static void write_flags(FILE *file, const tc_report *report)
{
    size_t warnings = report->warnings.count, suspects = 0;
    for (size_t column = 0; column < report->data->design.columns; column++)
        suspects += tc_data_suspicion(report->data, column) != NULL;
    if (suspects > 0)
        tc_html(file, " <a class=\"flag\" href=\"#warnings\">%zu suspect sample%s</a>", suspects,
                tc_plural(suspects));
    if (warnings > 0)
        tc_html(file, " <a class=\"flag\" href=\"#warnings\">Read %zu warning%s</a>", warnings,
                tc_plural(warnings));
    if (report->chains && !report->chains->facts->converged)
        fputs(" <a class=\"flag\" href=\"#chains\">Another seed may draw other borders</a>", file);
}

void tc_page_write_answer(FILE *file, const tc_page *page)
{
    const tc_view *view = page->view;
    const tc_report *report = view->report;
    size_t aside = report->data->genes - report->profiles->count;
    fputs("<div class=\"title\">", file);
    write_heading(file, view);
    write_flags(file, report);
    tc_html(file, "</div><p class=\"source\">%s &middot; %s &middot; %s", view->source,
            report->data->description, report->method);
    if (aside > 0)
        tc_html(file, " &middot; <a href=\"#aside\">%zu gene%s set aside</a>", aside,
                tc_plural(aside));
    fputs("</p>\n", file);
    if (report->chains && *report->chains->facts->outlook)
        tc_html(file, "<p class=\"lead\">%s</p>\n", report->chains->facts->outlook);
}

/* Links to the groups that should repeat, the best first. */
static void write_supported(FILE *file, const tc_view_group *group, size_t count, const char *one,
                            const char *many)
{
    enum {
        MOST_LINKS = 5
    };
    const tc_view_group *best[MOST_LINKS + 1];
    size_t supported = 0;
    for (const tc_view_group *g = group; g < group + count; g++) {
        if (!(g->support >= TC_GOOD_SUPPORT))
            continue;
        size_t at = TC_MIN(supported, MOST_LINKS);
        for (supported++; at > 0 && best[at - 1]->support < g->support; at--)
            best[at] = best[at - 1];
        best[at] = g;
    }

    if (supported == 0) {
        fputs("<p class=\"note\">Borders would move in a repeat.</p>", file);
        return;
    }
    tc_html(file, "<p class=\"repeats\"><b>Should repeat:</b> %s", supported == 1 ? one : many);
    for (size_t i = 0; i < TC_MIN(supported, MOST_LINKS); i++)
        fprintf(file, "%s <a href=\"#%s-%zu\">%zu</a>", i ? "," : "", tc_level_name(group->level),
                best[i]->number, best[i]->number);
    if (supported > MOST_LINKS)
        tc_html(file, " and %zu more", supported - MOST_LINKS);
    fputs("</p>", file);
}

void tc_page_write_levels(FILE *file, const tc_page *page)
{
    const tc_view *view = page->view;
    const tc_report *report = view->report;
    const struct {
        const tc_view_group *group;
        size_t count;
        const char *section, *one, *many, *what, *use;
    } levels[] = {{view->family, report->families, "all", "family", "families",
                   "The broad patterns. Every gene is in one.", "the figure and the main themes"},
                  {view->module, report->modules, "all", "module", "modules",
                   "Finer groups within a family.", "pathways and shared regulators"},
                  {view->cluster, report->clusters, "clusters", "tight cluster", "tight clusters",
                   "The closest genes within a module.", "choosing genes to follow up"}};
    if (report->families == 0)
        return;

    fputs("<aside class=\"levels\">", file);
    for (size_t i = 0; i < TC_COUNT(levels); i++) {
        size_t genes = 0, count = levels[i].count;
        for (size_t k = 0; k < count; k++)
            genes += levels[i].group[k].size;
        tc_html(file,
                "<div><h3><a href=\"#%s\">%zu %s</a><small>%zu gene%s</small></h3>\n"
                "<p>%s</p><p><b>Use for</b> %s.</p>\n",
                levels[i].section, count, count == 1 ? levels[i].one : levels[i].many, genes,
                tc_plural(genes), levels[i].what, levels[i].use);
        if (count > 0 && tc_view_has_support(view))
            write_supported(file, levels[i].group, count, levels[i].one, levels[i].many);
    }
    fputs("</div></div></div>\n", file);
    if (tc_view_has_support(view))
        tc_html(
            file,
            "<p class=\"note\"><b>Support</b> says how much of a group another experiment would "
            "find together, from 0 to 1. From %g on, the group should repeat.</p>\n",
            TC_GOOD_SUPPORT);
    fputs("<p class=\"note\">Click a row of the figure to go down to its groups and genes.</p>"
          "</aside>\n",
          file);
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
                               "(95%). Dots mark the sampled times"
                             : "their mean");
    if (tc_view_has_support(page->view))
        tc_html(file,
                " A group's core genes stay with it in %.0f%% or more of the simulated repeats.",
                100 * TC_CORE_SUPPORT);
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
    tc_html(
        file,
        "</div></div>\n<figcaption>%s For a paper, use figures/overview.</figcaption></figure>\n",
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
