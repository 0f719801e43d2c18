/* Text in whichever fonts have its characters. Cairo alone draws a box for what its one font lacks.
 */
#ifndef TC_REPORT_FONTS_H
#define TC_REPORT_FONTS_H

#include <cairo.h>
#include <stdbool.h>
#include <stdint.h>

/* Returns the width of a line of valid UTF-8 at Cairo's font size. If `draw`, it also draws the
 * line from Cairo's current point, and sets *missing to any character that no font has. The line is
 * changed only during the call. */
double tc_fonts_set(cairo_t *cairo, bool bold, char *line, bool draw, uint32_t *missing);

#endif
