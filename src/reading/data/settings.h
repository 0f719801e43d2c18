/* How the genes are scaled. */
#ifndef TC_DATA_SETTINGS_H
#define TC_DATA_SETTINGS_H

#include "base/choices.h"

/* Stored runs rely on the values. */
typedef enum {
    TC_SCALE_NONE,
    TC_SCALE_CENTER,
    TC_SCALE_Z,
    TC_SCALE_PARETO
} tc_scale;
extern const tc_word tc_scale_words[];

/* Whose mean is taken from a gene's values. */
typedef enum {
    TC_CENTER_GENE,
    TC_CENTER_CONDITION
} tc_center;
extern const tc_word tc_center_words[];

#endif
