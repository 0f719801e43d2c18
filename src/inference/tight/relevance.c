#include "inference/tight/relevance.h"

#include "base/parallel.h"
#include "inference/classic/panel.h"

/* Draws are compared in blocks, in vector registers, and counted in 16 bits over a stretch of
 * blocks. These change only the speed. */
enum {
    BLOCK = 64,
    LONGEST_STRETCH = 512 * BLOCK
};

static size_t in_whole_blocks(size_t draws)
{
    return (draws + BLOCK - 1) / BLOCK * BLOCK;
}

static size_t label_limit(const tc_relevance *relevance)
{
    tc_label largest = 0;
    for (size_t draw = 0; draw < relevance->draws; draw++)
        for (size_t gene = 0; gene < relevance->genes; gene++)
            largest = TC_MAX(largest, relevance->draw[draw][gene]);
    return largest + 1U;
}

static tc_status transpose(void *job, size_t first_gene, size_t end_gene)
{
    const tc_relevance *relevance = job;
    for (size_t first = 0; first < relevance->draws; first += BLOCK) {
        size_t end = TC_MIN(first + BLOCK, relevance->draws);
        for (size_t gene = first_gene; gene < end_gene; gene++) {
            tc_label *label = relevance->label + gene * relevance->stride;
            for (size_t draw = first; draw < end; draw++)
                label[draw] = relevance->draw[draw][gene];
        }
    }
    return TC_OK;
}

tc_status tc_relevance_build(tc_pool *pool, const tc_draws *chain, size_t chains, size_t threads,
                             tc_relevance *relevance)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = chain->genes, draws = chains * chain->count, *first_draw;
    *relevance = (tc_relevance){genes, draws, chains, .stride = in_whole_blocks(draws)};
    TC_NEW(pool, relevance->draw, draws);
    for (size_t draw = 0; draw < draws; draw++)
        relevance->draw[draw] = chain[draw % chains].label + draw / chains * genes;
    relevance->labels = label_limit(relevance);

    TC_NEW(pool, relevance->label, genes * relevance->stride);
    TC_TRY(tc_parallel_ranges(threads, genes, transpose, relevance));

    TC_NEW(&scratch, first_draw, genes);
    for (size_t gene = 0; draws > 0 && gene < genes; gene++)
        first_draw[gene] = relevance->draw[0][gene];
    return tc_groups_build(pool, first_draw, genes, &relevance->alike);
}

size_t tc_relevance_threshold(const tc_relevance *relevance, double probability)
{
    /* A product that rounding has lifted just above a whole number must not ask for a draw more. */
    static const double rounding = 1e-14;
    return (size_t)ceil(probability * (double)relevance->draws * (1 - rounding));
}

TC_WIDE static size_t tc_wide_matches(const tc_label *x, const tc_label *y, size_t blocks)
{
    tc_label together = 0;
    for (size_t i = 0; i < blocks * BLOCK; i++)
        together += (x[i] == y[i]) & (x[i] != 0);
    return together;
}

size_t tc_relevance_count(const tc_relevance *relevance, size_t a, size_t b, size_t least)
{
    const tc_label *x = tc_relevance_labels(relevance, a), *y = tc_relevance_labels(relevance, b);
    size_t count = 0, draws = relevance->draws;

    /* No shorter stretch than this can show that `least` is out of reach. */
    size_t stretch = TC_MIN(in_whole_blocks(draws - TC_MIN(least, draws) + 1), LONGEST_STRETCH);
    for (size_t at = 0; at < draws && count + draws - at >= least; at += stretch)
        count += tc_wide_matches(x + at, y + at, TC_MIN(stretch, relevance->stride - at) / BLOCK);
    return count;
}

