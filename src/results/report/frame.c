/* A plot's axes: their layout and their drawing. */
#include "results/report/frame.h"

#include <math.h>

static const double tick_length = 2.5, text_gap = 2, line_height = 8, label_depth = 12;
static const double name_room = 110, slant = 45;

/* The ticks of one side of a panel. */
typedef struct {
    tc_axis axis;
    tc_round_ticks round;
    size_t count;
    double widest;
    bool slanted;
} side;

static double place_of(const side *s, size_t i)
{
    if (s->axis.ticks == 0)
        return s->round.at[i];
    return s->axis.at ? s->axis.at[i] : (double)i;
}

static const char *text_of(const side *s, size_t i, char *number)
{
    if (s->axis.ticks == 0)
        return s->round.text[i];
    if (s->axis.name)
        return s->axis.name[i];
    tc_tick_text(place_of(s, i), -1, number);
    return number;
}

static void lay_out(tc_axis axis, bool vertical, double length, side *s)
{
    char number[TC_TICK_BYTES];
    s->axis = tc_axis_settled(axis);
    tc_axis_ticks(&s->axis, length / (vertical ? 24 : 40), &s->round);
    s->count = axis.none ? 0 : axis.ticks ? axis.ticks : s->round.count;
    s->widest = 0;
    for (size_t i = 0; i < s->count; i++)
        s->widest = fmax(s->widest, tc_text_width((tc_font){axis.text_size, .room = name_room},
                                                  text_of(s, i, number)));
    /* Short names are numbers, of which some can be left out. Longer ones slant to fit. */
    s->slanted = !vertical && axis.name && !axis.level && s->widest > 20 &&
                 (s->widest + 3) * (double)s->count > length;
}

static double depth_of(const side *s, bool vertical)
{
    if (s->axis.bare || s->count == 0)
        return s->axis.none ? 0 : tick_length;
    double text = vertical     ? s->widest
                  : s->slanted ? s->widest * sin(slant * M_PI / 180) + 6
                               : line_height;
    return tick_length + text_gap + text;
}

double tc_plot_margin(tc_axis axis, bool vertical, double length)
{
    side s;
    lay_out(axis, vertical, length, &s);
    return depth_of(&s, vertical) + (axis.label ? label_depth : 0);
}

static void draw_tick_text(const tc_plot *plot, const side *s, bool vertical, double at,
                           const char *text)
{
    double offset = tick_length + text_gap, bottom = plot->area.y + plot->area.height;
    tc_font font = {s->axis.text_size, .align = TC_ALIGN_END, .room = name_room};
    if (vertical) {
        tc_canvas_text(plot->canvas, plot->area.x - offset, at, font, text);
    } else if (s->slanted) {
        font.angle = slant;
        font.room = fmin(name_room, (at - plot->canvas->page.x - 2) / cos(slant * M_PI / 180));
        tc_canvas_text(plot->canvas, at, bottom + offset + 1, font, text);
    } else {
        font.align = TC_ALIGN_MIDDLE;
        tc_canvas_text(plot->canvas, at, bottom + offset + 3, font, text);
    }
}

/* Of ticks that the caller chose for a horizontal axis, every how many have room for their text. */
static size_t stride_of(const tc_plot *plot, const side *s)
{
    char number[TC_TICK_BYTES];
    tc_font font = {s->axis.text_size, .room = name_room};
    size_t stride = 1;
    for (size_t i = stride; s->axis.ticks > 0 && !s->slanted && i < s->count; i += stride) {
        double room =
            fabs(tc_plot_x(plot, place_of(s, i)) - tc_plot_x(plot, place_of(s, i - stride)));
        room -= tc_text_width(font, text_of(s, i, number)) / 2;
        room -= tc_text_width(font, text_of(s, i - stride, number)) / 2;
        if (room < 2 * text_gap) {
            stride++;
            i = 0;
        }
    }
    return stride;
}

static void draw_side(const tc_plot *plot, bool vertical)
{
    tc_canvas *canvas = plot->canvas;
    tc_box area = plot->area;
    tc_pen pen = {.colour = TC_INK, .width = 0.5};
    double bottom = area.y + area.height, last = -INFINITY, last_reach = 0;
    char number[TC_TICK_BYTES];
    side s;
    lay_out(vertical ? plot->y : plot->x, vertical, vertical ? area.height : area.width, &s);
    if (!s.axis.none)
        tc_canvas_line(canvas, area.x, bottom, vertical ? area.x : area.x + area.width,
                       vertical ? area.y : bottom, pen);
    for (size_t i = 0, stride = vertical ? 1 : stride_of(plot, &s); i < s.count; i += stride) {
        const char *text = text_of(&s, i, number);
        double value = place_of(&s, i), share = tc_axis_share(&s.axis, value);
        double at = vertical ? tc_plot_y(plot, value) : tc_plot_x(plot, value);
        double reach =
            vertical    ? 3.5
            : s.slanted ? 5
                        : text_gap + tc_text_width((tc_font){.size = s.axis.text_size}, text) / 2;
        if (!(share > -1e-6 && share < 1 + 1e-6) || fabs(at - last) < reach + last_reach)
            continue;
        last = at;
        last_reach = reach;
        if (vertical)
            tc_canvas_line(canvas, area.x - tick_length, at, area.x, at, pen);
        else
            tc_canvas_line(canvas, at, bottom, at, bottom + tick_length, pen);
        if (!s.axis.bare)
            draw_tick_text(plot, &s, vertical, at, text);
    }
    if (!s.axis.label)
        return;
    double away = depth_of(&s, vertical) + label_depth / 2 + 1;
    tc_font font = {.size = 8, .align = TC_ALIGN_MIDDLE, .angle = vertical ? 90 : 0};
    font.room = 40 + (vertical ? area.height : area.width);
    tc_canvas_text(canvas, vertical ? area.x - away : area.x + area.width / 2,
                   vertical ? area.y + area.height / 2 : bottom + away, font, s.axis.label);
}

tc_plot tc_plot_at(tc_canvas *canvas, tc_box area, tc_axis x, tc_axis y)
{
    tc_plot plot = {canvas, area, tc_axis_settled(x), tc_axis_settled(y)};
    draw_side(&plot, false);
    draw_side(&plot, true);
    return plot;
}

tc_plot tc_plot_open(tc_canvas *canvas, tc_box box, const char *title, tc_axis x, tc_axis y)
{
    const double right = 12, top = title ? 18 : 7;
    /* A floor under the left margin lines up most panels that are stacked. */
    double left = fmax(38, 3 + tc_plot_margin(y, true, box.height - top - 28));
    double bottom = 4 + tc_plot_margin(x, false, box.width - left - right);
    tc_box area = tc_box_inset(box, left, top, right, bottom);
    if (title)
        tc_canvas_text(canvas, area.x, box.y + 9,
                       (tc_font){.size = 8, .bold = true, .room = area.width + right}, title);
    return tc_plot_at(canvas, area, x, y);
}

void tc_plot_grid(const tc_plot *plot, bool of_x)
{
    tc_pen pen = {.colour = TC_FAINT, .width = 0.5};
    side s;
    lay_out(of_x ? plot->x : plot->y, !of_x, of_x ? plot->area.width : plot->area.height, &s);
    for (size_t i = 0; i < s.count; i++)
        if (tc_axis_share(&s.axis, place_of(&s, i)) > 1e-6)
            (of_x ? tc_plot_mark_x : tc_plot_mark_y)(plot, place_of(&s, i), pen);
}
