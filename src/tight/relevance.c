#include "tight/relevance.h"

#include "base/parallel.h"

enum {
    STRETCH = 64,
    GENES_A_TASK = 128
};

static const tc_label *labels_of(const tc_relevance *relevance, size_t gene)
{
    return relevance->label + gene * relevance->stride;
}

tc_status tc_relevance_build(tc_pool *pool, const tc_draws *chain, size_t chains,
                             tc_relevance *relevance)
{
    size_t genes = chain->genes, draws = chains * chain->count;
    size_t stride = (draws + STRETCH - 1) / STRETCH * STRETCH;
    tc_label largest = 0;
    *relevance = (tc_relevance){.genes = genes, .draws = draws, .stride = stride};
    TC_NEW(pool, relevance->label, genes * stride);
    for (size_t first = 0; first < draws; first += STRETCH) {
        const tc_label *row[STRETCH];
        size_t count = TC_MIN(STRETCH, draws - first);
        for (size_t i = 0; i < count; i++)
            row[i] = chain[(first + i) % chains].label + (first + i) / chains * genes;
        for (size_t gene = 0; gene < genes; gene++) {
            for (size_t i = 0; i < count; i++) {
                relevance->label[gene * stride + first + i] = row[i][gene];
                largest = TC_MAX(largest, row[i][gene]);
            }
        }
    }
    relevance->labels = largest + 1U;
    return TC_OK;
}

size_t tc_relevance_threshold(const tc_relevance *relevance, double probability)
{
    return (size_t)ceil(probability * (double)relevance->draws * (1 - 1e-14));
}

size_t tc_relevance_count(const tc_relevance *relevance, size_t a, size_t b, size_t least)
{
    const tc_label *x = labels_of(relevance, a), *y = labels_of(relevance, b);
    size_t count = 0;
    for (size_t at = 0; at < relevance->draws && count + relevance->draws - at >= least;
         at += STRETCH) {
        tc_label together = 0;
        for (size_t i = at; i < at + STRETCH; i++)
            together += (x[i] == y[i]) & (x[i] != 0);
        count += together;
    }
    return count;
}

typedef struct {
    const tc_relevance *relevance;
    const size_t *partition;
    tc_groups groups;
    size_t least;
    bool *selected;
} selection;

static bool has_partner(const selection *s, size_t gene, const size_t *others, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (others[i] != gene &&
            tc_relevance_count(s->relevance, gene, others[i], s->least) >= s->least)
            return true;
    return false;
}

static tc_status select_some(void *job, size_t index)
{
    const selection *s = job;
    size_t genes = s->relevance->genes;
    for (size_t gene = index * GENES_A_TASK; gene < TC_MIN(genes, (index + 1) * GENES_A_TASK);
         gene++) {
        size_t own = s->partition[gene];
        s->selected[gene] = has_partner(s, gene, tc_groups_members(&s->groups, own),
                                        tc_groups_size(&s->groups, own)) ||
                            has_partner(s, gene, s->groups.member, genes);
    }
    return TC_OK;
}

static size_t tasks(const tc_relevance *relevance)
{
    return (relevance->genes + GENES_A_TASK - 1) / GENES_A_TASK;
}

tc_status tc_relevance_select(tc_context *context, const tc_relevance *relevance,
                              const size_t *partition, double eta, size_t threads, bool *selected)
{
    TC_SCRATCH(scratch, context);
    selection s = {relevance, partition, .least = tc_relevance_threshold(relevance, eta)};
    s.selected = selected;
    TC_TRY(tc_groups_build(&scratch, partition, relevance->genes, &s.groups));
    return tc_parallel_run(threads, tasks(relevance), select_some, &s);
}

