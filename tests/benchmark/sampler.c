/* Times the sampler's inner loops on one thread, in processor time.
 * usage: benchmark_sampler */
#include <gsl/gsl_errno.h>
#include <lapacke.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "inference/mcmc/sampler.h"
#include "inference/model/kernel_build.h"
#include "jobs/run/run.h"
#include "jobs/simulate/planted.h"
#include "options/options.h"

static tc_context *context;
static volatile double sink; /* keeps a result from being optimised away */

static void must(tc_status status)
{
    if (status != TC_OK) {
        fprintf(stderr, "%s\n", tc_context_message(context));
        exit(EXIT_FAILURE);
    }
}

static double now(void)
{
    return 1e9 * (double)clock() / CLOCKS_PER_SEC;
}

/* A chain in equilibrium on planted data, under fitted parameters. */
typedef struct {
    tc_pool pool;
    tc_data *data;
    tc_run *run;
    tc_kernel kernel;
    tc_chain *chain;
} subject;

static void prepare(subject *s, const char *genes)
{
    tc_options *options;
    size_t *truth;
    *s = (subject){.pool.context = context};
    must(tc_options_create(context, &options));
    const char *const words[][2] = {{"n-genes", genes},
                                    {"model", "mixed"},
                                    {"chains", "1"},
                                    {"warmup", "500"},
                                    {"sweeps", "1"}};
    for (size_t i = 0; i < TC_COUNT(words); i++)
        must(tc_options_set(options, words[i][0], words[i][1]));
    tc_settings settings = tc_options_parse(options);
    must(tc_simulate(&s->pool, "planted", &settings.simulation, &s->data, &truth));
    must(tc_run_create(context, s->data, options, &s->run));
    must(tc_run_sample(s->run));
    const tc_sample *sample = &s->run->record.archive.sample;
    must(tc_kernel_build(&s->pool, s->run->problem.model, &sample->parameters,
                         s->run->problem.profiles, &s->kernel));
    must(tc_chain_create(&s->pool, &s->kernel, sample->snapshot->labels, sample->snapshot->random,
                         &s->chain));
    tc_chain_restore(s->chain, sample->snapshot);
    tc_options_free(options);
}

static void release(subject *s)
{
    tc_run_free(s->run);
    tc_data_free(s->data);
    tc_pool_clear(&s->pool);
}

#ifdef __x86_64__
#include <immintrin.h>

#include "inference/mcmc/gibbs.h"
#include "inference/mcmc/walk.h"

#define MULTIPLY_ADDS(name, instructions, type, call)                                              \
    __attribute__((target(instructions))) static double name(void)                                 \
    {                                                                                              \
        type sum[12], factor = call##set1_ps(0.5F);                                                \
        for (int i = 0; i < 12; i++)                                                               \
            sum[i] = call##set1_ps((float)i);                                                      \
        double began = now();                                                                      \
        for (int round = 0; round < 20000000; round++) {                                           \
            _Pragma("GCC unroll 12") for (int i = 0; i < 12; i++) sum[i] =                         \
                call##fmadd_ps(sum[i], factor, factor);                                            \
        }                                                                                          \
        for (int i = 0; i < 12; i++)                                                               \
            sink = sum[i][0];                                                                      \
        return (now() - began) / (12 * 2e7) * sizeof(float) / sizeof(type);                        \
    }

MULTIPLY_ADDS(multiply_add_avx2, "avx2,fma", __m256, _mm256_)
MULTIPLY_ADDS(multiply_add_avx512, "avx512f", __m512, _mm512_)
#endif

/* The processor's time for one multiply-add in one lane of a path. */
static double multiply_add(size_t path)
{
#ifdef __x86_64__
    if (path > 0)
        return path == 1 ? multiply_add_avx2() : multiply_add_avx512();
#endif
    (void)path;
    return NAN;
}

