/* A short list of genes has few shapes, which stand apart, and average linkage on the correlation
 * finds them. A genome's profiles shade into each other, and that linkage gives "up", "down" and
 * many tiny groups. There the modules are divided so as to leave the least sum of squares about the
 * patterns' means: by Ward's linkage, and then by moving single modules (Hartigan's K-means).
 *
 * The constants here change the families, and nothing else. */
#include "inference/tight/patterns.h"

#include <string.h>

#include "inference/partition/labels.h"
#include "inference/tight/linkage.h"

enum {
    SHORT_LIST = 1000,   /* it has fewer genes that change */
    FEWEST_GENES = 3,    /* a pair is no pattern, however short the list */
    READABLE_SIZE = 500, /* no pattern is too large with this many genes */
    /* With a family of flat genes, a page then has twelve rows. More patterns repeat less well in
     * new replicates, and fewer must each hold over a fifth of some genomes. */
    GENOME_PATTERNS = 11,
    MOST_PASSES = 100 /* of moves; they end long before, unless rounding makes them circle */
};

/* Of the genes that are not flat. With few patterns the first grows, and with many the second
 * shrinks. */
static const double largest_share = 0.2, smallest_share = 0.02;

/* Patterns whose means correlate by the first of these are one, cut in two by amplitude. They are
 * joined beyond the limit on size only from the second, when little but noise tells them apart. */
static const double like_shape = 0.998, same_shape = 0.9997;

/* The patterns, while modules move between them. An empty one has no size. */
typedef struct {
    const tc_pattern_search *search;
    size_t *of_module;
    tc_matrix mean;
    double *size;
    size_t count; /* of those that are not empty */
} pattern_set;

bool tc_is_too_few(double size, size_t genes, size_t families)
{
    return size < FEWEST_GENES ||
           size < smallest_share * (double)genes * fmin(1, GENOME_PATTERNS / (double)families);
}

/* A negative weight takes a profile out. */
static void add_to(pattern_set *p, size_t k, const double *profile, double weight)
{
    p->size[k] += weight;
    for (size_t j = 0; j < p->mean.columns; j++)
        TC_AT(p->mean, k, j) += weight / p->size[k] * (profile[j] - TC_AT(p->mean, k, j));
}

/* Brings the modules' labels to normal form, and finds the patterns' means and sizes. */
static tc_status measure(tc_pool *pool, pattern_set *p)
{
    tc_matrix centre = p->search->centre;
    TC_TRY(tc_labels_normalise(pool->context, p->of_module, centre.rows, &p->count));
    TC_TRY(tc_matrix_new(pool, p->count, centre.columns, &p->mean));
    TC_NEW(pool, p->size, p->count);
    for (size_t m = 0; m < centre.rows; m++)
        add_to(p, p->of_module[m], &TC_AT(centre, m, 0), p->search->size[m]);
    return TC_OK;
}

/* The pattern, other than `own`, that takes in a profile at the least cost below `cost`, and is
 * then no larger than `largest`. If there is none, `own`. */
static size_t cheapest_home(const pattern_set *p, const double *profile, double size, size_t own,
                            double cost, double largest)
{
    size_t home = own;
    for (size_t k = 0; k < p->mean.rows; k++) {
        if (k == own || p->size[k] == 0 || p->size[k] + size > largest)
            continue;
        double there =
            tc_ward_cost(profile, size, &TC_AT(p->mean, k, 0), p->size[k], p->mean.columns);
        if (there < cost) {
            cost = there;
            home = k;
        }
    }
    return home;
}

/* Joins the smallest pattern to its nearest while there are over `most`; and, unless their number
 * was asked for, while it is too small. */
static void absorb_smallest(pattern_set *p, size_t most, double largest)
{
    const tc_pattern_search *search = p->search;
    for (; p->count > 1; p->count--) {
        size_t from = TC_NONE;
        for (size_t k = 0; k < p->mean.rows; k++)
            if (p->size[k] > 0 && (from == TC_NONE || p->size[k] < p->size[from]))
                from = k;
        const double *mean = &TC_AT(p->mean, from, 0), size = p->size[from];
        if (p->count <= most && (search->wanted || !tc_is_too_few(size, search->genes, 1)))
            return;

        size_t into = cheapest_home(p, mean, size, from, INFINITY, largest);
        into = into != from ? into : cheapest_home(p, mean, size, from, INFINITY, INFINITY);
        add_to(p, into, mean, size);
        p->size[from] = 0;
        for (size_t m = 0; m < search->centre.rows; m++)
            p->of_module[m] = p->of_module[m] == from ? into : p->of_module[m];
    }
}

/* Moves modules for as long as that lowers the sum of squares, and keeps the sizes within bounds.
 * Taking a weight w out of a group of weight W lowers it by w W / (W - w) times the squared
 * distance from the group's mean. */
