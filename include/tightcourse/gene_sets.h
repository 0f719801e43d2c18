/* Gene sets, and the test of groups of genes for them.
 *
 * A function here that is given a NULL handle returns TC_ERROR_INPUT, NULL or 0. */
#ifndef TIGHTCOURSE_GENE_SETS_H
#define TIGHTCOURSE_GENE_SETS_H

#include "tightcourse/classic.h"
#include "tightcourse/run.h"

typedef struct tc_gene_sets tc_gene_sets;

/* An empty collection. Free it with tc_gene_sets_free. */
TC_API tc_status tc_gene_sets_create(tc_context *context, tc_gene_sets **sets);
TC_API void tc_gene_sets_free(tc_gene_sets *sets);

/* Adds the sets of `count` files, plain or gzipped: GMT, GMX, tables of set and gene, and GAF. Give
 * the OBO file of their terms in the same call. With no table at hand, a file's columns are told by
 * their headings and their content; the option "gene-sets" also looks for the table's genes. After
 * a failure the collection has the sets that it had. */
TC_API tc_status tc_gene_sets_read(tc_gene_sets *sets, const char *const *paths, size_t count);

/* Adds a set of `count` ids or symbols, and copies all text. `description` may be NULL. */
TC_API tc_status tc_gene_sets_add(tc_gene_sets *sets, const char *name, const char *description,
                                  const char *const *genes, size_t count);

TC_API size_t tc_gene_sets_count(const tc_gene_sets *sets);

/* A group and a set that share more genes than chance would give. */
typedef struct {
    tc_level level;
    size_t group; /* from 1 */
    const char *set, *description;
    const char *label; /* whichever of those two is meant for reading */
    size_t overlap, group_size, set_size;
    double fold;        /* the overlap, over that which chance would give */
    double p_value;     /* one-sided, hypergeometric */
    double q_value;     /* Benjamini-Hochberg, over every pair of group and set in the level */
    const size_t *gene; /* the overlap, as input rows, rising */
    size_t repeats;     /* 0, or 1 + the index of the better term whose genes it only repeats */
    size_t universe;    /* the genes of the test's background; `group_size` counts only these */
} tc_term;

/* The library owns this record, and may add fields at its end. */
typedef struct {
    size_t universe;        /* the analysed genes, annotated or not */
    size_t annotated;       /* those of them that are in a set of any size */
    size_t sets;            /* that have one of them */
    size_t tested;          /* those whose size is from "min-set-size" to "max-set-size" */
    size_t terms;           /* the pairs with a q-value below 0.25 */
    const char *background; /* in words, as "the 1200 annotated genes" */
} tc_enrichment_facts;

typedef struct tc_enrichment tc_enrichment;

TC_API const tc_enrichment_facts *tc_enrichment_describe(const tc_enrichment *enrichment);

/* How many genes each file matched, in a line for each, and then the background; NULL past the
 * last. */
TC_API const char *tc_enrichment_note(const tc_enrichment *enrichment, size_t index);

/* The terms by level, group and rising p-value, from index 0; NULL past the last. */
TC_API const tc_term *tc_enrichment_term(const tc_enrichment *enrichment, size_t index);

/* Matches the sets to the run's genes and keeps them, in place of any earlier ones. The clusters,
 * modules and families are tested now if the run is summarized, and at each later summary. The
 * clustering never sees the sets. Options: "min-set-size", "max-set-size", "background", and
 * "gene-sets", whose files are read if `sets` is NULL. Refuses sets that have none of the analysed
 * genes. tc_run_create and tc_run_summarize take those options too. */
TC_API tc_status tc_run_enrich(tc_run *run, const tc_gene_sets *sets, const tc_options *options);

/* The result, which lasts until the next summary or tc_run_enrich. NULL without gene sets, or
 * before a summary. */
TC_API const tc_enrichment *tc_run_enrichment(const tc_run *run);

/* The same two for the clusters of a comparison method. */
TC_API tc_status tc_clustering_enrich(tc_clustering *clustering, const tc_gene_sets *sets,
                                      const tc_options *options);
TC_API const tc_enrichment *tc_clustering_enrichment(const tc_clustering *clustering);

/* Writes enrichment.tsv to a folder that tc_clustering_save made, for the files of "gene-sets". The
 * report there stays as it is, and a warning says so. */
TC_API tc_status tc_clustering_enrich_saved(tc_context *context, const char *folder,
                                            const tc_options *options);

#endif
