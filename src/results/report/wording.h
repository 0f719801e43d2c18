/* What the page and the figures say of a group and of a gene's status. */
#ifndef TC_REPORT_WORDING_H
#define TC_REPORT_WORDING_H

#include "results/report/view.h"

/* "Cluster", "Module" or "Family". */
const char *tc_level_title(tc_level level);

/* The label of a vertical axis. */
const char *tc_view_units(const tc_view *view);

/* Sets the group's `shape` and `peak`. */
tc_status tc_name_shape(tc_pool *pool, const tc_view *view, tc_view_group *group);

/* A line of as many of the most central genes as fit the font's room, and at least one. It starts
 * after the first *used genes, and adds its own to that count. */
tc_status tc_leading_genes(tc_pool *pool, const tc_view *view, const tc_view_group *group,
                           tc_font font, size_t *used, const char **line);

/* Gives up to `most` of the group's significant terms, none of which is much like a better one.
 * Returns their number. */
size_t tc_best_terms(const tc_view *view, const tc_view_group *group, const tc_term **term,
                     size_t most);

/* A status in a few words, and its cause in a sentence, which may be empty. */
const char *tc_view_status(const tc_view *view, tc_gene_status status);
const char *tc_view_reason(const tc_view *view, tc_gene_status status);

#endif
