/* Liberation Sans, which has the widths of Arial. The build gives the paths of its two files. */
#include "results/report/own_font.h"

#include <cairo-ft.h>
#include <pthread.h>

__asm__(".pushsection .rodata\n"
        "regular_font: .incbin \"" REGULAR_FONT "\"\n"
        "bold_font: .incbin \"" BOLD_FONT "\"\n"
        "end_of_fonts:\n"
        ".popsection\n");
extern const unsigned char regular_font[] __attribute__((visibility("hidden"))),
    bold_font[] __attribute__((visibility("hidden"))),
    end_of_fonts[] __attribute__((visibility("hidden")));

static cairo_font_face_t *faces[2];

static void load_faces(void)
{
    const unsigned char *bounds[] = {regular_font, bold_font, end_of_fonts};
    FT_Library library;
    FT_Face face;
    if (FT_Init_FreeType(&library) != 0)
        return;
    for (size_t i = 0; i < 2; i++)
        if (FT_New_Memory_Face(library, bounds[i], bounds[i + 1] - bounds[i], 0, &face) == 0)
            faces[i] = cairo_ft_font_face_create_for_ft_face(face, 0);
}

void *tc_own_font(bool bold)
{
    static pthread_once_t loaded = PTHREAD_ONCE_INIT;
    pthread_once(&loaded, load_faces);
    return faces[bold];
}
