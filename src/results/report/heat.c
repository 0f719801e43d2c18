/* Heat maps, as images, since rectangles would make huge files with seams. */
#include "results/report/heat.h"

#include <math.h>
#include <string.h>

#include "results/report/frame.h"

enum {
    SHADES = 129
};

/* Some editors and viewers smooth an image whatever it asks for. Cells keep their edges there if
 * each is several pixels, down to about a point a pixel. */
static size_t pixels_of_a_cell(double length, size_t cells)
{
    const double most = 12;
    return (size_t)fmin(most, fmax(1, length / (double)cells));
}

tc_status tc_heat_draw(tc_canvas *canvas, tc_box box, tc_matrix values, size_t first, size_t count,
                       tc_shading shading)
{
    if (values.rows * count == 0)
        return TC_OK;
    TC_SCRATCH(scratch, canvas->pool->context);
    size_t wide = pixels_of_a_cell(box.width, count), columns = wide * count;
    size_t high = pixels_of_a_cell(box.height, values.rows), rows = high * values.rows;
    uint32_t palette[SHADES + 1]; /* the last is for a missing value */
    unsigned char *pixel;
    TC_NEW(&scratch, pixel, rows * columns);
    for (size_t i = 0; i <= SHADES; i++)
        palette[i] = tc_colour_hex(
            tc_colour_ramp(shading.ramp, i < SHADES ? (double)i / (SHADES - 1) : NAN));

    for (size_t row = 0; row < values.rows; row++) {
        unsigned char *line = pixel + row * high * columns;
        for (size_t j = 0; j < count; j++) {
            double share =
                (TC_AT(values, row, first + j) - shading.low) / (shading.high - shading.low);
            double shade = isnan(share) ? SHADES : TC_MIN(TC_MAX(share, 0), 1) * (SHADES - 1) + 0.5;
            memset(line + j * wide, (int)shade, wide);
        }
        for (size_t copy = 1; copy < high; copy++)
            memcpy(line + copy * columns, line, columns);
    }
    tc_position corner[] = {{box.x, box.y}, {box.x + box.width, box.y + box.height}};
    tc_canvas_add(canvas, (tc_graphic){TC_GRAPHIC_IMAGE, 2, corner, .opacity = 1, .rows = rows,
                                       .columns = columns, .pixel = pixel, .palette = palette,
                                       .colours = TC_COUNT(palette)});
    return TC_OK;
}

tc_status tc_heat_key(tc_canvas *canvas, tc_box box, tc_axis axis, tc_shading shading)
{
    bool upright = box.height > box.width;
    double value[SHADES];
    tc_matrix bar = {upright ? SHADES : 1, upright ? 1 : SHADES, value};
    tc_axis none = {.none = true};
    axis.low = shading.low;
    axis.high = shading.high;
    for (size_t i = 0; i < SHADES; i++)
        value[upright ? i : SHADES - 1 - i] =
            axis.high - (axis.high - axis.low) * (double)i / (SHADES - 1);
    TC_TRY(tc_heat_draw(canvas, box, bar, 0, bar.columns, shading));
    tc_canvas_outline(canvas, box, (tc_pen){.colour = TC_INK, .width = 0.5});
    tc_plot_at(canvas, box, upright ? none : axis, upright ? axis : none);
    return TC_OK;
}
