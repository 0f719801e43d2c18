/* Between the files that read names: a name taken apart, and the checks on a reading. */
#ifndef TC_DATA_NAME_PARTS_H
#define TC_DATA_NAME_PARTS_H

#include "data/design.h"
#include "data/names.h"

typedef struct {
    char *text;
    bool by_r; /* had the X that R puts before a digit */
    tc_name_number *number;
    size_t numbers;
    const tc_name_number *time;
    const char *end; /* where a replicate's bare number or letter starts, or else the NUL */
    bool has_replicate_word;
} tc_name_parts;

/* Removes the .1, .2 that R and pandas add to repeated names, where these cannot be fractions. */
tc_status tc_names_undo_renaming(tc_pool *pool, tc_name_parts *parts, tc_named *named);

/* Looks for rival readings of the times and conditions. `marked`: words say which are times. */
tc_status tc_names_check(tc_pool *pool, const tc_name_parts *parts, bool marked, tc_named *named);

/* The part of that for several conditions. `order` is that of tc_design_build. */
tc_status tc_names_check_conditions(tc_pool *pool, const tc_design *design, const size_t *order,
                                    const tc_name_parts *parts, tc_named *named);

/* The first doubt stands. */
void tc_names_doubt(tc_named *named, size_t culprit, const char *doubt);

#endif
