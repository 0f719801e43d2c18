/* Times that are given as such: in a column, a row or an option. */
#ifndef TC_NAMES_TIME_LIST_H
#define TC_NAMES_TIME_LIST_H

#include "reading/names/times.h"

/* The words for a sample that is taken before the treatment. */
extern const char tc_control_words[];

typedef struct {
    double *value;
    const char *unit;
    size_t bad; /* the first text that is no time or does not go with the rest, or TC_NONE */
    const char *caution; /* for a warning, or NULL */
} tc_time_list;

/* Reads texts that are known to be times. These may also have words that all share, as L1, L2 or "2
 * h after infection" has, and a control is time 0. */
tc_status tc_times_read(tc_pool *pool, const char *const *text, size_t count, tc_time_list *list);

/* What to say of such a text. */
extern const char tc_not_a_time[];

#endif
