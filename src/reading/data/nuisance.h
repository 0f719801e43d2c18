/* A gene's nuisance effects: its level, and its own offset in each subject and each batch and, if
 * the design says so, in each condition. */
#ifndef TC_DATA_NUISANCE_H
#define TC_DATA_NUISANCE_H

#include "base/matrix.h"
#include "reading/data/design.h"

/* A row of 0s and 1s over the columns for each effect; the rows may be dependent. A column that is
 * a copy of another gets a row to itself, which takes it out of the likelihood. */
tc_status tc_nuisance_indicators(tc_pool *pool, const tc_design *design, tc_matrix *indicators);

/* Estimates and subtracts the effects, gene by gene. It keeps the work for the latest pattern of
 * gaps, and so serves one thread. */
typedef struct {
    const tc_design *design;
    tc_matrix indicators;
    tc_matrix basis; /* of the effects that the observed columns can show */
    bool *observed;  /* by column: the pattern that `basis` is for */
    double *work;
} tc_nuisance;

tc_status tc_nuisance_create(tc_pool *pool, const tc_design *design, tc_nuisance *nuisance);

/* Subtracts the effects from a gene's values, in which NaN marks a gap.
 *
 * They are fitted by least squares beside a free mean for each cell, so that an unbalanced design
 * does not bend the time course. What the design cannot tell from the cells' means, such as the
 * level, or the offset of a condition whose subjects are all its own, counts as nuisance. Adding
 * any effect to the values therefore leaves the result as it was. */
void tc_nuisance_remove(tc_nuisance *nuisance, double *value);

#endif
