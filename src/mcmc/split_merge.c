/* Sequentially allocated split-merge moves. Two anchor genes are chosen without regard to the
 * partition. If they share a cluster, its other members join one anchor or the other, in random
 * order and by their predictive odds. If not, the merge is weighed against that same allocation. */
#include <string.h>

#include "mcmc/chain.h"

typedef struct {
    size_t size;
    double total, score;
    double *sum;
} part;

static tc_outcome part_with(const tc_state *state, const part *p, size_t gene)
{
    return tc_outcome_of(state->kernel, p->size + 1, p->total + state->t[gene], p->sum, 1,
                         tc_state_gene(state, gene));
}

static void part_add(const tc_state *state, part *p, size_t gene, double score)
{
    p->size++;
    p->total += state->t[gene];
    p->score = score;
    tc_add_scaled(p->sum, 1, tc_state_gene(state, gene), state->kernel->stride);
}

/* Lists the members of the anchors' clusters, but for the anchors. */
static size_t gather(tc_chain *chain, const size_t anchor[2])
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

typedef struct {
    size_t count;           /* of members, without the anchors */
    double log_probability; /* of this allocation */
    double score;           /* of the two parts */
} allocation;

/* Draws each member's side if the anchors share a cluster, and otherwise follows the sides that
 * they have. Gives up once the log probability is below `floor`. */
static allocation allocate(tc_chain *chain, const size_t anchor[2], double floor)
{
    const tc_state *state = &chain->state;
    size_t stride = state->kernel->stride, second = state->slot[anchor[1]];
    bool drawn = state->slot[anchor[0]] == second;
    part parts[2] = {{.sum = chain->vectors}, {.sum = chain->vectors + stride}};
    memset(chain->vectors, 0, 2 * stride * sizeof *chain->vectors);
    for (size_t k = 0; k < 2; k++)
        part_add(state, &parts[k], anchor[k], part_with(state, &parts[k], anchor[k]).score);

    allocation result = {.count = gather(chain, anchor)};
    double likelier = 1; /* the product of 1 / P(likelier side), kept out of the logarithm */
    for (size_t i = 0; i < result.count && result.log_probability >= floor; i++) {
        size_t pick = i + tc_random_below(&chain->random, result.count - i),
               gene = chain->members[pick];
        chain->members[pick] = chain->members[i];
        chain->members[i] = gene;
        double score[2] = {part_with(state, &parts[0], gene).score,
                           part_with(state, &parts[1], gene).score};
        double log_odds = chain->coldness * (score[1] - parts[1].score - score[0] + parts[0].score);
        double against = exp(-fabs(log_odds));
        bool favoured = log_odds > 0;
        bool side = drawn ? (tc_random_uniform(&chain->random) * (1 + against) < 1) == favoured
                          : state->slot[gene] == second;
        result.log_probability -= side == favoured ? 0 : fabs(log_odds);
        likelier *= 1 + against;
        if (likelier > 1e3) {
            result.log_probability -= log(likelier);
            likelier = 1;
        }
        chain->side[i] = side;
        part_add(state, &parts[side], gene, score[side]);
    }
    result.log_probability -= log(likelier);
    result.score = parts[0].score + parts[1].score;
    return result;
}

/* Leaves the second anchor's part at the front of the members, and returns its size. */
static size_t second_part(tc_chain *chain, size_t count, size_t anchor)
{
    size_t size = 0;
    for (size_t i = 0; i < count; i++)
        if (chain->side[i])
            chain->members[size++] = chain->members[i];
    chain->members[size] = anchor;
    return size + 1;
}

size_t tc_split_propose(tc_chain *chain, size_t a, size_t b, double *gain)
{
    allocation split = allocate(chain, (size_t[]){a, b}, -INFINITY);
    *gain = split.score - chain->state.cluster[chain->state.slot[a]].score;
    return second_part(chain, split.count, b);
}

static bool try_split(tc_chain *chain, const size_t anchor[2], double log_u)
{
    tc_state *state = &chain->state;
    allocation split = allocate(chain, anchor, -INFINITY);
    double gain = split.score - state->cluster[state->slot[anchor[0]]].score;
    if (log_u >= chain->coldness * gain - split.log_probability)
        return false;
    tc_state_move_all(state, chain->members, second_part(chain, split.count, anchor[1]),
                      tc_state_free_slot(state));
    return true;
}

/* The reverse allocation has probability at most 1, so most merges fail before it is computed. */
static bool try_merge(tc_chain *chain, const size_t anchor[2], double log_u)
{
    tc_state *state = &chain->state;
    size_t into = state->slot[anchor[0]], from = state->slot[anchor[1]];
    double floor = log_u - chain->coldness * tc_state_merge_gain(state, into, from);
    if (floor >= 0 || allocate(chain, anchor, floor).log_probability <= floor)
        return false;
    tc_state_move_all(state, chain->members, tc_state_members(state, from, chain->members), into);
    return true;
}

/* The nearest of a random handful. A handful near the number of clusters gives a gene of the same
 * or the next cluster, and its size is random too, so that no scale is favoured. */
static size_t choose_partner(tc_chain *chain, size_t gene)
{
    const tc_state *state = &chain->state;
    size_t genes = state->kernel->genes, partner = TC_NONE;
    size_t handful = (size_t)pow((double)genes, 0.6 * tc_random_uniform(&chain->random));
    double least = INFINITY;
    for (size_t i = 0; i < handful; i++) {
        size_t other = tc_random_below(&chain->random, genes - 1);
        other += other >= gene;
        double distance = tc_distance2(tc_state_gene(state, gene), tc_state_gene(state, other),
                                       state->kernel->stride);
        if (i == 0 || distance < least) {
            least = distance;
            partner = other;
        }
    }
    return partner;
}

void tc_split_merge(tc_chain *chain, size_t proposals)
{
    const tc_state *state = &chain->state;
    for (; proposals > 0 && state->kernel->genes > 1; proposals--) {
        size_t anchor[2] = {tc_random_below(&chain->random, state->kernel->genes)};
        anchor[1] = choose_partner(chain, anchor[0]);
        double log_u = log(tc_random_uniform(&chain->random));
        tc_move move =
            state->slot[anchor[0]] == state->slot[anchor[1]] ? TC_MOVE_SPLIT : TC_MOVE_MERGE;
        chain->tally.tried[move]++;
        chain->tally.taken[move] += move == TC_MOVE_SPLIT ? try_split(chain, anchor, log_u)
                                                          : try_merge(chain, anchor, log_u);
    }
}