static void move_modules(pattern_set *p, double largest)
{
    const tc_pattern_search *search = p->search;
    bool moved = true;
    for (size_t pass = 0; moved && pass < MOST_PASSES; pass++) {
        moved = false;
        for (size_t m = 0; m < search->centre.rows; m++) {
            size_t own = p->of_module[m];
            const double *centre = &TC_AT(search->centre, m, 0), size = search->size[m];
            if (tc_is_too_few(p->size[own] - size, search->genes, p->count))
                continue;
            double gain = size * p->size[own] / (p->size[own] - size) *
                          tc_distance2(centre, &TC_AT(p->mean, own, 0), p->mean.columns);
            p->of_module[m] = cheapest_home(p, centre, size, own, gain, largest);
            if (p->of_module[m] != own) {
                add_to(p, own, centre, -size);
                add_to(p, p->of_module[m], centre, size);
                moved = true;
            }
        }
    }
}

/* The highest cut of the tree at which `wanted` groups are large enough, or else as many as can be.
 * Gives the number of all groups there, and at least `wanted`. */
static tc_status choose_cut(tc_context *context, const tc_pattern_search *search,
                            const tc_tree *tree, size_t wanted, size_t *groups)
{
    TC_SCRATCH(scratch, context);
    size_t large = 0, best = 0, *root;
    double *size;
    TC_NEW(&scratch, root, tree->leaves);
    TC_NEW(&scratch, size, tree->leaves);
    for (size_t m = 0; m < tree->leaves; m++) {
        root[m] = m;
        size[m] = search->size[m];
        large += !tc_is_too_few(size[m], search->genes, wanted);
    }

    for (size_t left = tree->leaves;; left--) {
        if (TC_MIN(large, wanted) >= best) {
            best = TC_MIN(large, wanted);
            *groups = left;
        }
        if (left == wanted)
            return TC_OK;
        const tc_join *join = &tree->join[tree->leaves - left];
        size_t a = tc_forest_root(root, join->a), b = tc_forest_root(root, join->b);
        large -= !tc_is_too_few(size[a], search->genes, wanted);
        large -= !tc_is_too_few(size[b], search->genes, wanted);
        root[b] = a;
        size[a] += size[b];
        large += !tc_is_too_few(size[a], search->genes, wanted);
    }
}

static double largest_size(const tc_pattern_search *search, size_t patterns)
{
    return fmax(READABLE_SIZE, fmax(largest_share, 2 / (double)patterns) * (double)search->genes);
}

static tc_status divide_evenly(tc_pool *pool, pattern_set *p, size_t wanted)
{
    const tc_pattern_search *search = p->search;
    double largest = largest_size(search, wanted);
    size_t groups = wanted = TC_MIN(wanted, search->centre.rows);
    tc_tree tree;
    TC_TRY(tc_linkage_by_ward(pool, search->centre, search->size, largest, &tree));
    TC_TRY(choose_cut(pool->context, search, &tree, wanted, &groups));
    TC_TRY(tc_tree_cut(pool->context, &tree, groups, p->of_module));
    TC_TRY(measure(pool, p));
    absorb_smallest(p, wanted, largest);
    move_modules(p, largest);
    return measure(pool, p);
}

static tc_status join_same_shapes(tc_pool *pool, pattern_set *p)
{
    size_t *like, *same;
    double *size, largest = largest_size(p->search, p->count);
    TC_NEW(pool, like, p->count);
    TC_NEW(pool, same, p->count);
    TC_NEW(pool, size, p->count);
    TC_TRY(tc_linkage_by_correlation(pool->context, p->mean, p->size, 0, like_shape, like));
    TC_TRY(tc_linkage_by_correlation(pool->context, p->mean, p->size, 0, same_shape, same));
    for (size_t k = 0; k < p->count; k++)
        size[like[k]] += p->size[k];
    for (size_t *k = p->of_module; k < p->of_module + p->search->centre.rows; k++)
        *k = size[like[*k]] <= largest ? like[*k] : p->count + same[*k];
    return TC_OK;
}

tc_status tc_patterns_find(tc_context *context, const tc_pattern_search *search, size_t *pattern,
                           bool *by_ward)
{
    TC_SCRATCH(scratch, context);
    pattern_set p = {search, .of_module = pattern};
    *by_ward = search->wanted > 0 || search->genes >= SHORT_LIST;
    if (search->wanted)
        return divide_evenly(&scratch, &p, search->wanted);

    TC_TRY(tc_linkage_by_correlation(context, search->centre, search->size, 0, search->correlation,
                                     pattern));
    TC_TRY(measure(&scratch, &p));
    absorb_smallest(&p, search->most, INFINITY);

    for (size_t k = 0; k < p.mean.rows; k++)
        *by_ward = *by_ward || p.size[k] > READABLE_SIZE;
    if (*by_ward) {
        /* Six patterns for 1,000 genes, and nine for 2,000. Shapes that stand apart get one each.
         */
        size_t by_size = (size_t)lrint(fmin(GENOME_PATTERNS, sqrt((double)search->genes) / 5));
        TC_TRY(divide_evenly(&scratch, &p, TC_MAX(by_size, p.count)));
        TC_TRY(join_same_shapes(&scratch, &p));
    }
    return tc_labels_normalise(context, pattern, search->centre.rows, NULL);
}
