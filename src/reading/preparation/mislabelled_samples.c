#include "reading/preparation/mislabelled_samples.h"

#include "base/sort.h"
#include "base/statistics.h"
#include "reading/data/nuisance.h"

/* These only decide on warnings. A sample's misfit must be this many times the usual one, and this
 * many times what it would be elsewhere. Two samples that mend each other are strong evidence, so
 * their limit is lower. Close times stay below both, and a swap of those does little harm. */
static const double single_limit = 2.2, swap_limit = 1.35, lone_swap_limit = 1.45;

/* Distances rest on the tenth of the genes that change most clearly, but on at least this many. */
enum {
    FEWEST_GENES = 100
};

/* A gene's noise compares each sample with at most this many earlier replicates, for speed. */
enum {
    PARTNERS = 8
};

typedef struct {
    const tc_sample_table *table;
    const tc_design *design;
    tc_matrix distance;
    /* The median misfit of a sample: to its replicates, and to the neighbouring times. */
    double usual_within, usual_between;
} geometry;

/* The median absolute difference between replicates, or 0. */
static double noise_of(const tc_design *design, const double *x, double *room)
{
    size_t count = 0;
    for (size_t k = 1; k < design->columns; k++)
        for (size_t j = k - TC_MIN(k - design->first_column[design->cell_of[k]], (size_t)PARTNERS);
             j < k; j++)
            room[count++] = fabs(x[k] - x[j]);
    return fmax(tc_median_observed(room, count), 0);
}

/* The values without the levels of genes, subjects, batches and samples; NaN if not in use. */
static tc_status remove_levels(tc_pool *pool, const tc_sample_table *t, tc_matrix *x)
{
    tc_nuisance nuisance;
    double *room;
    TC_TRY(tc_nuisance_create(pool, t->design, &nuisance));
    TC_TRY(tc_matrix_new(pool, t->value.rows, t->value.columns, x));
    for (size_t gene = 0; gene < x->rows; gene++) {
        for (size_t k = 0; k < x->columns; k++)
            TC_AT(*x, gene, k) = t->in_use[k] ? TC_AT(t->value, gene, k) : NAN;
        tc_nuisance_remove(&nuisance, &TC_AT(*x, gene, 0));
    }

    TC_NEW(pool, room, x->rows);
    for (size_t k = 0; k < x->columns; k++) {
        for (size_t gene = 0; gene < x->rows; gene++)
            room[gene] = TC_AT(*x, gene, k);
        double level = tc_median_observed(room, x->rows);
        for (size_t gene = 0; gene < x->rows; gene++)
            TC_AT(*x, gene, k) -= level;
    }
    return TC_OK;
}

/* Divides each gene by its noise, to which the median gene's is added, and gives its sum of
 * squares.
 */
static tc_status weigh_genes(tc_pool *pool, const tc_design *design, tc_matrix x, double *squares)
{
    double *noise, *room;
    TC_NEW(pool, noise, x.rows);
    TC_NEW(pool, room, x.columns * PARTNERS);
    for (size_t gene = 0; gene < x.rows; gene++)
        squares[gene] = noise[gene] = noise_of(design, &TC_AT(x, gene, 0), room);
    double usual = tc_median_observed(squares, x.rows);

    for (size_t gene = 0; gene < x.rows; gene++) {
        double *row = &TC_AT(x, gene, 0), unit = usual > 0 ? hypot(noise[gene], usual) : 1;
        for (size_t k = 0; k < x.columns; k++)
            row[k] = isnan(row[k]) ? 0 : row[k] / unit;
        squares[gene] = tc_dot(row, row, x.columns);
    }
    return TC_OK;
}

static tc_status find_distances(tc_pool *pool, const tc_sample_table *t, tc_matrix *distance)
{
    size_t genes = TC_MAX(t->value.rows / 10, (size_t)FEWEST_GENES), *order;
    tc_matrix x, by_sample;
    double *squares;
    TC_NEW(pool, squares, t->value.rows);
    TC_TRY(remove_levels(pool, t, &x));
    TC_TRY(weigh_genes(pool, t->design, x, squares));
    TC_TRY(tc_sort_indices(pool, x.rows, tc_by_falling_number, squares, &order));

    TC_TRY(tc_matrix_new(pool, x.columns, genes, &by_sample));
    for (size_t k = 0; k < x.columns; k++)
        for (size_t i = 0; i < genes; i++)
            TC_AT(by_sample, k, i) = TC_AT(x, order[i], k);
    TC_TRY(tc_matrix_new(pool, x.columns, x.columns, distance));
    for (size_t a = 0; a < x.columns; a++)
        for (size_t b = 0; b < a; b++)
            TC_AT(*distance, a, b) = TC_AT(*distance, b, a) =
                sqrt(tc_distance2(&TC_AT(by_sample, a, 0), &TC_AT(by_sample, b, 0), genes));
    return TC_OK;
}

/* From `sample`, if it stood in the column `place`, to the nearest other sample of a cell. NaN if
 * there is none. */
static double nearest_in(const geometry *g, size_t sample, size_t place, size_t cell)
{
    const size_t *original = g->table->original, *first = g->design->first_column;
    double nearest = NAN;
    for (size_t k = cell == TC_NONE ? 0 : first[cell]; cell != TC_NONE && k < first[cell + 1]; k++)
        if (g->table->in_use[k] && original[k] != original[sample] &&
            original[k] != original[place])
            nearest = fmin(nearest, TC_AT(g->distance, sample, k));
    return nearest;
}

typedef struct {
    double replicate, before, after;
} surroundings;

