#include "results/report/svg_output.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "results/report/markup.h"
#include "results/report/png.h"

typedef struct {
    tc_buffer *svg;
    size_t clips;
    tc_position clip[2]; /* the latest */
} writer;

static void put(writer *w, const char *text)
{
    tc_buffer_add(w->svg, text, strlen(text));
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
    tc_buffer_add(w->svg, at, (size_t)(end - at));
}

/* Writes a form, with the next of the numbers in place of each @. */
static void put_form(writer *w, const char *form, const double *number)
{
    for (const char *at; (at = strchr(form, '@')); form = at + 1) {
        tc_buffer_add(w->svg, form, (size_t)(at - form));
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
            tc_buffer_add(w->svg, at, 1);
    }
    put(w, "</text>\n");
}

static tc_status put_image(writer *w, const tc_graphic *g)
{
    TC_SCRATCH(scratch, w->svg->pool->context);
    tc_buffer png = {.pool = &scratch};
    const char *text;
    TC_TRY(tc_png_encode(g, &png));
    TC_TRY(tc_base64(&scratch, png.byte, png.count, &text));
    PUT(w,
        "<image x=\"@\" y=\"@\" width=\"@\" height=\"@\" preserveAspectRatio=\"none\" "
        "image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\" "
        "xlink:href=\"data:image/png;base64,",
        g->point->x, g->point->y, g->point[1].x - g->point->x, g->point[1].y - g->point->y);
    put(w, text);
    put(w, "\"/>\n");
    return w->svg->status;
}

static tc_status put_graphic(void *user, const tc_graphic *graphic)
{
    writer *w = user;
    if (graphic->kind == TC_GRAPHIC_IMAGE)
        return put_image(w, graphic);
    if (graphic->clip)
        define_clip(w, graphic->clip);
    (graphic->kind == TC_GRAPHIC_TEXT ? put_text : put_shape)(w, graphic);
    return w->svg->status;
}

tc_status tc_svg_render(const tc_figure *figure, tc_buffer *svg)
{
    writer w = {.svg = svg};
    PUT(&w,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "width=\"@pt\" height=\"@pt\" viewBox=\"0 0 @ @\" stroke-linejoin=\"round\" "
        "font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\">\n"
        "<rect width=\"@\" height=\"@\" fill=\"#ffffff\"/>\n",
        figure->width, figure->height, figure->width, figure->height, figure->width,
        figure->height);
    TC_TRY(tc_figure_draw(svg->pool->context, figure, put_graphic, &w));
    put(&w, "</svg>\n");
    return svg->status;
}
