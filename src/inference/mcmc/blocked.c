/* The collapsed sampler must update two clusters whenever a gene moves. Given the clusters' curves
 * and variances the genes are independent instead, so a pass is one matrix product, and many times
 * as fast. This is blocked Gibbs sampling in the manner of Ishwaran and James (2001), but needs no
 * truncation. model/kernel.h defines z, t and theta.
 *
 * The extended posterior. The prior's factor for a cluster of n_k genes is
 *
 *     Gamma(n_k) = integral of g^(n_k - 1) exp(-g) over g > 0.
 *
 * Given the partition, g_k is therefore Gamma(n_k), and theta_k and p_k = 1 / sigma_k^2 have their
 * usual posterior (components.c). Given all those, a gene joins cluster k with the log weight
 *
 *     log g_k + (degrees of freedom / 2) log p_k - p_k (t - 2 theta_k'z + |theta_k|^2) / 2
 *
 * whatever the others do. Two kinds of pass take turns, and each keeps that posterior.
 *
 * - In the first, the genes that are alone have no component, and every gene may be alone, with the
 *   weight rho * m(gene). The other clusters keep at least two genes.
 * - In the second, those genes have components, so that others can join them. No cluster is opened,
 *   and each keeps at least one gene.
 *
 * Between them, clusters of any size can arise and vanish. Only two genes that are both alone
 * cannot pair up, which is left to the other moves.
 *
 * Lists. The genes of a tile are alike, and move only among a few clusters near it. Those are
 * chosen by the tile's mean and the components, and stand in a random order. No gene's move changes
 * any of that, so the choice is exact. A gene whose own cluster is not listed waits for another
 * pass, or for the collapsed one.
 *
 * Overrelaxation. Where clusters overlap, their borders drift slowly: the genes follow the curves,
 * and the curves the genes. So each variable is put on the far side of its conditional
 * distribution, which keeps that distribution and lets a drift go on in its direction (Adler 1981).
 * The components are reflected, and a gene moves half way round the circle of its cumulative
 * weights.
 *
 * Precision. The tiles' weights q are in single precision, and only propose. The half turn is
 * reversible under q, so a move from the cluster a to b is accepted with the probability
 *
 *     min(1, (exact_b / q_b) / (exact_a / q_a)).
 *
 * Unless one of the two weights is a tiny share of the gene's total, that is at least 1 - error,
 * for a bound on the rounding error. The ratio is then computed only if the move's uniform
 * number lies above 1 - error. What remains is the rounding of the turn itself, which misplaces a
 * probability of about 2^-23. */
#include "inference/mcmc/blocked.h"

#include <gsl/gsl_math.h>

#include "base/simd.h"
#include "inference/model/lanes.h"

/* A weight is a difference of cumulative sums, each rounded by up to 2^-24 of the total. A weight
 * below this share of the total is always computed exactly; one above it is off by at most 2^-12.
 */
static const float least_sure_share = 0x1p-12F;

/* The turn cannot resolve a weight below this share, so no gene moves from or to one. */
static const float least_share = 0x1p-20F;

/* How many moves ahead memory is fetched, and in what steps. They change only the speed. */
enum {
    PREFETCH_AHEAD = 8,
    DOUBLES_A_LINE = 8
};

static size_t tiles_of(const tc_kernel *kernel)
{
    return (kernel->genes + TC_TILE - 1) / TC_TILE;
}

tc_status tc_blocked_create(tc_pool *pool, const tc_kernel *kernel, tc_blocked *blocked)
{
    size_t rows = kernel->rotation.dims + 1, tiles = tiles_of(kernel);
    blocked->path = tc_lane_path_choose()->tiles;
    TC_TRY(tc_components_create(pool, kernel, &blocked->components));
    TC_NEW(pool, blocked->tiles, (tiles + 1) * rows * TC_TILE);
    TC_NEW(pool, blocked->means, (tiles + TC_TILE_BATCH) * rows);
    TC_NEW(pool, blocked->alone, tiles * TC_TILE);
    TC_NEW(pool, blocked->label, tiles * TC_TILE);
    TC_NEW(pool, blocked->shift, kernel->genes);
    return TC_OK;
}

static void load_gene(tc_blocked *blocked, const tc_kernel *kernel, size_t place, const double *z,
                      double t)
{
    size_t dims = kernel->rotation.dims;
    double factor = kernel->float_scale;
    float *at = blocked->tiles + place / TC_TILE * (dims + 1) * TC_TILE + place % TC_TILE;
    for (size_t j = 0; j < dims; j++)
        at[j * TC_TILE] = (float)(z[j] * factor);
    at[dims * TC_TILE] = (float)(t * factor * factor);
    blocked->alone[place] = (float)(M_LOG2E * tc_log_weight_alone(kernel, z, t));
}

