/* Finds the genes that can reach a given relevance with one gene, without trying them all.
 *
 * Every cluster of every draw is put in a bin, named after the cluster of the first draw that it
 * resembles. Genes in one cluster are then in one bin. So if a gene is in the bin k in a_k draws,
 * and another in b_k, they are together in no more than
 *
 *     sum of min(a_k, b_k)  <=  sum of min(a_k, L)  +  sum of max(min(a_k, b_k) - L, 0)
 *
 * draws, for any L. A gene's `level` is the highest L at which the first sum on the right is within
 * a fixed allowance, and the formula is used with the higher of the two genes' levels. The second
 * sum then has terms only for the few bins in which both genes are above their levels, and the
 * index holds only those. This is the prefix filter of set similarity joins. */
#ifndef TC_TIGHT_PARTNERS_H
#define TC_TIGHT_PARTNERS_H

#include "inference/tight/relevance.h"

typedef struct {
    uint32_t gene, count;
} tc_bin_entry;

typedef struct {
    const tc_relevance *relevance;
    size_t least;        /* draws, in which partners are together */
    size_t allowance;    /* below `least` */
    tc_label *bin;       /* draws x labels */
    uint32_t *level;     /* by gene */
    size_t *first;       /* by bin, and one more: where its entries start */
    tc_bin_entry *entry; /* the genes that are in a bin more often than their level */
} tc_partners;

/* Prepares to find the pairs whose relevance is at least `probability`. */
tc_status tc_partners_index(tc_pool *pool, const tc_relevance *relevance, double probability,
                            size_t threads, tc_partners *partners);

/* One thread's work space. */
typedef struct {
    uint32_t *in_bin; /* by bin */
    uint32_t *excess; /* by gene: the second sum */
    size_t *gene;     /* the candidates */
} tc_partner_search;

tc_status tc_partner_search_create(tc_pool *pool, const tc_relevance *relevance,
                                   tc_partner_search *search);

/* Lists, in no order, the other genes that may be partners of this one. Returns their number. */
size_t tc_partners_find(const tc_partners *partners, size_t gene, tc_partner_search *search);

/* Marks the genes that reach `eta` with some other. */
tc_status tc_partners_select(tc_context *context, const tc_relevance *relevance, double eta,
                             size_t threads, bool *selected);

#endif
