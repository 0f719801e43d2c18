/* The figures of a report. */
#ifndef TC_REPORT_GALLERY_H
#define TC_REPORT_GALLERY_H

#include "report/view.h"

/* Where on the page a figure goes. */
typedef enum {
    TC_PLACE_NOWHERE, /* the page draws the clusters itself, so that their genes can be clicked */
    TC_PLACE_OVERVIEW,
    TC_PLACE_CHAINS
} tc_place;

typedef struct {
    tc_figure figure;
    tc_place place;
    tc_buffer file[TC_FORMATS]; /* empty where it is not rendered */
} tc_exhibit;

typedef struct {
    tc_exhibit *item;
    size_t count, capacity;
} tc_gallery;

tc_status tc_gallery_add(tc_pool *pool, tc_gallery *gallery, tc_place place, tc_figure figure);

/* Each adds its figures, if the report has what they show. They keep pointers to the view. */
tc_status tc_gallery_add_panels(tc_pool *pool, const tc_view *view, tc_gallery *gallery);
tc_status tc_gallery_add_heat_map(tc_pool *pool, const tc_view *view, tc_gallery *gallery);
tc_status tc_gallery_add_relevance(tc_pool *pool, const tc_view *view, tc_gallery *gallery);
tc_status tc_gallery_add_traces(tc_pool *pool, const tc_view *view, tc_gallery *gallery);

/* For the two maps: beside a box whose rows, or columns, are the genes of these clusters, draws
 * each one's extent in its family's colour, and its number. Of too many, it marks the families. */
void tc_label_clusters(tc_canvas *canvas, const tc_bundle *clusters, size_t count, tc_box box,
                       bool vertical);

enum {
    TC_LABEL_LIMIT = 60
};

/* The relevance map: among the genes of the first clusters, or all if there are none, in the view's
 * order. */
tc_status tc_view_relevance(tc_pool *pool, const tc_view *view, tc_matrix *map);

/* What a trace is called on an axis. */
const char *tc_trace_title(size_t column);

#endif
