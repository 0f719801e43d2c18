/* The vector paths of the divisions. The build compiles this file once for each instruction set. */
#include <gsl/gsl_math.h>

#include "inference/model/divisions.h"
#include "inference/model/vector.h"

enum {
    PARTS = TC_DIVISIONS / WIDTH, /* vectors in a row of lanes */
    /* A product of this many chances, each at least 2^-24, still fits a float. */
    CHANCES_A_PRODUCT = 4
};

/* One of the two parts, in each lane of a vector. Scores are in base 2. */
typedef struct {
    vector size, scale, score;
    vector next_constant; /* the kernel's, for one gene more */
} part;

/* A vector of allocations, so far. */
typedef struct {
    part part[2];
    vector log_probability, product; /* the recent chances are still in the product */
} allocation;

/* Copies the genes at the next TC_LOADED places into `point`, in the units of the lanes: z, and
 * then t - |z|^2. */
static void load_genes(tc_divisions *d, size_t first)
{
    size_t stride = d->kernel->stride;
    double factor = d->kernel->float_scale;
    float *restrict point = d->point;
    for (size_t place = first; place < TC_MIN(first + TC_LOADED, d->count); place++) {
        const double *restrict z = d->z + d->gene[place] * stride;
        double squares[TC_BAND] = {0};
        for (size_t j = 0; j < stride; j += TC_BAND) {
            EACH (k, TC_BAND) {
                point[j + k] = (float)(z[j + k] * factor);
                squares[k] += z[j + k] * z[j + k];
            }
        }
        double rest =
            d->t[d->gene[place]] - ((squares[0] + squares[2]) + (squares[1] + squares[3]));
        point[stride] = (float)(TC_MAX(rest, 0) * factor * factor);
        point += stride + 1;
    }
}

INLINE vector constant_at(const tc_kernel *kernel, vector size)
{
    integers index = truncated(size);
    vector constant = {0};
    for (size_t lane = 0; lane < WIDTH; lane++)
        constant[lane] = (float)kernel->constant[index[lane]];
    return constant * (float)M_LOG2E;
}

INLINE vector score_of(const tc_kernel *kernel, vector size, vector constant, vector scale)
{
    vector shape =
        (float)kernel->rotation.shape + size * (0.5F * (float)kernel->degrees_of_freedom);
    return constant - shape * vector_log2(scale);
}

static void begin(tc_divisions *d, allocation all[PARTS])
{
    const tc_kernel *kernel = d->kernel;
    vector *sum = (vector *)d->sum, one = broadcast(1);
    for (size_t side = 0; side < 2; side++) {
        const double *z = d->z + d->anchor[side] * kernel->stride;
        double exact = tc_kernel_posterior_scale(kernel, 1, d->t[d->anchor[side]], z, 0, z);
        vector scale = broadcast((float)(exact * kernel->float_scale * kernel->float_scale));
        part first = {
            one, scale,
            score_of(kernel, one, broadcast((float)(M_LOG2E * kernel->constant[1])), scale),
            broadcast((float)(M_LOG2E * kernel->constant[2]))};

        for (size_t v = 0; v < PARTS; v++) {
            all[v].part[side] = first;
            all[v].log_probability = broadcast(0);
            all[v].product = one;
            for (size_t j = 0; j < kernel->stride; j++)
                sum[(2 * j + side) * PARTS + v] = broadcast((float)(z[j] * kernel->float_scale));
        }
    }
}

/* What each part's posterior scale would be with a gene. */
INLINE void scales_with(const tc_divisions *d, const allocation *a, const vector *sum,
                        const float *point, vector scale[2])
{
    float rest = point[d->kernel->stride];
    vector residual[2] = {broadcast(rest), broadcast(rest)};
    for (size_t j = 0; j < d->kernel->stride; j += TC_BAND) {
        EACH (side, 2) {
            vector c = a->part[side].size + d->prior_count[j / TC_BAND], squares = {0};
            EACH (k, TC_BAND) {
                vector difference = c * point[j + k] - sum[(2 * (j + k) + side) * PARTS];
                squares += difference * difference;
            }
            residual[side] += squares / (c * c + c);
        }
    }
    EACH (side, 2)
        scale[side] = a->part[side].scale + 0.5F * residual[side];
}

