/* Genes laid out side by side, so that many are drawn against given clusters in vector lanes. This
 * is the arithmetic of the blocked Gibbs sampler (mcmc/blocked.c).
 *
 * Given its curve and variance, the log weight of a cluster is linear in a gene's z and t. A tile
 * therefore holds, for TC_TILE genes, one row for each coordinate of z and a last one for t, and a
 * cluster is a row of coefficients and then a constant, all in single precision and in base 2. */
#ifndef TC_MODEL_TILES_H
#define TC_MODEL_TILES_H

#include "inference/model/random_lanes.h"

enum {
    TC_TILE = 64,
    TC_TILE_BATCH = 4,        /* tiles for which the clusters are ranked together */
    TC_TILE_MOST_LISTED = 64, /* the most that `most_listed` can be */
    TC_ALONE = 0              /* the label of a gene that has no cluster */
};

/* The clusters, as one pass holds them fixed. */
typedef struct {
    size_t rows; /* of a tile; a cluster has one coefficient more */
    size_t count;
    size_t most_listed;
    int32_t *slot;      /* by cluster: its genes' label */
    float *coefficient; /* by slot, rows + 1 of them */
    /* The coefficients that rank the clusters for a tile, laid out as tiles of clusters. The last
     * tile is filled up with constants of -infinity. */
    float *ranking;
    float *rank; /* work space: TC_TILE_BATCH rows of tc_tile_ranks */
} tc_tile_clusters;

static inline size_t tc_tile_ranks(const tc_tile_clusters *clusters)
{
    return (clusters->count + TC_TILE - 1) / TC_TILE * TC_TILE;
}

/* The update of one tile. A place is an index into `listed`, and the first is always TC_ALONE. */
typedef struct {
    tc_random_lanes random;
    /* Row k is the sum of each gene's weights before the place k, so a cluster's weight is the
     * difference of two rows. A gene's largest weight is 1. */
    float cumulative[TC_TILE_MOST_LISTED + 2][TC_TILE];
    /* By gene. */
    float own_weight[TC_TILE];
    int32_t place[TC_TILE];        /* proposed */
    int32_t uniform_bits[TC_TILE]; /* a random number below TC_RANDOM_RANGE, for the caller */
    int32_t listed[TC_TILE_MOST_LISTED + TC_TILE]; /* slots, with room to overshoot */
    size_t count;                                  /* of those listed */
} tc_tile_update;

/* One implementation, for one instruction set. Its arrays are aligned to 64 bytes. */
typedef struct {
    /* Ranks the clusters at the means of a batch of tiles. */
    void (*rank)(const tc_tile_clusters *clusters, const float *means);
    /* Lists, in their order, up to `most_listed` clusters that rank high for a tile of that batch.
     * They are the highest, unless more than that many lie within a factor of 2 of the best. */
    void (*list)(const tc_tile_clusters *clusters, size_t tile, tc_tile_update *update);
    /* Fills `cumulative`. `alone` has the genes' log weights in TC_ALONE; if it is NULL, their
     * weights there are 0. The memory of another tile must follow the tile's. */
    void (*weigh)(const tc_tile_clusters *clusters, const float *tile, const float *alone,
                  tc_tile_update *update);
    /* Takes each gene from a random point of its own cluster's weight half way round the circle of
     * its weights. Returns a bit for each gene that arrives in another cluster; one whose own is
     * not listed stays. */
    uint64_t (*turn)(const int32_t *label, tc_tile_update *update);
    /* The most that the exponential of `weigh` is off, relative to its value. */
    double error;
} tc_tile_path;

/* Only the first is there on every processor. */
extern const tc_tile_path tc_tile_path_portable, tc_tile_path_avx2, tc_tile_path_avx512;

#endif
