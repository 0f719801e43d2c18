/* The table of all options. It drives parsing, the help text, the man pages and run.json. */
#ifndef TC_OPTIONS_TABLE_H
#define TC_OPTIONS_TABLE_H

#include "options/settings.h"
#include "tightcourse/options.h"

typedef enum {
    TC_KIND_FLAG,
    TC_KIND_TEXT,
    TC_KIND_LIST, /* a text to which each setting adds a line */
    TC_KIND_CHOICE,
    TC_KIND_COUNT,
    TC_KIND_NUMBER,
    TC_KIND_RHO,
    TC_KIND_ASSIGNMENT
} tc_option_kind;

typedef struct {
    tc_option_info info;
    tc_option_kind kind;
    size_t offset; /* in tc_settings */
    double least, most;
} tc_option;

size_t tc_option_count(void);

/* The options in the order of the help text; NULL past the last. */
const tc_option *tc_option_at(size_t index);

/* The option of that name, or NULL. */
const tc_option *tc_option_find(const char *name);

#endif
