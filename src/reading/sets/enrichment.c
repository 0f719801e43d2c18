#include "reading/sets/enrichment.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/sort.h"
#include "reading/sets/hypergeometric.h"
#include "reading/sets/terms.h"

/* A file with this many sets is a collection, such as GO or a database of pathways. Its genes are
 * the better studied ones, and those cluster, so only they are a fair background. A few lists of
 * the user's own are not meant to cover anything, and would be their own background. */
enum {
    SETS_OF_A_COLLECTION = 20
};

typedef struct {
    uint32_t group, set, overlap, group_size, universe;
    double log_p, q;
} pair;

/* One level's tests. */
typedef struct {
    tc_pool *pool;
    const tc_matched_sets *sets;
    tc_hypergeometric distribution;
    tc_level level;
    uint32_t *group_of; /* by row; 0 for none */
    size_t *size;       /* by group, from 1: its genes in the current universe */
    size_t groups;
    double tests;
    pair *pair;
    size_t pairs, capacity;
} level_tests;

const char *tc_level_name(tc_level level)
{
    static const char *const names[TC_LEVELS] = {"cluster", "module", "family"};
    return (size_t)level < TC_LEVELS ? names[level] : NULL;
}

static bool takes_annotated(const tc_matched_sets *sets, size_t file)
{
    return sets->background == TC_BACKGROUND_AUTO ? sets->file[file].listed >= SETS_OF_A_COLLECTION
                                                  : sets->background == TC_BACKGROUND_ANNOTATED;
}

static size_t first_set(const tc_matched_sets *sets, size_t file)
{
    return file == 0 ? 0 : sets->file[file - 1].end;
}

/* Marks the rows of a file's universe, and returns their number. */
static size_t mark_universe(const tc_matched_sets *sets, size_t file, const tc_gene_result *gene,
                            size_t rows, bool *inside)
{
    size_t count = 0;
    for (size_t row = 0; row < rows; row++)
        inside[row] = !takes_annotated(sets, file) && tc_gene_is_analysed(gene[row].status);
    for (size_t s = first_set(sets, file); s < sets->file[file].end; s++)
        for (size_t i = sets->set[s].first; i < sets->set[s].end; i++)
            inside[sets->row[i]] = true;
    for (size_t row = 0; row < rows; row++)
        count += inside[row];
    return count;
}

static tc_status find_groups(level_tests *t, const tc_gene_result *gene, size_t rows)
{
    TC_NEW(t->pool, t->group_of, rows);
    for (size_t row = 0; row < rows; row++) {
        t->group_of[row] = (uint32_t)tc_gene_group(&gene[row], t->level);
        t->groups = TC_MAX(t->groups, t->group_of[row]);
    }
    TC_NEW(t->pool, t->size, t->groups + 1);
    return TC_OK;
}

/* Keeps the pairs with p < TC_LISTED_Q, since no q-value is below its p-value. A pair without
 * overlap has p = 1, and counts only in the number of tests. */
static tc_status test_file(level_tests *t, size_t file, const bool *inside, size_t rows)
{
    const tc_matched_sets *sets = t->sets;
    size_t groups = 0;
    memset(t->size, 0, (t->groups + 1) * sizeof *t->size);
    for (size_t row = 0; row < rows; row++)
        if (inside[row] && t->group_of[row] > 0)
            groups += t->size[t->group_of[row]]++ == 0;

    uint32_t *overlap;
    TC_NEW(t->pool, overlap, t->groups + 1);
    for (size_t s = first_set(sets, file); s < sets->file[file].end; s++) {
        const tc_set *set = &sets->set[s];
        if (!tc_set_is_tested(t->sets, set))
            continue;
        t->tests += (double)groups;
        for (size_t i = set->first; i < set->end; i++)
            overlap[t->group_of[sets->row[i]]]++;

        /* Test each group at its first member in the set, and clear its count for the next set. */
        for (size_t i = set->first; i < set->end; i++) {
            uint32_t group = t->group_of[sets->row[i]], count = overlap[group];
            overlap[group] = 0;
            if (group == 0 || count == 0)
                continue;
            double log_p = tc_hypergeometric_log_tail(&t->distribution, count,
                                                      set->end - set->first, t->size[group]);
            if (log_p >= log(TC_LISTED_Q))
                continue;
            TC_GROW(t->pool, t->pair, t->capacity, t->pairs + 1);
            t->pair[t->pairs++] = (pair){group,
                                         (uint32_t)s,
                                         count,
                                         (uint32_t)t->size[group],
                                         (uint32_t)t->distribution.universe,
                                         .log_p = log_p};
        }
    }
    return TC_OK;
}

