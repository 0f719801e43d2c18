/* Colours that readers with any common colour blindness can tell apart. */
#ifndef TC_REPORT_COLOUR_H
#define TC_REPORT_COLOUR_H

#include <stddef.h>

/* Each part is from 0 to 1. */
typedef struct {
    double red, green, blue, alpha;
} tc_colour;

/* An opaque colour from 0xRRGGBB. */
tc_colour tc_colour_of(unsigned hex);
unsigned tc_colour_hex(tc_colour colour);

#define TC_INK tc_colour_of(0x1c2430)
#define TC_GREY tc_colour_of(0x6b7480)
#define TC_FAINT tc_colour_of(0xe3e6ea)
#define TC_PAPER tc_colour_of(0xffffff)

enum {
    TC_SERIES_COLOURS = 8
};

/* Okabe and Ito's palette, with indigo for their yellow, which is lost on white. It repeats. */
tc_colour tc_colour_series(size_t index);

/* The colour with its opacity multiplied by `alpha`. */
tc_colour tc_colour_fade(tc_colour colour, double alpha);

/* The colour that lies this share of the way from one to another. */
tc_colour tc_colour_mix(tc_colour from, tc_colour to, double share);

typedef enum {
    TC_RAMP_DIVERGING, /* blue, white, red */
    TC_RAMP_SEQUENTIAL /* white to dark blue */
} tc_ramp;

/* A share outside 0 to 1 gets the colour of the nearer end, and NaN is grey. */
tc_colour tc_colour_ramp(tc_ramp ramp, double share);

#endif
