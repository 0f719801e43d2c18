/* Most units are single genes, and two of those are compared draw by draw, in vector lanes. Pairs
 * with a larger unit are counted from the lists of overlaps. */
#include "inference/tight/pair_means.h"

#include "base/parallel.h"
#include "base/simd.h"
#include "inference/tight/overlaps.h"

/* These change only the speed. A gene is compared with LANES others at a time, and the overlaps are
 * held for BATCH draws at a time, so that both stay in the cache. */
enum {
    LANES = 64,
    BATCH = 128
};

/* Bytes compare twice as fast as labels. So each draw has a row of bytes for every ROW_LABELS of
 * its labels. A gene has a byte from 1 up in the row of its label, and 0 in the others. */
enum {
    ROW_LABELS = 254,
    UNMATCHED = 255,
    STRETCH = 255 /* rows that a byte can count */
};

typedef struct {
    tc_context *context;
    const tc_relevance *relevance;
    const tc_groups *units;
    const size_t *draw;
    size_t draws;
    tc_dendrogram *tree;
    /* The units of one gene, rising, and their bytes by block of LANES, row and lane. */
    size_t *single, singles, rows;
    uint8_t *byte;
    /* The other units, rising, and their genes. */
    size_t *larger;
    size_t *larger_of; /* by gene: its place among those, or TC_NONE */
    tc_groups larger_genes;
    size_t *order; /* all units, with similar ones together, as they read the same overlaps */
    tc_overlaps overlaps; /* of those, in the batch */
} pair_count;

static tc_status sort_units(tc_pool *pool, pair_count *c)
{
    const tc_groups *units = c->units;
    size_t count = 0;
    TC_NEW(pool, c->single, units->count);
    TC_NEW(pool, c->larger, units->count);
    TC_NEW(pool, c->larger_of, c->relevance->genes);
    for (size_t gene = 0; gene < c->relevance->genes; gene++)
        c->larger_of[gene] = TC_NONE;

    for (size_t unit = 0; unit < units->count; unit++) {
        if (tc_groups_size(units, unit) == 1) {
            c->single[c->singles++] = unit;
            continue;
        }
        for (size_t i = 0; i < tc_groups_size(units, unit); i++)
            c->larger_of[tc_groups_members(units, unit)[i]] = count;
        c->larger[count++] = unit;
    }
    return tc_groups_build(pool, c->larger_of, c->relevance->genes, &c->larger_genes);
}

static tc_status order_units(tc_pool *pool, pair_count *c)
{
    size_t *label;
    tc_groups alike;
    TC_NEW(pool, label, c->units->count);
    for (size_t unit = 0; unit < c->units->count; unit++)
        label[unit] = tc_relevance_labels(c->relevance, *tc_groups_members(c->units, unit))[0];
    TC_TRY(tc_groups_build(pool, label, c->units->count, &alike));
    c->order = alike.member;
    return TC_OK;
}

static uint8_t *block_of(const pair_count *c, size_t block)
{
    return c->byte + block * c->rows * LANES;
}

static size_t lanes_in(const pair_count *c, size_t block)
{
    return TC_MIN(LANES, c->singles - block * LANES);
}

static tc_status fill_block(void *job, size_t block)
{
    const pair_count *c = job;
    uint8_t *to = block_of(c, block);
    for (size_t lane = 0; lane < lanes_in(c, block); lane++) {
        size_t gene = *tc_groups_members(c->units, c->single[block * LANES + lane]);
        const tc_label *from = tc_relevance_labels(c->relevance, gene);
        for (size_t d = 0; d < c->draws; d++) {
            size_t label = from[c->draw[d]];
            if (label-- > 0)
                to[(label / ROW_LABELS * c->draws + d) * LANES + lane] =
                    (uint8_t)(1 + label % ROW_LABELS);
        }
    }
    return TC_OK;
}

/* Counts the rows in which each lane of `block` has the byte that is sought. */
TC_WIDE static void tc_wide_count_lanes(const uint8_t *sought, const uint8_t *block, size_t rows,
                                        uint16_t *restrict together)
{
    for (size_t first = 0; first < rows; first += STRETCH) {
        uint8_t sum[LANES] = {0};
        for (size_t row = first, end = TC_MIN(first + STRETCH, rows); row < end; row++) {
            uint8_t own = sought[row];
            for (size_t lane = 0; lane < LANES; lane++)
                sum[lane] = (uint8_t)(sum[lane] + (block[row * LANES + lane] == own));
        }
        for (size_t lane = 0; lane < LANES; lane++)
            together[lane] = (uint16_t)(together[lane] + sum[lane]);
    }
}

/* Pairs a block's units with the single genes below them. The longest tasks come first. */
static tc_status count_singles(void *job, size_t index)
{
    const pair_count *c = job;
    TC_SCRATCH(scratch, c->context);
    size_t block = (c->singles - 1) / LANES - index;
    const uint8_t *own = block_of(c, block);
    uint8_t *sought; /* by lane and row */
    TC_NEW(&scratch, sought, LANES * c->rows);
    for (size_t i = 0; i < c->rows * LANES; i++)
        sought[i % LANES * c->rows + i / LANES] = own[i] ? own[i] : UNMATCHED;

    for (size_t other = 0; other <= block; other++) {
        for (size_t lane = 0; lane < lanes_in(c, block); lane++) {
            float *row = tc_dendrogram_row(c->tree, c->single[block * LANES + lane]);
            uint16_t together[LANES] = {0};
            tc_wide_count_lanes(sought + lane * c->rows, block_of(c, other), c->rows, together);
            for (size_t i = 0; i < (other < block ? LANES : lane); i++)
                row[c->single[other * LANES + i]] = together[i];
        }
    }
    return tc_progress_step(c->context, 0);
}

