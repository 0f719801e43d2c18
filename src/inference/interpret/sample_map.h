/* The samples' first two principal components, and the suspect samples.
 * It works on the data as they came, with the effects of subjects and batches still in. */
#ifndef TC_INTERPRET_SAMPLE_MAP_H
#define TC_INTERPRET_SAMPLE_MAP_H

#include "reading/data/profiles.h"

typedef struct {
    size_t genes;         /* those that vary most, on which it rests */
    double *score[2];     /* by column of the data */
    double share[2];      /* of the variance */
    const char **suspect; /* by column: as tc_data_suspicion gives it */
} tc_sample_map;

/* Needs at least two columns. Each gene is centred, and a gap takes the mean of its replicates, or
 * else the gene's. O(columns^2 (genes + columns)). */
tc_status tc_sample_map_find(tc_pool *pool, const tc_data *data, const tc_profiles *profiles,
                             tc_sample_map *map);

#endif
