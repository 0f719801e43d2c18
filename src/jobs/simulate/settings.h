/* The settings of the simulation designs. */
#ifndef TC_SIMULATE_SETTINGS_H
#define TC_SIMULATE_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t clusters, time_points, replicates, conditions, trials;
    double scattered, noise, spread, last_noise, margin;
    double flat, amplitude_spread, noise_spread, cluster_effect, sample_effect, subject_effect;
    const char *missing; /* a share; the option is text, as it serves the reader too */
    size_t genes;
    size_t draws; /* of uniform partitions */
    size_t seed, threads;
} tc_simulation_settings;

#endif
