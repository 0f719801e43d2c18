/* The roles of the columns that describe samples: in a sheet, a long table, or the file's header.
 */
#ifndef TC_LAYOUTS_FACTORS_H
#define TC_LAYOUTS_FACTORS_H

#include "reading/times/time_column.h"

enum {
    TC_MOST_FACTORS = 8
};

typedef struct {
    const tc_grid *grid;
    /* What the caller knows. */
    size_t columns;   /* after these, only an option or a grouping's heading gives a role */
    bool all_factors; /* genotype and its like count even beside a condition, or if constant */
    bool from_geo;
    bool timed;    /* the times are given in another way */
    bool complete; /* so an option that names a column which the grid lacks is refused */
    /* What is found among the grid's free columns, which are then taken; or TC_NONE. */
    tc_time_column time;
    size_t replicate, grouping[TC_GROUPINGS];
    size_t condition[TC_MOST_FACTORS], conditions; /* these are joined */
} tc_factors;

void tc_factors_find(tc_reading *reading, tc_factors *factors);

/* A row's condition: its factors joined, or "". */
const char *tc_factors_condition(tc_reading *reading, const tc_factors *factors, size_t row);
/* The value of --condition-column that would add a column to the conditions. */
const char *tc_factors_with(tc_reading *reading, const tc_factors *factors, size_t column);

/* The record that heads a sample sheet, and its rows. What that skips goes into no note. */
size_t tc_sheet_header(const tc_records *records);
tc_grid tc_sheet_cut(tc_reading *reading, const tc_records *records);

#endif
