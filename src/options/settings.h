/* The settings of all layers, as the options are parsed into them. */
#ifndef TC_OPTIONS_SETTINGS_H
#define TC_OPTIONS_SETTINGS_H

#include "inference/classic/settings.h"
#include "inference/mcmc/settings.h"
#include "inference/model/settings.h"
#include "inference/tight/settings.h"
#include "jobs/comparison/settings.h"
#include "jobs/experiments/settings.h"
#include "jobs/run/settings.h"
#include "jobs/simulate/settings.h"
#include "reading/columns/settings.h"
#include "reading/sets/settings.h"
#include "results/report/settings.h"

/* An option that has no value is zero here. */
typedef struct {
    tc_input_settings input;
    tc_classic_settings classic;
    tc_model_settings model;
    tc_mcmc_settings mcmc;
    tc_selection_settings selection;
    tc_set_settings sets;
    tc_simulation_settings simulation;
    tc_figure_settings figure;
    tc_run_settings run;
    tc_comparison_settings comparison;
    tc_converge_settings converge;

    /* What every job has. */
    const char *output;
    bool force, quiet;
    size_t seed, threads;
} tc_settings;

/* The seed, the threads and the scale concern several layers, each of which has a copy. This makes
 * the copies: call it again after changing one of the three. */
void tc_settings_share(tc_settings *settings);

#endif
