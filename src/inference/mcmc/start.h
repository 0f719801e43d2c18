/* Partitions from which chains and fits start. */
#ifndef TC_MCMC_START_H
#define TC_MCMC_START_H

#include "base/random.h"
#include "reading/data/profiles.h"

typedef enum {
    TC_START_KMEANS,
    TC_START_UNIFORM,
    TC_START_SINGLETONS,
    TC_START_ONE,
    TC_START_GIVEN
} tc_start_kind;
#define TC_START_WORDS "kmeans|uniform|singletons|one"

typedef struct {
    tc_start_kind kind;
    const size_t *labels; /* of a given start */
    size_t groups;        /* for K-means; 0 means the root of the number of genes */
    tc_matrix points;     /* for K-means, a row for each gene; with no rows, the means by cell */
    size_t most_points; /* K-means sees no more, and the others join their nearest group; 0: all */
} tc_start;

/* A start by its name in --init; any other name is a file's, and its labels are still to be set. */
tc_start tc_start_named(const char *name);

/* Labels in normal form. */
tc_status tc_start_draw(tc_pool *pool, const tc_start *start, const tc_profiles *profiles,
                        tc_random *random, size_t **labels);

#endif
