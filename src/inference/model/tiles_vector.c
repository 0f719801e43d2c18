/* The vector paths of the tiles. The build compiles this file once for each instruction set. */
#include "base/pool.h"
#include "inference/model/tiles.h"
#include "inference/model/vector.h"

enum {
    PARTS = TC_TILE / WIDTH,        /* vectors in a row of a tile */
    LINE_PARTS = 64 / VECTOR_BYTES, /* vectors in a line of the cache */
    /* Sums that advance together: enough to hide the latency of a multiply-add, and few enough to
     * stay in registers. */
    GROUP = 4,
    ROW_GROUP = WIDTH == 16 ? 4 : 2,
    /* Steps of the bisection, on the logarithm of the gap below the best rank, that fills a list.
     */
    BISECTIONS = 6
};

/* The ranks of GROUP vectors of clusters from `first` on, at the means of ROW_GROUP tiles. */
INLINE void rank_block(const tc_tile_clusters *c, const float *means, size_t first, vector *rank)
{
    size_t rows = c->rows, spacing = tc_tile_ranks(c) / WIDTH;
    const vector *at =
        (const vector *)c->ranking + first / PARTS * (rows + 1) * PARTS + first % PARTS;
    vector sum[ROW_GROUP][GROUP];
    EACH (tile, ROW_GROUP)
        EACH (k, GROUP)
            sum[tile][k] = at[rows * PARTS + k];
    for (size_t j = 0; j < rows; j++) {
        EACH (tile, ROW_GROUP)
            EACH (k, GROUP)
                sum[tile][k] += means[tile * rows + j] * at[j * PARTS + k];
    }
    EACH (tile, ROW_GROUP)
        EACH (k, GROUP)
            rank[tile * spacing + first + k] = sum[tile][k];
}

static void rank_all(const tc_tile_clusters *clusters, const float *means)
{
    const tc_tile_clusters c = *clusters; /* a copy, which the stores cannot alias */
    for (size_t tile = 0; tile < TC_TILE_BATCH && c.count > c.most_listed; tile += ROW_GROUP)
        for (size_t first = 0; first * WIDTH < c.count; first += GROUP)
            rank_block(&c, means + tile * c.rows, first,
                       (vector *)(c.rank + tile * tc_tile_ranks(&c)));
}

static size_t count_above(const vector *rank, size_t parts, float floor)
{
    size_t count = 0;
    for (size_t part = 0; part < parts; part++)
        count += bits_set(bits_above(rank[part], broadcast(floor)));
    return count;
}

/* Writes the indices of the clusters that rank highest, and counts them. */
static size_t find_highest(tc_tile_clusters c, const vector *rank, int32_t *index)
{
    size_t parts = (c.count + WIDTH - 1) / WIDTH, count = 0;
    vector most = broadcast(-0x1p127F);
    for (size_t part = 0; part < parts; part++)
        most = larger(rank[part], most);
    float best = largest(most);

    /* Find the widest gap below the best, from 1 to 2^8, that holds no more than the list can. */
    static const float widening[BISECTIONS] = {16, 4, 2, 1.4142F, 1.1892F, 1.0905F};
    float gap = 1;
    for (size_t i = 0; i < BISECTIONS; i++)
        gap *=
            count_above(rank, parts, best - gap * widening[i]) <= c.most_listed ? widening[i] : 1;

    for (size_t part = 0; part < parts && count < c.most_listed; part++)
        count += list_bits(bits_above(rank[part], broadcast(best - gap)), (int32_t)(part * WIDTH),
                           index + count);
    return TC_MIN(count, c.most_listed);
}

static void list(const tc_tile_clusters *clusters, size_t tile, tc_tile_update *update)
{
    const float *rank = clusters->rank + tile * tc_tile_ranks(clusters);
    int32_t *listed = update->listed + 1;
    bool all = clusters->count <= clusters->most_listed;
    size_t count = all ? clusters->count : find_highest(*clusters, (const vector *)rank, listed);
    for (size_t k = 0; k < count; k++)
        listed[k] = clusters->slot[all ? k : (size_t)listed[k]];
    update->listed[0] = TC_ALONE;
    update->count = count + 1;
}

