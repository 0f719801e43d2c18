#include "jobs/run/prepare.h"

#include "inference/model/period.h"
#include "inference/model/screen.h"
#include "jobs/run/length.h"
#include "jobs/run/short_rule.h"
#include "options/model_file.h"
#include "reading/data/ids.h"
#include "reading/data/sample_order.h"
#include "results/store/run_folder.h"

#define WARN(...) TC_TRY(warnings ? tc_warn(&run->pool, warnings, __VA_ARGS__) : TC_OK)

static tc_status check_design(tc_run *run, const tc_definition *definition)
{
    const tc_data *data = run->record.archive.data;
    tc_context *context = run->pool.context;
    if (isnan(data->design.time[0]) && definition->basis != TC_BASIS_UNORDERED)
        return TC_REFUSE(context, "%s",
                         data->no_times ? data->no_times : "the samples have no times");
    if (data->design.cells < 2 || data->design.columns < 3)
        return TC_REFUSE(context, "%s: has %s; a profile needs 3 values at 2 or more times",
                         data->source, data->description);
    if (data->design.cells > TC_CELL_LIMIT)
        return TC_REFUSE(context,
                         "%s: has %zu distinct times, and the limit is %d; genes must be the rows",
                         data->source, data->design.cells, TC_CELL_LIMIT);
    return TC_OK;
}

tc_status tc_prepare_definition(tc_run *run, tc_strings *warnings, tc_definition *definition)
{
    tc_archive *archive = &run->record.archive;
    const char *name = tc_options_parse(archive->options).model.name;
    bool scale_given = tc_options_get(archive->options, "scale") != NULL;
    if (!archive->model_text)
        TC_TRY(tc_definition_find(&run->pool, name, &archive->model_text));
    TC_TRY(
        tc_definition_parse(&run->pool, name, archive->model_text, archive->options, definition));
    if (!definition->likelihood->resolves_samples && archive->data->ungrouped) {
        WARN("the model %s ignores subjects and batches; --model adaptive takes them out",
             definition->name);
        archive->data = archive->data->ungrouped;
    }
    TC_TRY(check_design(run, definition));
    if (archive->data->design.columns == 3 && !scale_given &&
        tc_options_parse(archive->options).model.scale == TC_SCALE_Z) {
        WARN("z-scores of 3 values lie on a circle, which makes false clusters: using --scale "
             "center");
        TC_TRY(tc_options_set(archive->options, "scale", "center"));
    }
    run->record.settings = tc_options_parse(archive->options);
    return TC_OK;
}

/* The period then counts as given, so that a stored run keeps it. */
static tc_status estimate_period(tc_run *run, tc_definition *definition, tc_strings *warnings)
{
    double *period = &definition->fixed.value[TC_PERIOD];
    const char *assignment;
    TC_TRY(tc_period_fit(run->pool.context, &run->record.profiles, period));
    WARN("estimated the period as %.4g; if you know it, give --set period=X", *period);
    TC_TRY(tc_text_format(&run->pool, &assignment, "period=%.17g", *period));
    return tc_options_set(run->record.archive.options, "set", assignment);
}

static size_t constant_columns(const tc_data *data, const tc_profiles *profiles)
{
    size_t count = 0, columns = data->design.columns;
    for (size_t k = 0; k < columns; k++) {
        double least = INFINITY, most = -INFINITY;
        for (size_t gene = 0; gene < profiles->count; gene++) {
            least = fmin(least, data->value[profiles->row[gene] * columns + k]);
            most = fmax(most, data->value[profiles->row[gene] * columns + k]);
        }
        count += least == most;
    }
    return profiles->count > 2 ? count : 0;
}

static tc_status warn_of_oddities(tc_run *run, tc_strings *warnings)
{
    TC_SCRATCH(scratch, run->pool.context);
    const tc_data *data = run->record.archive.data;
    const tc_profiles *profiles = &run->record.profiles;
    size_t identical = profiles->count - tc_profiles_distinct(profiles);
    size_t observed = 0, constant = constant_columns(data, profiles), same_id = 0;
    tc_ids ids;
    TC_TRY(tc_ids_index(&scratch, data->id, data->genes, &ids));
    for (size_t row = 0; row < data->genes; row++)
        same_id += tc_ids_find(&ids, data->id[row], 0) != row;
    for (size_t i = 0; i < profiles->count * data->design.columns; i++)
        observed += isnan(profiles->value[i]) ? 0 : 1;

    if (same_id > 0)
        WARN("%zu row%s repeat%s an earlier id; every row is kept as a gene of its own", same_id,
             tc_plural(same_id), same_id == 1 ? "s" : "");
    if (identical > 0)
        WARN("%zu row%s identical to another after scaling; identical rows count once in the fit, "
             "but all are clustered",
             identical, identical == 1 ? " is" : "s are");
    if (constant > 0)
        WARN("%zu column%s constant over genes, as a baseline of ratios is; the model takes that "
             "for a measurement",
             constant, constant == 1 ? " is" : "s are");
    if (2 * observed < 15 * profiles->count) /* the mean number rounds to less than 8 */
        WARN("with fewer than 8 values a gene, chance alone makes tight clusters: check them with "
             "--null-runs 20");
    return TC_OK;
}

