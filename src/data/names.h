/* The design as the samples' names give it. One name rarely settles what its numbers mean, so all
 * are read together, and a reading that another could rival is only offered as a guess. */
#ifndef TC_DATA_NAMES_H
#define TC_DATA_NAMES_H

#include "data/times.h"

typedef struct {
    size_t count;
    double *time;
    const char **condition;
    const char *unit;
    bool bare;         /* the names are plain numbers */
    bool conditions;   /* there are several */
    const char *doubt; /* NULL if the times are sure; else what is wrong with the culprit */
    size_t culprit;
    bool guessed;        /* despite the doubt, `time` has the likeliest times */
    size_t timed;        /* names that seem to have a time */
    const char *caution; /* on times that are taken, but deserve a warning */
} tc_named;

tc_status tc_names_read(tc_pool *pool, const char *const *name, size_t count, tc_named *named);

/* A name without the folders and the extension that it has as a file's path. */
tc_status tc_name_stem(tc_pool *pool, const char *name, char **stem);

/* A name without its closing _r1 or _rep1. */
tc_status tc_name_without_replicate(tc_pool *pool, const char *name, const char **group);

#endif
