/* Heat maps, as images with a pixel for each cell: rectangles would make huge files with seams. */
#include "results/report/heat.h"

#include <math.h>
#include <stdint.h>

#include "results/report/frame.h"

enum {
    SHADES = 129
};

tc_status tc_heat_draw(tc_canvas *canvas, tc_box box, tc_matrix values, tc_shading shading)
{
    uint32_t shade[SHADES + 1], *pixel;
    size_t count = values.rows * values.columns;
    if (count == 0)
        return TC_OK;
    TC_NEW(canvas->pool, pixel, count);
    for (size_t i = 0; i <= SHADES; i++)
        shade[i] = 0xff000000U | tc_colour_hex(tc_colour_ramp(
                                     shading.ramp, i < SHADES ? (double)i / (SHADES - 1) : NAN));
    for (size_t i = 0; i < count; i++) {
        double share = (values.value[i] - shading.low) / (shading.high - shading.low);
        pixel[i] = shade[isnan(share) ? SHADES : lrint(fmin(fmax(share, 0), 1) * (SHADES - 1))];
    }
    cairo_t *cairo = canvas->cairo;
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (unsigned char *)pixel, CAIRO_FORMAT_RGB24, (int)values.columns, (int)values.rows,
        (int)(values.columns * sizeof *pixel));
    cairo_save(cairo);
    cairo_translate(cairo, box.x, box.y);
    cairo_scale(cairo, box.width / (double)values.columns, box.height / (double)values.rows);
    cairo_set_source_surface(cairo, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
    cairo_paint(cairo);
    cairo_restore(cairo);
    /* A vector page reads its images when it ends: this makes it copy the pixels first. */
    cairo_surface_finish(image);
    cairo_surface_destroy(image);
    return TC_OK;
}

tc_status tc_heat_key(tc_canvas *canvas, tc_box box, const char *label, tc_shading shading)
{
    double value[SHADES];
    for (size_t i = 0; i < SHADES; i++)
        value[i] = shading.high - (shading.high - shading.low) * (double)i / (SHADES - 1);
    TC_TRY(tc_heat_draw(canvas, box, (tc_matrix){SHADES, 1, value}, shading));
    tc_canvas_outline(canvas, box, (tc_pen){.colour = TC_INK, .width = 0.5});
    tc_plot_at(canvas, box, (tc_axis){.none = true},
               (tc_axis){.low = shading.low, .high = shading.high, .label = label});
    return TC_OK;
}
