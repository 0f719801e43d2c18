/* SVG for people to edit: text is text, and each line or shape is one element. */
#ifndef TC_REPORT_SVG_OUTPUT_H
#define TC_REPORT_SVG_OUTPUT_H

#include "results/report/canvas.h"
#include "results/store/buffer.h"

tc_status tc_svg_render(const tc_figure *figure, tc_buffer *svg);

#endif
