/* What the samples' names say of the design, and the rules by which that could be wrong. */
#ifndef TC_TIMES_NAME_RULES_H
#define TC_TIMES_NAME_RULES_H

#include "reading/columns/reading.h"
#include "reading/times/times.h"

typedef struct {
    size_t count;
    double *time;
    const char **condition;
    const char *unit;
    bool bare;           /* the names are plain numbers */
    bool marked;         /* words such as h and day say which numbers are times */
    bool conditions;     /* there are several */
    const char *problem; /* NULL if the times are sure; else what is wrong with the culprit */
    size_t culprit;
    bool guessed;        /* despite the problem, `time` has the likeliest times, or NaN */
    bool has_control;    /* in that guess, a control is time 0 */
    size_t timed;        /* names that seem to have a time */
    const char *caution; /* on times that are taken, but deserve a warning */
    tc_strings rules;    /* the names of those that applied */
} tc_named;

/* A sample's name, taken apart. */
typedef struct {
    char *text;
    bool by_r; /* had the X that R puts before a digit */
    tc_name_number *number;
    size_t numbers;
    const tc_name_number *time;
    const char *end; /* where a replicate's bare number or letter starts, or else the NUL */
    bool has_replicate_word;
} tc_name_parts;

/* The examples are names, with tabs between. */
extern const tc_guess tc_time_rules[], tc_series_rules[], tc_condition_rules[];

/* Keeps the first problem. */
void tc_names_question(tc_named *named, size_t culprit, const char *problem);
/* Applies the tables. A rule that questions the times leaves the likelier ones in their place. */
void tc_names_check(tc_reading *reading, const tc_name_parts *parts, tc_named *named);

#endif
