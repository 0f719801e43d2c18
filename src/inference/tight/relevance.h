/* Relevance probabilities: the share of draws in which two genes are in one cluster. They are
 * counted from the draws when needed, and never held for all pairs. */
#ifndef TC_TIGHT_RELEVANCE_H
#define TC_TIGHT_RELEVANCE_H

#include "inference/mcmc/draws.h"
#include "inference/partition/labels.h"

typedef struct {
    size_t genes, draws, chains;
    size_t labels; /* one more than the largest */
    /* The same labels both ways round. The chains take turns, so that any stretch of draws samples
     * them all. */
    const tc_label **draw; /* by draw, then gene: the chains' own memory */
    tc_label *label;       /* genes x stride */
    size_t stride;         /* draws, padded with singletons */
    tc_groups alike; /* the first draw's clusters: in this order, genes read the same memory */
} tc_relevance;

/* The chains' labels must outlive it. */
tc_status tc_relevance_build(tc_pool *pool, const tc_draws *chain, size_t chains, size_t threads,
                             tc_relevance *relevance);

static inline const tc_label *tc_relevance_labels(const tc_relevance *relevance, size_t gene)
{
    return relevance->label + gene * relevance->stride;
}

/* The fewest draws that make a share of at least `probability`. */
size_t tc_relevance_threshold(const tc_relevance *relevance, double probability);

/* In how many draws two genes are together. It may stop early, with a count below `least`, once it
 * cannot reach that. */
size_t tc_relevance_count(const tc_relevance *relevance, size_t a, size_t b, size_t least);

/* For each of these genes, its count with each of the others, summed. O(count * draws). */
tc_status tc_relevance_sums(tc_pool *pool, const tc_relevance *relevance, const size_t *genes,
                            size_t count, size_t **sums);

/* For each group, the mean number of other genes, of any group or none, that share a member's
 * cluster. */
tc_status tc_relevance_neighbours(tc_pool *pool, const tc_relevance *relevance,
                                  const tc_groups *groups, size_t threads, double **neighbours);

/* The range, over the chains, of the mean relevance among these genes; NaN for one chain. */
tc_status tc_relevance_disagreement(tc_context *context, const tc_relevance *relevance,
                                    const size_t *genes, size_t count, double *disagreement);

#endif
