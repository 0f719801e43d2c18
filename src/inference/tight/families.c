#include "inference/tight/families.h"

#include <string.h>

#include "base/sort.h"
#include "inference/partition/labels.h"
#include "inference/tight/flat_genes.h"
#include "inference/tight/linkage.h"
#include "inference/tight/patterns.h"

enum {
    MOST_FAMILIES = 16, /* unless more are asked for: what a page or a screen holds */
    FEWEST_LONE = 30    /* with fewer genes, their mean share of signal is too uncertain */
};

/* Of the genes that leave the flat family for a pattern, the share that may do so by chance. */
static const double false_follower_share = 0.05;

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

/* Genes that do not change may instead be left alone, in groups too small for a module. Those
 * groups are flat too if their genes are noise, and many enough to tell. */
static tc_status mark_lone_noise(family_search *s)
{
    size_t genes = s->means.rows, count = 0;
    tc_groups groups;
    bool *lone;
    TC_TRY(tc_groups_build(s->pool, s->group, genes, &groups));
    TC_NEW(s->pool, lone, genes);
    for (size_t gene = 0; gene < genes; gene++) {
        lone[gene] = s->tight[gene] == TC_NONE &&
                     tc_groups_size(&groups, s->group[gene]) < TC_MAX(2, s->settings->min_size);
        count += lone[gene];
    }
    if (count >= FEWEST_LONE && tc_genes_are_noise(s->profiles, lone))
        for (size_t gene = 0; gene < genes; gene++)
            s->flat[s->group[gene]] |= lone[gene];
    return TC_OK;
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

    size_t *candidate, *order, candidates = 0;
    double *chance;
    TC_NEW(s->pool, candidate, directions.rows);
    TC_NEW(s->pool, chance, directions.rows);
    for (size_t gene = 0; gene < directions.rows; gene++) {
        if (s->family[gene] != TC_NONE)
            continue;
        size_t k = s->family[gene] = likest_shape(shapes, &TC_AT(directions, gene, 0));
        if (!isnan(flat_variation) &&
            (s->flat[s->group[gene]] || tc_variation(s->means, gene) <= flat_variation)) {
            chance[candidates] = (double)shapes.rows *
                                 tc_chance_of_following(s->profiles, gene, &TC_AT(shapes, k, 0));
            candidate[candidates++] = gene;
        }
    }

    /* Benjamini and Hochberg's rule, from the largest p-value down. */
    TC_TRY(tc_sort_indices(s->pool, candidates, tc_by_number, chance, &order));
    for (size_t rank = candidates; rank > 0; rank--) {
        if (chance[order[rank - 1]] <= false_follower_share * (double)rank / (double)candidates)
            break;
        s->family[candidate[order[rank - 1]]] = TC_NONE;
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
    tc_pattern_search search = {.wanted = wanted ? wanted - flat : 0,
                                .most = MOST_FAMILIES - flat,
                                .correlation = s->settings->family_correlation};

    for (size_t gene = 0; gene < directions.rows; gene++)
        search.genes += !flat || !s->flat[s->group[gene]];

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
    TC_TRY(mark_lone_noise(s));
    for (size_t gene = 0; gene < genes; gene++) {
        flat += s->flat[s->group[gene]];
        flat_variation += s->flat[s->group[gene]] ? tc_variation(s->means, gene) : 0;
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
