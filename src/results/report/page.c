/* assets/page.html has slots, written {{name}}, for the other assets and for the sections here. */
#include "results/report/page.h"

#include <string.h>

#include "base/embedded.h"
#include "results/report/markup.h"
#include "results/report/page_data.h"
#include "results/report/page_opening.h"
#include "results/report/traces.h"
#include "results/report/wording.h"

static void write_title(FILE *file, const tc_page *page)
{
    tc_html(file, "%s: %s", page->view->source, page->view->report->method);
}

static bool has_figure(const tc_page *page, tc_place place)
{
    for (size_t i = 0; i < page->gallery->count; i++)
        if (page->gallery->item[i].place == place)
            return true;
    return false;
}

static void write_links(FILE *file, const tc_page *page)
{
    const tc_report *report = page->view->report;
    const struct {
        bool present;
        const char *id, *name;
    } links[] = {{has_figure(page, TC_PLACE_OPENING), "top", "Overview"},
                 {report->families > 0, "all", "Families and modules"},
                 {true, "clusters", "Clusters"},
                 {has_figure(page, TC_PLACE_CONDITIONS), "conditions", "Conditions"},
                 {report->enrichment != NULL, "sets", "Gene sets"},
                 {true, "genes", "Genes"},
                 {has_figure(page, TC_PLACE_SAMPLES), "samples", "Samples"},
                 {true, "figures", "Figures"},
                 {report->chains != NULL, "chains", "Chains"},
                 {true, "input", "Input"},
                 {true, "methods", "Methods"}};
    for (size_t i = 0; i < TC_COUNT(links); i++)
        if (links[i].present)
            tc_html(file, "<a href=\"#%s\">%s</a>", links[i].id, links[i].name);
}

static void write_overview(FILE *file, const tc_page *page)
{
    tc_page_write_figures(file, page, TC_PLACE_OPENING);
}

static void write_section(FILE *file, const tc_page *page, tc_place place, const char *id,
                          const char *heading)
{
    if (!has_figure(page, place))
        return;
    tc_html(file, "<section id=\"%s\"><h2>%s</h2>\n", id, heading);
    tc_page_write_figures(file, page, place);
    fputs("</section>\n", file);
}

static void write_conditions(FILE *file, const tc_page *page)
{
    write_section(file, page, TC_PLACE_CONDITIONS, "conditions", "Where do the conditions differ?");
}

static void write_samples(FILE *file, const tc_page *page)
{
    write_section(file, page, TC_PLACE_SAMPLES, "samples", "Do the samples look right?");
}

static void write_figures(FILE *file, const tc_page *page)
{
    tc_page_write_figures(file, page, TC_PLACE_FIGURES);
}

