/* A gene's F test, from its sums of squares. */
#ifndef TC_PREPARATION_F_TEST_H
#define TC_PREPARATION_F_TEST_H

#include "reading/columns/settings.h"
#include "reading/data/design.h"

/* Both are NaN if the gene has too few values for the test. */
typedef struct {
    double f, p;
} tc_change;

typedef struct {
    tc_change *gene; /* by row; NaN for one that has been dropped */
    bool by_anova;   /* each time has a mean of its own; otherwise a polynomial joins them */
    bool moderated;
} tc_changes;

enum {
    TC_HIGHEST_DEGREE = 8
};

/* The sums of squares that the alternative adds to the null model, and that it leaves. */
typedef struct {
    double explained, residual;
    size_t explained_df, residual_df;
    double level; /* the gene's mean */
    double size;  /* of its values, which sets that of rounding errors */
} tc_variance_split;

/* Whether the design has the replicates for an analysis of variance. */
bool tc_has_anova_replicates(const tc_design *design);

/* The degree of the polynomial that stands in for the means of this many times. */
size_t tc_polynomial_degree(size_t times);

/* The variable of those polynomials: a rank from 0 among that many times, mapped into (-1, 1). The
 * moderated test takes a sine of that, in which they level off towards both ends, as responses do.
 * That finds more genes. */
double tc_polynomial_variable(size_t rank, size_t times, tc_variances variances);

/* What is believed of a gene's variance before its own residuals are seen: it is worth that many
 * degrees of freedom. Zeros stand for no belief. */
typedef struct {
    double variance, df;
} tc_variance_prior;

tc_change tc_f_test(tc_variance_split split, tc_variance_prior prior);

#endif
