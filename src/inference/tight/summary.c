#include "inference/tight/summary.h"

#include <string.h>

#include "base/parallel.h"
#include "inference/model/exact.h"
#include "inference/tight/best_partition.h"
#include "inference/tight/consensus.h"
#include "inference/tight/families.h"
#include "inference/tight/flat_genes.h"
#include "inference/tight/nearest.h"
#include "inference/tight/partners.h"

typedef struct {
    tc_pool *pool, *scratch;
    const tc_summary_plan *plan;
    const tc_fitted_model *fitted;
    const tc_selection_settings *settings;
    const bool *keep;
    tc_searches *searches;
    tc_summary *summary;
    size_t genes;
    tc_relevance relevance;
    /* By gene; labels are TC_NONE for genes outside. */
    size_t *partition; /* the best of all genes */
    bool *selected;
    size_t *candidate; /* the best of the selected and the kept */
    size_t *core;      /* the tight clusters */
    size_t *cluster;   /* those, with the kept genes that sit in them */
    size_t *family;
} summariser;

/* Under --group-by relevance, groups of selected genes are one candidate if they are together more
 * often than not. Groups are one module if they are together in one draw of ten: the cores
 * that the model cuts from one broad programme trade genes that often, and unrelated groups do not.
 */
static const double candidate_rp = 0.5, module_rp = 0.1;

/* The more genes a programme has, the more cores it is cut into, and the fewer draws any two of
 * them share. Beyond this many genes the modules' cut therefore falls with the root of their
 * number, down to a half. Both change the modules. */
static const double genes_of_full_cut = 10000, least_cut_share = 0.5;

/* Of the progress bar, for the search of all genes. */
static const double search_share = 0.6;

static bool by_relevance(const summariser *s)
{
    return s->settings->group_by == TC_GROUP_BY_RELEVANCE;
}

/* The linkage's time goes with the square of its units. */
static size_t most_units(const summariser *s)
{
    return s->plan->depth == TC_DEPTH_GROUPS ? TC_CONSENSUS_UNITS / 4 : TC_CONSENSUS_UNITS;
}

static bool is_kept(const summariser *s, size_t gene)
{
    return s->keep && s->keep[gene];
}

static tc_status announce(const tc_searches *searches)
{
    return searches->on_found ? searches->on_found(searches->user) : TC_OK;
}

/* It takes no memory from the summariser's pools, so that it can run beside the other steps. */
static tc_status search_all(const summariser *s)
{
    if (s->searches->partition)
        return TC_OK;
    TC_TRY(tc_best_partition_of_all(s->pool->context, s->fitted->kernel, s->plan->sample,
                                    s->settings, s->partition));
    s->searches->partition = s->partition;
    return announce(s->searches);
}

static tc_status select_genes(summariser *s)
{
    size_t threads = s->settings->threads;
    TC_NEW(s->scratch, s->selected, s->genes);
    TC_TRY(tc_relevance_build(s->scratch, s->plan->sample->chain, s->plan->sample->chains, threads,
                              &s->relevance));
    TC_TRY(tc_partners_select(s->pool->context, &s->relevance, s->settings->eta, threads,
                              s->selected));
    for (size_t gene = 0; gene < s->genes; gene++)
        s->summary->selected += s->selected[gene];
    return TC_OK;
}

static double module_cut(size_t genes)
{
    return module_rp * fmax(least_cut_share, fmin(1, sqrt(genes_of_full_cut / (double)genes)));
}

/* A kept gene that is no candidate's member goes with its nearest tight cluster, if the two are
 * close enough to be one module. */
static tc_status place_kept_genes(summariser *s)
{
    TC_SCRATCH(scratch, s->pool->context);
    size_t *nearest;
    double *probability;
    TC_NEW(&scratch, nearest, s->genes);
    TC_NEW(&scratch, probability, s->genes);
    memcpy(nearest, s->cluster, s->genes * sizeof *nearest);
    TC_TRY(tc_relevance_nearest(scratch.context, &s->relevance, s->core, s->settings->threads,
                                nearest, probability));
    for (size_t gene = 0; gene < s->genes; gene++)
        if (is_kept(s, gene) && probability[gene] >= module_cut(s->genes))
            s->cluster[gene] = nearest[gene];
    return TC_OK;
}

static tc_status find_clusters(summariser *s)
{
    tc_tight_clusters tight;
    TC_TRY(tc_tight_clusters_find(s->pool, s->fitted, &s->relevance, s->settings, s->candidate,
                                  s->selected, &s->plan->repeats, &tight));
    s->summary->clusters = tight.count;
    s->summary->cluster = tight.result;
    s->summary->curve = tight.curve;
    s->core = s->summary->found.label[TC_LEVEL_CLUSTER] = tight.of_gene;
    if (s->plan->depth == TC_DEPTH_CLUSTERS)
        return TC_OK;

    TC_NEW(s->scratch, s->cluster, s->genes);
    for (size_t gene = 0; gene < s->genes; gene++)
        s->cluster[gene] = is_kept(s, gene) && s->candidate[gene] != TC_NONE
                               ? tight.of_candidate[s->candidate[gene]]
                               : s->core[gene];
    return s->keep && by_relevance(s) ? place_kept_genes(s) : TC_OK;
}

