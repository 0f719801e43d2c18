/* Gene sets as their files name the genes, before they are matched to a table. */
#ifndef TC_SETS_COLLECTION_H
#define TC_SETS_COLLECTION_H

#include "reading/sets/dictionary.h"
#include "tightcourse/gene_sets.h"

/* The limits, which docs/gene-sets.md states. */
enum {
    TC_SET_LIMIT = 1000000,
    TC_SET_GENE_LIMIT = 2000000, /* distinct names */
    TC_MEMBER_LIMIT = 100000000  /* of all sets together */
};

/* A set's members are entries `first` to `end` - 1 of a list that all sets share. */
typedef struct {
    const char *name, *description;
    size_t first, end;
} tc_set;

/* The sets of one file, which messages call `name`, end before set `end`. */
typedef struct {
    const char *name;
    const char *how; /* the file was understood, or "" */
    size_t end;
} tc_set_origin;

struct tc_gene_sets {
    tc_pool pool;
    /* A gene is one name. One from a GAF file is "id<tab>symbol<tab>synonym|synonym|..". */
    tc_dictionary genes;
    tc_set *set;
    size_t count, set_capacity;
    uint32_t *member; /* numbers in `genes`; a set may repeat one */
    size_t members, member_capacity;
    tc_set_origin *origin;
    size_t origins, origin_capacity;
    const char *reading, *how; /* of the file that the next sets come from */
    const char
        *gene_names; /* the file of --gene-names, if the table at hand had one; for messages */
};

/* Starts a set, which takes the members that follow. */
tc_status tc_sets_begin(tc_gene_sets *sets, const char *name, const char *description);
tc_status tc_sets_add_member(tc_gene_sets *sets, size_t gene);

/* The number of a gene, which may be new. */
tc_status tc_sets_name_gene(tc_gene_sets *sets, const char *name, size_t *gene);

/* Memberships in any order, for the files that do not list a set's genes together. */
typedef struct {
    uint32_t set, gene;
} tc_membership;

typedef struct {
    tc_membership *item;
    size_t count, capacity;
} tc_memberships;

tc_status tc_memberships_add(tc_pool *pool, const tc_gene_sets *sets, tc_memberships *list,
                             size_t set, size_t gene);

/* Adds those of the `count` sets that have a member. */
tc_status tc_sets_add_all(tc_gene_sets *sets, const tc_memberships *list, size_t count,
                          const char *const *name, const char *const *description);

#endif
