#include "base/context.h"

#ifndef TC_WITHOUT_CAIRO
#include <unistd.h>

#include "base/utf8.h"
#include "results/report/fonts.h"
#include "results/report/own_font.h"

/* Fontconfig links its caches by offsets, which LeakSanitizer takes for leaks. */
#ifndef __has_feature
#define HAS_FEATURE(name) 0
#else
#define HAS_FEATURE(name) __has_feature(name)
#endif
#if defined(__SANITIZE_ADDRESS__) || HAS_FEATURE(address_sanitizer)
#include <sanitizer/lsan_interface.h>
#define WITH_FONT_CACHE(call) (__lsan_disable(), (call), __lsan_enable())
#else
#define WITH_FONT_CACHE(call) (call)
#endif

/* Journals ask for Arial or Helvetica; the system puts its nearest font in the place of any that it
 * lacks. The others are those with the widest coverage on Linux, macOS and Windows. */
static const char *const families[] = {"Arial",
                                       "DejaVu Sans",
                                       "Noto Sans",
                                       "Noto Sans CJK SC",
                                       "Source Han Sans SC",
                                       "WenQuanYi Zen Hei",
                                       "WenQuanYi Micro Hei",
                                       "Droid Sans Fallback",
                                       "IPAGothic",
                                       "NanumGothic",
                                       "PingFang SC",
                                       "Microsoft YaHei",
                                       "Arial Unicode MS",
                                       "FreeSerif",
                                       "Unifont"};

static void select_family(cairo_t *cairo, size_t family, bool bold)
{
    if (family == 0 && tc_own_font(bold))
        cairo_set_font_face(cairo, tc_own_font(bold));
    else
        WITH_FONT_CACHE(
            cairo_select_font_face(cairo, families[family], CAIRO_FONT_SLANT_NORMAL,
                                   bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL));
}

/* A program with its own font may run where Fontconfig has no settings, and would complain. */
static bool may_use_system_fonts(void)
{
    return !tc_own_font(false) || access("/etc/fonts/fonts.conf", R_OK) == 0;
}

/* Glyph 0 is a font's box for a character that it lacks. */
static bool has_glyph(cairo_t *cairo, const char *character, size_t length)
{
    cairo_glyph_t room[4], *glyph = room;
    int count = TC_COUNT(room);
    cairo_status_t status;
    WITH_FONT_CACHE(status = cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cairo), 0, 0,
                                                              character, (int)length, &glyph,
                                                              &count, NULL, NULL, NULL));
    bool found = status == CAIRO_STATUS_SUCCESS && count > 0 && glyph->index != 0;
    if (glyph != room)
        cairo_glyph_free(glyph);
    return found;
}

/* Selects the first family that has the character. False if none has. */
static bool select_for(cairo_t *cairo, bool bold, const char *character, size_t length)
{
    for (size_t family = 0; family < TC_COUNT(families); family++) {
        select_family(cairo, family, bold);
        if ((unsigned char)*character < 0x80 || has_glyph(cairo, character, length))
            return true;
        if (!may_use_system_fonts())
            break;
    }
    select_family(cairo, 0, bold);
    return false;
}

double tc_fonts_set(cairo_t *cairo, bool bold, char *line, bool draw, uint32_t *missing)
{
    double width = 0;
    /* A piece is a run of ASCII, or one other character. */
    for (char *piece = line, *end; *piece; piece = end) {
        for (end = piece; *end && (unsigned char)*end < 0x80;)
            end++;
        end += end == piece ? TC_MAX(1, tc_utf8_length(piece)) : 0;
        if (!select_for(cairo, bold, piece, (size_t)(end - piece)) && draw)
            *missing = tc_utf8_next(&(const char *){piece});

        char next = *end;
        cairo_text_extents_t extents;
        *end = '\0';
        WITH_FONT_CACHE(cairo_text_extents(cairo, piece, &extents));
        if (draw)
            WITH_FONT_CACHE(cairo_show_text(cairo, piece));
        *end = next;
        width += extents.x_advance;
    }
    return width;
}
#endif
