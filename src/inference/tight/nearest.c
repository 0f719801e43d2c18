#include "inference/tight/nearest.h"

#include "base/parallel.h"
#include "inference/tight/overlaps.h"

/* Similar genes read the same lists of overlaps, which stay in the cache if so many genes go
 * through so many draws together. These change only the speed. */
enum {
    TILE_GENES = 128,
    TILE_DRAWS = 64
};

typedef struct {
    tc_context *context;
    const tc_relevance *relevance;
    const size_t *cluster_of;
    tc_groups groups;
    tc_overlaps overlaps;
    size_t *nearest;
    double *probability;
    double *const *membership; /* may be NULL */
} neighbourhood;

/* Leaves `met` at 0. */
static void find_nearest(const neighbourhood *n, size_t gene, size_t *met)
{
    const tc_relevance *relevance = n->relevance;
    size_t given = n->nearest[gene];
    size_t joined = tc_relevance_count(relevance, gene, gene, 0); /* a member meets itself */

    n->probability[gene] = 0;
    for (size_t cluster = 0; cluster < n->groups.count; cluster++) {
        bool member = n->cluster_of[gene] == cluster;
        size_t others = tc_groups_size(&n->groups, cluster) - member;
        double mean =
            (double)(met[cluster] - (member ? joined : 0)) / (double)(others * relevance->draws);
        if (n->membership)
            n->membership[gene][cluster] = mean;
        if (given == TC_NONE ? mean > n->probability[gene] : cluster == given) {
            n->probability[gene] = mean;
            n->nearest[gene] = cluster;
        }
        met[cluster] = 0;
    }
}

static tc_status place_some(void *job, size_t first, size_t end)
{
    const neighbourhood *n = job;
    TC_SCRATCH(scratch, n->context);
    const tc_relevance *relevance = n->relevance;
    size_t clusters = n->groups.count, *met;
    TC_NEW(&scratch, met, TILE_GENES * clusters);
    for (; first < end; first += TILE_GENES) {
        const size_t *gene = relevance->alike.member + first;
        size_t count = TC_MIN(TILE_GENES, end - first);
        for (size_t draw = 0; draw < relevance->draws; draw += TILE_DRAWS)
            for (size_t i = 0; i < count; i++)
                tc_overlaps_meet(&n->overlaps, tc_relevance_labels(relevance, gene[i]), draw,
                                 TC_MIN(draw + TILE_DRAWS, relevance->draws), met + i * clusters);
        for (size_t i = 0; i < count; i++)
            find_nearest(n, gene[i], met + i * clusters);
    }
    return TC_OK;
}

static tc_status place_all(neighbourhood *n, size_t threads)
{
    TC_SCRATCH(scratch, n->context);
    TC_TRY(tc_groups_build(&scratch, n->cluster_of, n->relevance->genes, &n->groups));
    TC_TRY(tc_overlaps_build(&scratch, n->relevance, &n->groups, n->relevance->draw,
                             n->relevance->draws, threads, &n->overlaps));
    return tc_parallel_ranges(threads, n->relevance->genes, place_some, n);
}

tc_status tc_relevance_nearest(tc_context *context, const tc_relevance *relevance,
                               const size_t *cluster_of, size_t threads, size_t *nearest,
                               double *probability)
{
    neighbourhood n = {.context = context, .relevance = relevance, .cluster_of = cluster_of};
    n.nearest = nearest;
    n.probability = probability;
    return place_all(&n, threads);
}

tc_status tc_relevance_membership(tc_context *context, const tc_relevance *relevance,
                                  const size_t *cluster_of, size_t threads,
                                  double *const *membership)
{
    TC_SCRATCH(scratch, context);
    neighbourhood n = {context, relevance, cluster_of, .membership = membership};
    TC_NEW(&scratch, n.nearest, relevance->genes);
    TC_NEW(&scratch, n.probability, relevance->genes);
    return place_all(&n, threads);
}
