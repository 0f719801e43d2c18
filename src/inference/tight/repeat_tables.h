/* Simulated repeats of an experiment: the same genes and samples, with new noise.
 *
 * For one gene, let m be the least-squares fit of its values y on the cells (a time in a condition)
 * and the nuisance effects, and e = (y - m) / sqrt(v) its residuals over the root of their degrees
 * of freedom, so that |e| estimates the deviation of its noise. A repeat is
 *
 *     y* = m + (|e| z + e Z) / sqrt(2)
 *
 * where z is a vector of new standard normal numbers for each gene, and Z is one square matrix of
 * them for all genes of the repeat. The first term is noise of the gene's own. The second keeps
 * together the genes whose residuals move together, as in a sample that differs from its
 * replicates. Gaps stay where they were. */
#ifndef TC_TIGHT_REPEAT_TABLES_H
#define TC_TIGHT_REPEAT_TABLES_H

#include "base/random.h"
#include "inference/model/model.h"
#include "reading/data/profiles.h"

/* Where the residuals come from. */
typedef enum {
    TC_NOISE_OF_REPLICATES,
    TC_NOISE_ABOUT_CURVES, /* with few or no replicates: m is a smooth curve in each condition */
    TC_NOISE_UNKNOWN       /* too few times for that, or they have no order */
} tc_noise_source;

typedef struct {
    const tc_profiles *profiles;
    tc_noise_source source;
    /* By gene, unless the source is unknown. */
    tc_matrix fit, residual; /* m, with NaN at the gaps, and e, with 0 there */
    double *deviation;
    tc_matrix
        basis; /* orthonormal rows over the columns, which span the m of a gene without gaps */
} tc_repeat_model;

/* `ordered` says that the times of a condition have an order. */
tc_status tc_repeat_model_fit(tc_pool *pool, const tc_profiles *profiles, bool ordered,
                              tc_repeat_model *model);

/* The repeat shares all but its values with the model's profiles. */
tc_status tc_repeat_table_draw(tc_pool *pool, const tc_repeat_model *model, tc_random *random,
                               tc_profiles *repeat);

/* Makes a table's fitted parameters those of its repeats. A repeat keeps what the table's genes
 * deviate by within the space of m, and has white noise in place of the rest. With H the projector
 * on that space and tau the mean variance outside it, the genes' covariance W becomes H W H + tau
 * I. Only a model that learns W is changed. */
tc_status tc_repeat_parameters(tc_pool *pool, const tc_repeat_model *repeats, const tc_model *model,
                               tc_parameters *parameters);

#endif