/* One thread's work space. */
typedef struct {
    uint32_t *tally; /* by label, and 0 between draws */
    tc_label *seen;  /* the labels that have a tally */
    size_t *pairs;   /* by larger unit, and 0 between units */
} work_space;

/* Adds a unit's pairs of genes with the larger units before `end`, in one draw of the batch. */
static void count_in_draw(const pair_count *c, size_t unit, size_t end, size_t d, work_space w)
{
    const size_t *gene = tc_groups_members(c->units, unit);
    size_t count = 0;
    for (size_t i = 0; i < tc_groups_size(c->units, unit); i++) {
        tc_label label = w.seen[count] = tc_relevance_labels(c->relevance, gene[i])[c->draw[d]];
        count += w.tally[label]++ == 0;
    }

    for (size_t i = 0; i < count; i++) {
        const tc_overlap *o = tc_overlaps_list(&c->overlaps, d, w.seen[i]),
                         *last = tc_overlaps_list(&c->overlaps, d, w.seen[i] + 1U);
        size_t genes = w.tally[w.seen[i]];
        w.tally[w.seen[i]] = 0;
        for (; o < last && o->group < end; o++)
            w.pairs[o->group] += genes * o->genes;
    }
}

static void count_in_batch(const pair_count *c, size_t unit, size_t end, work_space w)
{
    if (tc_groups_size(c->units, unit) > 1) {
        for (size_t d = 0; d < c->draws; d++)
            count_in_draw(c, unit, end, d, w);
        return;
    }

    const tc_label *own = tc_relevance_labels(c->relevance, *tc_groups_members(c->units, unit));
    tc_label label[BATCH];
    for (size_t d = 0; d < c->draws; d++)
        label[d] = own[c->draw[d]];
    tc_overlaps_meet(&c->overlaps, label, 0, c->draws, w.pairs);
}

/* A single gene is paired with all larger units, and a larger unit with those below it. So each
 * pair belongs to one task. */
static tc_status count_larger(void *job, size_t first, size_t end)
{
    const pair_count *c = job;
    TC_SCRATCH(scratch, c->context);
    size_t larger = c->larger_genes.count;
    work_space w;
    TC_NEW(&scratch, w.tally, c->relevance->labels);
    TC_NEW(&scratch, w.seen, c->relevance->labels + 1);
    TC_NEW(&scratch, w.pairs, larger);

    for (size_t i = first; i < end; i++) {
        size_t unit = c->order[i], gene = *tc_groups_members(c->units, unit);
        size_t partners = c->larger_of[gene] == TC_NONE ? larger : c->larger_of[gene];
        count_in_batch(c, unit, partners, w);
        for (size_t k = 0; k < partners; k++) {
            if (w.pairs[k] > 0)
                *tc_dendrogram_between(c->tree, unit, c->larger[k]) += (float)w.pairs[k];
            w.pairs[k] = 0;
        }
    }
    return tc_progress_step(c->context, 0);
}

static tc_status count_batch(pair_count batch, size_t first, size_t threads)
{
    TC_SCRATCH(scratch, batch.context);
    const tc_label *labels[BATCH];
    batch.draw += first;
    batch.draws = TC_MIN(BATCH, batch.draws - first);
    for (size_t d = 0; d < batch.draws; d++)
        labels[d] = batch.relevance->draw[batch.draw[d]];
    TC_TRY(tc_overlaps_build(&scratch, batch.relevance, &batch.larger_genes, labels, batch.draws,
                             threads, &batch.overlaps));
    return tc_parallel_ranges(threads, batch.units->count, count_larger, &batch);
}

static tc_status take_means(void *job, size_t first, size_t end)
{
    const pair_count *c = job;
    const float *size = c->tree->size;
    for (size_t a = first; a < end; a++) {
        float *row = tc_dendrogram_row(c->tree, a), own = size[a], draws = (float)c->draws;
        for (size_t b = 0; b < a; b++)
            row[b] /= own * size[b] * draws;
    }
    return TC_OK;
}

tc_status tc_pair_means_measure(tc_pool *pool, const tc_relevance *relevance,
                                const tc_groups *units, const size_t *draw, size_t draws,
                                size_t threads, tc_dendrogram *tree)
{
    TC_SCRATCH(scratch, pool->context);
    pair_count c = {pool->context, relevance, units, draw, draws, .tree = tree};
    TC_TRY(tc_dendrogram_create(pool, units->count, tree));
    for (size_t unit = 0; unit < units->count; unit++)
        tree->size[unit] = (float)tc_groups_size(units, unit);
    TC_TRY(sort_units(&scratch, &c));
    TC_TRY(order_units(&scratch, &c));

    size_t blocks = (c.singles + LANES - 1) / LANES;
    c.rows = (relevance->labels - 1 + ROW_LABELS - 1) / ROW_LABELS * draws;
    TC_NEW(&scratch, c.byte, blocks * c.rows * LANES);
    TC_TRY(tc_parallel_run(threads, blocks, fill_block, &c));
    TC_TRY(tc_parallel_run(threads, blocks, count_singles, &c));

    for (size_t first = 0; c.larger_genes.count > 0 && first < draws; first += BATCH)
        TC_TRY(count_batch(c, first, threads));
    return tc_parallel_ranges(threads, units->count, take_means, &c);
}
