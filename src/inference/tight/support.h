/* Support: how well a group would repeat in another experiment, after the cluster-wise stability of
 * Hennig (2007).
 *
 * A repeat is a simulated second experiment, analysed afresh. A group's best match in it is the
 * group with which it has the highest Jaccard index, |A and B| / |A or B|. Its support is the mean
 * of that index over the repeats, and a member's is the share of repeats whose best match holds it.
 */
#ifndef TC_TIGHT_SUPPORT_H
#define TC_TIGHT_SUPPORT_H

#include "inference/partition/labels.h"
#include "tightcourse/results.h"

/* The groups that one analysis found: by level and gene, from 0, and TC_NONE for a gene in none. */
typedef struct {
    size_t *label[TC_LEVELS];
} tc_found_groups;

typedef struct {
    size_t count;
    tc_found_groups *found;
} tc_repeat_groups;

/* NaN for a gene in no group, and everywhere if there are no repeats. */
typedef struct {
    double *of_group, *of_gene;
} tc_support;

/* For the groups that `label` gives these genes. A family is matched with families. A tight cluster
 * or a module is matched with both of those, since the line between them moves with the noise. */
tc_status tc_support_measure(tc_pool *pool, const tc_repeat_groups *repeats, tc_level level,
                             const size_t *label, size_t genes, tc_support *support);

typedef struct {
    size_t label; /* TC_NONE if no group shares a gene */
    double jaccard;
} tc_match;

/* For each group, its best match among those that `other` labels. */
tc_status tc_best_matches(tc_pool *pool, const tc_groups *groups, const size_t *other, size_t genes,
                          tc_match **match);

#endif
