#include "inference/tight/families.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "base/special.h"
#include "inference/partition/labels.h"
#include "inference/tight/linkage.h"
#include "inference/tight/patterns.h"

enum {
    MOST_FAMILIES = 16 /* unless more are asked for: what a page or a screen holds */
};

/* The share of genes without any change that may be taken to follow a pattern, by chance. */
static const double false_follower_share = 0.05;

tc_status tc_mean_profiles(tc_pool *pool, tc_matrix means, const size_t *labels, tc_matrix *centres,
                           double **size)
{
    tc_groups groups;
    TC_TRY(tc_groups_build(pool, labels, means.rows, &groups));
    TC_TRY(tc_matrix_new(pool, groups.count, means.columns, centres));
    TC_NEW(pool, *size, groups.count);
    for (size_t k = 0; k < groups.count; k++) {
        (*size)[k] = (double)tc_groups_size(&groups, k);
        for (size_t i = 0; i < tc_groups_size(&groups, k); i++)
            tc_add_scaled(&TC_AT(*centres, k, 0), 1 / (*size)[k],
                          &TC_AT(means, tc_groups_members(&groups, k)[i], 0), means.columns);
    }
    return TC_OK;
}

static double variation(tc_matrix rows, size_t row)
{
    return gsl_stats_tss(&TC_AT(rows, row, 0), 1, rows.columns);
}

tc_status tc_flat_groups(tc_pool *pool, tc_matrix means, const size_t *labels, bool **flat)
{
    /* Of pure noise, the mean of n genes has the share 1 / n. It can change families and modules.
     */
    static const double flat_share = 0.1;
    TC_SCRATCH(scratch, pool->context);
    tc_matrix centres;
    double *size, *total;
    TC_TRY(tc_mean_profiles(&scratch, means, labels, &centres, &size));
    TC_NEW(&scratch, total, centres.rows);
    TC_NEW(pool, *flat, centres.rows);
    for (size_t gene = 0; gene < means.rows; gene++)
        total[labels[gene]] += variation(means, gene);
    for (size_t k = 0; k < centres.rows; k++)
        (*flat)[k] = size[k] * variation(centres, k) < flat_share * total[k];
    return TC_OK;
}

typedef struct {
    tc_pool *pool;
    const tc_profiles *profiles;
    const tc_selection_settings *settings;
    const size_t *tight;
    size_t *group, *family;
    tc_matrix means;
    bool *flat; /* by group */
} family_search;

static tc_status join_by_correlation(family_search *s)
{
    tc_context *context = s->pool->context;
    size_t genes = s->means.rows, *joined;
    tc_matrix centres;
    double *size;
    TC_TRY(tc_mean_profiles(s->pool, s->means, s->group, &centres, &size));

    /* The mean of many flat genes is a faint ripple, whose correlation with a real shape is chance.
     * As a constant it correlates with nothing, and so cannot swamp that shape's family. */
    TC_TRY(tc_flat_groups(s->pool, s->means, s->group, &s->flat));
    for (size_t k = 0; k < centres.rows; k++)
        if (s->flat[k])
            memset(&TC_AT(centres, k, 0), 0, centres.columns * sizeof *centres.value);

    TC_NEW(s->pool, joined, centres.rows);
    TC_TRY(tc_linkage_by_correlation(context, centres, size, s->settings->families,
                                     s->settings->family_correlation, joined));
    for (size_t gene = 0; gene < genes; gene++)
        s->family[gene] = joined[s->group[gene]];
    TC_TRY(tc_labels_follow_majority(context, s->tight, genes, s->family));
    TC_TRY(tc_labels_rank_by_size(context, s->family, genes));

    /* Where a tight cluster has gone to another family than the rest of its group, that is split.
     */
    TC_TRY(tc_labels_follow_majority(context, s->tight, genes, s->group));
    return tc_labels_intersect(context, s->family, genes, s->group);
}

/* The genes that hardly change form one large group, which may have caught a few tight clusters.
 * Each of those becomes a group of its own. */
static tc_status free_tight_clusters(family_search *s)
{
    size_t genes = s->means.rows, *part;
    TC_NEW(s->pool, part, genes);
    TC_TRY(tc_labels_follow_majority(s->pool->context, s->tight, genes, s->group));
    TC_TRY(tc_flat_groups(s->pool, s->means, s->group, &s->flat));
    for (size_t gene = 0; gene < genes; gene++)
        if (s->flat[s->group[gene]] && s->tight[gene] != TC_NONE)
            part[gene] = 1 + s->tight[gene];
    TC_TRY(tc_labels_normalise(s->pool->context, part, genes, NULL));
    TC_TRY(tc_labels_intersect(s->pool->context, part, genes, s->group));
    return tc_flat_groups(s->pool, s->means, s->group, &s->flat);
}

