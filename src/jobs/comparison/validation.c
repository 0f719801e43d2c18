/* The job of `validate`. */
#include <math.h>

#include "base/c_locale.h"
#include "inference/classic/indices.h"
#include "inference/classic/merit.h"
#include "inference/classic/method_names.h"
#include "inference/partition/agreement.h"
#include "jobs/comparison/classic_job.h"
#include "jobs/comparison/defaults.h"
#include "results/report/figure.h"
#include "results/report/partition_figures.h"
#include "results/store/fields.h"
#include "tightcourse/classic.h"

static const char table_name[] = "silhouette.tsv";

typedef struct {
    tc_context *context;
    const tc_items *items;
    tc_silhouettes widths;
} listing;

static tc_status write_widths(FILE *file, const void *content)
{
    const listing *l = content;
    TC_SCRATCH(scratch, l->context);
    size_t *point; /* by input, plus 1 */
    TC_NEW(&scratch, point, l->items->inputs);
    for (size_t i = 0; i < l->widths.points; i++)
        point[l->items->input[i]] = i + 1;

    fputs("gene\tsilhouette\n", file);
    for (size_t input = 0; input < l->items->inputs; input++) {
        tc_field_write(file, l->items->id[input]);
        tc_field_number(file, point[input] ? l->widths.width[point[input] - 1] : NAN, 12);
        fputc('\n', file);
    }
    return TC_OK;
}

static tc_status save(const tc_classic_job *job, const listing *l)
{
    TC_FOLDER(folder, job->pool.context, job->settings.comparison.save);
    tc_figure figure = tc_silhouette_figure(&l->widths);
    TC_TRY(tc_folder_write(&folder, table_name, write_widths, l));
    TC_TRY(tc_folder_commit(&folder));
    TC_TRY(tc_figure_save(&folder, &figure, &job->settings.figure));
    return tc_folder_commit(&folder);
}

/* Measures the labels of `given` in one way, and gives their silhouettes. */
static tc_status measure(tc_classic_job *job, const tc_silhouettes *given, size_t way,
                         tc_validation *v, tc_silhouettes *widths)
{
    size_t *labels;
    double *width;
    tc_cohesion c;
    TC_NEW(&job->pool, labels, given->points);
    TC_NEW(&job->pool, width, given->points);
    size_t clusters =
        tc_unassigned_settle(given->labels, given->points, given->clusters, way, labels);
    *widths =
        (tc_silhouettes){given->points, clusters, labels,
                         width,         NAN,      clusters == given->clusters ? given->name : NULL};

    TC_TRY(tc_silhouette(job->pool.context, job->items.space, labels, clusters,
                         job->settings.threads, width, &widths->mean));
    TC_TRY(tc_cohesion_measure(job->pool.context, job->items.profile, labels, clusters, &c, NULL));
    *v = (tc_validation){0,
                         clusters,
                         widths->mean,
                         c.homogeneity,
                         c.separation,
                         c.within_distance,
                         c.between_distance,
                         NAN,
                         NAN};
    for (size_t i = 0; i < given->points; i++)
        v->genes += labels[i] != TC_NONE;
    return TC_OK;
}

/* The method looks for as many clusters as the partition has, unless it is told otherwise. */
static tc_status add_merit(tc_classic_job *job, tc_method method, size_t clusters,
                           tc_validation *ways)
{
    tc_merit merit[TC_UNASSIGNED_WAYS];
    const char *k;
    TC_TRY(tc_text_format(&job->pool, &k, "%zu", clusters));
    if (method != TC_METHOD_CAST || !tc_options_get(job->options, "threshold"))
        TC_TRY(tc_options_suggest(job->options, "k", k));
    TC_TRY(tc_classic_job_complete(job, method));

    TC_TRY(tc_merit_measure(job->pool.context, &job->items, method, &job->settings.classic, merit));
    for (size_t way = 0; way < TC_UNASSIGNED_WAYS; way++) {
        ways[way].figure_of_merit = merit[way].plain;
        ways[way].adjusted_figure_of_merit = merit[way].adjusted;
    }
    return isnan(merit[TC_UNASSIGNED_DROP].plain)
               ? tc_warn(&job->pool, &job->warnings,
                         "%s found no cluster when a column was left out, so it has no figure of "
                         "merit for assigned genes alone",
                         tc_method_name(method))
               : TC_OK;
}

tc_status tc_partition_validate(tc_context *context, const tc_data *data, const char *path,
                                const tc_options *options, tc_validation ways[TC_UNASSIGNED_WAYS],
                                size_t *chosen)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);
    TC_NEED(context, path);
    TC_NEED(context, ways);
    TC_NEED(context, chosen);

    TC_CLASSIC_JOB(job);
    int method = TC_METHODS;
    size_t *labels;
    const char **name;
    tc_silhouettes given = {0}, widths[TC_UNASSIGNED_WAYS];

    TC_TRY(tc_classic_job_open(context, data, options, &job));
    const char *folder = job.settings.comparison.save;
    if (job.settings.comparison.method)
        TC_TRY(tc_classic_job_method(&job, tc_method_words, &method));
    if (folder)
        TC_TRY(tc_classic_job_may_write(&job, folder, table_name, true));

    TC_TRY(tc_options_suggest(job.options, "unassigned", "drop"));
    /* The measure is the same with a method as without, so that the silhouette is too. */
    TC_TRY(tc_options_decide(job.options, "measure", "euclidean"));
    TC_TRY(tc_classic_job_prepare(&job, (tc_method)method));
    TC_TRY(tc_classic_job_labels(&job, path, &labels, &given.clusters, folder ? &name : NULL));
    if (given.clusters == 0)
        return TC_REFUSE(context, "%s: puts none of the analysed %ss in a cluster", path,
                         job.items.noun);

    given.points = job.items.profile.rows;
    given.labels = labels;
    given.name = folder ? name : NULL;

    /* With no unassigned points, all ways of counting them give the same. */
    *chosen = job.settings.comparison.unassigned;
    for (size_t way = TC_UNASSIGNED_WAYS; way-- > 0;) {
        if (way == TC_UNASSIGNED_DROP || ways[TC_UNASSIGNED_DROP].genes < given.points) {
            TC_TRY(measure(&job, &given, way, &ways[way], &widths[way]));
        } else {
            ways[way] = ways[TC_UNASSIGNED_DROP];
            widths[way] = widths[TC_UNASSIGNED_DROP];
        }
    }

    if (method != TC_METHODS)
        TC_TRY(add_merit(&job, (tc_method)method, given.clusters, ways));
    return folder ? save(&job, &(listing){context, &job.items, widths[*chosen]}) : TC_OK;
}
