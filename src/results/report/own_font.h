/* A font inside the program. The library has none. The static program and the wheel, which may meet
 * a system without fonts, link packaging/own_font.c in place of own_font.c. */
#ifndef TC_REPORT_OWN_FONT_H
#define TC_REPORT_OWN_FONT_H

#include <stdbool.h>

/* A cairo_font_face_t that lasts as long as the process, or NULL. */
void *tc_own_font(bool bold);

#endif
