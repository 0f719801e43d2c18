#include "results/report/view_build.h"

#include <string.h>

#include "base/sort.h"
#include "results/report/marked_genes.h"
#include "results/report/strips.h"
#include "results/report/wording.h"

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
static tc_status describe_by_means(tc_pool *pool, tc_view *view, tc_description **description)
{
    const tc_report *report = view->report;
    tc_timeline *timeline;
    size_t *label;
    TC_NEW(pool, timeline, 1);
    TC_NEW(pool, label, report->profiles->count);
    for (size_t gene = 0; gene < report->profiles->count; gene++)
        label[gene] = tc_view_result(view, gene)->cluster - 1; /* 0 becomes TC_NONE */
    view->timeline = timeline;
    TC_TRY(tc_timeline_build(pool, report->data, report->profiles, NULL, TC_TIME_RANK, NULL,
                             timeline));
    return tc_groups_describe(pool, timeline, label, NULL, NULL, description);
}

static tc_view_group group_of(const tc_view *view, tc_level level, const tc_description *described,
                              size_t k)
{
    const tc_description *d = &described[k];
    tc_view_group g = {level, k + 1, .size = d->facts.size, .member = d->member, .description = d};
    g.amplitude = g.r2 = NAN;
    g.support = view->has_support ? d->facts.support : NAN;
    if (!view->run)
        return g;
    const tc_summary *summary = &view->run->summary;
    if (level == TC_LEVEL_CLUSTER) {
        g.result = &summary->cluster[k];
        g.family = g.result->family;
        g.module = g.result->module;
        g.amplitude = g.result->amplitude;
        g.r2 = g.result->r2;
    } else if (level == TC_LEVEL_MODULE) {
        g.family = summary->modules.result[k].family;
        g.module = g.number;
        g.amplitude = summary->modules.result[k].amplitude;
        g.r2 = summary->modules.result[k].r2;
    } else {
        g.family = g.number;
        g.amplitude = summary->family[k].amplitude;
        g.r2 = summary->family[k].r2;
        g.flat = summary->family[k].flat;
    }
    return g;
}

/* A cluster's members are its part of the view's order, which has the kept genes too. */
static tc_status gather_clusters(tc_pool *pool, tc_view *view, const tc_description *described)
{
    size_t genes = view->means.rows, count = 0;
    tc_view_group *cluster;
    TC_NEW(pool, cluster, genes);
    for (; view->clustered < genes; view->clustered++) {
        const size_t *at = &view->order[view->clustered];
        size_t number = tc_view_result(view, *at)->cluster;
        if (number == 0)
            break;
        if (count == 0 || cluster[count - 1].number != number) {
            cluster[count] = group_of(view, TC_LEVEL_CLUSTER, described, number - 1);
            cluster[count++].member = at;
        }
        cluster[count - 1].size = (size_t)(at - cluster[count - 1].member) + 1;
    }
    if (count != view->report->clusters)
        return TC_REFUSE(pool->context, "the genes form %zu clusters, and the report has %zu",
                         count, view->report->clusters);
    view->group[TC_LEVEL_CLUSTER] = cluster;
    view->groups[TC_LEVEL_CLUSTER] = count;
    return TC_OK;
}

static tc_status gather_groups(tc_pool *pool, tc_view *view, const tc_description *clusters)
{
    TC_TRY(gather_clusters(pool, view, clusters));
    for (tc_level level = TC_LEVEL_MODULE; view->run && level <= TC_LEVEL_FAMILY; level++) {
        view->groups[level] = tc_record_groups(view->run, level);
        TC_NEW(pool, view->group[level], view->groups[level]);
        for (size_t k = 0; k < view->groups[level]; k++)
            view->group[level][k] = group_of(view, level, view->run->description[level], k);
    }
    for (size_t level = 0; level < TC_LEVELS; level++) {
        tc_group_list *all = &view->chosen[level];
        TC_NEW(pool, all->group, view->groups[level]);
        for (; all->count < view->groups[level]; all->count++) {
            tc_view_group *group = &view->group[level][all->count];
            all->group[group->number - 1] = group;
            TC_TRY(tc_name_shape(pool, view, group));
        }
    }
    return TC_OK;
}

/* Narrows the list of all clusters to those of --only-clusters. */
static tc_status choose_clusters(tc_pool *pool, const char *numbers, tc_group_list *chosen)
{
    tc_group_list all = *chosen;
    chosen->count = 0;
    TC_NEW(pool, chosen->group, all.count);
    tc_strings words;
    TC_TRY(tc_strings_split(pool, numbers, ',', &words));
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.item[i] + strspn(words.item[i], " ");
        uint64_t number;
        if (!tc_text_to_count(word, &number) || number == 0 || number > all.count)
            return TC_REFUSE(pool->context,
                             "--only-clusters: \"%.40s\" is not one of the %zu clusters' numbers",
                             word, all.count);
        if (all.group[number - 1])
            chosen->group[chosen->count++] = all.group[number - 1];
        all.group[number - 1] = NULL;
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
    const tc_run_record *run = report->run;
    const char *slash = strrchr(report->data->source, '/');
    *view = (tc_view){report, run, report->noun ? report->noun : "cluster", units[report->scale],
                      .source = slash ? slash + 1 : report->data->source};
    view->has_support = run && run->facts.repeats > 0;
    view->has_own_unit = run && report->scale != TC_SCALE_NONE && report->scale != TC_SCALE_CENTER;
    view->own_unit = view->has_own_unit && settings->value_axis == TC_VALUES_DATA;
    view->named = settings->only_clusters != NULL;
    TC_NEW(pool, view->gene_of, report->data->genes);
    for (size_t row = 0; row < report->data->genes; row++)
        view->gene_of[row] = TC_NONE;
    for (size_t gene = 0; gene < profiles->count; gene++)
        view->gene_of[profiles->row[gene]] = gene;
    TC_TRY(tc_sort_indices(pool, profiles->count, by_place, view, &view->order));

    tc_description *clusters = run ? run->description[TC_LEVEL_CLUSTER] : NULL;
    if (run)
        view->timeline = &run->timeline;
    else
        TC_TRY(describe_by_means(pool, view, &clusters));
    view->means = view->timeline->means;
    TC_TRY(tc_strips_lay_out(pool, settings, view));
    TC_TRY(gather_groups(pool, view, clusters));
    if (settings->mark_genes)
        TC_TRY(tc_view_mark_genes(pool, settings->mark_genes, view));
    if (view->named)
        TC_TRY(choose_clusters(pool, settings->only_clusters, &view->chosen[TC_LEVEL_CLUSTER]));
    return TC_OK;
}
