/* Relevance probabilities: the share of draws in which two genes are in one cluster. They are
 * counted from the draws when needed, and never held for all pairs. */
#ifndef TC_TIGHT_RELEVANCE_H
#define TC_TIGHT_RELEVANCE_H

#include "mcmc/draws.h"
#include "partition/labels.h"

typedef struct {
    size_t genes, draws;
    size_t stride; /* draws, padded with singletons */
    tc_label
        *label;    /* genes x stride; the chains take turns, so that any stretch samples them all */
    size_t labels; /* one more than the largest */
} tc_relevance;

tc_status tc_relevance_build(tc_pool *pool, const tc_draws *chain, size_t chains,
                             tc_relevance *relevance);

/* The fewest draws that make a share of at least `probability`. */
size_t tc_relevance_threshold(const tc_relevance *relevance, double probability);

/* In how many draws two genes are together. It may stop early, with a count below `least`, once it
 * cannot reach that. */
size_t tc_relevance_count(const tc_relevance *relevance, size_t a, size_t b, size_t least);

/* Marks the genes that reach `eta` with some other. Each gene's own group is tried first. */
tc_status tc_relevance_select(tc_context *context, const tc_relevance *relevance,
                              const size_t *partition, double eta, size_t threads, bool *selected);

/* For each of these genes, its count with each of the others, summed. O(count * draws). */
tc_status tc_relevance_sums(tc_pool *pool, const tc_relevance *relevance, const size_t *genes,
                            size_t count, size_t **sums);

/* For each gene, the cluster to whose other members it has the highest mean relevance, and that
 * mean. A gene that `nearest` already gives a cluster keeps it; TC_NONE stays where all are 0. */
tc_status tc_relevance_nearest(tc_context *context, const tc_relevance *relevance,
                               const size_t *cluster_of, size_t threads, size_t *nearest,
                               double *probability);

#endif
