/* SVG for people to edit: text is text, and each line or shape is one element. */
#ifndef TC_REPORT_SVG_OUTPUT_H
#define TC_REPORT_SVG_OUTPUT_H

#include "results/report/buffer.h"
#include "results/report/drawing.h"

tc_status tc_svg_render(tc_pool *pool, const tc_figure *figure, tc_buffer *svg);

#endif