static void write_chains(FILE *file, const tc_page *page)
{
    const tc_report_chains *chains = page->view->report->chains;
    if (!chains)
        return;
    const tc_run_facts *facts = chains->facts;
    fputs("<section id=\"chains\"><h2>Do the chains agree?</h2>\n", file);
    fputs(
        "<p class=\"note\">A chain is one search for the clusters, from a start of its own. Where "
        "chains disagree, the data allow several groupings, or the search was too short.</p>\n",
        file);
    if (facts->verdict && *facts->verdict)
        tc_html(file, "<p class=\"verdict %s\">%s</p>\n", facts->converged ? "good" : "caution",
                facts->verdict);
    if (facts->stability && *facts->stability)
        tc_html(file,
                "<p><b>Would another seed give these clusters?</b> %s Each cluster's panel gives "
                "its own "
                "agreement.</p>\n",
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
    for (size_t column = 0; column < TC_REPORT_TRACES; column++) {
        const tc_diagnosis *d = &chains->diagnosis[column];
        tc_html(file, "<tr><td>%s<td>%.1f<td>%.3g<td>%.3f<td>%.0f<td>%.0f\n",
                tc_trace_title(column), d->mean, d->sd, d->rhat, d->ess_bulk, d->ess_tail);
        if (facts->short_chains)
            tc_html(file, "<td>%.3f\n", d->nested_rhat);
    }
    fputs("</table></div>\n", file);
    tc_page_write_figures(file, page, TC_PLACE_CHAINS);
    fputs("</section>\n", file);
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

static void write_matches(FILE *file, const tc_page *page)
{
    const tc_enrichment *enrichment = page->view->report->enrichment;
    if (!enrichment)
        return;
    fputs("<ul class=\"notes\">\n", file);
    for (size_t i = 0; tc_enrichment_note(enrichment, i); i++)
        tc_html(file, "<li>%s\n", tc_enrichment_note(enrichment, i));
    fputs("</ul>\n", file);
    tc_html(file,
            "<p class=\"note\">The %zu sets with %zu to %zu analysed genes were tested.</p>\n",
            enrichment->facts.tested, enrichment->sets->min_size, enrichment->sets->max_size);
}

static void write_input(FILE *file, const tc_page *page)
{
    const tc_report *report = page->view->report;
    const tc_design *design = &report->data->design;
    tc_html(file, "<p><code>%s</code> has %s.</p>\n", page->view->source,
            report->data->description);
    write_list(file, "notes", &report->data->notes);
    fputs("<div class=\"scroll\"><table class=\"design\">", file);
    for (const tc_strip *s = page->view->strip; s < page->view->strip + page->view->strips; s++) {
        tc_html(file, "<tr><th>%s%s%s", page->view->x_label, *s->name ? " in " : "", s->name);
        for (size_t cell = s->first; cell < s->first + s->cells; cell++)
            tc_html(file, "<td>%s", page->view->cell_name[cell]);
        fputs("\n<tr class=\"under\"><th>Replicates", file);
        for (size_t cell = s->first; cell < s->first + s->cells; cell++)
            tc_html(file, "<td>%zu", tc_design_replicates(design, cell));
    }
    fputs("</table></div>\n", file);
    fputs("<div id=\"warnings\">", file);
    write_list(file, "warnings", &report->warnings);
    fputs("</div>\n", file);
}

static void write_aside(FILE *file, const tc_page *page)
{
    const tc_report *report = page->view->report;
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
            tc_html(file,
                    "<tr><td>%s<td>%zu<td>%s<td><button data-show=\"status:%zu\">List</button>\n",
                    tc_view_status(page->view, status), count, tc_view_reason(page->view, status),
                    (size_t)status);
    }
    fputs("</table>", file);
}

static void write_methods(FILE *file, const tc_page *page)
{
    const tc_report *report = page->view->report;
    tc_html(file, "<p>%s</p>\n", report->methods);
    if (report->enrichment)
        tc_html(
            file,
            "<p>Each group was tested for the %zu gene sets with %zu to %zu analysed genes by a "
            "one-sided hypergeometric test, with %s as the universe. P-values "
            "were adjusted by the method of Benjamini and Hochberg, over all pairs of group and "
            "set "
            "for each kind of group.</p>\n",
            report->enrichment->facts.tested, report->enrichment->sets->min_size,
            report->enrichment->sets->max_size, report->enrichment->facts.background);
    write_list(file, "references", &report->references);
}

static void write_footer(FILE *file, const tc_page *page)
{
    tc_html(file, "Written by tightcourse %s", tc_version());
    if (page->view->report->command)
        tc_html(file, ": <code>%s</code>", page->view->report->command);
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

static tc_status fill(FILE *file, const tc_page *page, const char *slot)
{
    static const struct {
        const char *name;
        void (*write)(FILE *file, const tc_page *page);
    } sections[] = {{"title", write_title},           {"links", write_links},
                    {"answer", tc_page_write_answer}, {"levels", tc_page_write_levels},
                    {"guide", tc_page_write_guide},   {"conditions", write_conditions},
                    {"samples", write_samples},       {"figures", write_figures},
                    {"matches", write_matches},       {"overview", write_overview},
                    {"chains", write_chains},         {"input", write_input},
                    {"aside", write_aside},           {"methods", write_methods},
                    {"footer", write_footer}};
    for (size_t i = 0; i < TC_COUNT(sections); i++)
        if (is_slot(slot, sections[i].name))
            sections[i].write(file, page);
    fputs(asset(slot), file);
    return is_slot(slot, "data") ? tc_page_write_data(file, page) : TC_OK;
}

tc_status tc_page_write(FILE *file, const void *content)
{
    const char *text = asset("page}");
    for (const char *slot; (slot = strstr(text, "{{")); text = strstr(slot, "}}") + 2) {
        fwrite(text, 1, (size_t)(slot - text), file);
        TC_TRY(fill(file, content, slot + 2));
    }
    fputs(text, file);
    return TC_OK;
}