/* Labels the genes of the modules that change, from 0, and the others TC_NONE. If those modules are
 * fewer than `least`, groups of any size count. */
static tc_status label_modules(const family_search *s, size_t least, size_t *module)
{
    size_t genes = s->means.rows, count = 0;
    tc_groups groups;
    TC_TRY(tc_groups_build(s->pool, s->group, genes, &groups));
    size_t *number, min_size = TC_MAX(2, s->settings->min_size);
    TC_NEW(s->pool, number, groups.count);
    for (size_t k = 0; k < groups.count; k++)
        count += !s->flat[k] && tc_groups_size(&groups, k) >= min_size;
    min_size = count < least ? 1 : min_size;

    count = 0;
    for (size_t k = 0; k < groups.count; k++)
        number[k] = !s->flat[k] && tc_groups_size(&groups, k) >= min_size ? count++ : TC_NONE;
    for (size_t gene = 0; gene < genes; gene++)
        module[gene] = number[s->group[gene]];
    return TC_OK;
}

/* The row of `shapes`, which are standardised, that correlates best with a profile. */
static size_t likest_shape(tc_matrix shapes, const double *profile)
{
    size_t likest = 0;
    double most = -INFINITY;
    for (size_t k = 0; k < shapes.rows; k++) {
        double product = tc_dot(&TC_AT(shapes, k, 0), profile, shapes.columns);
        if (product > most) {
            most = product;
            likest = k;
        }
    }
    return likest;
}

/* The one-sided p-value of the correlation r between a gene's n samples and a shape, which is by
 * cell. Without any, (n - 2) r^2 / (1 - r^2) has the F distribution with 1 and n - 2 degrees. */
static double chance_of_following(const tc_profiles *profiles, size_t gene, const double *shape)
{
    const tc_design *design = profiles->design;
    const double *value = tc_profiles_gene(profiles, gene);
    double level = tc_mean_of_samples(design, value), n = 0, x = 0, xx = 0, xy = 0, yy = 0;
    for (size_t k = 0; k < design->columns; k++) {
        if (isnan(value[k]) || tc_design_is_copy(design, k))
            continue;
        double expected = shape[design->cell_of[k]], seen = value[k] - level;
        n++;
        x += expected;
        xx += expected * expected;
        xy += expected * seen;
        yy += seen * seen;
    }
    double r2 = xy * xy / ((xx - x * x / n) * yy);
    if (n < 3 || !(xy > 0 && r2 > 0))
        return 1;
    return r2 < 1 ? tc_f_upper_tail((n - 2) * r2 / (1 - r2), 1, n - 2) / 2 : 0;
}

/* A gene in no module goes to the pattern that it is most like. It is flat instead, and gets
 * TC_NONE, if it does not clearly follow that pattern, and either belongs to a flat group or varies
 * no more than their genes do on average, which is `flat_variation`. That is NaN if no family is
 * flat. */
static tc_status place_other_genes(family_search *s, tc_matrix directions, double flat_variation)
{
    tc_matrix shapes;
    double *size;
    TC_TRY(tc_mean_profiles(s->pool, directions, s->family, &shapes, &size));
    for (size_t k = 0; k < shapes.rows; k++)
        tc_standardise(&TC_AT(shapes, k, 0), shapes.columns, &TC_AT(shapes, k, 0));

    for (size_t gene = 0; gene < directions.rows; gene++) {
        if (s->family[gene] != TC_NONE)
            continue;
        size_t k = likest_shape(shapes, &TC_AT(directions, gene, 0));
        bool flat = !isnan(flat_variation) &&
                    (s->flat[s->group[gene]] || variation(s->means, gene) <= flat_variation) &&
                    chance_of_following(s->profiles, gene, &TC_AT(shapes, k, 0)) >
                        false_follower_share / (double)shapes.rows;
        s->family[gene] = flat ? TC_NONE : k;
    }
    return TC_OK;
}

/* Numbers the families by size, and puts the flat genes last. A tight cluster that is in no
 * pattern's modules stays together. */