/* The log weights of `count` listed clusters, for GROUP vectors of genes. */
INLINE void score_block(const tc_tile_clusters *c, const int32_t *listed, size_t count,
                        const vector *gene, vector *score, vector *top)
{
    size_t rows = c->rows;
    const float *coefficient[ROW_GROUP];
    vector sum[ROW_GROUP][GROUP];
    EACH (k, count) {
        coefficient[k] = c->coefficient + (size_t)listed[k] * (rows + 1);
        EACH (g, GROUP)
            sum[k][g] = broadcast(coefficient[k][rows]);
    }
    for (size_t j = 0; j < rows; j++) {
        EACH (k, count)
            EACH (g, GROUP)
                sum[k][g] += coefficient[k][j] * gene[j * PARTS + g];
    }
    EACH (k, count) {
        EACH (g, GROUP) {
            score[k * PARTS + g] = sum[k][g];
            top[g] = larger(sum[k][g], top[g]);
        }
    }
}

static void weigh(const tc_tile_clusters *clusters, const float *tile, const float *alone,
                  tc_tile_update *update)
{
    const tc_tile_clusters c = *clusters;
    size_t count = update->count;
    for (size_t part = 0; part < PARTS; part += GROUP) {
        const vector *gene = (const vector *)tile + part;
        vector *row = (vector *)update->cumulative + part, *score = row + PARTS;
        vector top[GROUP], sum[GROUP];
        EACH (g, GROUP) {
            score[g] = alone ? ((const vector *)alone)[part + g] : broadcast(-INFINITY);
            top[g] = larger(score[g], broadcast(-0x1p127F));
        }

        size_t k = 1;
        for (; k + ROW_GROUP <= count; k += ROW_GROUP)
            score_block(&c, update->listed + k, ROW_GROUP, gene, score + k * PARTS, top);
        for (; k + 2 <= count; k += 2)
            score_block(&c, update->listed + k, 2, gene, score + k * PARTS, top);
        for (; k < count; k++)
            score_block(&c, update->listed + k, 1, gene, score + k * PARTS, top);

        EACH (g, GROUP) {
            row[g] = broadcast(0);
            score[g] = sum[g] = alone ? fraction_exp2(score[g] - top[g]) : row[g];
        }
        for (k = 1; k < count; k++) {
            /* Meanwhile, the same part of the next tile comes from memory. */
            for (size_t g = 0; g < GROUP && k <= c.rows; g += LINE_PARTS)
                __builtin_prefetch(gene + (c.rows + k - 1) * PARTS + g);
            EACH (g, GROUP)
                score[k * PARTS + g] = sum[g] += fraction_exp2(score[k * PARTS + g] - top[g]);
        }
    }
}

static uint64_t turn(const int32_t *label, tc_tile_update *update)
{
    size_t count = update->count;
    uint64_t movers = 0;
    for (size_t part = 0; part < PARTS; part += GROUP) {
        const vector *row = (const vector *)update->cumulative + part;
        const integers *own = (const integers *)label + part;

        /* Each gene's own stretch of the circle. It is empty if its cluster is not listed. */
        vector from[GROUP] = {{0}}, to[GROUP] = {{0}};
        for (size_t k = 0; k < count; k++) {
            EACH (g, GROUP) {
                from[g] = where_equal(own[g], update->listed[k], row[k * PARTS + g], from[g]);
                to[g] = where_equal(own[g], update->listed[k], row[(k + 1) * PARTS + g], to[g]);
            }
        }

        /* The point opposite to a random one of that stretch. */
        vector goal[GROUP];
        EACH (g, GROUP) {
            vector weight = to[g] - from[g], total = row[count * PARTS + g];
            vector u = __builtin_convertvector(random_bits(&update->random, 0), vector) * 0x1p-24F;
            vector opposite = from[g] + u * weight + 0.5F * total;
            goal[g] = choose(opposite >= total, opposite - total, opposite);
            ((vector *)update->own_weight)[part + g] = weight;
            ((integers *)update->uniform_bits)[part + g] = random_bits(&update->random, 0);

            unsigned stays = ~bits_above(from[g], goal[g]) & bits_above(to[g], goal[g]);
            movers |= (uint64_t)(bits_above(weight, broadcast(0)) & ~stays) << (part + g) * WIDTH;
        }

        integers passed[GROUP] = {{0}};
        for (size_t k = 1; k < count; k++) {
            EACH (g, GROUP)
                passed[g] = count_at_most(passed[g], row[k * PARTS + g], goal[g]);
        }
        EACH (g, GROUP)
            ((integers *)update->place)[part + g] = passed[g];
    }
    return movers;
}

const tc_tile_path NAMED(tc_tile_path) = {rank_all, list, weigh, turn, EXP2_ERROR};
