#include "results/report/canvas.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "results/report/text_width.h"

enum {
    LINE_BYTES = 400
};

static const char ellipsis[] = "\xe2\x80\xa6";

tc_box tc_box_cell(tc_box box, size_t rows, size_t columns, size_t index)
{
    double width = box.width / (double)columns, height = box.height / (double)rows;
    size_t row = index / columns, column = index % columns;
    return (tc_box){box.x + (double)column * width, box.y + (double)row * height, width, height};
}

tc_box tc_box_inset(tc_box box, double left, double top, double right, double bottom)
{
    return (tc_box){box.x + left, box.y + top, fmax(1, box.width - left - right),
                    fmax(1, box.height - top - bottom)};
}

void tc_canvas_add(tc_canvas *canvas, tc_graphic graphic)
{
    const tc_box *box = canvas->clip;
    tc_position corner[2];
    if (box) {
        corner[0] = (tc_position){box->x, box->y};
        corner[1] = (tc_position){box->x + box->width, box->y + box->height};
        graphic.clip = corner;
    }
    for (size_t i = 0; i < graphic.points; i++)
        if (!isfinite(graphic.point[i].x) || !isfinite(graphic.point[i].y))
            return;
    if (canvas->status == TC_OK)
        canvas->status = canvas->device(canvas->user, &graphic);
}

static tc_graphic graphic_of(tc_graphic_kind kind, const tc_position *point, size_t points,
                             tc_colour colour)
{
    return (tc_graphic){kind, points, point, .colour = tc_colour_hex(colour),
                        .opacity = colour.alpha};
}

static double size_of(tc_font font)
{
    return font.size > 0 ? font.size : 7;
}

/* Makes `line` printable UTF-8 that fits the font's room, and returns its width. */
static double set_line(tc_font font, const char *text, char *line)
{
    double width = 0, dots = size_of(font), width_before_dots = 0;
    size_t length = 0, before_dots = 0;
    while (*text && length + 4 + sizeof ellipsis < LINE_BYTES) {
        uint32_t character = tc_utf8_next(&text);
        if (character < ' ' || (character >= 0x7f && character < 0xa0))
            character = ' ';
        length += tc_utf8_put(character, line + length);
        width += size_of(font) * tc_character_width(character, font.bold);
        if (width + dots <= font.room) {
            before_dots = length;
            width_before_dots = width;
        }
    }
    line[length] = '\0';
    if (font.room <= 0 || width <= font.room)
        return width;
    memcpy(line + before_dots, ellipsis, sizeof ellipsis);
    return width_before_dots + dots;
}

double tc_text_width(tc_font font, const char *text)
{
    char line[LINE_BYTES];
    return set_line(font, text, line);
}

void tc_canvas_text(tc_canvas *canvas, double x, double y, tc_font font, const char *text)
{
    char line[LINE_BYTES];
    double drop = 0.36 * size_of(font), turn = font.angle * M_PI / 180;
    tc_position baseline = {x + drop * sin(turn), y + drop * cos(turn)};
    tc_graphic graphic =
        graphic_of(TC_GRAPHIC_TEXT, &baseline, 1, font.colour.alpha > 0 ? font.colour : TC_INK);
    graphic.size = size_of(font);
    graphic.text = line;
    graphic.bold = font.bold;
    graphic.anchor = (double)font.align / 2;
    graphic.angle = font.angle;
    if (set_line(font, text, line) > 0)
        tc_canvas_add(canvas, graphic);
}

void tc_canvas_print(tc_canvas *canvas, double x, double y, tc_font font, const char *format, ...)
{
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    tc_canvas_text(canvas, x, y, font, text);
}

tc_pen tc_pen_series(size_t index)
{
    return (tc_pen){.colour = tc_colour_series(index),
                    .dashed = index / TC_SERIES_COLOURS % 2 == 1,
                    .mark = (tc_mark)(index % (TC_MARK_RING + 1))};
}

static tc_status extend_path(tc_canvas *canvas, tc_position point)
{
    TC_GROW(canvas->pool, canvas->path, canvas->capacity, canvas->points + 1);
    canvas->path[canvas->points++] = point;
    return TC_OK;
}

void tc_canvas_point(tc_canvas *canvas, double x, double y)
{
    if (canvas->status == TC_OK)
        canvas->status = extend_path(canvas, (tc_position){x, y});
}

