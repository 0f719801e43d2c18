/* The roles of the columns that describe samples: in a sheet, a long table, or the file's header.
 */
#ifndef TC_TABLES_FACTORS_H
#define TC_TABLES_FACTORS_H

#include "reading/tables/time_column.h"

enum {
    TC_MOST_FACTORS = 8
};

typedef struct {
    const tc_grid *grid;
    /* What the caller knows. */
    bool *used;       /* by column; the roles that are found are marked too */
    size_t columns;   /* after these, only an option or a grouping's heading gives a role */
    bool all_factors; /* genotype and its like count even beside a condition, or if constant */
    bool from_geo;
    /* What is found: columns, or TC_NONE. */
    tc_time_column time;
    size_t replicate, grouping[TC_GROUPINGS];
    size_t condition[TC_MOST_FACTORS], conditions; /* these are joined */
} tc_factors;

/* An option that names a column which the grid lacks finds nothing, and is no error here. */
tc_status tc_factors_find(tc_reading *reading, tc_factors *factors);

/* Refuses such an option. */
tc_status tc_factors_check_options(tc_reading *reading, const tc_grid *grid);

/* A row's condition: its factors joined, or "". */
tc_status tc_factors_condition(tc_pool *pool, const tc_factors *factors, size_t row,
                               const char **condition);

/* The value of --condition-column that would add a column to the conditions. */
tc_status tc_factors_with(tc_pool *pool, const tc_factors *factors, size_t column,
                          const char **list);

/* Whether an option gives a role to the column with this heading. */
bool tc_option_names(const tc_reading *reading, const char *heading);

#endif
