/* The exact objective of a given partition. */
#include <string.h>

#include "base/c_locale.h"
#include "inference/model/exact.h"
#include "inference/model/kernel_build.h"
#include "inference/partition/file.h"
#include "jobs/run/prepare.h"
#include "jobs/run/run.h"
#include "options/options.h"
#include "reading/data/sample_order.h"
#include "results/store/run_folder.h"

/* Takes a saved run's model, with its fitted parameters as if they had been given. */
static tc_status adopt_model(tc_run *run, tc_run *saved, const char *folder)
{
    tc_options *options = run->record.archive.options;
    const tc_archive *archive = &saved->record.archive;
    const char *text;
    TC_TRY(
        tc_run_folder_read_setup(&saved->pool, folder, &saved->record.archive, &saved->own_data));
    TC_TRY(tc_text_copy(&run->pool, archive->model_text, &run->record.archive.model_text));
    TC_TRY(tc_options_merge(options, archive->options, TC_TOPIC_MODEL));
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++) {
        double value = archive->sample.parameters.value[i];
        if (isnan(value))
            continue;
        TC_TRY(tc_text_format(&saved->pool, &text, "%s=%.17g", tc_parameter_name(i), value));
        TC_TRY(tc_options_set(options, "set", text));
    }
    TC_TRY(tc_text_format(&saved->pool, &text, "%.17g", archive->sample.parameters.log_rho));
    return tc_options_set(options, "log-rho", text);
}

/* A fit holds for one unit of the values and, under adaptive, for one order of the samples. So the
 * table is scaled and ordered as the saved run's was, whatever genes it has. */
static tc_status adopt_scaling(tc_run *run, tc_run *saved, const tc_definition *definition)
{
    TC_TRY(tc_prepare_run(saved, NULL));
    const tc_scaling *scaling = &saved->record.profiles.scaling;
    run->scaling.table_divisor = scaling->table_divisor;
    if (!definition->likelihood->resolves_samples)
        return TC_OK;
    size_t *order;
    TC_TRY(tc_samples_match(&run->pool, tc_run_data(run), tc_run_data(saved), scaling->column,
                            &order));
    run->scaling.column = order;
    run->scaling.original = saved->record.profiles.design->original;
    return TC_OK;
}

/* Parameters alone define `mixed` completely, but not the covariance that `adaptive` learns. So
 * that is the model of a score without a run, unless a parameter of adaptive's own is given. */
static tc_status choose_model(tc_options *options)
{
    for (size_t i = 0; i < options->assignments.count; i++) {
        const char *name = tc_parameter_name(TC_CLUSTER_SAMPLE);
        if (strncmp(options->assignments.item[i], name, strlen(name)) == 0)
            return TC_OK;
    }
    return tc_options_suggest(options, "model", "mixed");
}

tc_status tc_partition_score(tc_context *context, const tc_data *data, const char *path,
                             const tc_options *options, double *log_objective)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);
    TC_NEED(context, path);
    TC_NEED(context, log_objective);

    static const char origin[] = "without --from DIR";
    TC_RUN(run);
    TC_RUN(saved);
    const char *from = tc_options_get(options, "from");
    tc_strings warnings = {0};
    tc_definition definition;
    tc_kernel kernel;
    size_t *labels;
    if (from && tc_options_get(options, "model"))
        return TC_REFUSE(context, "--from brings its own model: leave out --model");
    TC_TRY(tc_run_new(context, NULL, &run));
    TC_TRY(tc_run_new(context, NULL, &saved));
    tc_run_record *record = &run->record;
    record->archive.data = data;
    if (from)
        TC_TRY(adopt_model(run, saved, from));
    TC_TRY(tc_options_merge(record->archive.options, options, ~0U));
    if (!from)
        TC_TRY(choose_model(record->archive.options));

    TC_TRY(tc_prepare_definition(run, &warnings, &definition));
    if (tc_definition_has(&definition, TC_PERIOD) && isnan(definition.fixed.value[TC_PERIOD]))
        return tc_definition_check(context, origin, &definition, &definition.fixed);
    if (from)
        TC_TRY(adopt_scaling(run, saved, &definition));
    TC_TRY(tc_prepare_problem(run, &definition, NULL));
    tc_parameters *parameters = &record->model.definition.fixed;
    parameters->learned = saved->record.archive.sample.parameters.learned;
    parameters->learned_from = saved->record.archive.sample.parameters.learned_from;
    TC_TRY(
        tc_definition_check(context, from ? from : origin, &record->model.definition, parameters));

    size_t aside = data->genes - record->profiles.count;
    if (aside > 0)
        TC_TRY(tc_warn(&run->pool, &warnings,
                       "the score leaves out %zu gene%s that a run would set aside", aside,
                       tc_plural(aside)));
    TC_TRY(tc_partition_file_match(&run->pool, path, data, &record->profiles, &warnings, &labels));
    TC_TRY(tc_kernel_build(&run->pool, &record->model, parameters, &record->profiles, &kernel));
    return tc_exact_objective(context, &kernel, labels, log_objective);
}
