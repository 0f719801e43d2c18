/* The columns that give a gene's symbol and say what it is. */
#ifndef TC_TABLES_ANNOTATIONS_H
#define TC_TABLES_ANNOTATIONS_H

#include "reading/tables/grid.h"

typedef enum {
    TC_SYMBOL,
    TC_ABOUT,
    TC_ANNOTATIONS
} tc_annotation_kind;

/* Looks among the columns that are not `taken`, and gives TC_NONE for a kind that is absent.
 * Headings such as "gene name" and "description" are used for both kinds, so the content decides:
 * a description has several words. */
void tc_annotations_find(const tc_grid *grid, const bool *taken, size_t column[TC_ANNOTATIONS]);

/* The field without its blanks, or "" if it has no value. */
tc_status tc_annotation_copy(tc_pool *pool, const char *field, const char **copy);

#endif