tc_status tc_relevance_sums(tc_pool *pool, const tc_relevance *relevance, const size_t *genes,
                            size_t count, size_t **sums)
{
    TC_SCRATCH(scratch, pool->context);
    uint32_t
        *size; /* labels x BLOCK: how many of the genes have a label, in each draw of a block */
    TC_NEW(pool, *sums, count);
    TC_NEW(&scratch, size, relevance->labels * BLOCK);
    for (size_t first = 0; first < relevance->draws; first += BLOCK) {
        for (size_t i = 0; i < count; i++) {
            const tc_label *label = tc_relevance_labels(relevance, genes[i]) + first;
            for (size_t d = 0; d < BLOCK; d++)
                size[(size_t)label[d] * BLOCK + d]++;
        }
        for (size_t d = 0; d < BLOCK; d++)
            size[d] = 1; /* the label 0 is any singleton */

        for (size_t i = 0; i < count; i++) {
            const tc_label *label = tc_relevance_labels(relevance, genes[i]) + first;
            size_t others = 0;
            for (size_t d = 0; d < BLOCK; d++)
                others += size[(size_t)label[d] * BLOCK + d] - 1;
            (*sums)[i] += others;
        }
        for (size_t i = 0; i < count; i++) {
            const tc_label *label = tc_relevance_labels(relevance, genes[i]) + first;
            for (size_t d = 0; d < BLOCK; d++)
                size[(size_t)label[d] * BLOCK + d] = 0;
        }
    }
    return TC_OK;
}

typedef struct {
    const tc_relevance *relevance;
    const tc_groups *groups;
    uint32_t *others; /* draws x labels: a cluster's size, less 1 */
    double *neighbours;
} census;

static tc_status count_others(void *job, size_t draw)
{
    const census *c = job;
    const tc_relevance *relevance = c->relevance;
    uint32_t *others = c->others + draw * relevance->labels;
    for (size_t gene = 0; gene < relevance->genes; gene++)
        others[relevance->draw[draw][gene]]++;
    others[0] = 0;
    for (size_t label = 1; label < relevance->labels; label++)
        others[label] -= others[label] > 0;
    return TC_OK;
}

static tc_status average_neighbours(void *job, size_t group)
{
    const census *c = job;
    const tc_relevance *relevance = c->relevance;
    size_t size = tc_groups_size(c->groups, group), total = 0;
    for (size_t i = 0; i < size; i++) {
        const tc_label *label =
            tc_relevance_labels(relevance, tc_groups_members(c->groups, group)[i]);
        for (size_t draw = 0; draw < relevance->draws; draw++)
            total += c->others[draw * relevance->labels + label[draw]];
    }
    c->neighbours[group] = size > 0 ? (double)total / (double)(size * relevance->draws) : 0;
    return TC_OK;
}

tc_status tc_relevance_neighbours(tc_pool *pool, const tc_relevance *relevance,
                                  const tc_groups *groups, size_t threads, double **neighbours)
{
    TC_SCRATCH(scratch, pool->context);
    census c = {relevance, .groups = groups};
    TC_NEW(&scratch, c.others, relevance->draws * relevance->labels);
    TC_NEW(pool, c.neighbours, groups->count);
    *neighbours = c.neighbours;
    TC_TRY(tc_parallel_run(threads, relevance->draws, count_others, &c));
    return tc_parallel_run(threads, groups->count, average_neighbours, &c);
}

tc_status tc_relevance_disagreement(tc_context *context, const tc_relevance *relevance,
                                    const size_t *genes, size_t count, double *disagreement)
{
    TC_SCRATCH(scratch, context);
    size_t *size, *pairs, chains = relevance->chains, least = SIZE_MAX, most = 0;
    TC_NEW(&scratch, size, relevance->labels);
    TC_NEW(&scratch, pairs, chains);
    for (size_t draw = 0; draw < relevance->draws; draw++) {
        size_t together = 0;
        for (size_t i = 0; i < count; i++) {
            size[0] = 0;
            together += size[tc_relevance_labels(relevance, genes[i])[draw]]++;
        }
        pairs[draw % chains] += together;
        for (size_t i = 0; i < count; i++)
            size[tc_relevance_labels(relevance, genes[i])[draw]] = 0;
    }
    for (size_t chain = 0; chain < chains; chain++) {
        least = TC_MIN(least, pairs[chain]);
        most = TC_MAX(most, pairs[chain]);
    }
    *disagreement = chains > 1 ? (double)(2 * (most - least) * chains) /
                                     (double)(count * (count - 1) * relevance->draws)
                               : NAN;
    return TC_OK;
}
