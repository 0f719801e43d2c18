/* Does joo2010's lambda depend on the number of K-means groups that it is fitted to? */
#include "inference/model/reml.h"
#include "jobs/experiments/study.h"

/* The numbers of K-means groups for which lambda is fitted. The paper quotes 20, 40 and 200. */
static const size_t groups[] = {2, 5, 10, 20, 40, 100, 200};

typedef struct {
    size_t count;
    double lambda[TC_COUNT(groups)];
} fits;

static tc_status list_table(tc_rows *rows, const void *source)
{
    const fits *f = source;
    TC_EACH_ROW (rows, i, f->count) {
        TC_WHOLE(rows, "groups", groups[i]);
        TC_NUMBER(rows, "lambda", f->lambda[i], 6);
    }
    return TC_OK;
}

static tc_status run(tc_study *study)
{
    const tc_problem *problem = &study->run->problem;
    const tc_profiles *profiles = problem->profiles;
    fits f = {0};
    tc_progress_begin(study->pool->context, "smoothing", study->from, study->to, TC_COUNT(groups));
    for (; f.count < TC_COUNT(groups) && groups[f.count] < profiles->count; f.count++) {
        TC_SCRATCH(scratch, study->pool->context);
        /* The stream of a run's own fit, and its rule that identical rows count once. */
        tc_random random = tc_random_open(0, TC_STREAM_FIT, 1);
        size_t *labels, *distinct;
        TC_TRY(tc_start_draw(&scratch, &(tc_start){.groups = groups[f.count]}, profiles, &random,
                             &labels));
        TC_TRY(tc_profiles_label_distinct(&scratch, profiles, labels, &distinct));
        TC_TRY(
            tc_reml_fit(scratch.context, problem->model, profiles, distinct, &f.lambda[f.count]));
        TC_TRY(tc_progress_step(scratch.context, 1));
    }
    return tc_study_save(study, list_table, (tc_figure){.content = &f});
}

static tc_status check(tc_context *context, const tc_model *model)
{
    if (!tc_model_has_gene_effects(model) && model->basis.spline_rank > 0)
        return TC_OK;
    return TC_REFUSE(context, "--experiments smoothing fits the paper's lambda, and needs %s",
                     tc_model_has_gene_effects(model) ? "--model joo2010"
                                                      : "enough times for a spline");
}

const tc_experiment tc_smoothing_experiment = {"smoothing", "smoothing", .needs_fit = false,
                                               .run = run, .check = check};
