/* The data behind the page's panels and its gene table. */
#include "results/report/page_data.h"

#include "results/report/markup.h"
#include "results/report/page_groups.h"
#include "results/report/page_profiles.h"
#include "results/report/page_terms.h"
#include "results/report/strips.h"
#include "results/report/wording.h"

static void write_design(FILE *file, const tc_view *view)
{
    size_t cells = view->means.columns;
    fprintf(file, "\"timed\":%s,\"evenTimes\":%s,\"sharedAxis\":%s", view->timed ? "true" : "false",
            view->settings->time_axis == TC_TIME_RANK ? "true" : "false",
            view->report->scale == TC_SCALE_Z ? "true" : "false");
    fprintf(file, ",\"overlaid\":%s,\"inOwnUnits\":%s", view->overlaid ? "true" : "false",
            view->own_unit ? "true" : "false");
    tc_json_text(file, "ownUnits", view->has_own_unit ? TC_OWN_UNITS : "");
    tc_json_text(file, "xLabel", view->x_label);
    tc_json_text(file, "units", view->units);
    tc_json_strings(file, "cellName", view->cell_name, cells);
    tc_json_numbers(file, "time", view->time, cells, 15);
    tc_json_numbers(file, "rank", view->rank, cells, 6);
    tc_json_key(file, "strips");
    for (size_t i = 0; i < view->strips; i++) {
        const tc_strip *s = &view->strip[i];
        fprintf(
            file,
            "%c{\"first\":%zu,\"cells\":%zu,\"firstPoint\":%zu,\"points\":%zu,\"colour\":\"#%06x\"",
            i ? ',' : '[', s->first, s->cells, s->first_point, s->points,
            tc_colour_hex(tc_condition_colour(i)));
        tc_json_text(file, "name", view->strip[i].name);
        fputc('}', file);
    }
    fputc(']', file);
}

static void write_genes(FILE *file, const tc_view *view)
{
    const tc_report *report = view->report;
    tc_json_strings(file, "id", report->data->id, report->data->genes);
    tc_json_strings(file, "symbol", report->data->symbol, report->data->genes);
    tc_json_strings(file, "about", report->data->about, report->data->genes);
    tc_json_text(file, "probabilityName", report->probability);
    tc_json_key(file, "statuses");
    for (tc_gene_status status = 0; tc_gene_status_name(status); status++) {
        fprintf(file, "%c{\"analysed\":%s", status ? ',' : '[',
                tc_gene_is_analysed(status) ? "true" : "false");
        tc_json_text(file, "name", tc_view_status(view, status));
        tc_json_text(file, "reason", tc_view_reason(view, status));
        fputc('}', file);
    }
    fputc(']', file);
    tc_json_key(file, "results");
    for (size_t row = 0; row < report->data->genes; row++) {
        const tc_gene_result *gene = &report->gene[row];
        const size_t counts[] = {gene->status, gene->cluster, gene->family, gene->nearest,
                                 gene->module};
        const double shares[] = {report->probability ? gene->probability : NAN, gene->support,
                                 gene->module_support, gene->family_support};
        putc_unlocked(row ? ',' : '[', file);
        for (size_t i = 0; i < TC_COUNT(counts); i++)
            tc_json_count(file, i ? ',' : '[', counts[i]);
        for (size_t i = 0; i < (tc_view_has_support(view) ? TC_COUNT(shares) : 1); i++) {
            putc_unlocked(',', file);
            tc_json_number(file, shares[i], 3);
        }
        putc_unlocked(']', file);
    }
    fputc(']', file);
}

tc_status tc_page_write_data(FILE *file, const tc_page *page)
{
    fputc('{', file);
    write_design(file, page->view);
    tc_json_text(file, "noun", page->view->noun);
    fprintf(file, ",\"goodSupport\":%g,\"coreSupport\":%g", TC_GOOD_SUPPORT, TC_CORE_SUPPORT);
    tc_page_write_groups(file, page->view);
    tc_page_write_terms(file, page->view->report->enrichment);
    write_genes(file, page->view);
    TC_TRY(tc_page_write_profiles(file, page));
    fputc('}', file);
    return TC_OK;
}