/* The means leave out the imputations, so that a chain that is resumed has the same. */
static void load_kernel(tc_blocked *blocked, const tc_kernel *kernel)
{
    size_t rows = kernel->rotation.dims + 1;
    for (size_t place = 0; place < kernel->genes; place++) {
        size_t gene = kernel->regions.gene[place];
        load_gene(blocked, kernel, place, kernel->z + gene * kernel->stride, kernel->t[gene]);
    }

    for (size_t row = 0; row < tiles_of(kernel) * rows; row++) {
        float part[4] = {0};
        for (size_t i = 0; i < TC_TILE; i += 4)
            for (size_t k = 0; k < 4; k++)
                part[k] += blocked->tiles[row * TC_TILE + i + k];
        size_t count = TC_MIN(TC_TILE, kernel->genes - row / rows * TC_TILE);
        blocked->means[row] = (part[0] + part[1] + part[2] + part[3]) / (float)count;
    }
    blocked->tiles_current = true;
}

static void load_state(tc_blocked *blocked, const tc_state *state)
{
    const tc_kernel *kernel = state->kernel;
    if (!blocked->tiles_current)
        load_kernel(blocked, kernel);
    tc_components_load(&blocked->components, state);
    bool has_gaps = tc_kernel_has_gaps(kernel);
    for (size_t place = 0; place < kernel->genes; place++) {
        size_t gene = kernel->regions.gene[place];
        blocked->label[place] = (int32_t)state->slot[gene] + 1;
        if (has_gaps && tc_kernel_gaps(kernel, gene) > 0)
            load_gene(blocked, kernel, place, tc_state_gene(state, gene), state->t[gene]);
    }

    /* No list holds the label of the last tile's padding. */
    for (size_t place = kernel->genes; place < tiles_of(kernel) * TC_TILE; place++)
        blocked->label[place] = -1;
}

/* Takes their components from the genes that are alone. */
static void close_singletons(tc_blocked *blocked, const tc_kernel *kernel)
{
    tc_component *component = blocked->components.component;
    for (int32_t *label = blocked->label, *end = label + kernel->genes; label < end; label++) {
        if (component[*label].size == 1) {
            component[*label].size = 0;
            *label = TC_ALONE;
            component[TC_ALONE].size++;
        }
    }
}

/* Gives each of them a slot again. */
static void open_singletons(tc_blocked *blocked, const tc_state *state)
{
    int32_t *label = blocked->label;
    for (size_t place = 0, slot = TC_ALONE; blocked->components.component[TC_ALONE].size > 0;) {
        while (label[place] != TC_ALONE)
            place++;
        slot = tc_components_open(&blocked->components, state, state->kernel->regions.gene[place],
                                  slot + 1);
        label[place] = (int32_t)slot;
    }
}

typedef struct {
    bool may_be_alone; /* which of the two kinds it is */
    /* A gene's error bound is this base, plus this slope times the last row of its tile, in units
     * of 1 / TC_RANDOM_RANGE. */
    float error_base, error_slope;
} pass;

/* The Hastings ratio has two weights. Each has the error of its logarithm, and the relative errors
 * of the exponential and of the cumulative sums. Those last two are counted three times, not twice,
 * to allow for their second-order terms. The weight of being alone needs no bound of its own: it is
 * rounded once, and is computed exactly anyway unless it is near the other weight. */
static pass begin_pass(const tc_blocked *blocked, const tc_kernel *kernel, bool may_be_alone)
{
    tc_rounding rounding = tc_components_rounding(&blocked->components);
    double base = 2 * rounding.base + 3 * (blocked->path->error + 0x1p-24 / least_sure_share);
    double slope = 2 * rounding.slope / (kernel->float_scale * kernel->float_scale);
    return (pass){may_be_alone, (float)(base * TC_RANDOM_RANGE), (float)(slope * TC_RANDOM_RANGE)};
}

/* Decides the proposals of the tile that starts at the place `first`. This keeps the clusters'
 * sizes up to date, and leaves their sums to tc_wide_add_shifts. */
