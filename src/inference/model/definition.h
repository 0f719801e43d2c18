/* A model as its INI file defines it. */
#ifndef TC_MODEL_DEFINITION_H
#define TC_MODEL_DEFINITION_H

#include "base/matrix.h"
#include "base/text.h"
#include "inference/model/likelihood.h"
#include "inference/model/settings.h"

/* The first TC_MIXED_PARAMETERS are those of `mixed`. Stored runs rely on the order. */
typedef enum {
    TC_CLUSTER_TREND,
    TC_CLUSTER_SPLINE,
    TC_GENE_TREND,
    TC_GENE_SPLINE,
    TC_NOISE_SHAPE,
    TC_NOISE_SCALE,
    TC_LAMBDA,
    TC_PERIOD,
    TC_CLUSTER_SAMPLE,
    TC_SHRINKAGE,
    TC_PENALTY,
    TC_PARAMETERS,
    TC_MIXED_PARAMETERS = TC_LAMBDA
} tc_parameter;

/* NaN marks a value that is still to be fitted. */
typedef struct tc_parameters {
    double value[TC_PARAMETERS];
    double log_rho;
    /* Under `adaptive`: the covariance of the genes about their clusters, on the model's axes, and
     * the number of genes that it was learned from. With no rows, W has the form of `mixed`. It is
     * never changed in place, so copies of the parameters share it. */
    tc_matrix learned;
    size_t learned_from;
} tc_parameters;

typedef enum {
    TC_BASIS_SPLINE,
    TC_BASIS_POLYNOMIAL,
    TC_BASIS_PERIODIC,
    TC_BASIS_UNORDERED
} tc_basis_kind;
#define TC_BASIS_WORDS "spline|polynomial|periodic|unordered"

typedef struct {
    const char *text; /* the whole file */
    const char *name;
    const tc_likelihood *likelihood;
    tc_basis_kind basis;
    size_t degree;
    tc_parameters fixed;
} tc_definition;

/* Refuses parameters of which some have no value or an impossible one, and names those. */
tc_status tc_definition_check(tc_context *context, const char *origin,
                              const tc_definition *definition, const tc_parameters *values);

const char *tc_parameter_name(tc_parameter parameter);

/* Reads a number in the parameter's range, or "fit" as NaN. */
tc_status tc_parameter_parse(tc_context *context, tc_parameter parameter, const char *text,
                             double *value);

/* Whether a parameter belongs to this model. */
bool tc_definition_has(const tc_definition *definition, tc_parameter parameter);

/* Fixes a parameter that the design cannot support, if the model has it and leaves it free. */
void tc_definition_fix_at_zero(tc_definition *definition, tc_parameter parameter);

#endif
