#include "inference/tight/consensus.h"

#include <string.h>

#include "inference/tight/pair_means.h"

/* The linkage reads this many draws at most. Its means then have a standard error of 0.02 or less,
 * and whether a gene is tight is decided afterwards, on all draws. Units are cut by fewer still. */
enum {
    LINKAGE_DRAWS = 512,
    UNIT_DRAWS = 32
};

/* Draw `index` of `count` that are spread evenly over the sweeps, and take the chains in turn. */
static size_t spaced_draw(const tc_relevance *relevance, size_t index, size_t count)
{
    size_t sweeps = relevance->draws / relevance->chains;
    return index * sweeps / count * relevance->chains + index % relevance->chains;
}

typedef struct {
    const tc_relevance *relevance;
    const tc_consensus *consensus;
    size_t count;
    size_t *gene; /* the included ones */
    size_t *unit; /* by position in `gene` */
    size_t units;
} unit_list;

/* Labels the included genes by their clusters in a draw, or each by itself for the draw TC_NONE. A
 * group that must stay whole has a label of its own in either case. */
static tc_status label_by_draw(tc_context *context, const unit_list *list, size_t draw,
                               size_t *label)
{
    const size_t *whole = list->consensus->whole;
    for (size_t i = 0; i < list->count; i++) {
        size_t gene = list->gene[i];
        size_t own = draw == TC_NONE ? 0 : list->relevance->draw[draw][gene];
        if (whole && whole[gene] != TC_NONE)
            label[i] = list->relevance->labels + whole[gene];
        else
            label[i] = own == 0 ? TC_NONE : own;
    }
    return tc_labels_normalise(context, label, list->count, NULL);
}

static size_t label_count(const size_t *label, size_t count)
{
    size_t labels = 0;
    for (size_t i = 0; i < count; i++)
        labels = TC_MAX(labels, label[i] + 1);
    return labels;
}

static tc_status find_units(tc_context *context, unit_list *list)
{
    TC_SCRATCH(scratch, context);
    size_t most = list->consensus->most_units, *finer;
    size_t draws = TC_MIN(UNIT_DRAWS, list->relevance->draws);
    TC_TRY(label_by_draw(context, list, TC_NONE, list->unit));
    if (label_count(list->unit, list->count) > most) {
        TC_NEW(&scratch, finer, list->count);
        TC_TRY(label_by_draw(context, list, 0, list->unit));
        for (size_t index = 1; index < draws; index++) {
            TC_TRY(label_by_draw(context, list, spaced_draw(list->relevance, index, draws), finer));
            TC_TRY(tc_labels_intersect(context, list->unit, list->count, finer));
            if (label_count(finer, list->count) > most)
                break;
            memcpy(list->unit, finer, list->count * sizeof *finer);
        }
    }
    list->units = label_count(list->unit, list->count);
    return TC_OK;
}

static tc_status measure_units(tc_pool *pool, const unit_list *list, tc_dendrogram *tree)
{
    size_t draw[LINKAGE_DRAWS], draws = TC_MIN(LINKAGE_DRAWS, list->relevance->draws);
    for (size_t index = 0; index < draws; index++)
        draw[index] = spaced_draw(list->relevance, index, draws);

    tc_groups units;
    TC_TRY(tc_groups_build(pool, list->unit, list->count, &units));
    for (size_t i = 0; i < list->count; i++)
        units.member[i] = list->gene[units.member[i]];
    return tc_pair_means_measure(pool, list->relevance, &units, draw, draws,
                                 list->consensus->threads, tree);
}

tc_status tc_consensus_find(tc_context *context, const tc_relevance *relevance,
                            const tc_consensus *consensus, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    unit_list list = {relevance, .consensus = consensus};
    TC_NEW(&scratch, list.gene, relevance->genes);
    TC_NEW(&scratch, list.unit, relevance->genes);
    for (size_t gene = 0; gene < relevance->genes; gene++) {
        labels[gene] = TC_NONE;
        if (!consensus->included || consensus->included[gene])
            list.gene[list.count++] = gene;
    }
    TC_TRY(find_units(context, &list));

    /* If a single draw has too many clusters already, they are the answer. */
    if (list.units <= consensus->most_units) {
        tc_dendrogram tree;
        TC_TRY(measure_units(&scratch, &list, &tree));
        TC_TRY(tc_dendrogram_link(context, &tree, (float)consensus->least_rp));
        for (size_t i = 0; i < list.count; i++)
            list.unit[i] = tree.parent[list.unit[i]];
        TC_TRY(tc_labels_normalise(context, list.unit, list.count, NULL));
    }
    for (size_t i = 0; i < list.count; i++)
        labels[list.gene[i]] = list.unit[i];
    return TC_OK;
}
