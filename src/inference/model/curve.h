/* A cluster's fitted curve, and what it says about the cluster. */
#ifndef TC_MODEL_CURVE_H
#define TC_MODEL_CURVE_H

#include "inference/model/kernel.h"

typedef struct {
    double *fit;         /* by cell: the posterior mean */
    double *half_width;  /* of the pointwise 95% credible band */
    double r2;           /* the share of the members' variation over time that it explains */
    double log_evidence; /* log m(cluster) - sum of log m(each gene alone) */
    double reach;        /* the half width for a variance of sigma^2 */
    /* tc_curves_fit adds the rest. */
    double divisor;   /* a difference in the fit times this is in the data's own unit */
    double amplitude; /* the fit's range, in that unit */
    /* The cluster_trend, cluster_spline and cluster_sample of the fit. */
    double trend_variance, spline_variance, sample_variance;
    /* What that sample_variance lacks of the run's, where no replicates can tell sample effects
     * from the course in time. They are then part of the fit, and their variance part of the band.
     */
    double unresolved_variance;
} tc_curve;

/* `means` is tc_profiles_cell_means of the kernel's genes. */
tc_status tc_curve_fit(tc_pool *pool, const tc_kernel *kernel, tc_matrix means, const size_t *genes,
                       size_t count, tc_curve *curve);

/* The three parts of tc_curve_fit: room for the curve, its evidence, and its fit, band and r2. */
tc_status tc_curve_reserve(tc_pool *pool, size_t cells, tc_curve *curve);
tc_status tc_curve_weigh(tc_context *context, const tc_kernel *kernel, const size_t *genes,
                         size_t count, tc_curve *curve);
tc_status tc_curve_draw(tc_context *context, const tc_kernel *kernel, tc_matrix means,
                        const size_t *genes, size_t count, tc_curve *curve);

/* The variance of a weighted sum of the cells, if each is one sample with an effect of variance 1.
 * A baseline that conditions share is one sample. Overwrites the weights. */
double tc_sample_effects_variance(const tc_design *design, double *weight);

/* Sets a fitted curve's divisor, which is the mean of what its genes were divided by, and
 * amplitude.
 */
void tc_curve_measure(const tc_profiles *profiles, const size_t *genes, size_t count,
                      tc_curve *curve);

#endif
