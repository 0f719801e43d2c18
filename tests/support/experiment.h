/* Simulated experiments with a known truth, as tables in memory. */
#ifndef TESTS_SUPPORT_EXPERIMENT_H
#define TESTS_SUPPORT_EXPERIMENT_H

#include "base/random.h"
#include "support/support.h"

/* The samples are named t0_r1, t0_r2 and so on, and the genes g0, g1 and so on. */
typedef struct {
    size_t genes, times, replicates, samples;
    double *value; /* genes x samples: first the true log2 fold changes, then what is measured */
    const char **id, **name;
    tc_random random;
} experiment;

/* All values are 0. */
experiment new_experiment(size_t genes, size_t times, size_t replicates, uint64_t seed);

/* Adds a pulse or a step, up or down, to `count` genes from `first` on. Its range is about `size`.
 */
void add_course(experiment *e, size_t first, size_t count, double size);

/* Turns the fold changes into negative binomial counts. `depth` is by sample, or NULL. */
void measure_counts(experiment *e, const double *depth);

/* Adds a level for each gene, and normal noise whose size differs between genes. */
void measure_logs(experiment *e, double noise);

/* `count` genes from `first` on. */
tc_expression part_of(const experiment *e, size_t first, size_t count);

/* Prepares a table with options such as "counts=yes top=9", and forgets earlier warnings. */
tc_data *take_table(tc_expression table, const char *words);
tc_data *take_experiment(const experiment *e, const char *words);

#endif
