/* How far two partitions agree, by counting pairs. */
#ifndef TC_PARTITION_AGREEMENT_H
#define TC_PARTITION_AGREEMENT_H

#include "base/pool.h"
#include "tightcourse/partition.h"

/* Genes labelled TC_NONE are singletons. O(genes). */
tc_status tc_agreement_measure(tc_context *context, const size_t *a, const size_t *b, size_t genes,
                               tc_agreement *agreement);

#endif
