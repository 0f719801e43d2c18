#include "results/report/canvas.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "results/report/fonts.h"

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

static void use_colour(tc_canvas *canvas, tc_colour colour)
{
    cairo_set_source_rgba(canvas->cairo, colour.red, colour.green, colour.blue, colour.alpha);
}

static double size_of(tc_font font)
{
    return font.size > 0 ? font.size : 7;
}

/* Sets the size, makes `line` printable UTF-8 that fits the room, and returns its width. */
static double set_line(tc_canvas *canvas, tc_font font, const char *text, char *line)
{
    size_t length = 0;
    cairo_set_font_size(canvas->cairo, size_of(font));
    while (*text && length + 4 + sizeof ellipsis < LINE_BYTES) {
        uint32_t character = tc_utf8_next(&text);
        bool control = character < ' ' || (character >= 0x7f && character < 0xa0);
        length += tc_utf8_put(control ? ' ' : character, line + length);
    }
    line[length] = '\0';
    double width = tc_fonts_set(canvas->cairo, font.bold, line, false, NULL);
    while (font.room > 0 && width > font.room && length > 0) {
        do
            length--;
        while (length > 0 && (line[length] & 0xc0) == 0x80);
        memcpy(line + length, ellipsis, sizeof ellipsis);
        width = tc_fonts_set(canvas->cairo, font.bold, line, false, NULL);
    }
    return width;
}

double tc_canvas_measure(tc_canvas *canvas, tc_font font, const char *text)
{
    char line[LINE_BYTES];
    return set_line(canvas, font, text, line);
}

void tc_canvas_text(tc_canvas *canvas, double x, double y, tc_font font, const char *text)
{
    char line[LINE_BYTES];
    double width = set_line(canvas, font, text, line);
    use_colour(canvas, font.colour.alpha > 0 ? font.colour : TC_INK);
    cairo_save(canvas->cairo);
    cairo_translate(canvas->cairo, x, y);
    cairo_rotate(canvas->cairo, -font.angle * M_PI / 180);
    cairo_move_to(canvas->cairo, -width * (double)font.align / 2, 0.36 * size_of(font));
    tc_fonts_set(canvas->cairo, font.bold, line, true, &canvas->missing);
    cairo_restore(canvas->cairo);
    cairo_new_path(canvas->cairo);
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

void tc_canvas_stroke(tc_canvas *canvas, tc_pen pen)
{
    use_colour(canvas, pen.colour);
    cairo_set_line_width(canvas->cairo, pen.width > 0 ? pen.width : 1);
    cairo_set_dash(canvas->cairo, (const double[]){3, 2}, pen.dashed ? 2 : 0, 0);
    cairo_stroke(canvas->cairo);
}

void tc_canvas_fill(tc_canvas *canvas, tc_colour colour)
{
    use_colour(canvas, colour);
    cairo_fill(canvas->cairo);
}

void tc_canvas_line(tc_canvas *canvas, double x0, double y0, double x1, double y1, tc_pen pen)
{
    cairo_move_to(canvas->cairo, x0, y0);
    cairo_line_to(canvas->cairo, x1, y1);
    tc_canvas_stroke(canvas, pen);
}

void tc_canvas_box(tc_canvas *canvas, tc_box box, tc_colour colour)
{
    cairo_rectangle(canvas->cairo, box.x, box.y, box.width, box.height);
    tc_canvas_fill(canvas, colour);
}

void tc_canvas_outline(tc_canvas *canvas, tc_box box, tc_pen pen)
{
    cairo_rectangle(canvas->cairo, box.x, box.y, box.width, box.height);
    tc_canvas_stroke(canvas, pen);
}

/* A regular polygon, whose first corner is `turn` of a side past the top. */
static void polygon(cairo_t *cairo, double x, double y, double radius, int corners, double turn)
{
    for (int i = 0; i < corners; i++) {
        double angle = 2 * M_PI * (i + turn) / corners;
        cairo_line_to(cairo, x + radius * sin(angle), y - radius * cos(angle));
    }
    cairo_close_path(cairo);
}

void tc_canvas_mark(tc_canvas *canvas, double x, double y, tc_pen pen)
{
    double radius = pen.width > 0 ? pen.width / 2 : 2;
    if (pen.mark == TC_MARK_DISC || pen.mark == TC_MARK_RING)
        cairo_arc(canvas->cairo, x, y, radius, 0, 2 * M_PI);
    else if (pen.mark == TC_MARK_TRIANGLE)
        polygon(canvas->cairo, x, y, 1.35 * radius, 3, 0);
    else
        polygon(canvas->cairo, x, y, 1.25 * radius, 4, pen.mark == TC_MARK_SQUARE ? 0.5 : 0);
    if (pen.mark == TC_MARK_RING)
        tc_canvas_stroke(canvas, (tc_pen){.colour = pen.colour, .width = 0.8});
    else
        tc_canvas_fill(canvas, pen.colour);
}

double tc_canvas_legend(tc_canvas *canvas, tc_box box, const tc_key *keys, size_t count)
{
    const double sample = 14, row = 11;
    tc_font font = {.room = box.width - sample - 4};
    double x = box.x, y = box.y + row / 2;
    for (const tc_key *key = keys; key < keys + count; key++) {
        double width = sample + 4 + tc_canvas_measure(canvas, font, key->label);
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
