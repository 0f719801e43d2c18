#include "results/report/page_groups.h"

#include "results/report/markup.h"
#include "results/report/wording.h"

static size_t count_points(const tc_view *view)
{
    return view->timed ? view->timeline->grid.points : view->means.columns;
}

static size_t count_contrasts(const tc_view *view)
{
    return view->pairs ? view->pair[view->pairs - 1].first + view->pair[view->pairs - 1].count : 0;
}

/* The time and the rank of each value of a curve: the points, and then the contrasts. */
static void write_points(FILE *file, const tc_view *view)
{
    const tc_timeline *timeline = view->timeline;
    size_t points = count_points(view);
    tc_json_key(file, "points");
    for (size_t i = 0; i < points + count_contrasts(view); i++) {
        const tc_time_point *p =
            &timeline->grid.point[i < points ? i : timeline->contrasts.item[i - points].b];
        fprintf(file, "%c[%.15g,%.6g]", i ? ',' : '[', view->timed ? p->time : view->time[i],
                view->timed ? p->rank : view->rank[i]);
    }
    fputc(']', file);

    tc_json_key(file, "pairs");
    fputc('[', file);
    for (const tc_strip_pair *pair = view->pair; pair < view->pair + view->pairs; pair++)
        fprintf(file, "%s{\"a\":%zu,\"b\":%zu,\"firstPoint\":%zu,\"points\":%zu}",
                pair > view->pair ? "," : "", pair->a, pair->b, points + pair->first, pair->count);
    fputc(']', file);
}

static void write_measures(FILE *file, const tc_view *view, const tc_view_group *group)
{
    const tc_report *report = view->report;
    tc_cluster_result c = {.mean_rp = NAN,
                           .r2 = NAN,
                           .log_evidence = NAN,
                           .q_value = NAN,
                           .rp_spread = NAN,
                           .agreement = NAN};
    if (group->level == TC_LEVEL_MODULE)
        c.r2 = report->module[group->number - 1].r2;
    else if (group->level == TC_LEVEL_FAMILY)
        c.r2 = report->family[group->number - 1].r2;
    else if (report->cluster)
        c = report->cluster[group->number - 1];

    const struct {
        const char *name;
        double value;
    } measures[] = {
        {"meanRp", c.mean_rp},
        {"r2", c.r2},
        {"evidence", c.log_evidence},
        {"q", c.q_value},
        {"rpSpread", report->chains && !report->chains->facts->short_chains ? c.rp_spread : NAN},
        {"agreement", report->chains ? c.agreement : NAN},
        {"support", group->support},
        {"amplitude", group->amplitude},
        {"unit", group->unit},
        {"peak", group->description->shape.first_peak},
        {"difference", group->description->facts.difference}};
    for (size_t i = 0; i < TC_COUNT(measures); i++) {
        fprintf(file, ",\"%s\":", measures[i].name);
        tc_json_number(file, measures[i].value, 6);
    }
}

static void write_group(FILE *file, const tc_view *view, const tc_view_group *group)
{
    const tc_report *report = view->report;
    const tc_group_facts *facts = &group->description->facts;
    size_t values = count_points(view) + count_contrasts(view);
    char shape[TC_PHRASE_BYTES];
    fprintf(file,
            "\n{\"level\":\"%s\",\"number\":%zu,\"family\":%zu,\"module\":%zu,\"colour\":\"#%06x\","
            "\"rows\":",
            tc_level_name(group->level), group->number, group->family, group->module,
            tc_colour_hex(tc_family_colour(group->family)));

    /* The description has the most central genes first, but lacks those that were only kept. */
    for (size_t i = 0; i < facts->size; i++)
        tc_json_count(file, i ? ',' : '[', facts->gene[i]);
    for (size_t i = 0; group->size > facts->size && i < group->size; i++)
        if (tc_view_result(view, group->member[i])->status == TC_GENE_KEPT)
            fprintf(file, ",%zu", report->profiles->row[group->member[i]]);
    fputc(']', file);

    tc_shape_phrase(view, group, shape);
    tc_json_text(file, "shape", shape);
    fprintf(file, ",\"flat\":%s", group->flat ? "true" : "false");
    write_measures(file, view, group);
    tc_json_numbers(file, "centre", group->centre, values, report->scale == TC_SCALE_NONE ? 8 : 4);
    tc_json_numbers(file, "halfWidth", group->half_width, values, 3);
    fputc('}', file);
}

static void write_level(FILE *file, const tc_view *view, const char *name,
                        const tc_view_group *group, size_t count)
{
    tc_json_key(file, name);
    fputc('[', file);
    for (size_t k = 0; k < count; k++) {
        fputs(k ? "," : "", file);
        write_group(file, view, &group[k]);
    }
    fputc(']', file);
}

void tc_page_write_groups(FILE *file, const tc_view *view)
{
    write_points(file, view);
    write_level(file, view, "clusters", view->cluster, view->report->clusters);
    write_level(file, view, "modules", view->module, view->report->modules);
    write_level(file, view, "families", view->family, view->report->families);

    tc_json_key(file, "named");
    fputc('[', file);
    for (size_t k = 0; view->named && k < view->chosen_count; k++)
        fprintf(file, "%s%zu", k ? "," : "", view->chosen[k]->number);
    fputc(']', file);
}
