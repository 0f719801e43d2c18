#include "inference/tight/halves.h"

#include "base/parallel.h"
#include "inference/partition/agreement.h"
#include "inference/tight/trim.h"

typedef struct {
    tc_context *context;
    const tc_relevance *relevance;
    double eta;
    const tc_groups *candidates;
    size_t first, end; /* the chains */
    size_t *label;
} half;

static tc_status trim_candidate(void *job, size_t k)
{
    const half *h = job;
    TC_SCRATCH(scratch, h->context);
    const size_t *gene = tc_groups_members(h->candidates, k);
    size_t count = tc_groups_size(h->candidates, k), *left;
    tc_relevance excerpt;
    TC_TRY(tc_relevance_excerpt(&scratch, h->relevance, gene, count, h->first, h->end, &excerpt));
    TC_NEW(&scratch, left, count);
    for (size_t i = 0; i < count; i++)
        left[i] = i;

    TC_TRY(tc_trim(h->context, &excerpt, h->eta, left, &count, &(double){0}));
    for (size_t i = 0; count > 1 && i < count; i++)
        h->label[gene[left[i]]] = k;
    return TC_OK;
}

/* Labels the genes that these chains alone would keep in each candidate. */
static tc_status trim_by(half h, size_t threads)
{
    for (size_t gene = 0; gene < h.relevance->genes; gene++)
        h.label[gene] = TC_NONE;
    return tc_parallel_run(threads, h.candidates->count, trim_candidate, &h);
}

tc_status tc_halves_compare(tc_context *context, const tc_relevance *relevance, double eta,
                            size_t threads, const size_t *candidate, tc_cluster_result *cluster,
                            double *overall)
{
    TC_SCRATCH(scratch, context);
    size_t chains = relevance->chains, middle = chains / 2, *first, *second;
    tc_groups candidates;
    TC_TRY(tc_groups_build(&scratch, candidate, relevance->genes, &candidates));
    *overall = NAN;
    for (size_t k = 0; k < candidates.count; k++)
        cluster[k].agreement = NAN;
    if (middle == 0 || candidates.count == 0)
        return TC_OK;

    TC_NEW(&scratch, first, relevance->genes);
    TC_NEW(&scratch, second, relevance->genes);
    TC_TRY(trim_by((half){context, relevance, eta, &candidates, 0, middle, first}, threads));
    TC_TRY(trim_by((half){context, relevance, eta, &candidates, middle, chains, second}, threads));

    for (size_t k = 0; k < candidates.count; k++) {
        size_t both = 0, either = 0;
        for (size_t i = 0; i < tc_groups_size(&candidates, k); i++) {
            size_t gene = tc_groups_members(&candidates, k)[i];
            both += first[gene] == k && second[gene] == k;
            either += first[gene] == k || second[gene] == k;
        }
        cluster[k].agreement = (double)both / (double)TC_MAX(either, 1);
    }

    tc_agreement indices;
    TC_TRY(tc_agreement_measure(context, first, second, relevance->genes, &indices));
    *overall = indices.adjusted_rand;
    return TC_OK;
}
