/* Gene sets as their files name the genes, before they are matched to a table. */
#ifndef TC_SETS_COLLECTION_H
#define TC_SETS_COLLECTION_H

#include "base/dictionary.h"
#include "tightcourse/gene_sets.h"

/* The limits, which docs/gene-sets.md states. */
enum {
    TC_SET_LIMIT = 1000000,
    TC_SET_GENE_LIMIT = 2000000, /* distinct names */
    TC_MEMBER_LIMIT = 100000000  /* pairs of set and gene in a file */
};

/* Pairs of numbers in any order, such as a set and a gene of it. */
typedef struct {
    struct tc_pair {
        uint32_t from, to;
    } * item;
    size_t count, capacity;
} tc_pairs;

/* The same pairs by their first number: those of i lead to entries first[i] to first[i + 1] - 1. */
typedef struct {
    size_t *first;
    uint32_t *to;
} tc_lists;

tc_status tc_pairs_add(tc_pool *pool, tc_pairs *pairs, size_t from, size_t to);
/* The first numbers are below `count`. Each list keeps the order of its pairs. */
tc_status tc_pairs_group(tc_pool *pool, const tc_pairs *pairs, size_t count, tc_lists *lists);

/* The sets of one file. It lives in the collection's pool. */
typedef struct {
    const char *path;
    const char *how;              /* it was understood, or "" */
    tc_strings name, description; /* by set */
    tc_pairs members;             /* a set and a gene; a pair may be repeated */
    tc_dictionary names;          /* of the sets that tc_set_add_by_name began */
} tc_set_file;

struct tc_gene_sets {
    tc_pool pool;
    /* A gene is one name. One from a GAF file is "id<tab>symbol<tab>synonym|synonym|..". */
    tc_dictionary genes;
    tc_set_file *file;
    size_t files, capacity;
    const char *gene_names; /* the table's --gene-names, or NULL; for messages */
};

/* Gives the file one more set, which is its last. */
tc_status tc_set_begin(tc_gene_sets *sets, tc_set_file *file, const char *name,
                       const char *description);
tc_status tc_set_add(tc_gene_sets *sets, tc_set_file *file, size_t set, const char *gene);
/* For files that do not list a set's genes together. */
tc_status tc_set_add_by_name(tc_gene_sets *sets, tc_set_file *file, const char *name,
                             const char *description, const char *gene);
/* Adds the file to the collection. */
tc_status tc_sets_keep(tc_gene_sets *sets, tc_set_file file);

#endif