/* Of the variation of the genes' means over all times and conditions, the share that lies between
 * the conditions' own means. */
static double share_of_offsets(const tc_design *design, tc_matrix means)
{
    double between = 0, total = 0;
    for (size_t gene = 0; gene < means.rows; gene++) {
        const double *mean = &TC_AT(means, gene, 0);
        double level = tc_mean_observed(mean, design->cells);
        for (size_t c = 0; c < design->conditions; c++) {
            size_t first = design->first_cell[c], end = design->first_cell[c + 1];
            double offset = tc_mean_observed(mean + first, end - first) - level;
            for (size_t cell = first; cell < end; cell++) {
                between += isnan(mean[cell]) ? 0 : offset * offset;
                total += isnan(mean[cell]) ? 0 : (mean[cell] - level) * (mean[cell] - level);
            }
        }
    }
    return between / total;
}

static tc_status warn_of_offsets(tc_run *run, tc_strings *warnings)
{
    TC_SCRATCH(scratch, run->pool.context);
    const tc_profiles *profiles = &run->record.profiles;
    const tc_design *design = profiles->design;
    if (design->conditions == 1 || design->conditions == design->cells ||
        design->levels_by_condition)
        return TC_OK;
    if (profiles->scaling.center == TC_CENTER_CONDITION)
        WARN("--center condition has no effect: the conditions share a sample, and so one level");
    if (tc_design_copies(design) > 0)
        return TC_OK;

    tc_matrix means;
    TC_TRY(tc_profiles_cell_means(&scratch, profiles, &means));
    double share = share_of_offsets(design, means);
    if (share > 0.5)
        WARN("offsets between the conditions carry %.0f%% of the variation, and will shape the "
             "groups. That is as it should be for a lasting response; if the conditions differ "
             "from the start, as strains can, add --center condition to group by the courses alone",
             100 * share);
    return TC_OK;
}

/* Says where the design does not allow the whole of the adaptive model. */
static tc_status warn_of_fallbacks(tc_run *run, tc_strings *warnings)
{
    const tc_model *model = &run->record.model;
    const tc_design *design = model->design;
    size_t copies = tc_design_copies(design);
    if (copies > 0)
        WARN("%zu column%s another of the same time, as a baseline shared by conditions does; each "
             "such sample counts once",
             copies, copies == 1 ? " repeats" : "s repeat");
    if (model->samples.resolution == TC_RESOLVE_BINS)
        WARN("with %zu times, the model works on the means of every %zu adjacent ones, and takes "
             "faster changes for noise; --model mixed keeps each time",
             design->cells, model->samples.times_a_bin);
    else if (design->anonymous_replicates)
        WARN("nothing says which sample a replicate came from, so the model has no sample effects "
             "and learns no covariance; a replicate or sample column would give it both");
    else if (model->samples.resolution == TC_RESOLVE_CELLS)
        WARN("with more than %d samples, the model works on the mean at each time, and has no "
             "sample effects",
             TC_AXIS_LIMIT);
    return TC_OK;
}

static tc_status refuse_if_none(tc_run *run, const tc_gene_status *status)
{
    const tc_data *data = run->record.archive.data;
    size_t count[TC_GENE_NOT_SIGNIFICANT + 1] = {0};
    if (run->record.profiles.count > 0)
        return TC_OK;
    for (size_t row = 0; row < data->genes; row++)
        count[status[row]]++;
    if (run->record.model.design)
        return TC_REFUSE(
            run->pool.context,
            "%s: no gene is left for the model %s, whose trend fits %zu of them exactly and "
            "needs more times than %zu have: use --model polynomial",
            data->source, run->record.model.definition.name, count[TC_GENE_EXACT_FIT],
            count[TC_GENE_TOO_SPARSE]);
    return TC_REFUSE(
        run->pool.context,
        "%s: no gene can be analysed: %zu empty, %zu constant, %zu with under 3 values or 2 times",
        data->source, count[TC_GENE_EMPTY], count[TC_GENE_CONSTANT], count[TC_GENE_TOO_SPARSE]);
}

