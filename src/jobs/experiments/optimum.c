/* How long three chains take to visit one best partition of a random subset: the paper's Table 2.
 * A chain's partition is looked at after each sweep, which is as many steps as there are genes. */
#include "base/parallel.h"
#include "inference/mcmc/sampler.h"
#include "inference/mcmc/search.h"
#include "inference/model/exact.h"
#include "inference/model/kernel_build.h"
#include "jobs/experiments/study.h"
#include "results/report/frame.h"

enum {
    CHAINS = 3
};

/* Objectives that differ by less than this share are equal except for rounding. */
static const double tie_tolerance = 1e-10;

/* The best partition that a chain has visited. */
typedef struct {
    double objective;
    size_t clusters, sweep;
} record;

typedef struct {
    size_t genes;
    record best[CHAINS];
    double annealed; /* the objective that the product's own search reaches */
} trial;

typedef struct {
    const tc_study *study;
    size_t subsets, count;
    trial *trial; /* by size, then subset */
} trials;

/* Partitions are told apart by their objectives, as identical genes give tied optima. */
static bool exceeds(double a, double b)
{
    return a > b + tie_tolerance * (1 + fabs(a));
}

/* The best of the chains' records for a sign of 1, and the worst for -1. */
static const record *extreme(const trial *t, double sign)
{
    const record *found = t->best;
    for (const record *r = t->best; r < t->best + CHAINS; r++)
        found = sign * r->objective > sign * found->objective ? r : found;
    return found;
}

static bool agree(const trial *t)
{
    return !exceeds(extreme(t, 1)->objective, extreme(t, -1)->objective);
}

static bool solved(const trial *t)
{
    return agree(t) && !exceeds(t->annealed, t->best->objective);
}

/* The paper's Avg(R*), in sweeps. */
static double mean_sweeps(const trial *t)
{
    double sum = 0;
    for (size_t c = 0; c < CHAINS; c++)
        sum += (double)t->best[c].sweep;
    return agree(t) ? sum / CHAINS : NAN;
}

static tc_status update_best(tc_context *context, const tc_kernel *kernel, const tc_chain *chain,
                             size_t sweep, record *best)
{
    double objective = chain->state.objective;
    /* With gaps, the chain's own figure is that of its imputations. */
    if (tc_kernel_has_gaps(kernel) || sweep == 0 || exceeds(objective, best->objective))
        TC_TRY(tc_exact_objective(context, kernel, chain->state.slot, &objective));
    if (sweep == 0 || exceeds(objective, best->objective))
        *best = (record){objective, chain->state.count, sweep};
    return TC_OK;
}

static tc_status draw_subset(tc_pool *pool, const tc_profiles *profiles, size_t genes,
                             tc_random *random, tc_profiles *subset)
{
    bool *chosen;
    TC_NEW(pool, chosen, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++) {
        chosen[gene] = tc_random_below(random, profiles->count - gene) < genes;
        genes -= chosen[gene];
    }
    return tc_profiles_subset(pool, profiles, chosen, subset);
}

static size_t sweep_limit(const tc_study *study, size_t genes)
{
    return (study->settings.converge.max_steps + genes - 1) / genes;
}

static tc_status run_trial(void *job, size_t index)
{
    const trials *all = job;
    const tc_study *study = all->study;
    tc_context *context = study->pool->context;
    TC_SCRATCH(scratch, context);
    trial *t = &all->trial[index];
    /* By size and number, so that a subset is the same whatever others are asked for. */
    uint64_t stream = (uint64_t)t->genes << 16 | index % all->subsets << 2;
    tc_random random = tc_study_random(study, stream + CHAINS);
    size_t *start[CHAINS], *labels, limit = sweep_limit(study, t->genes), sweep = 0;
    tc_profiles subset;
    tc_kernel kernel;
    tc_chain *chain[CHAINS];

    TC_NEW(&scratch, labels, t->genes);
    TC_TRY(draw_subset(&scratch, study->run->problem.profiles, t->genes, &random, &subset));
    TC_TRY(
        tc_kernel_build(&scratch, study->run->problem.model, &study->parameters, &subset, &kernel));

    for (size_t c = 0; c < CHAINS; c++) {
        tc_random own = tc_study_random(study, stream + c);
        TC_TRY(tc_start_draw(&scratch, &(tc_start){.kind = TC_START_UNIFORM}, &subset, &own,
                             &start[c]));
        TC_TRY(tc_chain_create(&scratch, &kernel, start[c], own, &chain[c]));
        TC_TRY(update_best(context, &kernel, chain[c], 0, &t->best[c]));
    }

    tc_search search = {.kernel = &kernel,
                        .start = start,
                        .starts = CHAINS,
                        .seed = tc_random_bits(&random),
                        .threads = 1,
                        false};
    TC_TRY(tc_search_run(context, &search, labels, &t->annealed));

    /* Agreement below the annealed partition is no reason to stop: they may yet find that. */
    while (sweep < limit && !solved(t)) {
        sweep++;
        for (size_t c = 0; c < CHAINS; c++) {
            tc_chain_sweep(chain[c], study->settings.mcmc.sampler);
            TC_TRY(update_best(context, &kernel, chain[c], sweep, &t->best[c]));
        }
        TC_TRY(tc_progress_step(context, t->genes));
    }
    return tc_progress_step(context, (limit - sweep) * t->genes);
}

