/* Warm-up: it fits the parameters that are free to all chains together, and then freezes them. */
#ifndef TC_MCMC_WARMUP_H
#define TC_MCMC_WARMUP_H

#include "inference/mcmc/ensemble.h"

/* Gives every parameter a value: the model's own where it is fixed, and else a first fit. */
tc_status tc_warmup_guess(tc_pool *pool, const tc_problem *problem,
                          const tc_mcmc_settings *settings, tc_parameters *parameters);

enum {
    TC_WARMUP_WINDOWS = 25,
    TC_WARMUP_FITS = 22 /* the parameters are frozen after this many windows */
};

/* How far a warm-up has come. It starts as zeros. */
typedef struct {
    size_t windows, fits;
    tc_parameters mean; /* of the fits that count */
} tc_warmup;

/* Runs the next window, each sweep a step of progress, and then updates `parameters`, with log rho
 * if `fit_rho` is set. After a cancellation it can be called again. */
tc_status tc_warmup_advance(tc_ensemble *ensemble, bool fit_rho, tc_parameters *parameters,
                            tc_warmup *warmup);

#endif
