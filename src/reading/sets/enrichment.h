/* The test of groups of genes for gene sets. */
#ifndef TC_SETS_ENRICHMENT_H
#define TC_SETS_ENRICHMENT_H

#include "reading/sets/match.h"

/* Terms are listed below the first q-value, and shown in figures and summaries below the second. */
#define TC_LISTED_Q 0.25
#define TC_SHOWN_Q 0.05

struct tc_enrichment {
    tc_enrichment_facts facts;
    const tc_matched_sets *sets;
    const char *background_note;
    tc_term *term;
    size_t capacity;
};

/* Tests the clusters, modules and families of `gene`, which is by row. Each file's universe
 * is the analysed genes, or those of them that its sets have. The result points into the sets.
 *
 * O(members of all sets), and then O(t log t) for the t terms that are listed. */
tc_status tc_enrichment_test(tc_pool *pool, const tc_matched_sets *sets, const tc_gene_result *gene,
                             size_t rows, tc_enrichment *enrichment);

/* A group's terms, which are adjacent. Returns their number. `enrichment` may be NULL. */
size_t tc_enrichment_of_group(const tc_enrichment *enrichment, tc_level level, size_t group,
                              const tc_term **first);

/* A gene's group at a level, from 1, or 0. */
static inline size_t tc_gene_group(const tc_gene_result *gene, tc_level level)
{
    return level == TC_LEVEL_CLUSTER  ? gene->cluster
           : level == TC_LEVEL_MODULE ? gene->module
                                      : gene->family;
}

#endif
