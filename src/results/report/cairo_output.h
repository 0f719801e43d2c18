/* PDF and PNG, which Cairo writes. A PDF has real text, and holds its fonts. */
#ifndef TC_REPORT_CAIRO_OUTPUT_H
#define TC_REPORT_CAIRO_OUTPUT_H

#include "results/report/canvas.h"
#include "results/store/buffer.h"

/* A PNG of this resolution or, if `dpi` is 0, a PDF. Sets *missing to any character that no font
 * has. */
tc_status tc_cairo_render(const tc_figure *figure, size_t dpi, tc_buffer *bytes, uint32_t *missing);

#endif
