#include "results/report/colour.h"

#include <math.h>

tc_colour tc_colour_of(unsigned hex)
{
    return (tc_colour){(hex >> 16 & 255) / 255.0, (hex >> 8 & 255) / 255.0, (hex & 255) / 255.0, 1};
}

unsigned tc_colour_hex(tc_colour colour)
{
    return (unsigned)lrint(255 * colour.red) << 16 | (unsigned)lrint(255 * colour.green) << 8 |
           (unsigned)lrint(255 * colour.blue);
}

tc_colour tc_colour_series(size_t index)
{
    static const unsigned series[TC_SERIES_COLOURS] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                                       0xe69f00, 0x56b4e9, 0x332288, 0x444444};
    return tc_colour_of(series[index % TC_SERIES_COLOURS]);
}

tc_colour tc_colour_fade(tc_colour colour, double alpha)
{
    colour.alpha *= alpha;
    return colour;
}

tc_colour tc_colour_mix(tc_colour from, tc_colour to, double share)
{
    return (tc_colour){
        from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
        from.blue + share * (to.blue - from.blue), from.alpha + share * (to.alpha - from.alpha)};
}

tc_colour tc_colour_ramp(tc_ramp ramp, double share)
{
    enum {
        STEPS = 6
    };
    /* Lightness falls steadily away from the white stop, so the order survives in grey. */
    static const unsigned stops[][STEPS + 1] = {
        [TC_RAMP_DIVERGING] = {0x17508f, 0x4a8fc4, 0xa9cde3, 0xfafafa, 0xf6b799, 0xd6604d,
                               0x9c1527},
        [TC_RAMP_SEQUENTIAL] = {0xffffff, 0xcfe6e4, 0x93cbd0, 0x55a8c4, 0x2c7cb3, 0x1f4e96,
                                0x14235c}};
    if (isnan(share))
        return tc_colour_of(0xa8a8a8);
    double at = STEPS * fmin(fmax(share, 0), 1);
    size_t below = (size_t)fmin(at, STEPS - 1);
    return tc_colour_mix(tc_colour_of(stops[ramp][below]), tc_colour_of(stops[ramp][below + 1]),
                         at - (double)below);
}
