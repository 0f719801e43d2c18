/* One reading of the names: which number of each is its time, and what is left as its condition. */
#ifndef TC_NAMES_NAME_READING_H
#define TC_NAMES_NAME_READING_H

#include "reading/names/named.h"

typedef enum {
    TC_READ_PLAINLY,
    TC_READ_STAGES,   /* E10.5 and P7 may be times */
    TC_READ_UNCOUNTED /* a bare number that ends the names is no replicate's */
} tc_name_rule;

tc_status tc_names_read_once(tc_pool *pool, const char *const *name, size_t count,
                             tc_name_rule rule, tc_named *named);

#endif