tc_status tc_relevance_sums(tc_pool *pool, const tc_relevance *relevance, const size_t *genes,
                            size_t count, size_t **sums)
{
    TC_SCRATCH(scratch, pool->context);
    size_t *size;
    TC_NEW(pool, *sums, count);
    TC_NEW(&scratch, size, relevance->labels);
    for (size_t draw = 0; draw < relevance->draws; draw++) {
        for (size_t i = 0; i < count; i++)
            size[labels_of(relevance, genes[i])[draw]]++;
        size[0] = 1;
        for (size_t i = 0; i < count; i++)
            (*sums)[i] += size[labels_of(relevance, genes[i])[draw]] - 1;
        for (size_t i = 0; i < count; i++)
            size[labels_of(relevance, genes[i])[draw]] = 0;
    }
    return TC_OK;
}

/* For each label of each draw, a list of how many members of which clusters have it. */
typedef struct {
    uint32_t cluster, count, next;
} overlap;

typedef struct {
    tc_context *context;
    const tc_relevance *relevance;
    const size_t *cluster_of;
    tc_groups groups;
    uint32_t *head; /* draws x labels; 0 ends a list */
    overlap *overlaps;
    size_t *nearest;
    double *probability;
} neighbourhood;

static tc_status list_overlaps(tc_pool *pool, neighbourhood *n)
{
    const tc_relevance *relevance = n->relevance;
    size_t used = 1, capacity = 0;
    TC_NEW(pool, n->head, relevance->draws * relevance->labels);
    for (size_t draw = 0; draw < relevance->draws; draw++) {
        TC_GROW(pool, n->overlaps, capacity, used + relevance->genes);
        for (size_t i = 0; i < n->groups.first[n->groups.count]; i++) {
            size_t gene = n->groups.member[i], label = labels_of(relevance, gene)[draw];
            uint32_t *head = &n->head[draw * relevance->labels + label];
            if (label == 0)
                continue;
            if (*head == 0 || n->overlaps[*head].cluster != n->cluster_of[gene]) {
                n->overlaps[used] = (overlap){(uint32_t)n->cluster_of[gene], 0, *head};
                *head = (uint32_t)used++;
            }
            n->overlaps[*head].count++;
        }
    }
    return TC_OK;
}

static void find_nearest(const neighbourhood *n, size_t gene, size_t *met)
{
    const tc_relevance *relevance = n->relevance;
    size_t joined = 0, given = n->nearest[gene];
    for (size_t draw = 0; draw < relevance->draws; draw++) {
        size_t label = labels_of(relevance, gene)[draw];
        joined += label != 0;
        for (uint32_t at = n->head[draw * relevance->labels + label]; at; at = n->overlaps[at].next)
            met[n->overlaps[at].cluster] += n->overlaps[at].count;
    }
    n->probability[gene] = 0;
    for (size_t cluster = 0; cluster < n->groups.count; cluster++) {
        bool member = n->cluster_of[gene] == cluster;
        size_t others = tc_groups_size(&n->groups, cluster) - member;
        double mean =
            (double)(met[cluster] - (member ? joined : 0)) / (double)(others * relevance->draws);
        if (given == TC_NONE ? mean > n->probability[gene] : cluster == given) {
            n->probability[gene] = mean;
            n->nearest[gene] = cluster;
        }
        met[cluster] = 0;
    }
}

static tc_status place_some(void *job, size_t index)
{
    const neighbourhood *n = job;
    TC_SCRATCH(scratch, n->context);
    size_t *met, end = TC_MIN(n->relevance->genes, (index + 1) * GENES_A_TASK);
    TC_NEW(&scratch, met, n->groups.count);
    for (size_t gene = index * GENES_A_TASK; gene < end; gene++)
        find_nearest(n, gene, met);
    return TC_OK;
}

tc_status tc_relevance_nearest(tc_context *context, const tc_relevance *relevance,
                               const size_t *cluster_of, size_t threads, size_t *nearest,
                               double *probability)
{
    TC_SCRATCH(scratch, context);
    neighbourhood n = {.context = context, .relevance = relevance, .cluster_of = cluster_of};
    n.nearest = nearest;
    n.probability = probability;
    TC_TRY(tc_groups_build(&scratch, cluster_of, relevance->genes, &n.groups));
    TC_TRY(list_overlaps(&scratch, &n));
    return tc_parallel_run(threads, tasks(relevance), place_some, &n);
}
