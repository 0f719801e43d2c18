/* The drawing layer, judged by the pixels and the files that it gives. */
#include <cairo.h>
#include <expat.h>
#include <unistd.h>

#include "base/utf8.h"
#include "options/options.h"
#include "results/report/figure.h"
#include "results/report/frame.h"
#include "results/report/heat.h"
#include "support/support.h"

#define MINUS "\xe2\x88\x92"

static const char *ticks_of(tc_axis axis, double wanted)
{
    tc_round_ticks ticks;
    const char *all = "";
    axis = tc_axis_settled(axis);
    tc_axis_ticks(&axis, wanted, &ticks);
    for (size_t i = 0; i < ticks.count; i++)
        all = format("%s%s%s", all, i ? " " : "", ticks.text[i]);
    return all;
}

TEST(ticks_are_round)
{
    assert_string_equal(ticks_of((tc_axis){.high = 119}, 6), "0 20 40 60 80 100");
    assert_string_equal(ticks_of((tc_axis){.low = -0.31, .high = 0.3}, 3), MINUS "0.2 0 0.2");
    assert_string_equal(ticks_of((tc_axis){.low = 1, .high = 3, .whole = true}, 8), "1 2 3");
    assert_string_equal(ticks_of((tc_axis){.low = 2e6}, 2), "0 1,000,000 2,000,000");
    assert_string_equal(ticks_of((tc_axis){.low = 0.9, .high = 2000, .log = true}, 4),
                        "1 10 100 1,000");
    assert_string_equal(ticks_of((tc_axis){.low = 15, .high = 120, .log = true}, 4), "20 50 100");
    assert_string_equal(ticks_of((tc_axis){.low = 7, .high = 7}, 2), "6 7 8");
    assert_string_equal(ticks_of(tc_axis_named(NULL), 2), "0 0.5 1.0");
    assert_string_equal(ticks_of((tc_axis){.high = 2e100}, 2), "0 1e+100 2e+100");
}

TEST(any_bytes_become_characters)
{
    const char *text = "a\xc3\xa9\xe9\xf0\x9f\xa7\xac\xc0\xaf\xef\xbf\xbf\xed\xa0\x80\xe2\x82";
    const uint32_t expected[] = {'a',    0xe9, 0xe9, 0x1f9ec, 0xc0, 0xaf,
                                 0xfffd, 0xed, 0xa0, 0x80,    0xe2, 0x82};
    char bytes[5] = "";
    for (size_t i = 0; i < TC_COUNT(expected); i++)
        assert_int_equal(tc_utf8_next(&text), expected[i]);
    assert_string_equal(text, "");
    assert_int_equal(tc_utf8_put(0x1f9ec, bytes), 4);
    assert_string_equal(bytes, "\xf0\x9f\xa7\xac");
}

/* On the left, a plot whose units are 10 points. On the right, a heat map, and awkward names. */
static tc_status draw_sampler(tc_canvas *canvas, const void *content)
{
    const char *const names[] = {"<b>&amp;", "\xff\xfe\x01\xef\xbf\xbe", content};
    tc_axis ten = {.high = 10, .label = "ten"};
    tc_pen pen = {.colour = tc_colour_of(0x00ff00), .width = 4};
    tc_plot plot = tc_plot_at(canvas, (tc_box){50, 20, 100, 100}, ten, ten);
    tc_plot_bar(&plot, 1, 2, 0, 1e300, tc_colour_of(0xff0000));
    tc_plot_line(&plot, (double[]){3, 4, 5}, (double[]){8, NAN, 8}, 3, pen);
    tc_plot_band(&plot, (double[]){6, 9}, (double[]){1, 1}, (double[]){2, 5}, 2,
                 tc_colour_of(0x0000ff));
    tc_plot_points(&plot, (double[]){8, 11}, (double[]){8, 8}, 2, pen);
    tc_plot_error_bar(&plot, 4, 2, 5, pen);
    tc_plot_open(canvas, (tc_box){0, 150, 300, 150}, names[1], tc_axis_categories(NULL, names, 3),
                 tc_axis_categories(names[0], names, 3));
    return tc_heat_draw(canvas, (tc_box){200, 20, 80, 80},
                        (tc_matrix){2, 2, (double[]){0, 1, 7, NAN}}, 0, 2,
                        (tc_shading){TC_RAMP_SEQUENTIAL, 0, 1});
}