/* Allocates the gene at a place of the order, in the lanes of the vector v. */
INLINE void allocate(tc_divisions *d, allocation *a, size_t v, size_t place)
{
    const float *restrict point = d->point + place % TC_LOADED * (d->kernel->stride + 1);
    const tc_kernel *kernel = d->kernel;
    vector *sum = (vector *)d->sum + v, scale[2], score[2];
    scales_with(d, a, sum, point, scale);
    EACH (side, 2)
        score[side] =
            score_of(kernel, a->part[side].size + 1, a->part[side].next_constant, scale[side]);

    /* The chance of the second part is a whole number of draws, and neither none nor all. */
    vector log_odds = (score[1] - a->part[1].score) - (score[0] - a->part[0].score);
    vector lesser = fraction_exp2(smaller(log_odds, -log_odds));
    vector share_of_draws = choose(log_odds > 0, broadcast(1), lesser) / (1 + lesser);
    integers draws =
        truncated(smaller(larger(share_of_draws * (float)TC_RANDOM_RANGE, broadcast(1)),
                          broadcast(TC_RANDOM_RANGE - 1)));
    integers second = random_bits(&d->random, v * WIDTH) < draws;
    if (v == 0 && d->retraces)
        second[0] = -(int32_t)d->given[place];
    integers chance = draws - (TC_RANDOM_RANGE & ~second);
    ((integers *)d->chance)[place * PARTS + v] = chance;
    a->product *= __builtin_convertvector(chance, vector) *
                  choose(second, broadcast(0x1p-24F), broadcast(-0x1p-24F));

    /* Add the gene to its part. */
    vector share = choose(second, broadcast(1), broadcast(0)), other = 1 - share;
    for (size_t j = 0, stride = kernel->stride; j < stride; j += TC_BAND) {
        EACH (k, TC_BAND) {
            sum[2 * (j + k) * PARTS] += other * point[j + k];
            sum[(2 * (j + k) + 1) * PARTS] += share * point[j + k];
        }
    }
    vector next = constant_at(kernel, choose(second, a->part[1].size, a->part[0].size) + 2);
    EACH (side, 2) {
        part *p = &a->part[side];
        integers joined = side ? second : ~second;
        *p = (part){p->size + (side ? share : other), choose(joined, scale[side], p->scale),
                    choose(joined, score[side], p->score), choose(joined, next, p->next_constant)};
    }
}

bool NAMED(tc_divide)(tc_divisions *divisions)
{
    allocation all[PARTS];
    begin(divisions, all);
    for (size_t place = 0; place < divisions->count; place++) {
        if (place % TC_LOADED == 0)
            load_genes(divisions, place);
        for (size_t v = 0; v < PARTS; v++)
            allocate(divisions, &all[v], v, place);

        if ((place + 1) % CHANCES_A_PRODUCT != 0)
            continue;
        for (size_t v = 0; v < PARTS; v++) {
            all[v].log_probability += vector_log2(all[v].product);
            all[v].product = broadcast(1);
        }
        if (divisions->retraces && all[0].log_probability[0] < divisions->floor)
            return false;
    }

    for (size_t v = 0; v < PARTS; v++) {
        const allocation *a = &all[v];
        vector log_weight =
            a->part[0].score + a->part[1].score - a->log_probability - vector_log2(a->product);
        ((vector *)divisions->log_weight)[v] =
            smaller(larger(log_weight, broadcast(-0x1p100F)), broadcast(0x1p100F));
    }
    return true;
}
