/* PDF and PNG, which Cairo writes. A PDF has real text, and holds its fonts. */
#ifndef TC_REPORT_CAIRO_OUTPUT_H
#define TC_REPORT_CAIRO_OUTPUT_H

#include "results/report/buffer.h"
#include "results/report/drawing.h"

/* A PNG of this resolution or, if `dpi` is 0, a PDF. */
tc_status tc_cairo_render(tc_pool *pool, const tc_figure *figure, size_t dpi, tc_buffer *bytes);

#endif
