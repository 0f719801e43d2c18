#include "results/report/figure.h"

#include "base/utf8.h"
#include "results/report/cairo_output.h"
#include "results/report/svg_output.h"

static const char *const extensions[TC_FORMATS] = {"svg", "pdf", "png"};

tc_status tc_figure_render(tc_pool *pool, const tc_figure *figure, size_t format, size_t dpi,
                           tc_buffer *bytes)
{
    *bytes = (tc_buffer){0};
    if (format == TC_FORMAT_SVG)
        return tc_svg_render(pool, figure, bytes);
    return tc_cairo_render(pool, figure, format == TC_FORMAT_PNG ? dpi : 0, bytes);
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
