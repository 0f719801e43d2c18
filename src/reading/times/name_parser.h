/* One reading of the names: which number of each is its time, and what is left as its condition. */
#ifndef TC_TIMES_NAME_PARSER_H
#define TC_TIMES_NAME_PARSER_H

#include "reading/times/name_rules.h"

typedef enum {
    TC_READ_PLAINLY,
    TC_READ_STAGES,   /* E10.5 and P7 may be times */
    TC_READ_UNCOUNTED /* a bare number that ends the names is no replicate's */
} tc_name_mode;

/* Each of these in turn may change how the names are read. The examples are names, with tabs
 * between. */
extern const tc_guess tc_name_part_rules[];

tc_named tc_names_parse(tc_reading *reading, const char *const *name, size_t count,
                        tc_name_mode mode);

#endif
