#include "inference/tight/partners.h"

#include <string.h>

#include "base/parallel.h"

/* These change only the speed. The allowance is a share of the count that is needed: a larger one
 * makes the index shorter, and the bound looser. Before any search, FIRST_TRIES genes of a gene's
 * cluster in the first draw are tried. One gene in GENES_A_VOTE votes on the names of the bins. */
static const double allowed_share = 0.88;
enum {
    FIRST_TRIES = 8,
    GENES_A_VOTE = 4
};

typedef struct {
    size_t bin;
    tc_bin_entry entry;
} found_entry;

/* The genes are indexed in this many parts, side by side. */
enum {
    PARTS = 16
};

typedef struct {
    tc_context *context;
    tc_partners *partners;
    struct part {
        tc_pool pool;
        found_entry *found;
        size_t count, capacity;
    } part[PARTS];
} indexer;

static void close_indexer(indexer *x)
{
    for (size_t i = 0; i < PARTS; i++)
        tc_pool_clear(&x->part[i].pool);
}

/* A cluster's bin is the label that most of its members had in the first draw, by a running
 * majority vote: `lead` goes up by 1 for the present candidate, and down by 1 for any other. Any
 * naming gives a valid bound, so only some genes vote. A cluster with no voter follows its last
 * member. */
static tc_status name_bins(void *job, size_t draw)
{
    const indexer *x = job;
    const tc_relevance *relevance = x->partners->relevance;
    TC_SCRATCH(scratch, x->context);
    const tc_label *label = relevance->draw[draw], *vote = relevance->draw[0];
    tc_label *bin = x->partners->bin + draw * relevance->labels;
    uint32_t *lead;
    TC_NEW(&scratch, lead, relevance->labels);
    for (size_t gene = 0; gene < relevance->genes; gene++)
        bin[label[gene]] = vote[gene];

    for (size_t gene = 0; gene < relevance->genes; gene += GENES_A_VOTE) {
        size_t k = label[gene];
        tc_label choice[2] = {bin[k], vote[gene]};
        bin[k] = choice[lead[k] == 0];
        lead[k] += 2U * (bin[k] == vote[gene]) - 1;
    }
    return TC_OK;
}

static void count_bins(const tc_partners *partners, size_t gene, uint32_t *in_bin)
{
    const tc_relevance *relevance = partners->relevance;
    const tc_label *label = tc_relevance_labels(relevance, gene);
    memset(in_bin, 0, relevance->labels * sizeof *in_bin);
    for (size_t draw = 0; draw < relevance->draws; draw++)
        in_bin[partners->bin[draw * relevance->labels + label[draw]]] += label[draw] != 0;
}

/* Finds it by bisection, from the gene's counts in the bins that it visits. */
static uint32_t level_of(const tc_partners *partners, const found_entry *visited, size_t count)
{
    size_t low = 0, high = partners->relevance->draws;
    while (low < high) {
        size_t middle = (low + high + 1) / 2, sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += TC_MIN(visited[i].entry.count, middle);
        if (sum <= partners->allowance)
            low = middle;
        else
            high = middle - 1;
    }
    return (uint32_t)low;
}

static tc_status index_part(void *job, size_t index)
{
    indexer *x = job;
    struct part *part = &x->part[index];
    const tc_relevance *relevance = x->partners->relevance;
    size_t genes = relevance->genes, bins = relevance->labels;
    uint32_t *in_bin;
    part->pool.context = x->context;
    TC_NEW(&part->pool, in_bin, bins);

    for (size_t i = genes * index / PARTS; i < genes * (index + 1) / PARTS; i++) {
        size_t gene = relevance->alike.member[i], count = 0;
        TC_GROW(&part->pool, part->found, part->capacity, part->count + bins);
        found_entry *visited = part->found + part->count;
        count_bins(x->partners, gene, in_bin);
        for (size_t bin = 0; bin < bins; bin++) {
            visited[count] = (found_entry){bin, {(uint32_t)gene, in_bin[bin]}};
            count += in_bin[bin] > 0;
        }

        uint32_t level = x->partners->level[gene] = level_of(x->partners, visited, count);
        for (size_t k = 0; k < count; k++)
            if (visited[k].entry.count > level)
                part->found[part->count++] = visited[k];
    }
    return TC_OK;
}

/* Sorts the entries by bin, by counting. */
static tc_status sort_entries(tc_pool *pool, const indexer *x, tc_partners *partners)
{
    size_t bins = partners->relevance->labels;
    TC_NEW(pool, partners->first, bins + 2);
    for (const struct part *part = x->part; part < x->part + PARTS; part++)
        for (size_t i = 0; i < part->count; i++)
            partners->first[part->found[i].bin + 2]++;
    for (size_t bin = 0; bin < bins; bin++)
        partners->first[bin + 2] += partners->first[bin + 1];

    TC_NEW(pool, partners->entry, partners->first[bins + 1]);
    for (const struct part *part = x->part; part < x->part + PARTS; part++)
        for (size_t i = 0; i < part->count; i++)
            partners->entry[partners->first[part->found[i].bin + 1]++] = part->found[i].entry;
    return TC_OK;
}

