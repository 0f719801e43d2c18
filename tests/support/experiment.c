#include "support/experiment.h"

#include <math.h>

experiment new_experiment(size_t genes, size_t times, size_t replicates, uint64_t seed)
{
    size_t samples = times * replicates;
    experiment e = {genes,
                    times,
                    replicates,
                    samples,
                    NEW(double, genes *samples),
                    NEW(const char *, genes),
                    NEW(const char *, samples),
                    tc_random_open(seed, TC_STREAM_SIMULATE, 0)};
    for (size_t gene = 0; gene < genes; gene++)
        e.id[gene] = format("g%zu", gene);
    for (size_t k = 0; k < samples; k++)
        e.name[k] = format("t%zu_r%zu", k / replicates, k % replicates + 1);
    return e;
}

void add_course(experiment *e, size_t first, size_t count, double size)
{
    double centre = 0.1 + 0.8 * tc_random_uniform(&e->random);
    double width = 0.12 + 0.23 * tc_random_uniform(&e->random);
    bool pulse = tc_random_uniform(&e->random) < 0.6;
    size *= tc_random_uniform(&e->random) < 0.5 ? -1 : 1;
    for (size_t i = first * e->samples; i < (first + count) * e->samples; i++) {
        size_t time = i % e->samples / e->replicates;
        double x = ((double)time / (double)(e->times - 1) - centre) / width;
        e->value[i] += size * (pulse ? exp(-x * x) : 1 / (1 + exp(-3 * x)));
    }
}

/* A Poisson count is the limit of a binomial one. */
static double poisson(tc_random *random, double mean)
{
    static const unsigned trials = 1000000000;
    return tc_random_binomial(random, trials, mean / trials);
}

void measure_counts(experiment *e, const double *depth)
{
    for (double *row = e->value; row < e->value + e->genes * e->samples; row += e->samples) {
        double mean = exp(5 + 1.6 * tc_random_normal(&e->random));
        double dispersion = (0.03 + 0.5 / mean) * exp(0.6 * tc_random_normal(&e->random));
        for (size_t k = 0; k < e->samples; k++)
            row[k] = poisson(&e->random, mean * exp2(row[k]) * (depth ? depth[k] : 1) * dispersion *
                                             tc_random_gamma(&e->random, 1 / dispersion));
    }
}

void measure_logs(experiment *e, double noise)
{
    for (double *row = e->value; row < e->value + e->genes * e->samples; row += e->samples) {
        double level = 8 + 2 * tc_random_normal(&e->random);
        double own = noise * exp(0.25 * tc_random_normal(&e->random));
        for (size_t k = 0; k < e->samples; k++)
            row[k] += level + own * tc_random_normal(&e->random);
    }
}

tc_expression part_of(const experiment *e, size_t first, size_t count)
{
    return (tc_expression){count, e->samples, e->value + first * e->samples, e->id + first,
                           .names = e->name};
}

tc_data *take_table(tc_expression table, const char *words)
{
    tc_data *data;
    *warnings = '\0';
    OK(tc_data_from_memory(context, &table, options_of(words), &data));
    return keep_data(data);
}

tc_data *take_experiment(const experiment *e, const char *words)
{
    return take_table(part_of(e, 0, e->genes), words);
}