static tc_figure sampler(void)
{
    return (tc_figure){"sampler", 300, 300, draw_sampler, format("%0900d", 7), NULL, NULL};
}

static const tc_figure_settings at_72_dpi = {.format = TC_FORMAT_PNG, .dpi = 72};

static void save(const char *words)
{
    TC_FOLDER(folder, context, scratch_path("out"));
    tc_settings settings = tc_options_parse(options_of(words));
    tc_figure figure = sampler();
    OK(tc_figure_save(&folder, &figure, &settings.figure));
    OK(tc_folder_commit(&folder));
}

TEST(marks_land_where_the_axes_say)
{
    static const struct {
        size_t x, y;
        uint32_t colour;
    } expected[] = {{65, 25, 0xff0000},  {65, 15, 0xffffff},  {90, 40, 0x00ff00},
                    {135, 80, 0x0000ff}, {115, 80, 0xffffff}, {130, 40, 0x00ff00},
                    {160, 40, 0xffffff}, {90, 85, 0x00ff00},  {238, 58, 0xffffff},
                    {242, 58, 0x14235c}, {238, 62, 0x14235c}, {242, 62, 0xa8a8a8}};
    save("figure-format=png figure-dpi=144");
    cairo_surface_t *image =
        cairo_image_surface_create_from_png(scratch_path("out/figures/sampler.png"));
    assert_int_equal(cairo_image_surface_get_width(image), 600);
    const uint32_t *pixel = (const void *)cairo_image_surface_get_data(image);
    for (size_t i = 0; i < TC_COUNT(expected); i++)
        assert_int_equal(pixel[2 * (expected[i].y * 600 + expected[i].x)] & 0xffffff,
                         expected[i].colour);
    cairo_surface_destroy(image);
}

TEST(each_format_is_what_it_says)
{
    tc_figure figure = sampler();
    tc_rendering png;
    save("figure-format=all figure-dpi=36");
    const char *svg = read_file(scratch_path("out/figures/sampler.svg"));
    XML_Parser parser = XML_ParserCreate(NULL);
    assert_int_equal(XML_Parse(parser, svg, (int)strlen(svg), 1), XML_STATUS_OK);
    XML_ParserFree(parser);
    CONTAINS(svg, "image-rendering:pixelated");
    CONTAINS(svg, ">ten</text>");
    CONTAINS(svg, ">&lt;b&gt;&amp;amp;</text>");
    CONTAINS(svg,
             "<path d=\"M80,40 100,40\" fill=\"none\" stroke=\"#00ff00\" stroke-width=\"4\"/>");
    assert_memory_equal(read_file(scratch_path("out/figures/sampler.pdf")), "%PDF-", 5);
    OK(tc_figure_render(pool, &figure, &at_72_dpi, &png));
    /* The chunk for 2,835 pixels a metre, with its checksum, as any PNG at 72 dpi has it. */
    assert_memory_equal(png.file[TC_FORMAT_PNG].byte + 37,
                        "pHYs\0\0\x0b\x13\0\0\x0b\x13\x01\0\x9a\x9c\x18", 17);

    TC_FOLDER(folder, context, scratch_path("out"));
    OK(tc_figure_remove(&folder, "sampler"));
    assert_int_equal(rmdir(scratch_path("out/figures")), 0);
}

TEST(a_failure_names_the_figure)
{
    tc_figure figure = sampler();
    tc_rendering png;
    figure.height = 1e6;
    assert_int_equal(tc_figure_render(pool, &figure, &at_72_dpi, &png), TC_ERROR_SYSTEM);
    CONTAINS(tc_context_message(context), "the figure sampler cannot be drawn");
}

SUITE(CASE(ticks_are_round), CASE(any_bytes_become_characters), CASE(marks_land_where_the_axes_say),
      CASE(each_format_is_what_it_says), CASE(a_failure_names_the_figure))