static void update_tile(tc_blocked *blocked, const tc_state *state, size_t first, pass p,
                        tc_random *random)
{
    const tc_components *components = &blocked->components;
    const tc_tile_clusters *clusters = &components->in_floats;
    const float *tile = blocked->tiles + first * clusters->rows;
    tc_tile_update *update = &blocked->update;
    int32_t *label = blocked->label + first;
    size_t in_batch = first / TC_TILE % TC_TILE_BATCH;
    if (in_batch == 0)
        blocked->path->rank(clusters, blocked->means + first / TC_TILE * clusters->rows);
    blocked->path->list(clusters, in_batch, update);
    blocked->path->weigh(clusters, tile, p.may_be_alone ? blocked->alone + first : NULL, update);
    uint64_t movers = blocked->path->turn(label, update);

    const float *t = tile + (clusters->rows - 1) * TC_TILE,
                *total = update->cumulative[update->count];
    const size_t *gene = state->kernel->regions.gene + first, least_size = p.may_be_alone ? 2 : 1;
    tc_component *component = components->component;
    tc_shift *shift = blocked->shift + blocked->shifts;
    for (; movers; movers &= movers - 1) {
        int i = __builtin_ctzll(movers);
        int32_t place = update->place[i], from = label[i], to = update->listed[place];
        float back = update->own_weight[i],
              forth = update->cumulative[place + 1][i] - update->cumulative[place][i];
        float lesser = TC_MIN(back, forth);
        if ((component[from].size == least_size && from != TC_ALONE) ||
            lesser < least_share * total[i])
            continue;

        /* The uniform number is 1 - (uniform_bits + a fraction) / TC_RANDOM_RANGE. */
        bool sure = (float)update->uniform_bits[i] >= p.error_base + p.error_slope * t[i] &&
                    lesser >= least_sure_share * total[i];
        if (!sure) {
            double u = 1 - (update->uniform_bits[i] + tc_random_uniform(random)) / TC_RANDOM_RANGE;
            double gain = tc_components_log_weight(components, state, gene[i], (size_t)to) -
                          tc_components_log_weight(components, state, gene[i], (size_t)from);
            if (!(u * forth < exp(gain) * back))
                continue;
        }

        component[from].size--;
        component[to].size++;
        label[i] = to;
        *shift++ = (tc_shift){(uint32_t)gene[i], (uint32_t)from, (uint32_t)to};
    }
    blocked->shifts = (size_t)(shift - blocked->shift);
}

TC_WIDE static void tc_wide_add_shifts(tc_blocked *blocked, const tc_state *state)
{
    size_t stride = state->kernel->stride, count = blocked->shifts;
    const double *genes = state->z, *t = state->t;
    double *sums = blocked->components.sum;
    tc_component *component = blocked->components.component;
    for (size_t m = 0; m < count; m++) {
        size_t next = blocked->shift[TC_MIN(m + PREFETCH_AHEAD, count - 1)].gene;
        for (size_t j = 0; j < stride; j += DOUBLES_A_LINE)
            __builtin_prefetch(genes + next * stride + j);
        __builtin_prefetch(genes + next * stride + stride - 1);
        __builtin_prefetch(t + next);

        tc_shift shift = blocked->shift[m];
        const double *z = genes + shift.gene * stride;
        double *left = sums + shift.from * stride, *joined = sums + shift.to * stride;
        for (size_t j = 0; j < stride; j += 4) {
            tc_four part = *(const tc_four *)(z + j);
            *(tc_four *)(left + j) -= part;
            *(tc_four *)(joined + j) += part;
        }
        double own = t[shift.gene];
        component[shift.from].total -= own;
        component[shift.to].total += own;
    }
}

void tc_blocked_run(tc_blocked *blocked, tc_state *state, size_t passes, tc_random *random)
{
    const tc_kernel *kernel = state->kernel;
    load_state(blocked, state);
    tc_random_lanes_seed(&blocked->update.random, random);

    for (size_t number = 0; number < passes; number++) {
        bool may_be_alone = number % 2 == 0;
        if (may_be_alone)
            close_singletons(blocked, kernel);
        tc_components_update(&blocked->components, kernel, number == 0, random);

        pass p = begin_pass(blocked, kernel, may_be_alone);
        blocked->shifts = 0;
        for (size_t first = 0; first < kernel->genes; first += TC_TILE)
            update_tile(blocked, state, first, p, random);

        if (number + 1 < passes)
            tc_wide_add_shifts(blocked, state);
        if (may_be_alone)
            open_singletons(blocked, state);
    }

    for (size_t place = 0; place < kernel->genes; place++)
        state->slot[kernel->regions.gene[place]] = (size_t)blocked->label[place] - 1;
    state->reach = TC_MAX(state->reach, blocked->components.reach - 1);
    tc_state_rebuild(state);
}