static void time_gibbs(subject *s)
{
    enum {
        SWEEPS = 100,
        LOG_STEPS = 9 /* the multiplications of a vector logarithm, and of what goes in and out */
    };
    tc_chain *chain = s->chain;
    double scalar = NAN, scalar_whole = NAN, genes = (double)s->kernel.genes;
    printf("\nA Gibbs sweep: %zu genes, %zu clusters\n", s->kernel.genes, chain->state.count);
    puts("path\tms\tspeed_up\twith_split_merge\tshare_listed\tns_a_pair\tns_a_listed_pair\tns_in_"
         "lanes\tns_limit");
    for (size_t path = 0; tc_lane_path_available(path); path++) {
        tc_chain_set_path(chain, tc_lane_path_available(path));
        chain->counts = (tc_move_counts){0};
        double began = now(), pairs = 0;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            tc_gibbs(chain);
            pairs += genes * (double)(chain->state.count + 1);
        }
        double spent = now() - began, listed = (double)chain->counts.weighed;
        began = now();
        for (int sweep = 0; sweep < SWEEPS; sweep++)
            tc_chain_sweep(chain, TC_SAMPLER_GIBBS);
        double whole = now() - began;
        began = now();
        for (int i = 0; i < 100000; i++)
            chain->all.lanes.path->score(&chain->all.lanes, &chain->point);
        double in_lanes = (now() - began) / 1e5 / (double)chain->all.lanes.count;
        scalar = path == 0 ? spent : scalar;
        scalar_whole = path == 0 ? whole : scalar_whole;
        printf("%s\t%.2f\t%.1f\t%.1f\t%.2f\t%.2f\t%.2f\t%.2f\t%.2f\n",
               tc_lane_path_available(path)->name, spent / SWEEPS / 1e6, scalar / spent,
               scalar_whole / whole, listed / pairs, spent / pairs, spent / listed, in_lanes,
               multiply_add(path) * (double)(2 * s->kernel.rotation.dims + LOG_STEPS));
    }
}

/* What a step would cost without the rotation: each of the two clusters needs I + n C factorised
 * and solved. It is spared the logarithms and the bookkeeping. */
static double refactorising_step(subject *s)
{
    enum {
        STEPS = 20000
    };
    const tc_model *model = s->run->problem.model;
    const tc_state *state = &s->chain->state;
    size_t dims = model->axes.rows;
    double *factor = tc_pool_take(&s->pool, dims + 1, dims * sizeof *factor), began = now();
    must(factor ? TC_OK : TC_ERROR_MEMORY);
    double *sum = factor + dims * dims;
    for (int i = 0; i < 2 * STEPS; i++) {
        size_t slot = state->order[tc_random_below(&s->chain->random, state->count)];
        for (size_t k = 0; k < dims * dims; k++)
            factor[k] =
                (k % (dims + 1) == 0) + (double)state->cluster[slot].size *
                                            (model->trend.value[k] + model->spline.value[k]);
        memcpy(sum, tc_state_sum(state, slot), dims * sizeof *sum);
        lapack_int n = (lapack_int)dims;
        must(LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'U', n, 1, factor, n, sum, n) == 0
                 ? TC_OK
                 : TC_ERROR_NUMERIC);
        sink = sum[0];
    }
    return (now() - began) / STEPS;
}

static void time_walk(subject *s)
{
    enum {
        STEPS = 10000000
    };
    double began = now();
    tc_walk(s->chain, STEPS);
    double step = (now() - began) / STEPS, baseline = refactorising_step(s);
    printf("%zu\t%.1f\t%.0f\t%.0f\n", s->kernel.genes, step, baseline, baseline / step);
}

int main(void)
{
    static const char *const sizes[] = {"646", "20000", "3000"};
    gsl_set_error_handler_off();
    context = tc_context_create();
    if (!context)
        return EXIT_FAILURE;
    puts("A walk step\ngenes\tns\tns_refactorising\tspeed_up");
    for (size_t i = 0; i < TC_COUNT(sizes); i++) {
        subject s;
        prepare(&s, sizes[i]);
        time_walk(&s);
        if (i + 1 == TC_COUNT(sizes))
            time_gibbs(&s);
        release(&s);
    }
    tc_context_free(context);
    return EXIT_SUCCESS;
}
