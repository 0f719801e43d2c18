#include "results/report/view_build.h"

#include <string.h>

#include "base/sort.h"
#include "results/report/marked_genes.h"
#include "results/report/strips.h"

static int by_place(const void *data, size_t a, size_t b)
{
    const tc_view *view = data;
    const tc_gene_result *x = tc_view_result(view, a), *y = tc_view_result(view, b);
    const size_t left[] = {!x->cluster, x->family, x->cluster ? x->cluster : x->partition};
    const size_t right[] = {!y->cluster, y->family, y->cluster ? y->cluster : y->partition};
    for (size_t i = 0; i < TC_COUNT(left); i++)
        if (left[i] != right[i])
            return left[i] < right[i] ? -1 : 1;
    return view->report->probability ? tc_compare_numbers(-x->probability, -y->probability) : 0;
}

/* A method that fits no curves leaves its clusters to be described by their means. */
static tc_status describe_clusters(tc_pool *pool, tc_view *view, const tc_description **description)
{
    const tc_report *report = view->report;
    tc_timeline *timeline;
    tc_description *found;
    size_t *label;
    view->timeline = report->timeline;
    *description = report->description[TC_LEVEL_CLUSTER];
    if (report->timeline)
        return TC_OK;

    TC_NEW(pool, timeline, 1);
    TC_NEW(pool, label, report->profiles->count);
    for (size_t gene = 0; gene < report->profiles->count; gene++)
        label[gene] =
            tc_view_result(view, gene)->cluster ? tc_view_result(view, gene)->cluster - 1 : TC_NONE;
    TC_TRY(tc_timeline_build(pool, report->data, report->profiles, NULL, TC_TIME_RANK, NULL,
                             timeline));
    TC_TRY(tc_groups_describe(pool, timeline, label, NULL, NULL, &found));
    view->timeline = timeline;
    *description = found;
    return TC_OK;
}

/* The values at the sampled times, of those at all points of the grid. */
static tc_status at_cells(tc_pool *pool, const tc_view *view, const double **value)
{
    const tc_time_grid *grid = &view->timeline->grid;
    double *by_cell;
    if (!*value)
        return TC_OK;
    TC_NEW(pool, by_cell, view->means.columns);
    for (size_t i = 0; i < grid->points; i++)
        if (grid->point[i].cell != TC_NONE)
            by_cell[grid->point[i].cell] = (*value)[i];
    *value = by_cell;
    return TC_OK;
}

static tc_status adopt(tc_pool *pool, const tc_view *view, const tc_description *description,
                       tc_view_group *group)
{
    group->description = description;
    group->unit = description->facts.unit;
    group->support = tc_view_has_support(view) ? description->facts.support : NAN;
    group->on_grid = view->timed;
    group->centre = description->mean;
    group->half_width = description->half_width;
    if (group->on_grid)
        return TC_OK;
    TC_TRY(at_cells(pool, view, &group->centre));
    return at_cells(pool, view, &group->half_width);
}

static tc_status gather_clusters(tc_pool *pool, tc_view *view, const tc_description *description)
{
    const tc_report *report = view->report;
    size_t count = 0;
    TC_NEW(pool, view->cluster, report->profiles->count);
    for (; view->clustered < report->profiles->count; view->clustered++) {
        const size_t *at = &view->order[view->clustered];
        const tc_gene_result *gene = tc_view_result(view, *at);
        if (gene->cluster == 0)
            break;
        if (count == 0 || view->cluster[count - 1].number != gene->cluster)
            view->cluster[count++] = (tc_view_group){TC_LEVEL_CLUSTER, gene->cluster, gene->family,
                                                     gene->module, .member = at};
        view->cluster[count - 1].size++;
    }
    if (count != report->clusters)
        return TC_REFUSE(pool->context, "the genes form %zu clusters, and the report has %zu",
                         count, report->clusters);

    for (tc_view_group *cluster = view->cluster; cluster < view->cluster + count; cluster++) {
        cluster->amplitude =
            report->timeline ? report->cluster[cluster->number - 1].amplitude : NAN;
        TC_TRY(adopt(pool, view, &description[cluster->number - 1], cluster));
    }
    return TC_OK;
}