/* A pen without a width fills. */
static void use_path(tc_canvas *canvas, tc_graphic_kind kind, tc_pen pen)
{
    tc_graphic graphic = graphic_of(kind, canvas->path, canvas->points, pen.colour);
    graphic.line_width = pen.width;
    graphic.dashed = pen.dashed;
    if (canvas->points > 1)
        tc_canvas_add(canvas, graphic);
    canvas->points = 0;
}

static tc_pen for_lines(tc_pen pen)
{
    pen.width = pen.width > 0 ? pen.width : 1;
    return pen;
}

void tc_canvas_stroke(tc_canvas *canvas, tc_pen pen)
{
    use_path(canvas, TC_GRAPHIC_LINE, for_lines(pen));
}

void tc_canvas_fill(tc_canvas *canvas, tc_colour colour)
{
    use_path(canvas, TC_GRAPHIC_POLYGON, (tc_pen){.colour = colour});
}

void tc_canvas_line(tc_canvas *canvas, double x0, double y0, double x1, double y1, tc_pen pen)
{
    tc_canvas_point(canvas, x0, y0);
    tc_canvas_point(canvas, x1, y1);
    tc_canvas_stroke(canvas, pen);
}

static void trace_box(tc_canvas *canvas, tc_box box)
{
    tc_canvas_point(canvas, box.x, box.y);
    tc_canvas_point(canvas, box.x + box.width, box.y);
    tc_canvas_point(canvas, box.x + box.width, box.y + box.height);
    tc_canvas_point(canvas, box.x, box.y + box.height);
}

void tc_canvas_box(tc_canvas *canvas, tc_box box, tc_colour colour)
{
    trace_box(canvas, box);
    tc_canvas_fill(canvas, colour);
}

void tc_canvas_outline(tc_canvas *canvas, tc_box box, tc_pen pen)
{
    trace_box(canvas, box);
    use_path(canvas, TC_GRAPHIC_POLYGON, for_lines(pen));
}

/* A regular polygon, whose first corner is `turn` of a side past the top. */
static void trace_polygon(tc_canvas *canvas, tc_position centre, double radius, int corners,
                          double turn)
{
    for (int i = 0; i < corners; i++) {
        double angle = 2 * M_PI * (i + turn) / corners;
        tc_canvas_point(canvas, centre.x + radius * sin(angle), centre.y - radius * cos(angle));
    }
}

void tc_canvas_mark(tc_canvas *canvas, double x, double y, tc_pen pen)
{
    double radius = pen.width > 0 ? pen.width / 2 : 2;
    tc_position centre = {x, y};
    if (pen.mark == TC_MARK_DISC || pen.mark == TC_MARK_RING) {
        tc_graphic circle = graphic_of(TC_GRAPHIC_CIRCLE, &centre, 1, pen.colour);
        circle.size = radius;
        circle.line_width = pen.mark == TC_MARK_RING ? 0.8 : 0;
        tc_canvas_add(canvas, circle);
        return;
    }
    if (pen.mark == TC_MARK_TRIANGLE)
        trace_polygon(canvas, centre, 1.35 * radius, 3, 0);
    else
        trace_polygon(canvas, centre, 1.25 * radius, 4, pen.mark == TC_MARK_SQUARE ? 0.5 : 0);
    tc_canvas_fill(canvas, pen.colour);
}

double tc_canvas_legend(tc_canvas *canvas, tc_box box, const tc_key *keys, size_t count)
{
    const double sample = 14, row = 11;
    tc_font font = {.room = box.width - sample - 4};
    double x = box.x, y = box.y + row / 2;
    for (const tc_key *key = keys; key < keys + count; key++) {
        double width = sample + 4 + tc_text_width(font, key->label);
        tc_pen line = key->pen, mark = key->pen;
        line.width = fmax(line.width, 1);
        mark.width = 0;
        if (x > box.x && x + width > box.x + box.width) {
            x = box.x;
            y += row;
        }
        if (key->shape == TC_KEY_PATCH)
            tc_canvas_box(canvas, (tc_box){x, y - 3.5, sample, 7}, key->pen.colour);
        if (key->shape == TC_KEY_LINE || key->shape == TC_KEY_LINE_AND_MARK)
            tc_canvas_line(canvas, x, y, x + sample, y, line);
        if (key->shape == TC_KEY_MARK || key->shape == TC_KEY_LINE_AND_MARK)
            tc_canvas_mark(canvas, x + sample / 2, y, mark);
        tc_canvas_text(canvas, x + sample + 4, y, font, key->label);
        x += width + 10;
    }
    return y + row / 2 - box.y;
}
