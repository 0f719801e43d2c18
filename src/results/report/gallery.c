#include "results/report/gallery.h"

tc_status tc_gallery_add(tc_pool *pool, tc_gallery *gallery, tc_place place, tc_figure figure)
{
    TC_GROW(pool, gallery->item, gallery->capacity, gallery->count + 1);
    gallery->item[gallery->count++] = (tc_exhibit){.figure = figure, .place = place};
    return TC_OK;
}