static tc_status list_table(tc_rows *rows, const void *source)
{
    const trials *all = source;
    TC_EACH_ROW (rows, i, all->count) {
        const trial *t = &all->trial[i];
        TC_WHOLE(rows, "genes", t->genes);
        TC_WHOLE(rows, "subset", i % all->subsets + 1);
        TC_TEXT(rows, "agreed", agree(t) ? "yes" : "no");
        TC_NUMBER(rows, "sweeps", rint(10 * mean_sweeps(t)) / 10, 15);
        TC_NUMBER(rows, "steps", rint(mean_sweeps(t) * (double)t->genes), 15);
        TC_WHOLE(rows, "clusters", extreme(t, 1)->clusters);
        TC_NUMBER(rows, "best_log_objective", extreme(t, 1)->objective, 12);
        TC_NUMBER(rows, "worst_log_objective", extreme(t, -1)->objective, 12);
        TC_NUMBER(rows, "annealed_log_objective", t->annealed, 12);
    }
    return TC_OK;
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const trials *all = content;
    const tc_study *study = all->study;
    double limit = (double)study->settings.converge.max_steps;
    const tc_key keys[] = {
        {"Agreed", tc_pen_series(0), TC_KEY_MARK},
        {"Not within the limit", {tc_colour_series(1), .mark = TC_MARK_RING}, TC_KEY_MARK}};
    const char **name;
    TC_NEW(canvas->pool, name, study->subset_sizes);

    for (size_t i = 0; i < study->subset_sizes; i++)
        TC_TRY(tc_text_format(canvas->pool, &name[i], "%zu", study->subset_size[i]));
    tc_axis y = {limit / 10, limit, "Steps until three chains agree", .log = true};
    for (size_t i = 0; i < all->count; i++)
        tc_axis_include(
            &y, fmax(1, fmin(limit, mean_sweeps(&all->trial[i]) * (double)all->trial[i].genes)));

    tc_canvas_legend(canvas, tc_box_inset(canvas->page, 50, 4, 0, 0), keys, TC_COUNT(keys));
    tc_plot plot =
        tc_plot_open(canvas, tc_box_inset(canvas->page, 0, 14, 0, 0), NULL,
                     tc_axis_categories("Genes in the subset", name, study->subset_sizes),
                     tc_axis_padded(y, 0.06));
    tc_plot_grid(&plot, false);
    tc_plot_mark_y(&plot, limit, (tc_pen){TC_GREY, 0.6, .dashed = true});

    /* The subsets of one size stand side by side, around that size's place on the axis. */
    for (size_t i = 0; i < all->count; i++) {
        const trial *t = &all->trial[i];
        double x = ((double)i + 0.5) / (double)all->subsets - 0.5;
        double steps = agree(t) ? fmax(1, fmin(limit, mean_sweeps(t) * (double)t->genes)) : limit;
        x -= 0.3 * (x - rint(x));
        tc_plot_points(&plot, &x, &steps, 1, keys[!agree(t)].pen);
    }
    return TC_OK;
}

static tc_status run(tc_study *study)
{
    trials all = {study, .subsets = study->settings.converge.subsets};
    size_t steps = 0;
    all.count = all.subsets * study->subset_sizes;
    TC_NEW(study->pool, all.trial, all.count);
    for (size_t i = 0; i < all.count; i++) {
        size_t genes = all.trial[i].genes = study->subset_size[i / all.subsets];
        steps += sweep_limit(study, genes) * genes + tc_search_steps(genes, CHAINS, false);
    }

    tc_progress_begin(study->pool->context, "subsets", study->from, study->to, steps);
    TC_TRY(tc_parallel_run(study->settings.threads, all.count, run_trial, &all));

    for (size_t size = 0; size < study->subset_sizes; size++) {
        const char *name;
        double agreed = 0;
        for (size_t i = 0; i < all.subsets; i++)
            agreed += agree(&all.trial[size * all.subsets + i]);
        TC_TRY(tc_text_format(study->pool, &name, "share_agreed_at_%zu_genes",
                              study->subset_size[size]));
        TC_TRY(tc_study_note(study, name, agreed / (double)all.subsets));
    }
    return tc_study_save(study, list_table,
                         (tc_figure){NULL, TC_ONE_COLUMN, 200, draw, .content = &all});
}

const tc_experiment tc_optimum_experiment = {"optimum", "optimum", .needs_fit = true, .run = run};
