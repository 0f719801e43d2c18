/* The settings of the convergence experiments. */
#ifndef TC_EXPERIMENTS_SETTINGS_H
#define TC_EXPERIMENTS_SETTINGS_H

#include <stddef.h>

typedef struct {
    const char *experiments, *subset_sizes, *profile;
    size_t scan_sweeps, subsets, max_steps, uniform_draws;
} tc_converge_settings;

#endif
