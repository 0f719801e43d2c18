/* The overview of the families, and the like figure of the main modules. A method without families
 * has one of its clusters, and so has a report of clusters that the user names. */
#ifndef TC_REPORT_OVERVIEW_H
#define TC_REPORT_OVERVIEW_H

#include "results/report/gallery.h"

tc_status tc_gallery_add_overviews(tc_gallery *gallery);

/* The overview alone, which keeps a pointer to the view. A size of 0 is that of its file. */
tc_status tc_overview_figure(tc_pool *pool, const tc_view *view, double width, double height,
                             tc_figure *figure);

#endif
