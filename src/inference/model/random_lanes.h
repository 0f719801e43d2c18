/* Random streams side by side, one for each vector lane. model/vector.h draws from them. */
#ifndef TC_MODEL_RANDOM_LANES_H
#define TC_MODEL_RANDOM_LANES_H

#include "base/random.h"

enum {
    TC_RANDOM_LANES = 16,
    TC_RANDOM_RANGE = 1 << 24 /* a draw is uniform on the whole numbers below this */
};

typedef struct {
    _Alignas(64) uint32_t word[4][TC_RANDOM_LANES];
} tc_random_lanes;

/* The lanes are seeded anew for each piece of work, so a chain's own stream is all its state. */
static inline void tc_random_lanes_seed(tc_random_lanes *lanes, tc_random *random)
{
    for (size_t k = 0; k < 4; k++)
        for (size_t lane = 0; lane < TC_RANDOM_LANES; lane++)
            lanes->word[k][lane] = (uint32_t)(tc_random_bits(random) >> 32);
}

#endif
