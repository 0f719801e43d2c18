/* The figure of merit of Yeung, Haynor and Ruzzo: cluster without one column, and see how alike
 * each cluster is in that column. Lower is better. */
#ifndef TC_CLASSIC_MERIT_H
#define TC_CLASSIC_MERIT_H

#include "inference/classic/method.h"
#include "tightcourse/partition.h"

/* Sums over the columns of the root mean square deviation from the clusters' means. The adjusted
 * one divides by points - clusters in place of points, as more clusters fit better by chance. */
typedef struct {
    double plain, adjusted;
} tc_merit;

/* Gives the figure for each way of counting unassigned points. The settings must be complete. */
tc_status tc_merit_measure(tc_context *context, const tc_items *items, tc_method method,
                           const tc_classic_settings *settings, tc_merit merit[TC_UNASSIGNED_WAYS]);

#endif
