#include "inference/classic/candidates.h"

#include <string.h>

#include "base/sort.h"
#include "inference/partition/labels.h"

/* Keeps a product such as 0.29 * 100 from being rounded down past its whole number. */
static const double rounding_error = 1e-9;

/* A smaller seed can outgrow a larger one, so this many are grown for each set that is wanted. */
enum {
    SEEDS_PER_SET = 4
};

/* Genes with the same label in every run. */
typedef struct {
    size_t count;
    size_t *of;          /* by gene */
    size_t *gene, *size; /* by group: one of its genes, and how many it has */
} twins;

static const uint32_t *labels_of(tc_votes votes, size_t gene)
{
    return votes.label + gene * votes.runs;
}

static int by_labels(const void *data, size_t a, size_t b)
{
    const tc_votes *votes = data;
    return memcmp(labels_of(*votes, a), labels_of(*votes, b), votes->runs * sizeof *votes->label);
}

static tc_status find_twins(tc_pool *pool, tc_votes votes, twins *t)
{
    TC_TRY(tc_rank_distinct(pool, votes.genes, by_labels, &votes, &t->of, &t->count));
    TC_TRY(tc_labels_normalise(pool->context, t->of, votes.genes, NULL));
    TC_NEW(pool, t->gene, t->count);
    TC_NEW(pool, t->size, t->count);
    for (size_t gene = 0; gene < votes.genes; gene++) {
        t->gene[t->of[gene]] = gene;
        t->size[t->of[gene]]++;
    }
    return TC_OK;
}

static bool suits_all(tc_votes votes, size_t gene, const size_t *members, size_t count,
                      size_t allowed)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t *a = labels_of(votes, gene), *b = labels_of(votes, members[i]);
        size_t apart = 0;
        for (size_t run = 0; run < votes.runs; run++)
            apart += a[run] != b[run];
        if (apart > allowed)
            return false;
    }
    return true;
}

/* Gives each group its set plus 1, or 0, and each of up to `seeds` sets its size. */
static tc_status grow_sets(tc_context *context, tc_votes votes, const twins *t, size_t allowed,
                           size_t seeds, size_t *set_of, size_t *size)
{
    TC_SCRATCH(scratch, context);
    size_t *order, *members;
    TC_TRY(tc_sort_indices(&scratch, t->count, tc_by_falling_count, t->size, &order));
    TC_NEW(&scratch, members, t->count);
    for (size_t seed = 0, set = 0; seed < t->count && set < seeds; seed++) {
        if (set_of[order[seed]])
            continue;
        for (size_t i = seed, count = 0; i < (allowed ? t->count : seed + 1); i++) {
            size_t group = order[i];
            if (set_of[group] || !suits_all(votes, t->gene[group], members, count, allowed))
                continue;
            members[count++] = t->gene[group];
            set_of[group] = set + 1;
            size[set] += t->size[group];
        }
        set++;
    }
    return TC_OK;
}

tc_status tc_candidate_sets_find(tc_pool *pool, tc_votes votes, double alpha, size_t most,
                                 size_t least, tc_candidate_sets *candidates)
{
    TC_SCRATCH(scratch, pool->context);
    size_t allowed = (size_t)(alpha * (double)votes.runs + rounding_error),
           seeds = SEEDS_PER_SET * most;
    size_t *set_of, *size, *order, *rank; /* rank: by set plus 1 */
    twins t;
    TC_TRY(find_twins(&scratch, votes, &t));
    TC_NEW(&scratch, set_of, t.count);
    TC_NEW(&scratch, size, seeds);
    TC_NEW(&scratch, rank, seeds + 1);
    TC_NEW(pool, candidates->size, most);
    TC_NEW(pool, candidates->of, votes.genes);
    TC_TRY(grow_sets(pool->context, votes, &t, allowed, seeds, set_of, size));
    TC_TRY(tc_sort_indices(&scratch, seeds, tc_by_falling_count, size, &order));
    for (size_t set = 0; set <= seeds; set++)
        rank[set] = TC_NONE;
    candidates->count = 0;
    for (size_t i = 0; i < most && size[order[i]] >= least; i++) {
        rank[order[i] + 1] = i;
        candidates->size[candidates->count++] = size[order[i]];
    }
    for (size_t gene = 0; gene < votes.genes; gene++)
        candidates->of[gene] = rank[set_of[t.of[gene]]];
    return TC_OK;
}
