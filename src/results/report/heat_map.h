/* The heat map of all genes. */
#ifndef TC_REPORT_HEAT_MAP_H
#define TC_REPORT_HEAT_MAP_H

#include "results/report/gallery.h"

tc_status tc_gallery_add_heat_map(tc_gallery *gallery);

/* For the two maps: beside a box whose rows, or columns, are the genes of these clusters, draws
 * each one's extent in its family's colour, and its number. Of too many, it marks the families. */
void tc_label_clusters(tc_canvas *canvas, const tc_view_group *clusters, size_t count, tc_box box,
                       bool vertical);

enum {
    TC_LABEL_LIMIT = 60
};

#endif
