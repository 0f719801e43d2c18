/* assets/page.html has slots, written {{name}}, for the other assets and for the parts that are
 * written here. What stands between {{?name}} and {{/}} is left out if the report has no such
 * thing. */
#include "results/report/page.h"

#include <string.h>

#include "base/embedded.h"
#include "results/report/markup.h"
#include "results/report/overview_layout.h"
#include "results/report/page_data.h"
#include "results/report/page_opening.h"
#include "results/report/traces.h"
#include "results/report/wording.h"

/* Pixels a point. The overview has small print, and takes the page's width. */
static const double figure_zoom = 1.7, opening_zoom = 2.2;

/* The slots of the figures. */
static const char *const places[] = {[TC_PLACE_NOWHERE] = "",
                                     [TC_PLACE_OPENING] = "overview",
                                     [TC_PLACE_CONDITIONS] = "conditions",
                                     [TC_PLACE_SAMPLES] = "samples",
                                     [TC_PLACE_FIGURES] = "figures",
                                     [TC_PLACE_CHAINS] = "traces"};

static void write_title(FILE *file, const tc_view *view)
{
    tc_html(file, "%s: %s", view->source, view->report->method);
}

/* Each row of the overview lies under a link to its group. */
static void write_row_links(FILE *file, const tc_overview *o)
{
    double percent = 100 / o->height;
    for (size_t i = 0; i < o->rows; i++) {
        const char *level = tc_level_name(o->row[i].group->level);
        size_t number = o->row[i].group->number;
        fprintf(
            file,
            "\n<a href=\"#%s-%zu\" aria-label=\"%s %zu\" style=\"top:%.2f%%;height:%.2f%%\"></a>",
            level, number, level, number, percent * (o->heat.y + (double)i * o->row_height),
            percent * o->row_height);
    }
}

static tc_status write_figure(FILE *file, const tc_exhibit *exhibit)
{
    TC_SCRATCH(scratch, exhibit->pool.context);
    const tc_figure *figure = &exhibit->figure;
    bool opening = exhibit->place == TC_PLACE_OPENING;
    double zoom = opening ? opening_zoom : figure_zoom;
    const char *svg;
    TC_TRY(tc_base64(&scratch, exhibit->svg.byte, exhibit->svg.count, &svg));

    tc_html(file, "<figure id=\"figure-%s\"", figure->name);
    if (opening)
        fputs(" class=\"opening\"><div class=\"scroll\"><div class=\"rows\">", file);
    else
        tc_html(file, "><h3>%s</h3>\n<figcaption>%s</figcaption>\n", figure->title, figure->legend);
    tc_html(file, "<img alt=\"%s\" width=\"%.0f\" height=\"%.0f\"", figure->title,
            zoom * figure->width, zoom * figure->height);
    fprintf(file, " src=\"data:image/svg+xml;base64,%s\">", svg);
    if (opening) {
        write_row_links(file, figure->content);
        tc_html(file,
                "</div></div>\n<figcaption>%s For a paper, use figures/overview.</figcaption>",
                figure->legend);
    }
    fputs("</figure>\n", file);
    return TC_OK;
}

static void write_chains(FILE *file, const tc_view *view)
{
    const tc_run_facts *facts = &view->run->facts;
    if (facts->verdict && *facts->verdict)
        tc_html(file, "<p class=\"verdict %s\">%s</p>\n", facts->converged ? "good" : "caution",
                facts->verdict);
    if (facts->stability && *facts->stability)
        tc_html(file,
                "<p><b>Would another seed give these clusters?</b> %s Each cluster's panel gives "
                "its own agreement.</p>\n",
                facts->stability);
    tc_html(file, "<p>%zu chain%s gave %zu draw%s.", facts->chains, tc_plural(facts->chains),
            facts->draws, tc_plural(facts->draws));
    if (!isnan(facts->rp_spread))
        tc_html(file,
                " The spread of their relevance probabilities is <b>%.3f</b>, where 0 is full "
                "agreement.",
                facts->rp_spread);
    fputs("</p>\n<div class=\"scroll\"><table class=\"facts\"><tr><th>Trace<th>Mean<th>SD<th>R-hat"
          "<th>Bulk ESS<th>Tail ESS",
          file);
    fputs(facts->short_chains ? "<th>Nested R-hat\n" : "\n", file);
    for (size_t column = 0; column < TC_DIAGNOSED; column++) {
        const tc_diagnosis *d = &view->run->diagnosis[column];
        tc_html(file, "<tr><td>%s<td>%.1f<td>%.3g<td>%.3f<td>%.0f<td>%.0f\n",
                tc_trace_title(column), d->mean, d->sd, d->rhat, d->ess_bulk, d->ess_tail);
        if (facts->short_chains)
            tc_html(file, "<td>%.3f\n", d->nested_rhat);
    }
    fputs("</table></div>\n", file);
}

static void write_list(FILE *file, const char *kind, const tc_strings *items)
{
    if (items->count == 0)
        return;
    tc_html(file, "<ul class=\"%s\">\n", kind);
    for (size_t i = 0; i < items->count; i++)
        tc_html(file, "<li>%s\n", items->item[i]);
    fputs("</ul>\n", file);
}

