/* The little of the PNG format that Cairo does not write for us. */
#ifndef TC_REPORT_PNG_H
#define TC_REPORT_PNG_H

#include "results/store/buffer.h"
#include "tightcourse/graphics.h"

/* Fills an empty buffer with an image, as a file with a palette. */
tc_status tc_png_encode(const tc_graphic *g, tc_buffer *png);

/* Journals check a file's resolution, which Cairo does not record. */
tc_status tc_png_record_resolution(tc_buffer *png, size_t dpi);

#endif
