/* The map of relevance probabilities. */
#ifndef TC_REPORT_RELEVANCE_MAP_H
#define TC_REPORT_RELEVANCE_MAP_H

#include "results/report/gallery.h"

tc_status tc_gallery_add_relevance(tc_gallery *gallery);

/* The relevance map: among the genes of the first clusters, or all if there are none, in the view's
 * order. */
tc_status tc_view_relevance(tc_pool *pool, const tc_view *view, tc_matrix *map);

#endif
