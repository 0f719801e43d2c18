/* Which conditions are compared with which, and at which points. */
#ifndef TC_INTERPRET_CONTRASTS_H
#define TC_INTERPRET_CONTRASTS_H

#include "inference/interpret/time_grid.h"
#include "reading/data/data.h"

/* With more conditions than this, each is compared with the reference alone, since all pairs would
 * be too many to read. It decides which differences are reported. */
enum {
    TC_PAIRED_CONDITIONS = 12
};

/* The conditions in the order in which results show them. `reference`, which may be NULL, goes
 * first. The others follow the sample sheet. Without a sheet they go by name, since the order of a
 * table's columns must change no result; but one that is called control, wt or the like goes first.
 */
tc_status tc_conditions_order(tc_pool *pool, const tc_data *data, const char *reference,
                              size_t **order);

/* The curve at point b of a grid, less that at point a, which has the same time. */
typedef struct {
    size_t a, b;
    /* Whether the tables list it. They do if both conditions were sampled at that time or, for two
     * conditions that share no sampled time, if either was. */
    bool listed;
} tc_contrast;

/* By pair of conditions, with the earlier in the order as a, and then by time. */
typedef struct {
    size_t count;
    tc_contrast *item;
} tc_contrasts;

tc_status tc_contrasts_list(tc_pool *pool, const tc_time_grid *grid, const size_t *order,
                            size_t conditions, tc_contrasts *contrasts);

#endif