tc_status tc_prepare_problem(tc_run *run, tc_definition *definition, tc_strings *warnings)
{
    TC_SCRATCH(scratch, run->pool.context);
    tc_run_record *record = &run->record;
    const tc_data *data = record->archive.data;
    tc_model *model = &record->model;
    tc_gene_status *status;
    TC_NEW(&scratch, status, data->genes);

    /* Scale the genes, and set aside those that have no profile. */
    tc_scaling scaling = run->scaling;
    scaling.scale = record->settings.model.scale;
    scaling.center = record->settings.model.center;
    if (definition->likelihood->resolves_samples && !scaling.column) {
        size_t *order;
        TC_TRY(tc_samples_order(&run->pool, data, &order));
        scaling.column = order;
    }
    TC_TRY(tc_profiles_build(&run->pool, data, scaling, status, &record->profiles));
    TC_TRY(refuse_if_none(run, status));

    /* Build the model, and set aside the genes that it cannot fit. */
    if (tc_definition_has(definition, TC_PERIOD) && isnan(definition->fixed.value[TC_PERIOD]))
        TC_TRY(estimate_period(run, definition, warnings));
    TC_TRY(tc_model_build(&run->pool, record->profiles.design, definition,
                          record->settings.model.time_scale, model));
    if (!tc_model_has_gene_effects(model)) {
        TC_TRY(tc_screen_flat_trend(&run->pool, model, &record->profiles, status));
        TC_TRY(refuse_if_none(run, status));
    } else if (definition->basis == TC_BASIS_SPLINE && model->basis.spline_rank == 0) {
        if (tc_model_resolves_samples(model)) {
            WARN("there are too few times for a spline: the curves are polynomials");
        } else {
            WARN("there are too few times for a spline: using the polynomial model");
            model->definition.name = "polynomial";
        }
    }

    if (tc_model_resolves_samples(model))
        TC_TRY(warn_of_fallbacks(run, warnings));
    if (warnings)
        TC_TRY(warn_of_oddities(run, warnings));
    if (warnings)
        TC_TRY(warn_of_offsets(run, warnings));

    TC_NEW(&run->pool, record->gene, data->genes);
    for (size_t row = 0; row < data->genes; row++)
        record->gene[row] = (tc_gene_result){.status = status[row],
                                             .probability = NAN,
                                             .support = NAN,
                                             .module_support = NAN,
                                             .family_support = NAN};
    record->facts = (tc_run_facts){.model = model->definition.name,
                                   .analysed = record->profiles.count,
                                   .log_rho = NAN,
                                   .rhat = NAN,
                                   .rp_spread = NAN,
                                   .agreement = NAN,
                                   .ess = NAN,
                                   .verdict = "",
                                   .stability = "",
                                   .outlook = "",
                                   .nested_rhat = NAN,
                                   .log_objective = NAN};
    run->problem = (tc_problem){model, &record->profiles};
    return TC_OK;
}

tc_status tc_prepare_run(tc_run *run, tc_strings *warnings)
{
    /* A stored run has its length, whether it was given or the rule has come to it. */
    bool has_length = tc_options_get(run->record.archive.options, "sweeps") != NULL;
    bool has_chains = tc_options_get(run->record.archive.options, "chains") != NULL;
    tc_definition definition;
    TC_TRY(tc_prepare_definition(run, warnings, &definition));
    TC_TRY(tc_prepare_problem(run, &definition, warnings));

    if (!has_chains)
        TC_TRY(tc_short_rule_begin(run));
    if (!has_length)
        TC_TRY(tc_length_begin_rule(run));
    return tc_length_fill_defaults(run);
}

tc_status tc_setup_check(const tc_run *run, const char *folder)
{
    tc_context *context = run->pool.context;
    const tc_run_record *record = &run->record;
    const tc_archive *archive = &record->archive;
    TC_TRY(tc_definition_check(context, folder, &record->model.definition,
                               &archive->sample.parameters));
    if (archive->searches.partition && archive->searched_genes != record->profiles.count)
        return TC_REFUSE(context, "%s/%s: damaged: its partition does not fit its data", folder,
                         TC_SETUP_NAME);
    return TC_OK;
}
