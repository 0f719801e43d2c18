/* The settings of the chains. */
#ifndef TC_MCMC_SETTINGS_H
#define TC_MCMC_SETTINGS_H

#include <stddef.h>

/* Stored runs rely on the values. */
typedef enum {
    TC_SAMPLER_GIBBS,
    TC_SAMPLER_WALK,
    TC_SAMPLER_BLOCKED
} tc_sampler;
#define TC_SAMPLER_WORDS "gibbs|walk|blocked"

/* Where the prior's rho comes from: the caller, the warm-up, or the paper's scan. */
typedef enum {
    TC_RHO_FIXED,
    TC_RHO_AUTO,
    TC_RHO_SCAN
} tc_rho_rule;

typedef struct {
    tc_rho_rule rule;
    double log_rho; /* if it is fixed */
} tc_rho_setting;

typedef struct {
    tc_sampler sampler;
    size_t chains, warmup, sweeps, thin;
    size_t max_sweeps; /* the cap of the stopping rule; 0 for chains of a fixed length */
    size_t max_chains; /* the cap on many short chains; 0 for chains that warm up together */
    const char *init;
    tc_rho_setting rho;
    size_t seed, threads;
} tc_mcmc_settings;

#endif
