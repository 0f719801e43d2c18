#include "inference/tight/clusters.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "inference/tight/trim.h"

/* Evidence grows with the number of genes, so it puts large, loose clusters first. It also counts
 * sample effects, which are no reason to follow a cluster up. So
 *
 *     strength = r2 * evidence / (members + outsiders + extra_genes)
 *
 * where the outsiders are those that share a member's cluster in an average draw. A slice of a
 * crowded continuum has many, and a group that stands apart has none. The extra genes keep three
 * near copies of one gene from coming first. They change only the order. */
static const double extra_genes = 10;

static double strength_of(const tc_curve *curve, size_t size, double mean_rp, double neighbours)
{
    double outsiders = neighbours - mean_rp * (double)(size - 1);
    return fmax(curve->r2, 0) * curve->log_evidence / ((double)size + outsiders + extra_genes);
}

typedef struct {
    tc_context *context;
    const tc_relevance *relevance;
    const tc_selection_settings *settings;
    const tc_groups *candidates;
    const bool *selected;
    size_t *label;               /* by gene */
    double *mean_rp, *rp_spread; /* by candidate */
} trimming;

/* Labels the genes that are left of a candidate, if they are enough. */
static tc_status trim_candidate(void *job, size_t k)
{
    const trimming *t = job;
    TC_SCRATCH(scratch, t->context);
    const size_t *listed = tc_groups_members(t->candidates, k);
    size_t *member, size = tc_groups_size(t->candidates, k), count = 0;
    TC_NEW(&scratch, member, size);
    for (size_t i = 0; i < size; i++)
        if (t->selected[listed[i]])
            member[count++] = listed[i];

    TC_TRY(tc_trim(t->context, t->relevance, t->settings->trim ? t->settings->eta : 0, member,
                   &count, &t->mean_rp[k]));
    if (count < TC_MAX(2, t->settings->min_size))
        return TC_OK;
    for (size_t i = 0; i < count; i++)
        t->label[member[i]] = k;
    return tc_relevance_disagreement(t->context, t->relevance, member, count, &t->rp_spread[k]);
}

tc_status tc_tight_clusters_find(tc_pool *pool, const tc_fitted_model *fitted,
                                 const tc_relevance *relevance,
                                 const tc_selection_settings *settings, const size_t *candidate,
                                 const bool *selected, const tc_repeat_groups *repeats,
                                 tc_tight_clusters *clusters)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = relevance->genes, *order;
    tc_groups candidates, trimmed;
    tc_curve *curve;
    double *mean_rp, *rp_spread, *key, *neighbours, *strength;
    *clusters = (tc_tight_clusters){0};
    TC_TRY(tc_groups_build(&scratch, candidate, genes, &candidates));
    TC_NEW(pool, clusters->of_gene, genes);
    TC_NEW(&scratch, mean_rp, candidates.count);
    TC_NEW(&scratch, rp_spread, candidates.count);
    for (size_t gene = 0; gene < genes; gene++)
        clusters->of_gene[gene] = TC_NONE;
    trimming t = {pool->context, relevance,         settings, &candidates,
                  selected,      clusters->of_gene, mean_rp,  rp_spread};
    TC_TRY(tc_parallel_run(settings->threads, candidates.count, trim_candidate, &t));
    TC_TRY(tc_groups_build(&scratch, clusters->of_gene, genes, &trimmed));
    TC_TRY(tc_curves_fit(pool, fitted, &trimmed, &curve));

    tc_support support;
    TC_TRY(tc_support_measure(&scratch, repeats, TC_LEVEL_CLUSTER, clusters->of_gene, genes,
                              &support));

    /* A candidate that is dropped gets the key NaN, which sorts last. */
    TC_TRY(tc_relevance_neighbours(&scratch, relevance, &trimmed, settings->threads, &neighbours));
    TC_NEW(&scratch, strength, candidates.count);
    TC_NEW(&scratch, key, candidates.count);
    for (size_t k = 0; k < candidates.count; k++) {
        size_t size = k < trimmed.count ? tc_groups_size(&trimmed, k) : 0;
        bool dropped = size == 0 || (settings->min_r2 > 0 && curve[k].r2 < settings->min_r2) ||
                       support.of_group[k] < settings->min_support; /* never if it is NaN */
        key[k] = NAN;
        if (dropped)
            continue;
        strength[k] = strength_of(&curve[k], size, mean_rp[k], neighbours[k]);
        key[k] = settings->rank_by == TC_RANK_BY_EVIDENCE ? curve[k].log_evidence
                 : settings->rank_by == TC_RANK_BY_SUPPORT && repeats->count > 0
                     ? support.of_group[k]
                     : strength[k];
        clusters->count += isnan(key[k]) ? 0 : 1;
    }
    TC_TRY(tc_sort_indices(&scratch, candidates.count, tc_by_falling_number, key, &order));

    TC_NEW(pool, clusters->of_candidate, candidates.count);
    TC_NEW(pool, clusters->result, clusters->count);
    TC_NEW(pool, clusters->curve, clusters->count);
    for (size_t rank = 0; rank < candidates.count; rank++)
        clusters->of_candidate[order[rank]] = rank < clusters->count ? rank : TC_NONE;
    for (size_t rank = 0; rank < clusters->count; rank++) {
        size_t k = order[rank];
        clusters->curve[rank] = curve[k];
        clusters->result[rank] = (tc_cluster_result){.mean_rp = mean_rp[k],
                                                     .r2 = curve[k].r2,
                                                     .log_evidence = curve[k].log_evidence,
                                                     .q_value = NAN,
                                                     .rp_spread = rp_spread[k],
                                                     .amplitude = curve[k].amplitude,
                                                     .strength = strength[k],
                                                     .agreement = NAN,
                                                     .support = support.of_group[k]};
    }
    for (size_t gene = 0; gene < genes; gene++)
        if (clusters->of_gene[gene] != TC_NONE)
            clusters->of_gene[gene] = clusters->of_candidate[clusters->of_gene[gene]];
    return TC_OK;
}
