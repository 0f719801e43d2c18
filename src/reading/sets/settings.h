/* The settings of the test for gene sets. */
#ifndef TC_SETS_SETTINGS_H
#define TC_SETS_SETTINGS_H

#include <stddef.h>

typedef struct {
    const char *files; /* a path a line */
    size_t min_size, max_size;
} tc_set_settings;

#endif