static tc_status find_modules(summariser *s, tc_matrix means)
{
    tc_context *context = s->pool->context;
    size_t *group;
    TC_NEW(s->scratch, group, s->genes);
    if (by_relevance(s)) {
        tc_consensus consensus = {NULL, s->cluster, module_cut(s->genes), most_units(s),
                                  s->settings->threads};
        TC_TRY(tc_consensus_find(context, &s->relevance, &consensus, group));
    } else {
        memcpy(group, s->partition, s->genes * sizeof *group);
    }
    TC_NEW(s->pool, s->family, s->genes);
    TC_TRY(tc_families_find(context, s->fitted->profiles, s->settings, s->cluster, group, s->family,
                            &s->summary->family_facts));
    TC_TRY(tc_modules_choose(s->pool, s->settings, means, group, s->cluster, &s->summary->modules));
    if (s->plan->depth == TC_DEPTH_GROUPS)
        return TC_OK;
    return tc_modules_describe(s->pool, s->fitted, s->cluster, &s->summary->modules);
}

/* For a gene that no draw ever put with a tight cluster. */
static size_t closest_centre(tc_matrix centres, const double *profile)
{
    size_t closest = TC_NONE;
    double least = INFINITY;
    for (size_t k = 0; k < centres.rows; k++) {
        double distance = tc_distance2(&TC_AT(centres, k, 0), profile, centres.columns);
        if (distance < least) {
            least = distance;
            closest = k;
        }
    }
    return closest;
}

static size_t from_one(size_t label)
{
    return label == TC_NONE ? 0 : label + 1;
}

static tc_status describe_genes(summariser *s, tc_matrix means)
{
    tc_context *context = s->pool->context;
    tc_summary *summary = s->summary;
    tc_matrix centres;
    const size_t *family = s->family, *module = summary->modules.of_gene;
    size_t *nearest;
    double *probability, *size;
    TC_NEW(s->scratch, nearest, s->genes);
    TC_NEW(s->scratch, probability, s->genes);
    TC_NEW(s->pool, summary->gene, s->genes);
    for (size_t gene = 0; gene < s->genes; gene++)
        nearest[gene] = s->cluster[gene];
    TC_TRY(tc_mean_profiles(s->scratch, means, s->core, &centres, &size));
    TC_TRY(tc_relevance_nearest(context, &s->relevance, s->core, s->settings->threads, nearest,
                                probability));
    for (size_t gene = 0; gene < s->genes; gene++) {
        if (nearest[gene] == TC_NONE)
            nearest[gene] = closest_centre(centres, &TC_AT(means, gene, 0));
        summary->gene[gene] = (tc_gene_result){
            .status = s->core[gene] != TC_NONE ? TC_GENE_TIGHT
                      : is_kept(s, gene)       ? TC_GENE_KEPT
                                               : TC_GENE_SCATTERED,
            .cluster = from_one(s->cluster[gene]),
            .family = family[gene] + 1,
            .nearest = from_one(nearest[gene]),
            .probability = nearest[gene] == TC_NONE ? NAN : probability[gene],
            .module = from_one(module[gene]),
        };
        if (s->cluster[gene] != TC_NONE) {
            summary->cluster[s->cluster[gene]].size++;
            summary->cluster[s->cluster[gene]].family = family[gene] + 1;
            summary->cluster[s->cluster[gene]].module = from_one(module[gene]);
        }
        if (module[gene] != TC_NONE)
            summary->modules.result[module[gene]].family = family[gene] + 1;
    }
    return TC_OK;
}

static tc_status describe_families(const summariser *s)
{
    tc_summary *summary = s->summary;
    tc_groups families;
    TC_TRY(tc_groups_build(s->scratch, s->family, s->genes, &families));
    TC_TRY(tc_curves_fit(s->pool, s->fitted, &families, &summary->family_curve));
    TC_NEW(s->pool, summary->family, families.count);
    summary->families = families.count;
    for (size_t k = 0; k < families.count; k++)
        summary->family[k] = (tc_family_result){.size = tc_groups_size(&families, k),
                                                .r2 = summary->family_curve[k].r2,
                                                .amplitude = summary->family_curve[k].amplitude,
                                                .flat = summary->family_facts.last_is_flat &&
                                                        k + 1 == families.count};
    for (size_t k = 0; k < summary->modules.count; k++) {
        const tc_module_result *module = &summary->modules.result[k];
        summary->family[module->family - 1].modules++;
        summary->family[module->family - 1].clusters += module->clusters;
    }
    return TC_OK;
}

