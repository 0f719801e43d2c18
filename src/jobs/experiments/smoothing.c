#include "jobs/experiments/smoothing.h"

#include "inference/model/reml.h"

/* The numbers of K-means groups for which lambda is fitted. The paper quotes 20, 40 and 200. */
static const size_t groups[] = {2, 5, 10, 20, 40, 100, 200};

typedef struct {
    size_t count;
    double lambda[TC_COUNT(groups)];
} fits;

static tc_status write_table(FILE *file, const void *content)
{
    const fits *f = content;
    fputs("groups\tlambda\n", file);
    for (size_t i = 0; i < f->count; i++)
        fprintf(file, "%zu\t%.6g\n", groups[i], f->lambda[i]);
    return TC_OK;
}

tc_status tc_study_smoothing(tc_study *study)
{
    const tc_problem *problem = &study->run->problem;
    const tc_profiles *profiles = problem->profiles;
    fits f = {0};
    tc_progress_begin(study->pool->context, "smoothing", study->from, study->to, TC_COUNT(groups));
    for (; f.count < TC_COUNT(groups) && groups[f.count] < profiles->count; f.count++) {
        TC_SCRATCH(scratch, study->pool->context);
        /* The stream of a run's own fit, and its rule that identical rows count once. */
        tc_random random = tc_random_open(0, TC_STREAM_FIT, 1);
        size_t *labels;
        TC_TRY(tc_start_draw(&scratch, &(tc_start){.groups = groups[f.count]}, profiles, &random,
                             &labels));
        for (size_t gene = 0; gene < profiles->count; gene++)
            labels[gene] = profiles->identical[gene] ? TC_NONE : labels[gene];
        TC_TRY(tc_reml_fit(scratch.context, problem->model, profiles, labels, &f.lambda[f.count]));
        TC_TRY(tc_progress_step(scratch.context, 1));
    }
    return tc_study_save(study, TC_STUDY_SMOOTHING, write_table, (tc_figure){.content = &f});
}
