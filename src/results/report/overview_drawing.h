/* Draws an overview. */
#ifndef TC_REPORT_OVERVIEW_DRAWING_H
#define TC_REPORT_OVERVIEW_DRAWING_H

#include "results/report/canvas.h"

/* `content` is a tc_overview that is laid out. */
tc_status tc_overview_draw(tc_canvas *canvas, const void *content);

#endif