static tc_status add_support(const summariser *s)
{
    tc_summary *summary = s->summary;
    const tc_support *support = summary->support;
    for (tc_level level = 0; level <= TC_LEVEL_FAMILY; level++)
        TC_TRY(tc_support_measure(s->pool, &s->plan->repeats, level, summary->found.label[level],
                                  s->genes, &summary->support[level]));

    for (size_t k = 0; k < summary->modules.count; k++)
        summary->modules.result[k].support = support[TC_LEVEL_MODULE].of_group[k];
    for (size_t k = 0; k < summary->families; k++)
        summary->family[k].support = support[TC_LEVEL_FAMILY].of_group[k];
    for (size_t gene = 0; gene < s->genes; gene++) {
        tc_gene_result *result = &summary->gene[gene];
        result->module_support = support[TC_LEVEL_MODULE].of_gene[gene];
        result->family_support = support[TC_LEVEL_FAMILY].of_gene[gene];
        result->support = s->core[gene] != TC_NONE ? support[TC_LEVEL_CLUSTER].of_gene[gene]
                                                   : result->module_support;
    }
    return TC_OK;
}

/* The steps that follow from the candidates. */
static tc_status describe_groups(summariser *s)
{
    TC_TRY(find_clusters(s));
    if (s->plan->depth == TC_DEPTH_CLUSTERS)
        return TC_OK;

    tc_matrix means;
    TC_TRY(tc_profiles_filled_means(s->scratch, s->fitted->profiles, &means));
    TC_TRY(find_modules(s, means));
    s->summary->found.label[TC_LEVEL_MODULE] = s->summary->modules.of_gene;
    s->summary->found.label[TC_LEVEL_FAMILY] = s->family;
    if (s->plan->depth == TC_DEPTH_GROUPS)
        return TC_OK;
    TC_TRY(describe_genes(s, means));
    TC_TRY(describe_families(s));
    return add_support(s);
}

static tc_status group_by_partition(summariser *s, double from, double to)
{
    TC_TRY(search_all(s));
    TC_TRY(select_genes(s));
    if (!s->searches->candidate) {
        bool *chosen;
        TC_NEW(s->scratch, chosen, s->genes);
        for (size_t gene = 0; gene < s->genes; gene++)
            chosen[gene] = s->selected[gene] || is_kept(s, gene);
        TC_TRY(tc_best_partition_of_chosen(
            s->pool->context, &(tc_problem){s->fitted->model, s->fitted->profiles},
            s->fitted->parameters, s->settings, s->partition, chosen, from, to, s->candidate));
        s->searches->candidate = s->candidate;
        TC_TRY(announce(s->searches));
    }
    return describe_groups(s);
}

static tc_status link_and_describe(summariser *s)
{
    TC_TRY(select_genes(s));
    tc_consensus consensus = {s->selected, NULL, fmin(candidate_rp, s->settings->eta),
                              most_units(s), s->settings->threads};
    if (!s->searches->candidate)
        TC_TRY(tc_consensus_find(s->pool->context, &s->relevance, &consensus, s->candidate));
    return describe_groups(s);
}

static tc_status search_or_link(void *job, size_t side)
{
    return side == 0 ? search_all(job) : link_and_describe(job);
}

/* No group depends on the best partition, so its search runs beside all the rest. */
static tc_status group_by_relevance(summariser *s, double from, double to)
{
    tc_context *context = s->pool->context;
    if (s->searches->partition || s->plan->depth != TC_DEPTH_ALL)
        TC_TRY(link_and_describe(s));
    else
        TC_TRY(tc_parallel_pair(s->settings->threads, search_or_link, s));

    if (!s->searches->candidate) {
        s->searches->candidate = s->candidate;
        TC_TRY(announce(s->searches));
    }
    if (s->plan->depth != TC_DEPTH_ALL)
        return TC_OK;
    tc_progress_begin(context, "selecting", from, to, 1);
    return tc_progress_step(context, 1);
}

tc_status tc_summary_build(tc_pool *pool, const tc_summary_plan *plan, tc_searches *searches,
                           tc_summary *summary)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = plan->fitted->profiles->count;
    summariser s = {pool,       &scratch, plan,    plan->fitted,  plan->settings,
                    plan->keep, searches, summary, .genes = genes};
    *summary = (tc_summary){0};
    s.partition = searches->partition;
    if (!s.partition)
        TC_NEW(searches->pool, s.partition, genes);
    s.candidate = searches->candidate;
    if (!s.candidate)
        TC_NEW(searches->pool, s.candidate, genes);

    double middle = plan->from + search_share * (plan->to - plan->from);
    if (plan->depth == TC_DEPTH_ALL)
        tc_progress_begin(pool->context, "searching", plan->from, middle,
                          tc_best_partition_steps(plan->sample, plan->settings));
    TC_TRY(by_relevance(&s) ? group_by_relevance(&s, middle, plan->to)
                            : group_by_partition(&s, middle, plan->to));
    if (plan->depth != TC_DEPTH_ALL)
        return TC_OK;

    for (size_t gene = 0; gene < genes; gene++)
        summary->gene[gene].partition = s.partition[gene] + 1;
    return tc_exact_objective(pool->context, s.fitted->kernel, s.partition,
                              &summary->log_objective);
}
