/* Many sequential allocations of one list of genes to two parts, one in each vector lane. This is
 * the arithmetic of mcmc/divide.c, which says what they are for.
 *
 * The lanes work in single precision, and under a rougher model than the kernel's: the prior
 * variances e_j are the same within each band of TC_BAND coordinates. With c = n + 1 / e, a gene
 * that joins a part of n genes with the sum s adds to its posterior scale half of
 *
 *     t - |z|^2 + sum over the bands of |c z - s|^2 / (c (c + 1)). */
#ifndef TC_MODEL_DIVISIONS_H
#define TC_MODEL_DIVISIONS_H

#include "inference/model/kernel.h"
#include "inference/model/random_lanes.h"

enum {
    TC_DIVISIONS = TC_RANDOM_LANES,
    TC_BAND = 4,
    TC_LOADED = 16 /* genes that are fetched from memory together */
};

/* Arrays by lane have TC_DIVISIONS entries. */
typedef struct {
    tc_random_lanes random;
    /* The question. The genes are indices into `z` and `t`, which are laid out as the kernel's. */
    const tc_kernel *kernel;
    const double *z, *t;
    float *prior_count; /* by band: 1 / e */
    size_t anchor[2];   /* the first gene of each part */
    const size_t *gene; /* the others, in the order in which they are allocated */
    size_t count;
    bool *given;   /* by place in that order: whether lane 0 must choose the second part */
    bool retraces; /* if not, lane 0 draws like the others */
    float floor;   /* a retrace gives up once the log2 of its probability is below this */
    /* The answer. */
    int32_t *chance;   /* by place, then lane: that of the side taken, times TC_RANDOM_RANGE; it is
                          negated for the first part */
    float *log_weight; /* by lane: log2 of the parts' posterior over the allocation's probability,
                          roughly, and up to a constant */
    /* Work space. */
    float *sum;   /* by coordinate, then part, then lane */
    float *point; /* TC_LOADED x (stride + 1) */
} tc_divisions;

/* Returns false if it gave up. O(count * dims). */
typedef bool tc_divide(tc_divisions *divisions);

/* Only the first is there on every processor. */
tc_divide tc_divide_portable, tc_divide_avx2, tc_divide_avx512;

#endif