static int by_p(const void *a, const void *b)
{
    const pair *x = a, *y = b;
    int order = tc_compare_numbers(x->log_p, y->log_p);
    return order ? order : tc_compare_numbers(x->set, y->set);
}

static int by_group_then_p(const void *a, const void *b)
{
    int order = tc_compare_numbers(((const pair *)a)->group, ((const pair *)b)->group);
    return order ? order : by_p(a, b);
}

/* Benjamini and Hochberg: of m tests, that of rank i has q = min over j >= i of m p_(j) / j. So of
 * the k smallest p-values, only those below Q k / m can have q < Q. That is repeated until it drops
 * no more, which leaves the pairs with q < Q and their ranks, and few to sort. */
static void adjust(level_tests *t)
{
    for (size_t before = TC_NONE; t->pairs < before && t->pairs > 0;) {
        double bound = log(TC_LISTED_Q * (double)t->pairs / t->tests);
        before = t->pairs;
        t->pairs = 0;
        for (size_t i = 0; i < before; i++)
            if (t->pair[i].log_p < bound)
                t->pair[t->pairs++] = t->pair[i];
    }
    if (t->pairs == 0)
        return;

    qsort(t->pair, t->pairs, sizeof *t->pair, by_p);
    double least = 1;
    for (size_t rank = t->pairs; rank > 0; rank--) {
        least = fmin(least, exp(t->pair[rank - 1].log_p) * t->tests / (double)rank);
        t->pair[rank - 1].q = least;
    }
    qsort(t->pair, t->pairs, sizeof *t->pair, by_group_then_p);
}

static int by_row(const void *a, const void *b)
{
    return tc_compare_numbers((double)*(const size_t *)a, (double)*(const size_t *)b);
}

static tc_status list_terms(tc_pool *pool, const level_tests *t, tc_enrichment *enrichment)
{
    const tc_matched_sets *sets = t->sets;
    size_t total = 0, *gene;
    for (size_t i = 0; i < t->pairs; i++)
        total += t->pair[i].overlap;
    TC_NEW(pool, gene, total);
    TC_GROW(pool, enrichment->term, enrichment->capacity, enrichment->facts.terms + t->pairs);

    for (size_t k = 0; k < t->pairs; k++) {
        const pair *p = &t->pair[k];
        const tc_set *set = &sets->set[p->set];
        tc_term term = {t->level,
                        p->group,
                        set->name,
                        set->description,
                        .group_size = p->group_size,
                        .set_size = set->end - set->first,
                        .p_value = exp(p->log_p),
                        .q_value = p->q,
                        .gene = gene,
                        .universe = p->universe};
        for (size_t i = set->first; i < set->end; i++)
            if (t->group_of[sets->row[i]] == p->group)
                gene[term.overlap++] = sets->row[i];
        qsort(gene, term.overlap, sizeof *gene, by_row);
        gene += term.overlap;

        term.fold = (double)term.overlap * (double)term.universe /
                    ((double)term.group_size * (double)term.set_size);
        TC_TRY(tc_set_label(pool, set, &term.label));
        enrichment->term[enrichment->facts.terms++] = term;
    }
    return TC_OK;
}

static tc_status count_sets(tc_context *context, const tc_gene_result *gene, size_t rows,
                            tc_enrichment *enrichment)
{
    TC_SCRATCH(scratch, context);
    const tc_matched_sets *sets = enrichment->sets;
    tc_enrichment_facts *facts = &enrichment->facts;
    bool *annotated;
    TC_NEW(&scratch, annotated, rows);
    facts->sets = sets->count;
    for (size_t s = 0; s < sets->count; s++) {
        facts->tested += tc_set_is_tested(enrichment->sets, &sets->set[s]);
        for (size_t i = sets->set[s].first; i < sets->set[s].end; i++)
            annotated[sets->row[i]] = true;
    }
    for (size_t row = 0; row < rows; row++) {
        facts->universe += tc_gene_is_analysed(gene[row].status);
        facts->annotated += annotated[row];
    }
    return TC_OK;
}

