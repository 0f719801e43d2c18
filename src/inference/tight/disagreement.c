#include "inference/tight/disagreement.h"

/* The pairs of genes that are sampled. More would make the measure less noisy. */
enum {
    TRIES = 512
};

typedef struct {
    size_t a, b;
    size_t together, least, most;
} pair;

static size_t choose_pairs(const tc_draws *chain, size_t chains, pair *pairs)
{
    tc_random random = tc_random_open(0, TC_STREAM_SEARCH, SIZE_MAX);
    size_t count = 0, genes = chain->genes;
    for (size_t i = 0; i < TRIES; i++) {
        const tc_label *label =
            chain[i % chains].label + tc_random_below(&random, chain->count) * genes;
        size_t a = tc_random_below(&random, genes), fellows = 0;
        for (size_t b = 0; b < genes && label[a] != 0; b++)
            if (label[b] == label[a] && b != a && tc_random_below(&random, ++fellows) == 0)
                pairs[count] = (pair){a, b, .least = SIZE_MAX};
        count += fellows > 0;
    }
    return count;
}

tc_status tc_disagreement_measure(tc_context *context, const tc_draws *chain, size_t chains,
                                  double *disagreement)
{
    TC_SCRATCH(scratch, context);
    pair *pairs;
    TC_NEW(&scratch, pairs, TRIES);
    size_t count = choose_pairs(chain, chains, pairs), total = 0;

    for (size_t k = 0; k < chains; k++) {
        for (size_t draw = 0; draw < chain->count; draw++) {
            const tc_label *label = chain[k].label + draw * chain->genes;
            for (pair *p = pairs; p < pairs + count; p++)
                p->together += (label[p->a] == label[p->b]) & (label[p->a] != 0);
        }
        for (pair *p = pairs; p < pairs + count; p++) {
            p->least = TC_MIN(p->least, p->together);
            p->most = TC_MAX(p->most, p->together);
            p->together = 0;
        }
    }

    for (size_t i = 0; i < count; i++)
        total += pairs[i].most - pairs[i].least;
    *disagreement = chains > 1 ? (double)total / (double)(TC_MAX(count, 1) * chain->count) : NAN;
    return TC_OK;
}
