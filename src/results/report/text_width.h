/* The width of text in Arial, which has the same measures as Helvetica and Liberation Sans. So a
 * figure's layout needs no font, and is the same on every system. */
#ifndef TC_REPORT_TEXT_WIDTH_H
#define TC_REPORT_TEXT_WIDTH_H

#include <stdbool.h>
#include <stdint.h>

/* As a share of the font's size. Beyond ASCII it is an estimate, which errs on the wide side. */
double tc_character_width(uint32_t character, bool bold);

#endif
