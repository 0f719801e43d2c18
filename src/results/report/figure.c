#include "results/report/figure.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

#include "base/utf8.h"

static const char *const extensions[TC_FORMATS] = {"svg", "pdf", "png"};

typedef struct {
    tc_pool *pool;
    tc_buffer *bytes;
    tc_status status;
} sink;

static tc_status insert(tc_pool *pool, tc_buffer *bytes, size_t at, const void *piece,
                        size_t length)
{
    if (length == 0)
        return TC_OK;
    TC_GROW(pool, bytes->byte, bytes->capacity, bytes->count + length);
    memmove(bytes->byte + at + length, bytes->byte + at, bytes->count - at);
    memcpy(bytes->byte + at, piece, length);
    bytes->count += length;
    return TC_OK;
}

/* A failure is kept from Cairo, whose error paths are less trodden than ours. */
static cairo_status_t collect(void *closure, const unsigned char *piece, unsigned length)
{
    sink *s = closure;
    if (s->status == TC_OK)
        s->status = insert(s->pool, s->bytes, s->bytes->count, piece, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Cairo leaves the filter out of an SVG, and a viewer would then blur a heat map's cells. */
static tc_status sharpen_images(tc_pool *pool, tc_buffer *svg)
{
    static const char root[] = "<svg", rule[] = " image-rendering=\"optimizeSpeed\" "
                                                "style=\"image-rendering:pixelated\"";
    for (size_t at = 0; at + strlen(root) <= svg->count; at++)
        if (memcmp(svg->byte + at, root, strlen(root)) == 0)
            return insert(pool, svg, at + strlen(root), rule, strlen(rule));
    return TC_OK;
}

static void put_big_endian(unsigned char *bytes, unsigned long number)
{
    for (size_t i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(number >> (24 - 8 * i));
}

/* Journals check a PNG's resolution, which Cairo does not record: add a pHYs chunk after IHDR. */
static tc_status record_resolution(tc_pool *pool, tc_buffer *png, size_t dpi)
{
    const size_t header_end = 33;
    unsigned char chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1};
    unsigned long by_metre = (unsigned long)lrint((double)dpi / 0.0254);
    put_big_endian(chunk + 8, by_metre);
    put_big_endian(chunk + 12, by_metre);
    put_big_endian(chunk + 17, crc32(0, chunk + 4, 13));
    return insert(pool, png, header_end, chunk, sizeof chunk);
}

static cairo_surface_t *open_surface(const tc_figure *figure, size_t format, double scale, sink *s)
{
    if (format == TC_FORMAT_SVG)
        return cairo_svg_surface_create_for_stream(collect, s, figure->width, figure->height);
    if (format == TC_FORMAT_PDF)
        return cairo_pdf_surface_create_for_stream(collect, s, figure->width, figure->height);
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(figure->width * scale),
                                      (int)ceil(figure->height * scale));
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

static tc_status paint(tc_context *context, const tc_figure *figure, cairo_surface_t *surface,
                       double scale, cairo_status_t *outcome, uint32_t *missing)
{
    TC_SCRATCH(scratch, context);
    tc_canvas canvas = {cairo_create(surface), &scratch,
                        .page = {0, 0, figure->width, figure->height}};
    prepare(canvas.cairo, scale);
    tc_status status = figure->draw(&canvas, figure->content);
    *outcome = cairo_status(canvas.cairo);
    *missing = canvas.missing;
    cairo_destroy(canvas.cairo);
    return status;
}

tc_status tc_figure_render(tc_pool *pool, const tc_figure *figure, size_t format, size_t dpi,
                           tc_buffer *bytes)
{
    double scale = format == TC_FORMAT_PNG ? (double)dpi / 72 : 1;
    sink s = {pool, bytes, TC_OK};
    *bytes = (tc_buffer){0};
    cairo_surface_t *surface = open_surface(figure, format, scale, &s);
    cairo_status_t outcome = cairo_surface_status(surface);
    tc_status drawn =
        outcome ? TC_OK : paint(pool->context, figure, surface, scale, &outcome, &bytes->missing);
    if (!outcome && drawn == TC_OK && format == TC_FORMAT_PNG)
        outcome = cairo_surface_write_to_png_stream(surface, collect, &s);
    cairo_surface_finish(surface);
    outcome = outcome ? outcome : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    TC_TRY(drawn);
    TC_TRY(s.status);
    if (outcome)
        return TC_FAIL(
            pool->context, outcome == CAIRO_STATUS_NO_MEMORY ? TC_ERROR_MEMORY : TC_ERROR_SYSTEM,
            "the figure %s cannot be drawn: %s", figure->name, cairo_status_to_string(outcome));
    if (format == TC_FORMAT_SVG)
        return sharpen_images(pool, bytes);
    return format == TC_FORMAT_PNG ? record_resolution(pool, bytes, dpi) : TC_OK;
}

tc_status tc_figure_warn(tc_pool *pool, const char *name, uint32_t missing)
{
    char character[5] = "";
    tc_utf8_put(missing, character);
    return tc_warn(
        pool, &(tc_strings){0},
        "the figure %s has a box for \"%s\" (U+%04X), which none of the fonts has; install "
        "one that does, such as Noto Sans CJK for Chinese, and draw again",
        name, character, (unsigned)missing);
}

bool tc_figure_wanted(const tc_figure_settings *settings, size_t format)
{
    return settings->format == format || settings->format == TC_FORMAT_ALL;
}

static tc_status path_of(tc_folder *folder, const char *name, size_t format, const char **path)
{
    return tc_text_format(&folder->pool, path, "figures/%s.%s", name, extensions[format]);
}

static tc_status write_bytes(FILE *file, const void *content)
{
    const tc_buffer *bytes = content;
    fwrite(bytes->byte, 1, bytes->count, file);
    return TC_OK;
}

tc_status tc_figure_stage(tc_folder *folder, const char *name, size_t format, tc_buffer bytes)
{
    const char *path;
    TC_TRY(path_of(folder, name, format, &path));
    return tc_folder_write(folder, path, write_bytes, &bytes);
}

tc_status tc_figure_save(tc_folder *folder, const tc_figure *figure,
                         const tc_figure_settings *settings)
{
    for (size_t format = 0; format < TC_FORMATS; format++) {
        TC_SCRATCH(scratch, folder->pool.context);
        tc_buffer bytes;
        if (!tc_figure_wanted(settings, format))
            continue;
        TC_TRY(tc_figure_render(&scratch, figure, format, settings->dpi, &bytes));
        if (bytes.missing)
            TC_TRY(tc_figure_warn(&scratch, figure->name, bytes.missing));
        TC_TRY(tc_figure_stage(folder, figure->name, format, bytes));
    }
    return TC_OK;
}

tc_status tc_figure_find(tc_folder *folder, const char *name, const char **path)
{
    for (size_t format = 0; format < TC_FORMATS; format++) {
        bool found;
        TC_TRY(path_of(folder, name, format, path));
        TC_TRY(tc_folder_has(folder, *path, &found));
        if (found)
            return TC_OK;
    }
    *path = NULL;
    return TC_OK;
}

tc_status tc_figure_remove(tc_folder *folder, const char *name)
{
    for (size_t format = 0; format < TC_FORMATS; format++) {
        const char *path;
        TC_TRY(path_of(folder, name, format, &path));
        TC_TRY(tc_folder_remove(folder, path, &(bool){false}));
    }
    return TC_OK;
}