static tc_status gather_modules(tc_pool *pool, tc_view *view)
{
    const tc_report *report = view->report;
    TC_NEW(pool, view->module, report->modules);
    for (size_t k = 0; k < report->modules; k++) {
        const tc_description *d = &report->description[TC_LEVEL_MODULE][k];
        view->module[k] = (tc_view_group){TC_LEVEL_MODULE,
                                          k + 1,
                                          report->module[k].family,
                                          k + 1,
                                          d->facts.size,
                                          d->member,
                                          .amplitude = report->module[k].amplitude};
        TC_TRY(adopt(pool, view, d, &view->module[k]));
    }
    return TC_OK;
}

static tc_status choose_clusters(tc_pool *pool, tc_view *view)
{
    size_t clusters = view->report->clusters;
    const char *list = view->settings->only_clusters;
    const tc_view_group **numbered;
    TC_NEW(pool, numbered, clusters);
    for (size_t k = 0; k < clusters; k++)
        numbered[view->cluster[k].number - 1] = &view->cluster[k];
    view->named = list != NULL;
    if (!list) {
        view->chosen = numbered;
        view->chosen_count = clusters;
        return TC_OK;
    }

    TC_NEW(pool, view->chosen, clusters);
    for (const char *at = list, *word; at; at = strchr(at, ',') ? strchr(at, ',') + 1 : NULL) {
        uint64_t number;
        at += strspn(at, " ");
        TC_TRY(tc_text_format(pool, &word, "%.*s", (int)strcspn(at, ","), at));
        if (!tc_text_to_count(word, &number) || number == 0 || number > clusters)
            return TC_REFUSE(pool->context,
                             "--only-clusters: \"%.40s\" is not one of the %zu clusters' numbers",
                             word, clusters);
        if (numbered[number - 1])
            view->chosen[view->chosen_count++] = numbered[number - 1];
        numbered[number - 1] = NULL;
    }
    return TC_OK;
}

static tc_status gather_families(tc_pool *pool, tc_view *view)
{
    const tc_report *report = view->report;
    TC_NEW(pool, view->family, report->families);
    for (size_t k = 0; k < report->families; k++) {
        const tc_description *d = &report->description[TC_LEVEL_FAMILY][k];
        view->family[k] = (tc_view_group){TC_LEVEL_FAMILY,
                                          k + 1,
                                          k + 1,
                                          .size = d->facts.size,
                                          .member = d->member,
                                          .amplitude = report->family[k].amplitude,
                                          .flat = report->family[k].flat};
        TC_TRY(adopt(pool, view, d, &view->family[k]));
    }
    return TC_OK;
}

tc_status tc_view_build(tc_pool *pool, const tc_report *report, const tc_figure_settings *settings,
                        tc_view *view)
{
    static const char *const units[] = {[TC_SCALE_NONE] = "Expression",
                                        [TC_SCALE_CENTER] = "Centred expression",
                                        [TC_SCALE_Z] = "Expression (z-score)",
                                        [TC_SCALE_PARETO] = "Scaled expression"};
    const tc_profiles *profiles = report->profiles;
    const char *slash = strrchr(report->data->source, '/');
    *view = (tc_view){report, settings, report->noun ? report->noun : "cluster",
                      units[report->scale], .source = slash ? slash + 1 : report->data->source};
    TC_TRY(tc_profiles_cell_means(pool, profiles, &view->means));
    TC_NEW(pool, view->gene_of, report->data->genes);
    for (size_t row = 0; row < report->data->genes; row++)
        view->gene_of[row] = TC_NONE;
    for (size_t gene = 0; gene < profiles->count; gene++)
        view->gene_of[profiles->row[gene]] = gene;
    TC_TRY(tc_sort_indices(pool, profiles->count, by_place, view, &view->order));

    const tc_description *description;
    view->has_own_unit =
        report->timeline && report->scale != TC_SCALE_NONE && report->scale != TC_SCALE_CENTER;
    view->own_unit = view->has_own_unit && settings->value_axis == TC_VALUES_DATA;
    TC_TRY(describe_clusters(pool, view, &description));
    TC_TRY(tc_strips_lay_out(pool, view));
    TC_TRY(gather_clusters(pool, view, description));
    TC_TRY(gather_modules(pool, view));
    TC_TRY(gather_families(pool, view));
    TC_TRY(tc_view_mark_genes(pool, view));
    return choose_clusters(pool, view);
}
