/* Tables of gene sets: a column of genes and one of sets, either of which may hold lists; or, as in
 * GMX, a column for each set. */
#ifndef TC_SETS_SET_TABLE_H
#define TC_SETS_SET_TABLE_H

#include "reading/genes/lookup.h"
#include "reading/sets/collection.h"
#include "reading/sets/settings.h"

extern const char tc_set_headings[];
/* The rules for the column of sets. The examples are files for the genes a, b, c and d. */
extern const tc_guess tc_set_column_rules[];

/* Gives the result its sets, and says how they were found. `index` may be NULL. */
void tc_set_table_read(tc_reading *reading, tc_gene_sets *sets, const tc_records *records,
                       const tc_gene_index *index, const tc_set_settings *settings,
                       tc_set_file *result);

/* Whether the headings name a column of sets and one of genes. */
bool tc_set_table_is_headed(const tc_grid *grid);
bool tc_set_table_is_gmx(tc_reading *reading, const tc_lookup *file);
/* Whether nearly all of a column's fields have an id such as GO:0006412. */
bool tc_has_go_terms(const tc_grid *grid, size_t column);

#endif
