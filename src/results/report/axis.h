/* An axis: its range, and where its ticks go. */
#ifndef TC_REPORT_AXIS_H
#define TC_REPORT_AXIS_H

#include <stdbool.h>
#include <stddef.h>

/* `low` is at the left or the bottom, and may be the larger. */
typedef struct {
    double low, high;
    const char *label; /* or NULL */
    bool log;
    bool whole;       /* ticks at whole numbers only */
    bool bare;        /* ticks without their text, for a panel that shares its neighbour's axis */
    bool none;        /* no line and no ticks */
    bool level;       /* names never slant */
    double text_size; /* of the ticks; 0 for the usual */
    /* Ticks of the caller's choice, if there are any. Those that would collide are left out. */
    size_t ticks;
    const double *at;        /* NULL: at 0, 1, 2, .. */
    const char *const *name; /* NULL: the numbers */
} tc_axis;

/* An axis that covers nothing yet. */
tc_axis tc_axis_named(const char *label);

/* An axis for categories, at 0, 1, 2, ... */
tc_axis tc_axis_categories(const char *label, const char *const *names, size_t count);

/* Widens the range to take in the values that it can show. */
void tc_axis_cover(tc_axis *axis, const double *values, size_t count);
void tc_axis_include(tc_axis *axis, double value);

/* Adds this share of the range at each end, so that marks clear the frame. */
tc_axis tc_axis_padded(tc_axis axis, double share);

/* Gives a range that is empty, or a single value, some length. */
tc_axis tc_axis_settled(tc_axis axis);

/* 0 at `low` and 1 at `high`, for a settled axis; not finite if the axis has no such place. */
double tc_axis_share(const tc_axis *axis, double value);

enum {
    TC_TICK_LIMIT = 32,
    TC_TICK_BYTES = 40
};

typedef struct {
    size_t count;
    double at[TC_TICK_LIMIT];
    char text[TC_TICK_LIMIT][TC_TICK_BYTES];
} tc_round_ticks;

/* About `wanted` round values within a settled axis: multiples of 1, 2 or 5 times a power of 10. */
void tc_axis_ticks(const tc_axis *axis, double wanted, tc_round_ticks *ticks);

/* A tick's text, with a true minus sign and commas between thousands. */
void tc_tick_text(double value, int decimals, char text[TC_TICK_BYTES]);

#endif
