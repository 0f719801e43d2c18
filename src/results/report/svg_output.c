#include "results/report/svg_output.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

/* It keeps its first failure. */
typedef struct {
    tc_pool *pool;
    tc_buffer *svg;
    tc_status status;
    size_t clips;
    tc_position clip[2]; /* the latest */
} writer;

static void put_bytes(writer *w, const char *bytes, size_t count)
{
    if (w->status == TC_OK)
        w->status = tc_buffer_add(w->pool, w->svg, bytes, count);
}

static void put(writer *w, const char *text)
{
    put_bytes(w, text, strlen(text));
}

/* To two decimals, which is 0.004 mm. printf would take most of a figure's time. */
static void put_number(writer *w, double number)
{
    char text[24], *end = text + sizeof text, *at = end;
    long long left = llrint(100 * fmin(fabs(number), 1e12));
    bool negative = number < 0 && left > 0;
    for (int place = -2; place <= 0 || left > 0; place++, left /= 10) {
        if (place == 0 && at < end)
            *--at = '.';
        if (place >= 0 || at < end || left % 10 != 0)
            *--at = (char)('0' + left % 10);
    }
    if (negative)
        *--at = '-';
    put_bytes(w, at, (size_t)(end - at));
}

/* Writes a form, with the next of the numbers in place of each @. */
static void put_form(writer *w, const char *form, const double *number)
{
    for (const char *at; (at = strchr(form, '@')); form = at + 1) {
        put_bytes(w, form, (size_t)(at - form));
        put_number(w, *number++);
    }
    put(w, form);
}
#define PUT(w, form, ...) put_form(w, form, (const double[]){__VA_ARGS__})

static void put_paint(writer *w, const tc_graphic *g)
{
    bool stroked = g->line_width > 0;
    char colour[8];
    snprintf(colour, sizeof colour, "#%06x", (unsigned)g->colour & 0xffffffU);
    put(w, stroked ? " fill=\"none\" stroke=\"" : " fill=\"");
    put(w, colour);
    put(w, "\"");
    if (stroked)
        PUT(w, " stroke-width=\"@\"", g->line_width);
    if (g->dashed)
        put(w, " stroke-dasharray=\"3 2\"");
    if (g->opacity < 1)
        PUT(w, stroked ? " stroke-opacity=\"@\"" : " fill-opacity=\"@\"", g->opacity);
    if (g->clip)
        PUT(w, " clip-path=\"url(#clip@)\"", (double)w->clips);
}

static void define_clip(writer *w, const tc_position *corner)
{
    if (w->clips > 0 && corner[0].x == w->clip[0].x && corner[0].y == w->clip[0].y &&
        corner[1].x == w->clip[1].x && corner[1].y == w->clip[1].y)
        return;
    memcpy(w->clip, corner, sizeof w->clip);
    PUT(w, "<clipPath id=\"clip@\"><rect x=\"@\" y=\"@\" width=\"@\" height=\"@\"/></clipPath>\n",
        (double)++w->clips, corner[0].x, corner[0].y, corner[1].x - corner[0].x,
        corner[1].y - corner[0].y);
}

static void put_shape(writer *w, const tc_graphic *g)
{
    if (g->kind == TC_GRAPHIC_CIRCLE) {
        PUT(w, "<circle cx=\"@\" cy=\"@\" r=\"@\"", g->point->x, g->point->y, g->size);
    } else {
        for (size_t i = 0; i < g->points; i++)
            PUT(w, i == 0 ? "<path d=\"M@,@" : " @,@", g->point[i].x, g->point[i].y);
        put(w, g->kind == TC_GRAPHIC_POLYGON ? "z\"" : "\"");
    }
    put_paint(w, g);
    put(w, "/>\n");
}

