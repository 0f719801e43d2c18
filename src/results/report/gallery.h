/* The figures of a report. Each tc_gallery_add_ function adds its figures if the report has what
 * they show, and they keep pointers to the view. */
#ifndef TC_REPORT_GALLERY_H
#define TC_REPORT_GALLERY_H

#include "results/report/view.h"

/* Where on the page a figure goes. */
typedef enum {
    TC_PLACE_NOWHERE, /* the page draws the clusters itself, so that their genes can be clicked */
    TC_PLACE_OPENING, /* an overview for the page alone, which has no file */
    TC_PLACE_CONDITIONS,
    TC_PLACE_SAMPLES,
    TC_PLACE_FIGURES,
    TC_PLACE_CHAINS
} tc_place;

typedef struct {
    tc_figure figure;
    tc_place place;
    tc_pool pool; /* its own, as figures are drawn on different threads */
    tc_rendering rendering;
    tc_buffer svg; /* for the page */
} tc_exhibit;

typedef struct {
    tc_pool *pool;
    const tc_view *view;
    tc_exhibit *item;
    size_t count, capacity;
} tc_gallery;

static inline tc_status tc_gallery_add(tc_gallery *gallery, tc_place place, tc_figure figure)
{
    TC_GROW(gallery->pool, gallery->item, gallery->capacity, gallery->count + 1);
    gallery->item[gallery->count++] =
        (tc_exhibit){figure, place, .pool.context = gallery->pool->context};
    return TC_OK;
}

#endif
