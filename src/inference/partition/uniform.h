/* Uniform random partitions by Pitman's urns: Algorithm 2 of Joo, Casella and Hobert (2010). */
#ifndef TC_PARTITION_UNIFORM_H
#define TC_PARTITION_UNIFORM_H

#include "base/pool.h"
#include "base/random.h"

typedef struct {
    size_t genes;
    size_t most_urns;
    double *cumulative; /* at m - 1: the weight of at most m urns */
} tc_urns;

tc_status tc_urns_prepare(tc_pool *pool, size_t genes, tc_urns *urns);

/* One partition, in normal form. O(genes). */
tc_status tc_urns_draw(tc_context *context, const tc_urns *urns, tc_random *random, size_t *labels);

#endif
