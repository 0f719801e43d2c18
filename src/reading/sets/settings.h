/* The settings of the test for gene sets. */
#ifndef TC_SETS_SETTINGS_H
#define TC_SETS_SETTINGS_H

#include <stddef.h>

/* The universe of the test. Stored runs rely on the values. */
typedef enum {
    TC_BACKGROUND_AUTO,
    TC_BACKGROUND_ANNOTATED,
    TC_BACKGROUND_ALL
} tc_background;
#define TC_BACKGROUND_WORDS "auto|annotated|all"

typedef struct {
    const char *files; /* a path a line */
    const char *set_column, *gene_column;
    size_t min_size, max_size;
    tc_background background;
} tc_set_settings;

#endif
