/* The figures of a report. Each tc_gallery_add_ function adds its figures if the report has what
 * they show, and they keep pointers to the view. */
#ifndef TC_REPORT_GALLERY_H
#define TC_REPORT_GALLERY_H

#include "results/report/view.h"

/* Where on the page a figure goes. */
typedef enum {
    TC_PLACE_NOWHERE, /* the page draws the clusters itself, so that their genes can be clicked */
    TC_PLACE_OPENING, /* such a figure is for the page alone, and has no file */
    TC_PLACE_CONDITIONS,
    TC_PLACE_SAMPLES,
    TC_PLACE_FIGURES,
    TC_PLACE_CHAINS
} tc_place;

/* Rows of a figure that each show a group, and that the page makes links of. */
typedef struct {
    const tc_view_group *const *group;
    size_t count;
    double top, height; /* of the first, in points */
} tc_figure_rows;

typedef struct {
    tc_figure figure;
    tc_figure_rows rows;
    tc_place place;
    tc_buffer file[TC_FORMATS]; /* empty where it is not rendered */
} tc_exhibit;

typedef struct {
    tc_exhibit *item;
    size_t count, capacity;
} tc_gallery;

static inline bool tc_exhibit_has_file(const tc_exhibit *exhibit)
{
    return exhibit->place != TC_PLACE_OPENING;
}

tc_status tc_gallery_add(tc_pool *pool, tc_gallery *gallery, tc_place place, tc_figure figure);

#endif
