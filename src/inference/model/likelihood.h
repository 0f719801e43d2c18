/* A likelihood: what sets adaptive, mixed and joo2010 apart. The rest of the program calls these
 * functions and reads these properties, and never asks which likelihood it has. Each is a file of
 * inference/likelihoods. */
#ifndef TC_MODEL_LIKELIHOOD_H
#define TC_MODEL_LIKELIHOOD_H

#include "base/pool.h"

struct tc_ensemble;
struct tc_model;
struct tc_parameters;
struct tc_problem;
struct tc_rotation;

typedef struct {
    const char *option, *value;
} tc_option_default;

typedef struct {
    const char *name;
    const tc_option_default *defaults; /* up to one without an option */
    unsigned parameters;               /* bit i is set if it has the tc_parameter i */

    /* Each gene has a level and a deviation from its cluster's curve, beside the noise. */
    bool has_gene_effects;
    /* The axes are contrasts of the samples (sample_axes.h), and not of the means at each time. The
     * order of the samples then matters, and subjects and batches are taken out. */
    bool resolves_samples;
    /* The chains start, explore and group their genes as suits whole genomes. Without this they
     * must make the draws that they were released with. */
    bool is_for_genomes;

    /* Sets up the model's axes. It has its design and its basis. */
    tc_status (*find_axes)(tc_pool *pool, struct tc_model *model);

    tc_status (*rotate)(tc_pool *pool, const struct tc_model *model,
                        const struct tc_parameters *parameters, struct tc_rotation *rotation);

    /* Gives a first value to each parameter that is NaN. Log rho has one already. */
    tc_status (*guess)(tc_pool *pool, const struct tc_problem *problem, size_t seed, size_t threads,
                       struct tc_parameters *parameters);

    /* One step of stochastic EM: improves the free variances on the chains' present partitions. It
     * also gives their mean number of clusters. */
    tc_status (*refit)(const struct tc_ensemble *ensemble, struct tc_parameters *parameters,
                       double *clusters);
} tc_likelihood;

#endif
