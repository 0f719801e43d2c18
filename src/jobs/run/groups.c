/* The public view of the groups' descriptions. */
#include "tightcourse/groups.h"

#include "base/c_locale.h"
#include "inference/tight/nearest.h"
#include "jobs/run/describe.h"

static const tc_description *find(const tc_run *run, tc_level level, size_t number)
{
    bool exists = run && run->record.summarized && (unsigned)level < TC_LEVELS && number > 0 &&
                  number <= tc_record_groups(&run->record, level);
    return exists ? &run->record.description[level][number - 1] : NULL;
}

/* `result` is where the caller wants `count` items. */
static tc_status need_group(const tc_run *run, tc_level level, size_t number, const void *result,
                            size_t count, const tc_description **description)
{
    TC_TRY(tc_summary_need(run));
    tc_context *context = run->pool.context;
    *description = find(run, level, number);
    if ((unsigned)level >= TC_LEVELS)
        return TC_REFUSE(context, "there is no level %u", (unsigned)level);
    if (!*description)
        return TC_REFUSE(context, "there is no %s %zu: the run has %zu", tc_level_name(level),
                         number, tc_record_groups(&run->record, level));
    return result || count == 0 ? TC_OK : TC_REFUSE(context, "the room for the result is NULL");
}

const tc_group_facts *tc_run_group(const tc_run *run, tc_level level, size_t number)
{
    const tc_description *description = find(run, level, number);
    return description ? &description->facts : NULL;
}

size_t tc_run_curve_points(const tc_run *run)
{
    return run && run->record.summarized ? run->record.timeline.grid.points : 0;
}

tc_status tc_run_curve(const tc_run *run, tc_level level, size_t number, tc_curve_point *points)
{
    TC_USE_C_LOCALE();
    const tc_description *d;
    TC_TRY(need_group(run, level, number, points, 1, &d));
    const tc_time_grid *grid = &run->record.timeline.grid;
    const char **name = tc_run_data(run)->design.condition_name;
    for (size_t i = 0; i < grid->points; i++)
        points[i] = (tc_curve_point){name[grid->point[i].condition],
                                     grid->point[i].time,
                                     d->mean[i],
                                     d->mean[i] - d->half_width[i],
                                     d->mean[i] + d->half_width[i],
                                     grid->point[i].cell != TC_NONE};
    return TC_OK;
}

size_t tc_run_difference_points(const tc_run *run)
{
    return run && run->record.summarized ? run->record.timeline.contrasts.count : 0;
}

tc_status tc_run_differences(const tc_run *run, tc_level level, size_t number,
                             tc_difference_point *points)
{
    TC_USE_C_LOCALE();
    const tc_description *d;
    TC_TRY(need_group(run, level, number, points, tc_run_difference_points(run), &d));
    const tc_timeline *timeline = &run->record.timeline;
    const tc_time_point *point = timeline->grid.point;
    const char **name = tc_run_data(run)->design.condition_name;
    for (size_t i = 0; i < timeline->contrasts.count; i++) {
        const tc_contrast *contrast = &timeline->contrasts.item[i];
        double mean = d->mean[timeline->grid.points + i];
        double half_width = d->half_width[timeline->grid.points + i];
        points[i] = (tc_difference_point){name[point[contrast->a].condition],
                                          name[point[contrast->b].condition],
                                          point[contrast->a].time,
                                          mean,
                                          mean - half_width,
                                          mean + half_width,
                                          contrast->listed};
    }
    return TC_OK;
}

size_t tc_run_samples(const tc_run *run)
{
    return run ? tc_run_data(run)->design.columns : 0;
}

static const char *level_name(const tc_grouping *grouping, size_t column)
{
    return grouping->levels > 0 ? grouping->name[grouping->level_of[column]] : NULL;
}

tc_status tc_run_sample_means(const tc_run *run, tc_level level, size_t number,
                              tc_sample_mean *means)
{
    TC_USE_C_LOCALE();
    const tc_description *d;
    TC_TRY(need_group(run, level, number, means, 1, &d));
    TC_SCRATCH(scratch, run->pool.context);
    const tc_data *data = tc_run_data(run);
    const tc_design *design = &data->design;
    double *mean;
    TC_NEW(&scratch, mean, design->columns);
    TC_TRY(tc_sample_means(scratch.context, data, d->facts.gene, d->facts.size, mean));

    for (size_t k = 0; k < design->columns; k++)
        means[k] = (tc_sample_mean){
            data->sample_name ? data->sample_name[k] : NULL,
            data->input_column[k],
            design->condition_name[tc_design_condition_of(design, design->cell_of[k])],
            design->time[design->cell_of[k]],
            level_name(&design->grouping[TC_SUBJECT], k),
            level_name(&design->grouping[TC_BATCH], k),
            mean[k]};
    return TC_OK;
}

tc_status tc_run_membership(const tc_run *run, double *membership)
{
    TC_USE_C_LOCALE();
    TC_TRY(tc_summary_need(run));
    TC_SCRATCH(scratch, run->pool.context);
    const tc_run_record *record = &run->record;
    const tc_sample *sample = &record->archive.sample;
    size_t clusters = record->summary.clusters;
    if (clusters == 0)
        return TC_OK;
    if (!membership)
        return TC_REFUSE(scratch.context, "the room for the result is NULL");

    double **by_gene;
    TC_NEW(&scratch, by_gene, record->profiles.count);
    for (size_t i = 0; i < tc_run_data(run)->genes * clusters; i++)
        membership[i] = NAN;
    for (size_t gene = 0; gene < record->profiles.count; gene++)
        by_gene[gene] = membership + record->profiles.row[gene] * clusters;

    tc_relevance relevance;
    const size_t *label = record->summary.found.label[TC_LEVEL_CLUSTER];
    TC_TRY(tc_relevance_build(&scratch, sample->chain, sample->chains, record->settings.threads,
                              &relevance));
    return tc_relevance_membership(scratch.context, &relevance, label, record->settings.threads,
                                   by_gene);
}
