/* The job of `validate`. */
#include <math.h>

#include "base/c_locale.h"
#include "inference/classic/indices.h"
#include "inference/classic/merit.h"
#include "inference/classic/method_names.h"
#include "inference/partition/agreement.h"
#include "jobs/comparison/classic_job.h"
#include "jobs/comparison/defaults.h"
#include "results/report/partition_figures.h"
#include "results/store/columns.h"
#include "tightcourse/classic.h"

typedef struct {
    const tc_items *items;
    const double *width; /* by point */
} listing;

static tc_status write_widths(FILE *file, const void *content)
{
    const listing *l = content;
    tc_rows rows = {.file = file};
    TC_EACH_ROW (&rows, input, l->items->inputs) {
        size_t point = l->items->point[input];
        TC_TEXT(&rows, "gene", l->items->id[input]);
        TC_NUMBER(&rows, "silhouette", point == TC_NONE ? NAN : l->width[point], 12);
    }
    return TC_OK;
}

/* Measures the labels of `given` in one way, and gives their silhouettes. */
static tc_status measure(tc_classic_job *job, const tc_given_partition *given, size_t way,
                         tc_validation *v, tc_silhouettes *widths)
{
    size_t points = job->items.profile.rows, genes = 0, *labels;
    double *width, mean;
    tc_cohesion c;
    TC_NEW(&job->pool, labels, points);
    TC_NEW(&job->pool, width, points);
    size_t clusters = tc_unassigned_settle(given->labels, points, given->clusters, way, labels);
    for (size_t i = 0; i < points; i++)
        genes += labels[i] != TC_NONE;

    TC_TRY(tc_silhouette(job->pool.context, job->items.space, labels, clusters,
                         job->settings.threads, width, &mean));
    TC_TRY(tc_cohesion_measure(job->pool.context, job->items.profile, labels, clusters, &c, NULL));
    *widths = (tc_silhouettes){points, clusters,
                               labels, width,
                               mean,   .name = clusters == given->clusters ? given->name : NULL};
    *v = (tc_validation){genes,
                         clusters,
                         mean,
                         c.homogeneity,
                         c.separation,
                         c.within_distance,
                         c.between_distance,
                         .figure_of_merit = NAN,
                         .adjusted_figure_of_merit = NAN};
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
    size_t method = TC_METHODS;
    tc_given_partition given;
    tc_silhouettes widths[TC_UNASSIGNED_WAYS];

    TC_TRY(tc_classic_job_open(context, data, options, "silhouette.tsv", &job));
    if (job.settings.comparison.method)
        TC_TRY(tc_classic_job_choice(&job, "method", TC_METHOD_WORDS, &method));

    TC_TRY(tc_options_suggest(job.options, "unassigned", "drop"));
    /* The measure is the same with a method as without, so that the silhouette is too. */
    TC_TRY(tc_options_decide(job.options, "measure", "euclidean"));
    TC_TRY(tc_classic_job_prepare(&job, (tc_method)method));
    TC_TRY(tc_classic_job_labels(&job, path, &given));
    if (given.clusters == 0)
        return TC_REFUSE(context, "%s: puts none of the analysed %ss in a cluster", path,
                         job.items.noun);

    /* With no unassigned points, all ways of counting them give the same. */
    *chosen = job.settings.comparison.unassigned;
    for (size_t way = TC_UNASSIGNED_WAYS; way-- > 0;) {
        if (way == TC_UNASSIGNED_DROP || ways[TC_UNASSIGNED_DROP].genes < job.items.profile.rows) {
            TC_TRY(measure(&job, &given, way, &ways[way], &widths[way]));
        } else {
            ways[way] = ways[TC_UNASSIGNED_DROP];
            widths[way] = widths[TC_UNASSIGNED_DROP];
        }
    }

    if (method != TC_METHODS)
        TC_TRY(add_merit(&job, (tc_method)method, given.clusters, ways));
    return tc_classic_job_save(&job, write_widths, &(listing){&job.items, widths[*chosen].width},
                               tc_silhouette_figure(&widths[*chosen]));
}
