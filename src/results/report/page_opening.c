#include "results/report/page_opening.h"

#include "results/report/markup.h"

/* From this many genes on, the heading counts the families, and not the clusters. */
enum {
    GENOME = 1000
};

static void write_heading(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    size_t genes = report->profiles->count, families = view->groups[TC_LEVEL_FAMILY];
    if (families > 1 && genes >= GENOME)
        tc_html(file, "<h1>%zu genes in %zu families</h1>\n", genes, families);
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
    if (report->run && !report->run->facts.converged)
        fputs(" <a class=\"flag\" href=\"#chains\">Another seed may draw other borders</a>", file);
}

void tc_page_write_answer(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    size_t aside = report->data->genes - report->profiles->count;
    fputs("<div class=\"title\">", file);
    write_heading(file, view);
    write_flags(file, report);
    tc_html(file, "</div><p class=\"source\">%s &middot; %s &middot; %s", view->source,
            report->data->description, report->method);
    if (view->control)
        tc_html(file, " &middot; the control is %s", view->control);
    if (aside > 0)
        tc_html(file, " &middot; <a href=\"#aside\">%zu gene%s set aside</a>", aside,
                tc_plural(aside));
    fputs("</p>\n", file);
    if (report->run && *report->run->facts.outlook)
        tc_html(file, "<p class=\"lead\">%s</p>\n", report->run->facts.outlook);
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

void tc_page_write_levels(FILE *file, const tc_view *view)
{
    static const struct {
        const char *section, *one, *many, *what, *use;
    } words[TC_LEVELS] = {{"clusters", "tight cluster", "tight clusters",
                           "The closest genes within a module.", "choosing genes to follow up"},
                          {"all", "module", "modules", "Finer groups within a family.",
                           "pathways and shared regulators"},
                          {"all", "family", "families", "The broad patterns. Every gene is in one.",
                           "the figure and the main themes"}};
    for (size_t i = TC_LEVELS; i-- > 0;) {
        size_t genes = 0, count = view->groups[i];
        for (size_t k = 0; k < count; k++)
            genes += view->group[i][k].size;
        tc_html(file,
                "<div><h3><a href=\"#%s\">%zu %s</a><small>%zu gene%s</small></h3>\n"
                "<p>%s</p><p><b>Use for</b> %s.</p>\n",
                words[i].section, count, count == 1 ? words[i].one : words[i].many, genes,
                tc_plural(genes), words[i].what, words[i].use);
        if (count > 0 && view->has_support)
            write_supported(file, view->group[i], count, words[i].one, words[i].many);
    }
    fputs("</div></div></div>\n", file);
    if (view->has_support)
        tc_html(
            file,
            "<p class=\"note\"><b>Support</b> says how much of a group another experiment would "
            "find together, from 0 to 1. From %g on, the group should repeat.</p>\n",
            TC_GOOD_SUPPORT);
}

void tc_page_write_guide(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    if (report->clusters == 0) {
        tc_html(file, "<p class=\"none\">No group of genes moves together clearly enough. %s</p>",
                report->if_none ? report->if_none : "");
        return;
    }
    tc_html(file,
            "<p class=\"note\">Thin lines are genes: click one to see it. The thick line is %s.",
            report->run ? "their common curve, and the band shows how well that is known "
                          "(95%). Dots mark the sampled times"
                        : "their mean");
    if (view->has_support)
        tc_html(file,
                " A group's core genes stay with it in %.0f%% or more of the simulated repeats.",
                100 * TC_CORE_SUPPORT);
    fputs("</p>", file);
}
