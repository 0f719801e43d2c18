#include "results/report/figure.h"

#include "base/utf8.h"
#include "results/report/cairo_output.h"
#include "results/report/svg_output.h"

tc_figure_path tc_figure_path_of(const char *name, size_t format)
{
    tc_figure_path path;
    snprintf(path.text, sizeof path.text, "figures/%s.%s", name,
             tc_text_choice(TC_FORMAT_WORDS, format).text);
    return path;
}

tc_status tc_figure_render(tc_pool *pool, const tc_figure *figure,
                           const tc_figure_settings *settings, tc_rendering *rendering)
{
    *rendering = (tc_rendering){0};
    for (size_t format = 0; format < TC_FORMATS; format++) {
        tc_buffer *file = &rendering->file[format];
        size_t dpi = format == TC_FORMAT_PNG ? settings->dpi : 0;
        file->pool = pool;
        if (settings->format == format || settings->format == TC_FORMAT_ALL)
            TC_TRY(format == TC_FORMAT_SVG
                       ? tc_svg_render(figure, file)
                       : tc_cairo_render(figure, dpi, file, &rendering->missing));
    }
    return TC_OK;
}

static tc_status write_bytes(FILE *file, const void *content)
{
    const tc_buffer *bytes = content;
    fwrite(bytes->byte, 1, bytes->count, file);
    return TC_OK;
}

tc_status tc_figure_stage(tc_folder *folder, const char *name, const tc_rendering *rendering)
{
    char character[5] = "";
    tc_utf8_put(rendering->missing, character);
    if (rendering->missing)
        TC_TRY(tc_warn(&folder->pool, &(tc_strings){0},
                       "the figure %s has a box for \"%s\" (U+%04X), which none of the fonts has; "
                       "install one that does, such as Noto Sans CJK for Chinese, and draw again",
                       name, character, (unsigned)rendering->missing));
    for (size_t format = 0; format < TC_FORMATS; format++)
        if (rendering->file[format].count > 0)
            TC_TRY(tc_folder_write(folder, tc_figure_path_of(name, format).text, write_bytes,
                                   &rendering->file[format]));
    return TC_OK;
}

tc_status tc_figure_save(tc_folder *folder, const tc_figure *figure,
                         const tc_figure_settings *settings)
{
    TC_SCRATCH(scratch, folder->pool.context);
    tc_rendering rendering;
    TC_TRY(tc_figure_render(&scratch, figure, settings, &rendering));
    return tc_figure_stage(folder, figure->name, &rendering);
}

tc_status tc_figure_remove(tc_folder *folder, const char *name)
{
    for (size_t format = 0; format < TC_FORMATS; format++)
        TC_TRY(tc_folder_remove_all(folder, tc_figure_path_of(name, format).text));
    return TC_OK;
}
