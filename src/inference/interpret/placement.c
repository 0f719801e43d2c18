#include "inference/interpret/placement.h"

#include "base/parallel.h"
#include "inference/model/predictive.h"

/* A gene outside the tight clusters gets its likeliest module, if it joins one or another with at
 * least this probability: that is, more likely than not. It changes results. */
static const double module_probability = 0.5;

/* A drawn cluster that a gene joins with a lower probability than this is skipped, for speed. That
 * is below the precision of the printed figures. */
static const double negligible = 1e-9;

typedef struct {
    tc_context *context;
    const tc_placement *placement;
    size_t known; /* the run's genes */
    /* Sums over the draws, with a row for each new gene. `together` has, by tight cluster, the
     * expected number of its genes that share the new gene's cluster. `joined` has, by module, the
     * probability of joining it. */
    tc_matrix together, joined;
    /* The current draw. The last predictive is that of staying alone. */
    tc_groups groups;
    tc_predictive *predictive;
} placer;

/* Counts that a new gene joins a drawn cluster with this probability. The modules share the
 * probability in proportion to their genes in that cluster. */
static void add_joining(const placer *p, size_t new_gene, size_t group, double probability)
{
    size_t size = tc_groups_size(&p->groups, group);
    for (size_t i = 0; i < size; i++) {
        const tc_gene_result *gene =
            &p->placement->summary->gene[tc_groups_members(&p->groups, group)[i]];
        if (gene->status == TC_GENE_TIGHT)
            TC_AT(p->together, new_gene, gene->cluster - 1) += probability;
        if (gene->module)
            TC_AT(p->joined, new_gene, gene->module - 1) += probability / (double)size;
    }
}

static tc_status place_some(void *job, size_t first, size_t end)
{
    const placer *p = job;
    const tc_kernel *kernel = p->placement->kernel;
    TC_SCRATCH(scratch, p->context);
    size_t choices = p->groups.count + 1, room = 0;
    double *weight, *work = NULL;
    TC_NEW(&scratch, weight, choices);
    for (size_t new_gene = first; new_gene < end; new_gene++) {
        size_t gene = p->known + new_gene;
        double best = -INFINITY, sum = 0;
        TC_GROW(&scratch, work, room, tc_predictive_room(kernel, gene));
        for (size_t k = 0; k < choices; k++) {
            weight[k] = tc_predictive_score(kernel, &p->predictive[k], gene, work);
            best = fmax(best, weight[k]);
        }

        if (p->placement->may_be_flat) {
            /* The prior weights of the other choices add up to the number of genes, plus rho. */
            double flat =
                tc_predictive_flat(kernel, gene) + log((double)p->known + exp(kernel->log_rho));
            best = fmax(best, flat);
            sum = exp(flat - best);
        }
        for (size_t k = 0; k < choices; k++)
            sum += weight[k] = exp(weight[k] - best);
        for (size_t k = 0; k < p->groups.count; k++)
            if (weight[k] > negligible * sum)
                add_joining(p, new_gene, k, weight[k] / sum);
    }
    return TC_OK;
}

static tc_status add_draw(placer *p, const tc_draws *chain, size_t draw)
{
    TC_SCRATCH(scratch, p->context);
    const tc_kernel *kernel = p->placement->kernel;
    size_t *labels;
    TC_NEW(&scratch, labels, p->known);
    tc_draws_labels(chain, draw, labels);
    TC_TRY(tc_labels_normalise(p->context, labels, p->known, NULL));
    TC_TRY(tc_groups_build(&scratch, labels, p->known, &p->groups));

    TC_NEW(&scratch, p->predictive, p->groups.count + 1);
    for (size_t k = 0; k < p->groups.count; k++)
        TC_TRY(tc_predictive_prepare(&scratch, kernel, tc_groups_members(&p->groups, k),
                                     tc_groups_size(&p->groups, k), &p->predictive[k]));
    TC_TRY(tc_predictive_prepare(&scratch, kernel, NULL, 0, &p->predictive[p->groups.count]));
    TC_TRY(tc_parallel_ranges(p->placement->threads, p->together.rows, place_some, p));
    return tc_progress_step(p->context, 1);
}

/* `tight` has each cluster's number of tight genes. */
static tc_assignment decide(const placer *p, size_t new_gene, const double *tight, double draws)
{
    const tc_summary *summary = p->placement->summary;
    tc_assignment a = {TC_GENE_SCATTERED, .probability = summary->clusters ? 0 : NAN};
    for (size_t k = 0; k < summary->clusters; k++) {
        double relevance = fmin(1, TC_AT(p->together, new_gene, k) / (tight[k] * draws));
        if (relevance > a.probability) {
            a.probability = relevance;
            a.nearest = k + 1;
        }
    }
    if (a.nearest && a.probability >= p->placement->eta) {
        a.status = TC_GENE_TIGHT;
        a.cluster = a.nearest;
        a.module = summary->cluster[a.cluster - 1].module;
        return a;
    }

    double any = 0, best = 0;
    for (size_t k = 0; k < summary->modules.count; k++) {
        any += TC_AT(p->joined, new_gene, k);
        if (TC_AT(p->joined, new_gene, k) > best) {
            best = TC_AT(p->joined, new_gene, k);
            a.module = k + 1;
        }
    }
    a.module = any >= module_probability * draws ? a.module : 0;
    return a;
}

tc_status tc_genes_place(tc_context *context, const tc_placement *placement, tc_assignment *result)
{
    TC_SCRATCH(scratch, context);
    const tc_sample *sample = placement->sample;
    const tc_summary *summary = placement->summary;
    placer p = {context, placement, .known = sample->chain->genes};
    size_t new_genes = placement->kernel->genes - p.known, each = sample->chain->count;
    size_t all = sample->chains * each, draws = TC_MIN(all, (size_t)TC_PLACEMENT_DRAWS);
    TC_TRY(tc_matrix_new(&scratch, new_genes, summary->clusters, &p.together));
    TC_TRY(tc_matrix_new(&scratch, new_genes, summary->modules.count, &p.joined));

    tc_progress_begin(context, "assigning", 0, 1, draws);
    for (size_t i = 0; i < draws; i++) {
        /* The middle of the i-th of `draws` equal parts of all chains' draws. */
        size_t draw = (2 * i + 1) * all / (2 * draws);
        TC_TRY(add_draw(&p, &sample->chain[draw / each], draw % each));
    }

    double *tight;
    TC_NEW(&scratch, tight, summary->clusters);
    for (size_t gene = 0; gene < p.known; gene++)
        if (summary->gene[gene].status == TC_GENE_TIGHT)
            tight[summary->gene[gene].cluster - 1]++;
    for (size_t new_gene = 0; new_gene < new_genes; new_gene++)
        result[new_gene] = decide(&p, new_gene, tight, (double)draws);
    return TC_OK;
}
