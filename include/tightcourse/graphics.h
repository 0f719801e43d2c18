/* A figure as a series of simple graphics, for a host that draws it with its own devices. Lengths
 * are points (1/72 inch) from the top left corner of a white page. */
#ifndef TIGHTCOURSE_GRAPHICS_H
#define TIGHTCOURSE_GRAPHICS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "tightcourse/context.h"

typedef enum {
    TC_GRAPHIC_LINE,    /* through the points, with round joins */
    TC_GRAPHIC_POLYGON, /* of the points */
    TC_GRAPHIC_CIRCLE,  /* about the one point */
    TC_GRAPHIC_TEXT, /* one line of UTF-8 in Arial or Helvetica; the one point is on its baseline */
    TC_GRAPHIC_IMAGE /* between two points: its top left and its bottom right corner */
} tc_graphic_kind;

typedef struct {
    double x, y;
} tc_position;

/* It lasts only during the call that it is passed to. The library may add fields at the end. */
typedef struct {
    tc_graphic_kind kind;
    size_t points;
    const tc_position *point;
    const tc_position *clip; /* NULL, or the two corners of a box outside which nothing is drawn */
    uint32_t colour;         /* 0xRRGGBB */
    double opacity;
    double line_width; /* 0 for a polygon or a circle that is filled */
    bool dashed;
    double size; /* a circle's radius, or the size of the font */

    const char *text;
    bool bold;
    double anchor; /* the share of the text's length that lies before its point: 0, 0.5 or 1 */
    double angle;  /* degrees, anticlockwise */

    size_t rows, columns;
    const unsigned char *pixel; /* by rows from the top, as indices into the palette */
    const uint32_t *palette;
    size_t colours; /* of the palette */
} tc_graphic;

/* Each graphic covers the earlier ones. A status other than TC_OK ends the drawing. */
typedef tc_status (*tc_graphic_callback)(void *user, const tc_graphic *graphic);

#endif