static surroundings surroundings_of(const geometry *g, size_t sample, size_t place)
{
    size_t cell = g->design->cell_of[place];
    return (surroundings){nearest_in(g, sample, place, cell),
                          nearest_in(g, sample, place, tc_neighbouring_cell(g->design, cell, 0)),
                          nearest_in(g, sample, place, tc_neighbouring_cell(g->design, cell, 1))};
}

static double misfit(surroundings s)
{
    return isnan(s.replicate) ? fmin(s.before, s.after) : s.replicate;
}

static double relative_misfit(const geometry *g, surroundings s)
{
    return misfit(s) / (isnan(s.replicate) ? g->usual_between : g->usual_within);
}

/* Two replicates are equally far from each other. The neighbouring times tell which is wrong. */
static double blame(surroundings s)
{
    return misfit(s) + fmax((fmin(s.before, s.after) + fmax(s.before, s.after)) / 2, 0);
}

/* What a sample gains in another's place, or NaN unless that mends a clear misfit. */
static double gain_of(const geometry *g, size_t sample, size_t place)
{
    if (!g->table->in_use[sample])
        return NAN;
    surroundings here = surroundings_of(g, sample, sample);
    if (!(relative_misfit(g, here) > swap_limit))
        return NAN;
    surroundings there = surroundings_of(g, sample, place);
    return misfit(here) > swap_limit * misfit(there) ? blame(here) - blame(there) : NAN;
}

static double squares_to_neighbours(surroundings s)
{
    return fmax(s.before * s.before, 0) + fmax(s.after * s.after, 0);
}

/* Without replicates, a swap must shorten the steps to the neighbouring times as a whole. Times
 * that are adjacent could be in either order. */
static double gain_of_swap(const geometry *g, size_t a, size_t b)
{
    const tc_sample_table *t = g->table;
    if (tc_sample_has_replicate(t, a) || tc_sample_has_replicate(t, b))
        return gain_of(g, a, b) + gain_of(g, b, a);
    if (!t->in_use[a] || !t->in_use[b] ||
        tc_neighbouring_cell(g->design, g->design->cell_of[a], 1) == g->design->cell_of[b])
        return NAN;

    double now = sqrt(squares_to_neighbours(surroundings_of(g, a, a)) +
                      squares_to_neighbours(surroundings_of(g, b, b)));
    double swapped = sqrt(squares_to_neighbours(surroundings_of(g, a, b)) +
                          squares_to_neighbours(surroundings_of(g, b, a)));
    return now > lone_swap_limit * swapped ? now - swapped : NAN;
}

static void find_swap(const geometry *g, tc_suspect *found)
{
    const tc_design *design = g->design;
    double most = 0;
    for (size_t a = 0; a < design->columns; a++) {
        for (size_t b = design->first_column[design->cell_of[a] + 1]; b < design->columns; b++) {
            double gain = gain_of_swap(g, a, b);
            if (gain > most) {
                most = gain;
                *found = (tc_suspect){a, TC_SAMPLE_MISLABELLED, .partner = b, .like = TC_NONE};
            }
        }
    }
}

/* The cell that is much nearer to the sample than its own place is, or TC_NONE. */
static size_t cell_like(const geometry *g, size_t sample, double own_misfit)
{
    size_t like = TC_NONE;
    double nearest = own_misfit / single_limit;
    for (size_t cell = 0; cell < g->design->cells; cell++) {
        double distance = nearest_in(g, sample, sample, cell);
        like = distance < nearest ? cell : like;
        nearest = fmin(nearest, distance);
    }
    return like;
}

/* Whether the times before and after a sample are much nearer to each other than to it. Without
 * that, a lone sample may rightly resemble a distant time: a recovery, or the next cycle. */
static bool is_detour(const geometry *g, size_t sample, surroundings s)
{
    size_t cell = g->design->cell_of[sample];
    if (isnan(s.before + s.after))
        return false;
    size_t before = g->design->first_column[cell] - 1;
    return g->table->in_use[before] &&
           misfit(s) > swap_limit * nearest_in(g, before, before, cell + 1);
}

/* A sample of the wrong subject or batch resembles nothing, once the level of its supposed one is
 * removed. */
static void find_single(const geometry *g, tc_suspect *found)
{
    double most = 0;
    for (size_t k = 0; k < g->design->columns; k++) {
        surroundings s = surroundings_of(g, k, k);
        if (!g->table->in_use[k] || !(relative_misfit(g, s) > single_limit) || blame(s) <= most ||
            (isnan(s.replicate) && !is_detour(g, k, s)))
            continue;
        size_t like = cell_like(g, k, misfit(s));
        if (like != TC_NONE || (tc_design_has_groupings(g->design) && !isnan(s.replicate))) {
            most = blame(s);
            *found = (tc_suspect){k, TC_SAMPLE_MISLABELLED, .partner = TC_NONE, .like = like};
        }
    }
}

tc_status tc_mislabelled_sample_find(tc_context *context, const tc_sample_table *t,
                                     tc_suspect *found)
{
    TC_SCRATCH(scratch, context);
    geometry g = {t, .design = t->design};
    size_t count = 0;
    double *within, *between;
    TC_NEW(&scratch, within, t->design->columns);
    TC_NEW(&scratch, between, t->design->columns);
    TC_TRY(find_distances(&scratch, t, &g.distance));
    for (size_t k = 0; k < t->design->columns; k++) {
        surroundings s = surroundings_of(&g, k, k);
        within[count] = s.replicate;
        between[count] = fmin(s.before, s.after);
        count += t->in_use[k];
    }
    g.usual_within = tc_median_observed(within, count);
    g.usual_between = tc_median_observed(between, count);

    find_swap(&g, found);
    if (found->column == TC_NONE)
        find_single(&g, found);
    return TC_OK;
}
