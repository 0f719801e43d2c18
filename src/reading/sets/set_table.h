/* Tables of gene sets: a column of genes and one of sets, either of which may hold lists; or, as in
 * GMX, a column for each set. */
#ifndef TC_SETS_SET_TABLE_H
#define TC_SETS_SET_TABLE_H

#include "reading/genes/lookup.h"
#include "reading/sets/collection.h"
#include "reading/sets/settings.h"

typedef struct {
    const char *path, *how;
    tc_dictionary names; /* of its sets */
    tc_strings descriptions;
    tc_memberships members;
    bool has_terms; /* the sets are named like an ontology's terms */
} tc_set_table;

extern const char tc_set_headings[];
/* The rules for the column of sets. The examples are files for the genes a, b, c and d. */
extern const tc_guess tc_set_column_rules[];

/* The result lives in `pool`, and its genes are numbered in `sets`. `index` may be NULL. */
tc_status tc_set_table_read(tc_reading *reading, tc_pool *pool, tc_gene_sets *sets,
                            const tc_records *records, const tc_gene_index *index,
                            const tc_set_settings *settings, tc_set_table *table);
tc_status tc_set_table_add(tc_gene_sets *sets, const tc_set_table *table);

/* Whether the headings name a column of sets and one of genes. */
bool tc_set_table_is_headed(const tc_grid *grid);
bool tc_set_table_is_gmx(tc_reading *reading, const tc_lookup *file);
/* The first id such as GO:0006412 in a text; it is empty if there is none. */
tc_slice tc_go_term(const char *text);
/* Whether nearly all of a column's fields have one. */
bool tc_has_go_terms(const tc_grid *grid, size_t column);
/* Whether the name ends so, in any case, and perhaps with .gz after it. */
bool tc_path_ends_in(const char *path, const char *ending);

#endif