/* `inside` is room for each row. */
static tc_status name_background(tc_pool *pool, const tc_gene_result *gene, size_t rows,
                                 bool *inside, tc_enrichment *enrichment)
{
    const tc_matched_sets *sets = enrichment->sets;
    const char **text = &enrichment->facts.background;
    *text = "";
    for (size_t file = 0; file < sets->files; file++)
        TC_TRY(tc_text_format(pool, text, "%s%s%s %zu %s genes%s%s", *text, file > 0 ? "; " : "",
                              takes_annotated(sets, file) ? "the" : "all",
                              mark_universe(sets, file, gene, rows, inside),
                              takes_annotated(sets, file) ? "annotated" : "analysed",
                              sets->files > 1 ? " for " : "",
                              sets->files > 1 ? sets->file[file].name : ""));
    return tc_text_format(pool, &enrichment->background_note, "background: %s", *text);
}

tc_status tc_enrichment_test(tc_pool *pool, const tc_matched_sets *sets, const tc_gene_result *gene,
                             size_t rows, tc_enrichment *enrichment)
{
    TC_SCRATCH(scratch, pool->context);
    tc_hypergeometric distribution;
    bool *inside;
    TC_NEW(&scratch, inside, rows);
    *enrichment = (tc_enrichment){.sets = sets};
    TC_TRY(count_sets(pool->context, gene, rows, enrichment));
    TC_TRY(name_background(pool, gene, rows, inside, enrichment));
    TC_TRY(tc_hypergeometric_create(&scratch, enrichment->facts.universe, &distribution));

    for (tc_level level = 0; level <= TC_LEVEL_FAMILY; level++) {
        TC_SCRATCH(level_pool, pool->context);
        level_tests t = {&level_pool, sets, distribution, .level = level};
        TC_TRY(find_groups(&t, gene, rows));
        for (size_t file = 0; file < sets->files; file++) {
            t.distribution.universe = mark_universe(sets, file, gene, rows, inside);
            TC_TRY(test_file(&t, file, inside, rows));
        }
        adjust(&t);
        TC_TRY(list_terms(pool, &t, enrichment));
    }
    return tc_terms_mark_repeats(pool->context, enrichment->term, enrichment->facts.terms, rows);
}

/* The index of the first term that is not of an earlier group. */
static size_t first_of(const tc_enrichment *enrichment, tc_level level, size_t group)
{
    size_t low = 0, high = enrichment->facts.terms;
    while (low < high) {
        const tc_term *term = &enrichment->term[(low + high) / 2];
        if (term->level != level ? term->level < level : term->group < group)
            low = (low + high) / 2 + 1;
        else
            high = (low + high) / 2;
    }
    return low;
}

size_t tc_enrichment_of_group(const tc_enrichment *enrichment, tc_level level, size_t group,
                              const tc_term **first)
{
    size_t index = enrichment ? first_of(enrichment, level, group) : 0;
    *first = tc_enrichment_term(enrichment, index);
    return *first ? first_of(enrichment, level, group + 1) - index : 0;
}

const tc_enrichment_facts *tc_enrichment_describe(const tc_enrichment *enrichment)
{
    return enrichment ? &enrichment->facts : NULL;
}

const tc_term *tc_enrichment_term(const tc_enrichment *enrichment, size_t index)
{
    return enrichment && index < enrichment->facts.terms ? &enrichment->term[index] : NULL;
}

const char *tc_enrichment_note(const tc_enrichment *enrichment, size_t index)
{
    if (!enrichment || index > enrichment->sets->notes.count)
        return NULL;
    const tc_strings *notes = &enrichment->sets->notes;
    return index < notes->count ? notes->item[index] : enrichment->background_note;
}
