/* What the samples' names say of the design, and how sure that is. */
#ifndef TC_NAMES_NAMED_H
#define TC_NAMES_NAMED_H

#include "reading/names/times.h"

typedef struct {
    size_t count;
    double *time;
    const char **condition;
    const char *unit;
    bool bare;         /* the names are plain numbers */
    bool marked;       /* words such as h and day say which numbers are times */
    bool conditions;   /* there are several */
    const char *doubt; /* NULL if the times are sure; else what is wrong with the culprit */
    size_t culprit;
    bool guessed;        /* despite the doubt, `time` has the likeliest times, or NaN */
    bool has_control;    /* in that guess, a control is time 0 */
    size_t timed;        /* names that seem to have a time */
    const char *caution; /* on times that are taken, but deserve a warning */
} tc_named;

/* The first doubt stands. */
static inline void tc_names_doubt(tc_named *named, size_t culprit, const char *doubt)
{
    if (named->doubt)
        return;
    named->doubt = doubt;
    named->culprit = culprit;
}

#endif
