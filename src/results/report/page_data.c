/* The data behind the page's panels and its tables. */
#include "results/report/page_data.h"

#include <string.h>

#include "results/report/page_profiles.h"
#include "results/report/strips.h"
#include "results/report/wording.h"

/* The terms get about this many bytes. Beyond that, each group keeps only its best. */
enum {
    BYTE_BUDGET = 4000000,
    BYTES_A_GENE = 6,
    BYTES_A_TERM = 60
};

static void put_numbers(tc_json *json, const char *key, const double *x, size_t count, int digits)
{
    tc_json_array(json, key);
    for (size_t i = 0; i < count; i++)
        tc_json_rounded(json, NULL, x[i], digits);
    tc_json_close(json);
}

static void put_colour(tc_json *json, tc_colour colour)
{
    char text[16];
    snprintf(text, sizeof text, "#%06x", tc_colour_hex(colour));
    tc_json_text(json, "colour", text);
}

static void open_stretch(tc_json *json, tc_stretch stretch)
{
    tc_json_object(json, NULL);
    tc_json_count(json, "firstPoint", stretch.first);
    tc_json_count(json, "points", stretch.count);
}

static void put_axes(tc_json *json, const tc_view *view)
{
    tc_json_flag(json, "timed", view->timed);
    tc_json_flag(json, "evenTimes", view->by_rank);
    tc_json_flag(json, "sharedAxis", view->report->scale == TC_SCALE_Z);
    tc_json_flag(json, "overlaid", view->overlaid);
    tc_json_flag(json, "inOwnUnits", view->own_unit);
    tc_json_text(json, "ownUnits", view->has_own_unit ? TC_OWN_UNITS : "");
    tc_json_text(json, "xLabel", view->x_label);
    tc_json_text(json, "units", view->units);
    tc_json_texts(json, "cellName", view->cell_name, view->means.columns);
    put_numbers(json, "time", view->time, view->means.columns, 15);
    put_numbers(json, "rank", view->rank, view->means.columns, 6);

    tc_json_array(json, "points");
    for (const tc_view_point *p = view->point; p < view->point + view->points; p++) {
        tc_json_array(json, NULL);
        tc_json_rounded(json, NULL, p->time, 15);
        tc_json_rounded(json, NULL, p->rank, 6);
        tc_json_close(json);
    }
    tc_json_close(json);

    tc_json_array(json, "strips");
    for (size_t i = 0; i < view->strips; i++) {
        open_stretch(json, view->strip[i].curve);
        tc_json_count(json, "first", view->strip[i].first);
        tc_json_count(json, "cells", view->strip[i].cells);
        tc_json_text(json, "name", view->strip[i].name);
        put_colour(json, tc_condition_colour(i));
        tc_json_close(json);
    }
    tc_json_close(json);

    tc_json_array(json, "pairs");
    for (size_t i = 0; i < view->pairs; i++) {
        open_stretch(json, view->pair[i].curve);
        tc_json_count(json, "a", view->pair[i].a);
        tc_json_count(json, "b", view->pair[i].b);
        tc_json_close(json);
    }
    tc_json_close(json);
}

static void put_curve(tc_json *json, const char *key, const tc_view *view, const double *value,
                      int digits)
{
    tc_json_array(json, key);
    for (size_t i = 0; value && i < view->points; i++)
        tc_json_rounded(json, NULL, value[view->point[i].value], digits);
    tc_json_close(json);
}

static void put_group(tc_json *json, const tc_view *view, const tc_view_group *group)
{
    const tc_description *d = group->description;
    const tc_cluster_result *c = group->result;
    tc_json_object(json, NULL);
    tc_json_text(json, "level", tc_level_name(group->level));
    tc_json_count(json, "number", group->number);
    tc_json_count(json, "family", group->family);
    tc_json_count(json, "module", group->module);
    put_colour(json, tc_family_colour(group->family));
    tc_json_text(json, "shape", group->shape);
    tc_json_flag(json, "flat", group->flat);

    /* The description has the most central genes first, but lacks those that were only kept. */
    tc_json_array(json, "rows");
    for (size_t i = 0; i < d->facts.size; i++)
        tc_json_count(json, NULL, d->facts.gene[i]);
    for (size_t i = 0; group->size > d->facts.size && i < group->size; i++)
        if (tc_view_result(view, group->member[i])->status == TC_GENE_KEPT)
            tc_json_count(json, NULL, view->report->profiles->row[group->member[i]]);
    tc_json_close(json);

    tc_json_rounded(json, "meanRp", c ? c->mean_rp : NAN, 6);
    tc_json_rounded(json, "evidence", c ? c->log_evidence : NAN, 6);
    tc_json_rounded(json, "q", c ? c->q_value : NAN, 6);
    tc_json_rounded(json, "rpSpread", c && !view->run->facts.short_chains ? c->rp_spread : NAN, 6);
    tc_json_rounded(json, "agreement", c ? c->agreement : NAN, 6);
    tc_json_rounded(json, "r2", group->r2, 6);
    tc_json_rounded(json, "support", group->support, 6);
    tc_json_rounded(json, "amplitude", group->amplitude, 6);
    tc_json_rounded(json, "unit", d->facts.unit, 6);
    tc_json_rounded(json, "peak", group->peak, 6);
    tc_json_rounded(json, "difference", d->facts.difference, 6);
    put_curve(json, "centre", view, d->mean, view->report->scale == TC_SCALE_NONE ? 8 : 4);
    put_curve(json, "halfWidth", view, d->half_width, 3);
    tc_json_close(json);
}