static tc_status number_families(family_search *s, bool *flat)
{
    TC_SCRATCH(scratch, s->pool->context);
    size_t genes = s->means.rows, last = 0, flat_gene = TC_NONE;
    for (size_t gene = 0; gene < genes; gene++)
        if (s->family[gene] != TC_NONE)
            last = TC_MAX(last, s->family[gene] + 1);
    for (size_t gene = 0; gene < genes; gene++)
        s->family[gene] = TC_MIN(s->family[gene], last);
    TC_TRY(tc_labels_follow_majority(scratch.context, s->tight, genes, s->family));
    for (size_t gene = 0; gene < genes; gene++)
        flat_gene = s->family[gene] == last ? gene : flat_gene;
    TC_TRY(tc_labels_rank_by_size(scratch.context, s->family, genes));

    *flat = flat_gene != TC_NONE;
    if (!*flat)
        return TC_OK;
    size_t rank = s->family[flat_gene], highest = 0;
    for (size_t gene = 0; gene < genes; gene++)
        highest = TC_MAX(highest, s->family[gene]);
    for (size_t *family = s->family; family < s->family + genes; family++)
        *family = *family == rank ? highest : *family > rank ? *family - 1 : *family;
    return TC_OK;
}

/* `directions` are the genes' standardised means. `flat_variation` is as for place_other_genes. */
static tc_status place_genes(family_search *s, tc_matrix directions, double flat_variation,
                             bool *by_ward)
{
    size_t wanted = s->settings->families, flat = isnan(flat_variation) ? 0U : 1U, *pattern;
    double *size;
    tc_pattern_search search = {.genes = directions.rows,
                                .wanted = wanted ? wanted - flat : 0,
                                .most = MOST_FAMILIES - flat,
                                .correlation = s->settings->family_correlation};

    /* Until the patterns are known, `family` holds the modules. */
    TC_TRY(label_modules(s, TC_MAX(1, search.wanted), s->family));
    TC_TRY(tc_mean_profiles(s->pool, directions, s->family, &search.centre, &size));
    search.size = size;
    TC_NEW(s->pool, pattern, search.centre.rows);
    TC_TRY(tc_patterns_find(s->pool->context, &search, pattern, by_ward));
    for (size_t gene = 0; gene < directions.rows; gene++)
        s->family[gene] = s->family[gene] == TC_NONE ? TC_NONE : pattern[s->family[gene]];
    return place_other_genes(s, directions, flat_variation);
}

static tc_status gather_patterns(family_search *s, tc_family_facts *facts)
{
    size_t genes = s->means.rows, wanted = s->settings->families, flat = 0;
    double flat_variation = 0;
    TC_TRY(free_tight_clusters(s));
    for (size_t gene = 0; gene < genes; gene++) {
        flat += s->flat[s->group[gene]];
        flat_variation += s->flat[s->group[gene]] ? variation(s->means, gene) : 0;
    }
    if (flat == genes || wanted == 1) {
        facts->last_is_flat = flat == genes;
        memset(s->family, 0, genes * sizeof *s->family);
        return TC_OK;
    }

    tc_matrix directions;
    TC_TRY(tc_matrix_new(s->pool, genes, s->means.columns, &directions));
    for (size_t gene = 0; gene < genes; gene++)
        tc_standardise(&TC_AT(s->means, gene, 0), directions.columns, &TC_AT(directions, gene, 0));

    /* There is a flat family only if enough genes are left in it. */
    if (flat > 0) {
        TC_TRY(place_genes(s, directions, flat_variation / (double)flat, &facts->by_ward));
        flat = 0;
        for (size_t gene = 0; gene < genes; gene++)
            flat += s->family[gene] == TC_NONE;
    }
    if (tc_is_too_few((double)flat, genes, TC_MAX(1, wanted)))
        TC_TRY(place_genes(s, directions, NAN, &facts->by_ward));
    return number_families(s, &facts->last_is_flat);
}

tc_status tc_families_find(tc_context *context, const tc_profiles *profiles,
                           const tc_selection_settings *settings, const size_t *tight,
                           size_t *group, size_t *family, tc_family_facts *facts)
{
    TC_SCRATCH(scratch, context);
    family_search s = {&scratch, profiles, settings, tight, group, .family = family};
    TC_TRY(tc_profiles_filled_means(&scratch, profiles, &s.means));
    *facts = (tc_family_facts){0};
    return settings->family_by == TC_FAMILY_BY_CORRELATION ? join_by_correlation(&s)
                                                           : gather_patterns(&s, facts);
}
