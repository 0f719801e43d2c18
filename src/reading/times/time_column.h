/* The column of times, among those that describe samples. */
#ifndef TC_TIMES_TIME_COLUMN_H
#define TC_TIMES_TIME_COLUMN_H

#include "reading/columns/grid.h"
#include "reading/times/time_list.h"

/* What a column's claim to hold the times rests on, the best first. */
typedef enum {
    TC_TIME_NAMED,   /* --time-column, or the heading "time" */
    TC_TIME_HEADED,  /* day, hours */
    TC_TIME_SHORT,   /* t, ZT */
    TC_TIME_WORDED,  /* days_post_infection */
    TC_TIME_AGE,     /* age or stage, which may be the donor's */
    TC_TIME_BY_UNIT, /* any heading, over 2h and 4h */
    TC_TIME_ABSENT
} tc_time_claim;

typedef struct {
    size_t column; /* TC_NONE if there is none */
    size_t added;  /* as the ZT of --time-column day,ZT; or TC_NONE */
    size_t index;  /* a column with a better claim that only counts these times; or TC_NONE */
    tc_time_claim claim;
    const tc_guess *rule; /* that found the column, or NULL */
} tc_time_column;

/* The rules for one column, the best first, and for the best column beside another. The examples
 * are sheets for the samples p, q and r, which are at the times 0, 2 and 8. */
extern const tc_guess tc_time_column_rules[], tc_rival_time_rules[];

/* Guesses among the grid's free columns. Two rivals, such as day and hour, are refused if `strict`,
 * and otherwise both left alone. */
tc_time_column tc_time_column_find(tc_reading *reading, const tc_grid *grid, bool strict);

/* Each row's time. One that is bad is refused if `strict`. */
tc_time_list tc_time_column_read(tc_reading *reading, const tc_grid *grid, tc_time_column time,
                                 bool strict);

#endif
