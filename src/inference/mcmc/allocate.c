#include "inference/mcmc/allocate.h"

/* The odds of a side are capped at exp(this), so that the other's weight stays above 0 in single
 * precision, and every allocation possible. */
static const double most_log_odds = 80;

/* The allocation's probability is a product, whose logarithm is taken only once it falls below
 * this. That saves logarithms, and still lets a hopeless merge stop early. */
static const double least_product = 1e-2;

/* One of the two clusters, as it grows. */
typedef struct {
    size_t size;
    double total, score;
    double *sum;
} part;

static tc_marginal part_with(const tc_state *state, const part *p, size_t gene)
{
    return tc_marginal_of(state->kernel, p->size + 1, p->total + state->t[gene], p->sum, 1,
                          tc_state_gene(state, gene));
}

static void part_add(const tc_state *state, part *p, size_t gene, double score)
{
    p->size++;
    p->total += state->t[gene];
    p->score = score;
    tc_add_scaled(p->sum, 1, tc_state_gene(state, gene), state->kernel->stride);
}

size_t tc_allocate_gather(tc_chain *chain, const size_t anchor[2])
{
    const tc_state *state = &chain->state;
    size_t count = 0, clusters = state->slot[anchor[0]] == state->slot[anchor[1]] ? 1 : 2;
    for (size_t k = 0; k < clusters; k++) {
        size_t gene = state->cluster[state->slot[anchor[k]]].head;
        for (; gene != TC_NONE; gene = state->next[gene])
            if (gene != anchor[0] && gene != anchor[1])
                chain->members[count++] = gene;
    }
    return count;
}

/* Draws each member's side if the anchors share a cluster, and otherwise follows the sides that
 * they have. Lists the second part's members, its anchor last. */
static double allocate(tc_chain *chain, const size_t anchor[2], double floor, part parts[2])
{
    const tc_state *state = &chain->state;
    size_t stride = state->kernel->stride, second = state->slot[anchor[1]];
    size_t count = tc_allocate_gather(chain, anchor), *member = chain->members;
    bool drawn = state->slot[anchor[0]] == second;

    /* Each part starts with its anchor. */
    memset(chain->vectors, 0, 2 * stride * sizeof *chain->vectors);
    for (size_t k = 0; k < 2; k++) {
        parts[k] = (part){.sum = chain->vectors + k * stride};
        part_add(state, &parts[k], anchor[k], part_with(state, &parts[k], anchor[k]).score);
    }

    double log_probability = 0, chance = 1; /* recent factors, kept out of the logarithm */
    for (size_t i = 0; i < count && log_probability >= floor; i++) {
        /* The next gene of a random order, and the log odds of the second part for it. */
        size_t pick = i + tc_random_below(&chain->random, count - i), gene = member[pick];
        member[pick] = member[i];
        double score[2] = {part_with(state, &parts[0], gene).score,
                           part_with(state, &parts[1], gene).score};
        double log_odds =
            chain->inverse_temperature * (score[1] - parts[1].score - score[0] + parts[0].score);

        /* `against` is the weight of the less likely side, where the other has 1. Any weight is
         * valid if the probability records it, so the lanes' approximate exponential will do. */
        double against = tc_relative_weight(
            tc_log_weight_of(-TC_MIN(fabs(log_odds), most_log_odds) * TC_LOG_E), 0);
        bool favoured = log_odds > 0;
        bool side = drawn ? (tc_random_uniform(&chain->random) * (1 + against) < 1) == favoured
                          : state->slot[gene] == second;

        chance *= (side == favoured ? 1 : against) / (1 + against);
        if (chance < least_product) {
            log_probability += log(chance);
            chance = 1;
        }

        /* The front of `member`, whose genes are done with, collects the second part. The gene is
         * written to the next place there, and is overwritten later unless it joins that part. */
        member[parts[1].size - 1] = gene;
        part_add(state, &parts[side], gene, score[side]);
    }

    member[parts[1].size - 1] = anchor[1];
    return log_probability + log(chance);
}

tc_split tc_allocate_draw(tc_chain *chain, size_t a, size_t b)
{
    const tc_state *state = &chain->state;
    part parts[2];
    double log_probability = allocate(chain, (size_t[]){a, b}, -INFINITY, parts);
    const part *p = &parts[1];
    return (tc_split){log_probability,
                      parts[0].score + p->score - state->cluster[state->slot[a]].score, p->size,
                      tc_marginal_of(state->kernel, p->size, p->total, p->sum, 0, p->sum), p->sum};
}

double tc_allocate_retrace(tc_chain *chain, size_t a, size_t b, double floor)
{
    return allocate(chain, (size_t[]){a, b}, floor, (part[2]){{0}});
}
