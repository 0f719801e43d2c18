/* The options of the comparison methods. */
#ifndef TC_BASE_OPTIONS_CLASSIC_H
#define TC_BASE_OPTIONS_CLASSIC_H

#include <stdbool.h>
#include <stddef.h>

enum {
    TC_UNASSIGNED_ALONE,
    TC_UNASSIGNED_GROUP,
    TC_UNASSIGNED_DROP
};

typedef struct {
    size_t unassigned;
} tc_classic_settings;

#endif
