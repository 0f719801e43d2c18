#include "jobs/run/describe.h"

tc_status tc_reference_check(const tc_run *run, const tc_options *options)
{
    TC_SCRATCH(scratch, run->pool.context);
    size_t *order;
    return tc_conditions_order(&scratch, run->record.archive.data,
                               tc_options_get(options, "reference"), &order);
}

static tc_status add_support(tc_run *run, tc_level level)
{
    TC_SCRATCH(scratch, run->pool.context);
    const tc_run_record *record = &run->record;
    const tc_support *support = &record->summary.support[level];
    bool *in_core; /* by row */
    TC_NEW(&scratch, in_core, record->archive.data->genes);
    for (size_t gene = 0; gene < record->profiles.count; gene++)
        in_core[record->profiles.row[gene]] = support->of_gene[gene] >= TC_CORE_SUPPORT;

    for (size_t k = 0; k < tc_record_groups(record, level); k++) {
        tc_group_facts *group = &record->description[level][k].facts;
        size_t *core;
        TC_NEW(&run->summary_pool, core, group->size);
        group->support = support->of_group[k];
        group->core_gene = core;
        for (size_t i = 0; i < group->size; i++)
            if (in_core[group->gene[i]])
                core[group->core_size++] = group->gene[i];
    }
    return TC_OK;
}

/* The ripple in the mean of flat genes has no shape. */
static void name_flat(tc_description *d)
{
    d->shape.name = d->facts.shape = "flat";
    d->shape.transient = false;
    d->shape.peak_time = d->shape.turn_time = d->shape.first_peak = NAN;
    d->facts.peak_time = d->facts.turn_time = NAN;
}

tc_status tc_summary_describe(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_curve *curve[] = {record->summary.curve, record->summary.modules.curve,
                               record->summary.family_curve};
    tc_fitted_model fitted = {&record->model, &record->archive.sample.parameters,
                              .profiles = &record->profiles,
                              .threads = record->settings.mcmc.threads};
    TC_TRY(tc_timeline_build(&run->summary_pool, record->archive.data, &record->profiles,
                             &record->model, record->settings.model.time_scale,
                             record->settings.run.reference, &record->timeline));
    const char **condition = record->profiles.design->condition_name;
    record->facts.control = record->timeline.contrasts.count > 0
                                ? condition[record->timeline.condition_order[0]]
                                : NULL;
    for (tc_level level = 0; level <= TC_LEVEL_FAMILY; level++) {
        const size_t *label = record->summary.found.label[level];
        TC_TRY(tc_groups_describe(&run->summary_pool, &record->timeline, label, &fitted,
                                  curve[level], &record->description[level]));
        TC_TRY(add_support(run, level));
    }
    size_t last = record->summary.families - 1;
    if (record->summary.family[last].flat)
        name_flat(&record->description[TC_LEVEL_FAMILY][last]);
    return TC_OK;
}

tc_status tc_summary_need(const tc_run *run)
{
    if (!run)
        return TC_ERROR_INPUT;
    return run->record.summarized
               ? TC_OK
               : TC_REFUSE(run->pool.context, "the run has no clusters until it is summarized");
}
