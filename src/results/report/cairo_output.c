#include "results/report/cairo_output.h"

#ifdef TC_WITHOUT_CAIRO
tc_status tc_cairo_render(const tc_figure *figure, size_t dpi, tc_buffer *bytes, uint32_t *missing)
{
    (void)figure;
    *missing = 0;
    return TC_REFUSE(bytes->pool->context,
                     "this tightcourse cannot write %s figures, as it was built without Cairo; ask "
                     "for --figure-format svg, or install Cairo and build again",
                     dpi ? "PNG" : "PDF");
}
#else
#include <cairo-pdf.h>
#include <math.h>
#include <string.h>

#include "results/report/fonts.h"
#include "results/report/png.h"

typedef struct {
    tc_context *context;
    uint32_t missing;
    cairo_t *cairo;
} painter;

/* A failure is kept from Cairo, whose error paths are less trodden than ours. */
static cairo_status_t collect(void *closure, const unsigned char *piece, unsigned length)
{
    tc_buffer_add(closure, piece, length);
    return CAIRO_STATUS_SUCCESS;
}

static void paint_shape(cairo_t *cairo, const tc_graphic *g)
{
    if (g->kind == TC_GRAPHIC_CIRCLE)
        cairo_arc(cairo, g->point->x, g->point->y, g->size, 0, 2 * M_PI);
    for (size_t i = 0; g->kind != TC_GRAPHIC_CIRCLE && i < g->points; i++)
        cairo_line_to(cairo, g->point[i].x, g->point[i].y);
    if (g->kind != TC_GRAPHIC_LINE)
        cairo_close_path(cairo);
    cairo_set_line_width(cairo, g->line_width);
    cairo_set_dash(cairo, (const double[]){3, 2}, g->dashed ? 2 : 0, 0);
    (g->line_width > 0 ? cairo_stroke : cairo_fill)(cairo);
}

static tc_status paint_text(painter *p, const tc_graphic *g)
{
    TC_SCRATCH(scratch, p->context);
    char *line;
    TC_NEW(&scratch, line, strlen(g->text) + 1);
    memcpy(line, g->text, strlen(g->text) + 1);
    cairo_set_font_size(p->cairo, g->size);
    double before =
        g->anchor > 0 ? g->anchor * tc_fonts_set(p->cairo, g->bold, line, false, NULL) : 0;
    cairo_translate(p->cairo, g->point->x, g->point->y);
    cairo_rotate(p->cairo, -g->angle * M_PI / 180);
    cairo_move_to(p->cairo, -before, 0);
    tc_fonts_set(p->cairo, g->bold, line, true, &p->missing);
    cairo_new_path(p->cairo);
    return TC_OK;
}

static tc_status paint_image(const painter *p, const tc_graphic *g)
{
    TC_SCRATCH(scratch, p->context);
    uint32_t *pixel;
    TC_NEW(&scratch, pixel, g->rows * g->columns);
    for (size_t i = 0; i < g->rows * g->columns; i++)
        pixel[i] = 0xff000000U | g->palette[g->pixel[i]];
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (unsigned char *)pixel, CAIRO_FORMAT_RGB24, (int)g->columns, (int)g->rows,
        (int)(g->columns * sizeof *pixel));
    cairo_save(p->cairo);
    cairo_translate(p->cairo, g->point->x, g->point->y);
    cairo_scale(p->cairo, (g->point[1].x - g->point->x) / (double)g->columns,
                (g->point[1].y - g->point->y) / (double)g->rows);
    cairo_set_source_surface(p->cairo, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(p->cairo), CAIRO_FILTER_NEAREST);
    cairo_paint(p->cairo);
    cairo_restore(p->cairo);
    /* A vector page reads its images when it ends: this makes it copy the pixels first. */
    cairo_surface_finish(image);
    cairo_surface_destroy(image);
    return TC_OK;
}

static tc_status paint_graphic(void *user, const tc_graphic *g)
{
    painter *p = user;
    tc_colour colour = tc_colour_of(g->colour);
    tc_status status = TC_OK;
    cairo_save(p->cairo);
    if (g->clip) {
        cairo_rectangle(p->cairo, g->clip->x, g->clip->y, g->clip[1].x - g->clip->x,
                        g->clip[1].y - g->clip->y);
        cairo_clip(p->cairo);
    }
    cairo_set_source_rgba(p->cairo, colour.red, colour.green, colour.blue, g->opacity);
    if (g->kind == TC_GRAPHIC_TEXT)
        status = paint_text(p, g);
    else if (g->kind == TC_GRAPHIC_IMAGE)
        status = paint_image(p, g);
    else
        paint_shape(p->cairo, g);
    cairo_restore(p->cairo);
    return status;
}

/* Without hinting, text has the same width in every format. */
static void prepare(cairo_t *cairo, double scale)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_paint(cairo);
    cairo_scale(cairo, scale, scale);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
}

tc_status tc_cairo_render(const tc_figure *figure, size_t dpi, tc_buffer *bytes, uint32_t *missing)
{
    double scale = dpi ? (double)dpi / 72 : 1;
    painter p = {.context = bytes->pool->context};
    cairo_surface_t *surface =
        dpi ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(figure->width * scale),
                                         (int)ceil(figure->height * scale))
            : cairo_pdf_surface_create_for_stream(collect, bytes, figure->width, figure->height);
    cairo_status_t outcome = cairo_surface_status(surface);
    tc_status drawn = TC_OK;
    if (!outcome) {
        p.cairo = cairo_create(surface);
        prepare(p.cairo, scale);
        drawn = tc_figure_draw(p.context, figure, paint_graphic, &p);
        outcome = cairo_status(p.cairo);
        cairo_destroy(p.cairo);
    }
    if (!outcome && drawn == TC_OK && dpi)
        outcome = cairo_surface_write_to_png_stream(surface, collect, bytes);
    cairo_surface_finish(surface);
    outcome = outcome ? outcome : cairo_surface_status(surface);
    cairo_surface_destroy(surface);

    TC_TRY(drawn);
    TC_TRY(bytes->status);
    *missing = p.missing;
    if (outcome)
        return TC_FAIL(
            p.context, outcome == CAIRO_STATUS_NO_MEMORY ? TC_ERROR_MEMORY : TC_ERROR_SYSTEM,
            "the figure %s cannot be drawn: %s", figure->name, cairo_status_to_string(outcome));
    return dpi ? tc_png_record_resolution(bytes, dpi) : TC_OK;
}
#endif