tc_status tc_partners_index(tc_pool *pool, const tc_relevance *relevance, double probability,
                            size_t threads, tc_partners *partners)
{
    indexer x __attribute__((cleanup(close_indexer))) = {pool->context, .partners = partners};
    size_t least = tc_relevance_threshold(relevance, probability);
    *partners =
        (tc_partners){relevance, least, .allowance = (size_t)(allowed_share * (double)least)};
    TC_NEW(pool, partners->bin, relevance->draws * relevance->labels);
    TC_NEW(pool, partners->level, relevance->genes);
    TC_TRY(tc_parallel_run(threads, relevance->draws, name_bins, &x));
    TC_TRY(tc_parallel_run(threads, PARTS, index_part, &x));
    return sort_entries(pool, &x, partners);
}

tc_status tc_partner_search_create(tc_pool *pool, const tc_relevance *relevance,
                                   tc_partner_search *search)
{
    TC_NEW(pool, search->in_bin, relevance->labels);
    TC_NEW(pool, search->excess, relevance->genes);
    TC_NEW(pool, search->gene, relevance->genes + 1);
    return TC_OK;
}

/* Sums the excess of each gene that has any, and lists those genes. */
static size_t sum_excess(const tc_partners *partners, size_t gene, tc_partner_search *search)
{
    uint32_t *in_bin = search->in_bin, *excess = search->excess, own_level = partners->level[gene];
    size_t count = 0;
    count_bins(partners, gene, in_bin);
    for (size_t bin = 0; bin < partners->relevance->labels; bin++) {
        uint32_t own = in_bin[bin];
        if (own <= own_level)
            continue;
        const tc_bin_entry *end = partners->entry + partners->first[bin + 1];
        for (const tc_bin_entry *e = partners->entry + partners->first[bin]; e < end; e++) {
            uint32_t shared = TC_MIN(own, e->count);
            uint32_t level = TC_MAX(own_level, partners->level[e->gene]);
            uint32_t more = shared - TC_MIN(shared, level);
            search->gene[count] = e->gene;
            count += (excess[e->gene] == 0) & (more > 0);
            excess[e->gene] += more;
        }
    }
    return count;
}

size_t tc_partners_find(const tc_partners *partners, size_t gene, tc_partner_search *search)
{
    /* Any two genes are together in 0 draws or more. */
    bool all = partners->least == 0;
    size_t listed = all ? partners->relevance->genes : sum_excess(partners, gene, search);
    size_t count = 0;
    for (size_t i = 0; i < listed; i++) {
        size_t other = search->gene[count] = all ? i : search->gene[i];
        count += (partners->allowance + search->excess[other] >= partners->least) & (other != gene);
        search->excess[other] = 0;
    }
    return count;
}

typedef struct {
    tc_context *context;
    tc_partners partners;
    bool *selected;
} selection;

static bool has_partner(const tc_partners *partners, size_t gene, const size_t *others,
                        size_t count)
{
    size_t least = partners->least;
    for (size_t i = 0; i < count; i++)
        if (others[i] != gene &&
            tc_relevance_count(partners->relevance, gene, others[i], least) >= least)
            return true;
    return false;
}

static tc_status select_some(void *job, size_t first, size_t end)
{
    const selection *s = job;
    const tc_partners *partners = &s->partners;
    const tc_groups *alike = &partners->relevance->alike;
    TC_SCRATCH(scratch, s->context);
    tc_partner_search search;
    TC_TRY(tc_partner_search_create(&scratch, partners->relevance, &search));

    for (size_t i = first; i < end; i++) {
        size_t gene = alike->member[i], own = tc_relevance_labels(partners->relevance, gene)[0];
        s->selected[gene] =
            has_partner(partners, gene, tc_groups_members(alike, own),
                        TC_MIN(FIRST_TRIES, tc_groups_size(alike, own))) ||
            has_partner(partners, gene, search.gene, tc_partners_find(partners, gene, &search));
    }
    return TC_OK;
}

tc_status tc_partners_select(tc_context *context, const tc_relevance *relevance, double eta,
                             size_t threads, bool *selected)
{
    TC_SCRATCH(scratch, context);
    selection s = {.context = context};
    s.selected = selected;
    TC_TRY(tc_partners_index(&scratch, relevance, eta, threads, &s.partners));
    return tc_parallel_ranges(threads, relevance->genes, select_some, &s);
}