static void write_matches(FILE *file, const tc_view *view)
{
    const tc_enrichment *enrichment = view->report->enrichment;
    fputs("<ul class=\"notes\">\n", file);
    for (size_t i = 0; tc_enrichment_note(enrichment, i); i++)
        tc_html(file, "<li>%s\n", tc_enrichment_note(enrichment, i));
    fputs("</ul>\n", file);
    tc_html(file,
            "<p class=\"note\">The %zu sets with %zu to %zu analysed genes were tested.</p>\n",
            enrichment->facts.tested, enrichment->sets->min_size, enrichment->sets->max_size);
}

static void write_input(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    const tc_design *design = &report->data->design;
    tc_html(file, "<p><code>%s</code> has %s.</p>\n", view->source, report->data->description);
    write_list(file, "notes", &report->data->notes);
    fputs("<div class=\"scroll\"><table class=\"design\">", file);
    for (const tc_strip *s = view->strip; s < view->strip + view->strips; s++) {
        tc_html(file, "<tr><th>%s%s%s", view->x_label, *s->name ? " in " : "", s->name);
        for (size_t cell = s->first; cell < s->first + s->cells; cell++)
            tc_html(file, "<td>%s", view->cell_name[cell]);
        fputs("\n<tr class=\"under\"><th>Replicates", file);
        for (size_t cell = s->first; cell < s->first + s->cells; cell++)
            tc_html(file, "<td>%zu", tc_design_replicates(design, cell));
    }
    fputs("</table></div>\n", file);
    fputs("<div id=\"warnings\">", file);
    write_list(file, "warnings", &report->warnings);
    fputs("</div>\n", file);
}

static void write_aside(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    if (report->profiles->count == report->data->genes) {
        fputs("<p>None: every gene was analysed.</p>", file);
        return;
    }
    fputs("<table class=\"reasons\"><tr><th>Status<th>Genes<th>Why<th>\n", file);
    for (tc_gene_status status = TC_GENE_EMPTY; tc_gene_status_name(status); status++) {
        size_t count = 0;
        for (size_t row = 0; row < report->data->genes; row++)
            count += report->gene[row].status == status;
        if (count > 0)
            tc_html(
                file, "<tr><td>%s<td>%zu<td>%s<td><button data-show=\"status:%zu\">List</button>\n",
                tc_view_status(view, status), count, tc_view_reason(view, status), (size_t)status);
    }
    fputs("</table>", file);
}

static void write_methods(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    tc_html(file, "<p>%s</p>\n", report->methods);
    if (report->enrichment)
        tc_html(
            file,
            "<p>Each group was tested for the %zu gene sets with %zu to %zu analysed genes by a "
            "one-sided hypergeometric test, with %s as the universe. P-values "
            "were adjusted by the method of Benjamini and Hochberg, over all pairs of group and "
            "set for each kind of group.</p>\n",
            report->enrichment->facts.tested, report->enrichment->sets->min_size,
            report->enrichment->sets->max_size, report->enrichment->facts.background);
    write_list(file, "references", &report->references);
}

static void write_footer(FILE *file, const tc_view *view)
{
    tc_html(file, "Written by tightcourse %s", tc_version());
    if (view->report->command)
        tc_html(file, ": <code>%s</code>", view->report->command);
}

static bool is_slot(const char *at, const char *name)
{
    size_t length = strlen(name);
    return strncmp(at, name, length) == 0 && at[length] == '}';
}

static const char *asset(const char *slot)
{
    for (const tc_embedded_file *file = tc_report_assets; file->name; file++)
        if (is_slot(slot, file->name))
            return file->text;
    return "";
}

static bool has(const tc_gallery *gallery, const char *slot)
{
    bool found = (is_slot(slot, "run") && gallery->view->run) ||
                 (is_slot(slot, "sets") && gallery->view->report->enrichment);
    for (size_t i = 0; i < gallery->count; i++)
        found = found || is_slot(slot, places[gallery->item[i].place]);
    return found;
}

static tc_status fill(FILE *file, const tc_gallery *gallery, const char *slot)
{
    static const struct {
        const char *name;
        void (*write)(FILE *file, const tc_view *view);
    } parts[] = {{"title", write_title},           {"answer", tc_page_write_answer},
                 {"levels", tc_page_write_levels}, {"guide", tc_page_write_guide},
                 {"matches", write_matches},       {"chains", write_chains},
                 {"input", write_input},           {"aside", write_aside},
                 {"methods", write_methods},       {"footer", write_footer}};
    for (size_t i = 0; i < TC_COUNT(parts); i++)
        if (is_slot(slot, parts[i].name))
            parts[i].write(file, gallery->view);
    for (size_t i = 0; i < gallery->count; i++)
        if (is_slot(slot, places[gallery->item[i].place]))
            TC_TRY(write_figure(file, &gallery->item[i]));
    fputs(asset(slot), file);
    return is_slot(slot, "data") ? tc_page_write_data(gallery->pool->context, file, gallery->view)
                                 : TC_OK;
}

tc_status tc_page_write(FILE *file, const void *content)
{
    const char *text = asset("page}");
    for (const char *slot; (slot = strstr(text, "{{")); text = strstr(slot, "}}") + 2) {
        fwrite(text, 1, (size_t)(slot - text), file);
        if (slot[2] == '?' && !has(content, slot + 3))
            slot = strstr(slot, "{{/}}");
        TC_TRY(fill(file, content, slot + 2));
    }
    fputs(text, file);
    return TC_OK;
}