static void put_text(writer *w, const tc_graphic *g)
{
    PUT(w, "<text x=\"@\" y=\"@\" font-size=\"@\"", g->point->x, g->point->y, g->size);
    if (g->angle != 0)
        PUT(w, " transform=\"rotate(@ @ @)\"", -g->angle, g->point->x, g->point->y);
    if (g->anchor > 0)
        put(w, g->anchor < 1 ? " text-anchor=\"middle\"" : " text-anchor=\"end\"");
    if (g->bold)
        put(w, " font-weight=\"bold\"");
    put_paint(w, g);
    put(w, ">");
    for (const char *at = g->text; *at; at++) {
        if (strchr("<>&", *at))
            put(w, *at == '<' ? "&lt;" : *at == '>' ? "&gt;" : "&amp;");
        else
            put_bytes(w, at, 1);
    }
    put(w, "</text>\n");
}

/* A PNG file with a palette. Each row starts with its filter, 0 for none. */
static tc_status encode_image(tc_pool *pool, const tc_graphic *g, tc_buffer *png)
{
    unsigned char header[13] = {[8] = 8, [9] = 3}, *palette, *rows, *packed;
    size_t bytes = g->rows * (g->columns + 1);
    uLongf length = compressBound(bytes);
    TC_NEW(pool, palette, 3 * g->colours);
    TC_NEW(pool, rows, bytes);
    TC_NEW(pool, packed, length);
    tc_put_big_endian(header, g->columns);
    tc_put_big_endian(header + 4, g->rows);
    for (size_t i = 0; i < 3 * g->colours; i++)
        palette[i] = (unsigned char)(g->palette[i / 3] >> (16 - 8 * (i % 3)));
    for (size_t row = 0; row < g->rows; row++)
        memcpy(rows + row * (g->columns + 1) + 1, g->pixel + row * g->columns, g->columns);
    if (compress2(packed, &length, rows, bytes, Z_BEST_SPEED) != Z_OK)
        return TC_FAIL(pool->context, TC_ERROR_MEMORY, "out of memory for the image of a figure");

    TC_TRY(tc_buffer_add(pool, png, "\x89PNG\r\n\x1a\n", 8));
    TC_TRY(tc_buffer_add_chunk(pool, png, "IHDR", header, sizeof header));
    TC_TRY(tc_buffer_add_chunk(pool, png, "PLTE", palette, 3 * g->colours));
    TC_TRY(tc_buffer_add_chunk(pool, png, "IDAT", packed, length));
    return tc_buffer_add_chunk(pool, png, "IEND", NULL, 0);
}

static tc_status put_image(writer *w, const tc_graphic *g)
{
    TC_SCRATCH(scratch, w->pool->context);
    tc_buffer png = {0};
    char *text;
    TC_TRY(encode_image(&scratch, g, &png));
    TC_NEW(&scratch, text, 4 * (png.count / 3 + 1));
    PUT(w,
        "<image x=\"@\" y=\"@\" width=\"@\" height=\"@\" preserveAspectRatio=\"none\" "
        "image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\" "
        "xlink:href=\"data:image/png;base64,",
        g->point->x, g->point->y, g->point[1].x - g->point->x, g->point[1].y - g->point->y);
    put_bytes(w, text, tc_base64_encode(png.byte, png.count, text));
    put(w, "\"/>\n");
    return w->status;
}

static tc_status put_graphic(void *user, const tc_graphic *graphic)
{
    writer *w = user;
    if (graphic->kind == TC_GRAPHIC_IMAGE)
        return put_image(w, graphic);
    if (graphic->clip)
        define_clip(w, graphic->clip);
    (graphic->kind == TC_GRAPHIC_TEXT ? put_text : put_shape)(w, graphic);
    return w->status;
}

tc_status tc_svg_render(tc_pool *pool, const tc_figure *figure, tc_buffer *svg)
{
    writer w = {pool, .svg = svg};
    PUT(&w,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "width=\"@pt\" height=\"@pt\" viewBox=\"0 0 @ @\" stroke-linejoin=\"round\" "
        "font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\">\n"
        "<rect width=\"@\" height=\"@\" fill=\"#ffffff\"/>\n",
        figure->width, figure->height, figure->width, figure->height, figure->width,
        figure->height);
    TC_TRY(w.status);
    TC_TRY(tc_figure_draw(pool->context, figure, put_graphic, &w));
    put(&w, "</svg>\n");
    return w.status;
}
