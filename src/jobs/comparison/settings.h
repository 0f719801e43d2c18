/* The settings of the jobs that run and measure the comparison methods. */
#ifndef TC_COMPARISON_SETTINGS_H
#define TC_COMPARISON_SETTINGS_H

#include "tightcourse/partition.h"

#define TC_UNASSIGNED_WORDS "alone|group|drop"

typedef struct {
    const char *method; /* a tc_method or a tc_rule, by the command */
    const char *save;
    const char *methods, *labels; /* for `contest` */
    unsigned unassigned;          /* a TC_UNASSIGNED_ way, whose public enum has no name */
} tc_comparison_settings;

#endif
