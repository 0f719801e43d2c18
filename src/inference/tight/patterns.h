/* Gathers modules into a few broad patterns, none of them very large or very small. */
#ifndef TC_TIGHT_PATTERNS_H
#define TC_TIGHT_PATTERNS_H

#include "base/matrix.h"

typedef struct {
    tc_matrix centre;   /* by module: the mean of its genes' standardised profiles */
    const double *size; /* by module */
    size_t genes;       /* all that are not flat, in a module or not */
    size_t wanted;      /* the number of patterns, or 0 to choose it */
    size_t most;        /* that may be chosen */
    double correlation; /* the least within a pattern of a short list */
} tc_pattern_search;

/* Gives each module its pattern, in normal form, and says which linkage found them. There must
 * be a module. */
tc_status tc_patterns_find(tc_context *context, const tc_pattern_search *search, size_t *pattern,
                           bool *by_ward);

/* Whether so few of the genes make too small a family, when there are `families`. */
bool tc_is_too_few(double size, size_t genes, size_t families);

#endif