static void put_groups(tc_json *json, const tc_view *view)
{
    static const char *const keys[TC_LEVELS] = {"clusters", "modules", "families"};
    for (size_t level = 0; level < TC_LEVELS; level++) {
        tc_json_array(json, keys[level]);
        for (size_t k = 0; k < view->groups[level]; k++)
            put_group(json, view, &view->group[level][k]);
        tc_json_close(json);
    }
    tc_json_array(json, "named");
    for (size_t k = 0; view->named && k < view->chosen[TC_LEVEL_CLUSTER].count; k++)
        tc_json_count(json, NULL, view->chosen[TC_LEVEL_CLUSTER].group[k]->number);
    tc_json_close(json);
}

/* Whether term `index` is significant, and among the first `most` of its group. */
static bool is_shown(const tc_term *term, size_t index, size_t most)
{
    return term[index].q_value < TC_SHOWN_Q &&
           (index < most || term[index - most].level != term[index].level ||
            term[index - most].group != term[index].group);
}

static size_t bytes_of_terms(const tc_term *term, size_t count, size_t most)
{
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++)
        if (is_shown(term, i, most))
            bytes += BYTES_A_TERM + BYTES_A_GENE * term[i].overlap + strlen(term[i].set) +
                     strlen(term[i].description);
    return bytes;
}

static void put_terms(tc_json *json, const tc_enrichment *enrichment)
{
    size_t count = enrichment ? enrichment->facts.terms : 0, most = count;
    while (most > 1 && bytes_of_terms(enrichment->term, count, most) > BYTE_BUDGET)
        most /= 2;
    tc_json_array(json, "terms");
    for (size_t i = 0; i < count; i++) {
        const tc_term *term = &enrichment->term[i];
        if (!is_shown(enrichment->term, i, most))
            continue;
        tc_json_array(json, NULL);
        tc_json_count(json, NULL, i + 1);
        tc_json_count(json, NULL, term->repeats);
        tc_json_text(json, NULL, tc_level_name(term->level));
        tc_json_count(json, NULL, term->group);
        tc_json_count(json, NULL, term->group_size);
        tc_json_count(json, NULL, term->set_size);
        tc_json_rounded(json, NULL, term->fold, 3);
        tc_json_rounded(json, NULL, term->q_value, 2);
        tc_json_text(json, NULL, term->set);
        tc_json_text(json, NULL, term->description);
        tc_json_text(json, NULL, term->label == term->set ? "" : term->label);
        tc_json_array(json, NULL);
        for (size_t k = 0; k < term->overlap; k++)
            tc_json_count(json, NULL, term->gene[k]);
        tc_json_close(json);
        tc_json_close(json);
    }
    tc_json_close(json);
}

static void put_genes(tc_json *json, const tc_view *view)
{
    const tc_report *report = view->report;
    tc_json_texts(json, "id", report->data->id, report->data->genes);
    tc_json_texts(json, "symbol", report->data->symbol, report->data->genes);
    tc_json_texts(json, "about", report->data->about, report->data->genes);
    tc_json_text(json, "probabilityName", report->probability ? report->probability : "");
    tc_json_array(json, "statuses");
    for (tc_gene_status status = 0; tc_gene_status_name(status); status++) {
        tc_json_object(json, NULL);
        tc_json_flag(json, "analysed", tc_gene_is_analysed(status));
        tc_json_text(json, "name", tc_view_status(view, status));
        tc_json_text(json, "reason", tc_view_reason(view, status));
        tc_json_close(json);
    }
    tc_json_close(json);

    tc_json_array(json, "results");
    for (const tc_gene_result *g = report->gene; g < report->gene + report->data->genes; g++) {
        const size_t counts[] = {g->status, g->cluster, g->family, g->nearest, g->module};
        const double shares[] = {report->probability ? g->probability : NAN, g->support,
                                 g->module_support, g->family_support};
        tc_json_array(json, NULL);
        for (size_t i = 0; i < TC_COUNT(counts); i++)
            tc_json_count(json, NULL, counts[i]);
        for (size_t i = 0; i < (view->has_support ? TC_COUNT(shares) : 1); i++)
            tc_json_rounded(json, NULL, shares[i], 3);
        tc_json_close(json);
    }
    tc_json_close(json);
}

tc_status tc_page_write_data(tc_context *context, FILE *file, const tc_view *view)
{
    tc_json *json = &(tc_json){file, .compact = true};
    tc_json_object(json, NULL);
    tc_json_text(json, "noun", view->noun);
    tc_json_rounded(json, "goodSupport", TC_GOOD_SUPPORT, 6);
    tc_json_rounded(json, "coreSupport", TC_CORE_SUPPORT, 6);
    put_axes(json, view);
    put_groups(json, view);
    put_terms(json, view->report->enrichment);
    put_genes(json, view);
    TC_TRY(tc_page_put_profiles(context, json, view));
    tc_json_close(json);
    return TC_OK;
}
