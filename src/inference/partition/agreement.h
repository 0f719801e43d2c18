/* How far two partitions agree, by counting pairs. */
#ifndef TC_PARTITION_AGREEMENT_H
#define TC_PARTITION_AGREEMENT_H

#include "base/pool.h"
#include "tightcourse/partition.h"

/* Genes labelled TC_NONE are singletons. O(genes). */
tc_status tc_agreement_measure(tc_context *context, const size_t *a, const size_t *b, size_t genes,
                               tc_agreement *agreement);

/* The same, with those genes counted in a TC_UNASSIGNED_ way. To drop them is to compare the genes
 * that both partitions assign. With fewer than 2 genes to compare, the indices are NaN. */
tc_status tc_agreement_count(tc_context *context, const size_t *a, const size_t *b, size_t genes,
                             size_t way, tc_agreement *agreement);

/* Copies labels that are below `clusters` or TC_NONE, and gives the latter labels of their own, one
 * label together, or none, by the way. Returns the number of labels. */
size_t tc_unassigned_settle(const size_t *labels, size_t genes, size_t clusters, size_t way,
                            size_t *settled);

#endif
