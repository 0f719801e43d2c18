/* Rules for the number of clusters, as Dudoit and Fridlyand (2002) compare them. */
#ifndef TC_CLASSIC_CHOOSE_H
#define TC_CLASSIC_CHOOSE_H

#include "base/options.h"
#include "classic/space.h"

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

/* Tries k up to max_k, or as far as the points allow. The settings must be complete
 * (tc_rule_complete). With `reports`, it begins a phase of the progress. */
tc_status tc_choose_k(tc_pool *pool, tc_space space, tc_rule rule, const tc_settings *settings,
                      bool reports, tc_choice *choice);

/* Makes a table of NaN for k from 1 to `most_k`, with a column for each name in the heading. */
tc_status tc_choice_begin(tc_pool *pool, const char *heading, size_t most_k, tc_choice *choice);

/* Clest: how well clusters of a learning set predict those of a test set, against references. */
tc_status tc_choose_by_clest(tc_pool *pool, tc_space space, const tc_settings *settings,
                             bool reports, tc_choice *choice);

/* Diagonal linear discriminant analysis: gives each test point the class whose mean is nearest, in
 * units of each column's pooled standard deviation. Every class must have a learning point. */
tc_status tc_dlda_predict(tc_context *context, tc_matrix learning, const size_t *labels,
                          size_t classes, tc_matrix test, size_t *predicted);

#endif
