/* Partitions on their own: uniform draws, and the agreement of two. */
#ifndef TIGHTCOURSE_PARTITION_H
#define TIGHTCOURSE_PARTITION_H

#include <stddef.h>

#include "tightcourse/options.h"

/* Gets one partition, with labels from 1 in order of first appearance. Return false to cancel. */
typedef bool (*tc_partition_callback)(void *user, const size_t *labels, size_t genes);

/* Draws uniformly from all partitions. Options: "n-genes", "draws", "seed". */
TC_API tc_status tc_partition_draw_uniform(tc_context *context, const tc_options *options,
                                           tc_partition_callback callback, void *user);

typedef struct {
    size_t genes; /* how many were compared */
    double adjusted_rand;
    double rand;
    double jaccard;
    double fowlkes_mallows;
    double pair_error; /* the share of pairs that only one partition joins */
} tc_agreement;

/* Compares two partition files on the genes that both list. Option: "unassigned". */
TC_API tc_status tc_partition_compare(tc_context *context, const char *path_a, const char *path_b,
                                      const tc_options *options, tc_agreement *agreement);

#endif
