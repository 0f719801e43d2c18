/* A chosen number of clusters, with the table that it was chosen from. */
#ifndef TC_CLASSIC_CHOICE_H
#define TC_CLASSIC_CHOICE_H

#include "base/matrix.h"

typedef struct {
    size_t k;
    bool peak_at_limit;  /* the gap is largest at max_k, whichever k was chosen */
    const char *note;    /* a caveat or a detail of the choice, or NULL */
    const char *heading; /* the names of the table's columns, with tabs between */
    /* Row k - 1 is for k clusters, with NaN where there is no value. Column 0 is the statistic. */
    tc_matrix table;
    size_t error_column; /* that of its error bar, or 0 */
    double threshold;    /* that it is compared with, or NaN */
} tc_choice;

/* Makes a table of NaN for k from 1 to `most_k`, with a column for each name in the heading. */
tc_status tc_choice_begin(tc_pool *pool, const char *heading, size_t most_k, tc_choice *choice);

#endif
