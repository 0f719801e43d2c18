/* Times that are given as such: in a column, a row or an option. */
#ifndef TC_TIMES_TIME_LIST_H
#define TC_TIMES_TIME_LIST_H

#include "reading/columns/reading.h"

/* The words for a sample that is taken before the treatment. */
extern const char tc_control_words[];

typedef struct {
    double *value;
    const char *unit;
    size_t bad;        /* the text that is no time, or that differs from most others; or TC_NONE */
    size_t unlike;     /* one of those others, or TC_NONE */
    const char *cause; /* what to say after the bad text */
    const char *caution; /* for a warning, or NULL */
} tc_time_list;

/* Reads texts that are known to be times. They may also have words that all share, as in L1, L2 or
 * "2 h after infection", and a control is time 0. `unit` has a word for each, or is NULL. */
tc_time_list tc_times_read(tc_reading *reading, const char *const *text, const char *const *unit,
                           size_t count);

#endif
