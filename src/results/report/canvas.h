/* Shapes and text on a page. Lengths are points (1/72 inch), from the top left corner. The canvas
 * keeps its first failure and the figure checks it at the end, so nothing here returns a status. */
#ifndef TC_REPORT_CANVAS_H
#define TC_REPORT_CANVAS_H

#include "base/pool.h"
#include "results/report/colour.h"
#include "tightcourse/graphics.h"

typedef struct {
    double x, y, width, height;
} tc_box;

typedef struct {
    tc_pool *pool; /* scratch space, which lasts while the figure is drawn */
    tc_box page;
    tc_graphic_callback device;
    void *user;
    tc_status status;
    const tc_box *clip; /* for the graphics that follow; or NULL */
    tc_position *path;  /* of the next stroke or fill */
    size_t points, capacity;
} tc_canvas;

void tc_canvas_add(tc_canvas *canvas, tc_graphic graphic);

/* Panel `index`, counted along the rows, of a grid that fills the box. */
tc_box tc_box_cell(tc_box box, size_t rows, size_t columns, size_t index);
tc_box tc_box_inset(tc_box box, double left, double top, double right, double bottom);

typedef enum {
    TC_ALIGN_START,
    TC_ALIGN_MIDDLE,
    TC_ALIGN_END
} tc_align;

/* All zeros give plain black 7-point text, which starts at its place. */
typedef struct {
    double size;
    bool bold;
    tc_align align;
    double angle; /* degrees, anticlockwise */
    double room;  /* longer text is cut, and ends with an ellipsis */
    tc_colour colour;
} tc_font;

/* One line of any bytes. `y` is the middle of its capitals. */
void tc_canvas_text(tc_canvas *canvas, double x, double y, tc_font font, const char *text);
void tc_canvas_print(tc_canvas *canvas, double x, double y, tc_font font, const char *format, ...)
    TC_PRINTF(5);
double tc_text_width(tc_font font, const char *text);

typedef enum {
    TC_MARK_DISC,
    TC_MARK_SQUARE,
    TC_MARK_TRIANGLE,
    TC_MARK_DIAMOND,
    TC_MARK_RING
} tc_mark;

/* How a line or a point looks. A width of 0 is 1 for a line, and 4 for a mark. */
typedef struct {
    tc_colour colour;
    double width;
    bool dashed;
    tc_mark mark;
} tc_pen;

/* A pen for each of several series. Marks differ too, and lines are dashed when colours repeat. */
tc_pen tc_pen_series(size_t index);

/* Adds a point to the path, which a stroke or a fill then uses up. */
void tc_canvas_point(tc_canvas *canvas, double x, double y);
void tc_canvas_stroke(tc_canvas *canvas, tc_pen pen);
void tc_canvas_fill(tc_canvas *canvas, tc_colour colour);

void tc_canvas_line(tc_canvas *canvas, double x0, double y0, double x1, double y1, tc_pen pen);
void tc_canvas_box(tc_canvas *canvas, tc_box box, tc_colour colour);
void tc_canvas_outline(tc_canvas *canvas, tc_box box, tc_pen pen);
void tc_canvas_mark(tc_canvas *canvas, double x, double y, tc_pen pen);

typedef struct {
    const char *label;
    tc_pen pen;
    enum {
        TC_KEY_LINE,
        TC_KEY_MARK,
        TC_KEY_LINE_AND_MARK,
        TC_KEY_PATCH
    } shape;
} tc_key;

/* A legend from the box's top left corner, in rows of the box's width. Returns its height. */
double tc_canvas_legend(tc_canvas *canvas, tc_box box, const tc_key *keys, size_t count);

/* The widths that journals print, 89 and 180 mm, and a full page's height, in points. */
#define TC_ONE_COLUMN 252.0
#define TC_TWO_COLUMNS 510.0
#define TC_FULL_PAGE 660.0

/* A figure is one drawing routine, which gives its graphics to any device. choice_figure.c is a
 * short example. */
typedef struct {
    const char *name; /* the file's, without folder or extension */
    double width, height;
    tc_status (*draw)(tc_canvas *canvas, const void *content);
    const void *content;
    const char *title, *legend; /* needed only in a report */
} tc_figure;

static inline tc_status tc_figure_draw(tc_context *context, const tc_figure *figure,
                                       tc_graphic_callback device, void *user)
{
    TC_SCRATCH(scratch, context);
    tc_canvas canvas = {&scratch, {0, 0, figure->width, figure->height}, device, .user = user};
    TC_TRY(figure->draw(&canvas, figure->content));
    return canvas.status;
}

#endif
