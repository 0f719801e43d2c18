/* More about the groups of a summarized run: shapes, smooth curves, differences between
 * conditions, means by sample, memberships, and the places of new genes.
 *
 * A group is a level and a number from 1. Strings and records belong
 * to the run, and last until its next summary. A function here that is given a NULL handle
 * returns TC_ERROR_INPUT, NULL or 0. */
#ifndef TIGHTCOURSE_GROUPS_H
#define TIGHTCOURSE_GROUPS_H

#include "tightcourse/memory.h"
#include "tightcourse/run.h"

/* The library may add fields at the end. */
typedef struct {
    /* "rising", "falling", "transient peak", "transient dip", "oscillating", or "steady offset" for
     * a group whose conditions differ only in level. NULL without times. The flat family is "flat".
     */
    const char *shape;
    double peak_time;      /* the sampled time at which the curve is highest; or NaN */
    const char *condition; /* that those two describe: the one in which the curve moves most */
    double unit;           /* a scaled value times this is in the data's own unit */
    double difference;     /* the largest between two conditions, in that unit; or NaN */
    size_t size;           /* without the genes that are only TC_GENE_KEPT, for a cluster */
    const size_t *gene;    /* as input rows, by falling correlation with the curve */
    double support;        /* how well it would repeat, from 0 to 1; NaN without repeats */
    size_t core_size;
    const size_t *core_gene; /* those of `gene` whose own support reaches TC_CORE_SUPPORT */
    double turn_time;        /* the sampled time of a transient peak or dip; NaN for other shapes */
} tc_group_facts;

/* NULL if there is no such group. */
TC_API const tc_group_facts *tc_run_group(const tc_run *run, tc_level level, size_t number);

/* A point of a fitted curve, in scaled units, with its pointwise 95% credible band. Between
 * sampled times both only join the values on either side, and add no extreme. */
typedef struct {
    const char *condition; /* "" for a lone one without a name */
    double time;
    double fit, lower, upper;
    bool sampled; /* the condition has samples at this time, so curves.tsv has the point */
} tc_curve_point;

/* How many points every curve of the run has: the sampled times, and enough between to draw it. */
TC_API size_t tc_run_curve_points(const tc_run *run);

/* Fills `points`, which has room for that many, in order of condition and time. */
TC_API tc_status tc_run_curve(const tc_run *run, tc_level level, size_t number,
                              tc_curve_point *points);

/* The curve in condition b less that in condition a, in scaled units, with its band. The groups
 * were chosen on the same data, so this describes them, and is no test. */
typedef struct {
    const char *condition_a,
        *condition_b; /* a is the "reference", or else the earlier in the sheet */
    double time;
    double difference, lower, upper;
    bool sampled; /* differences.tsv has the point */
} tc_difference_point;

/* The same two for differences, in order of pair and time. One condition gives no points. */
TC_API size_t tc_run_difference_points(const tc_run *run);
TC_API tc_status tc_run_differences(const tc_run *run, tc_level level, size_t number,
                                    tc_difference_point *points);

/* A group's mean in one sample. */
typedef struct {
    const char *sample; /* NULL unless the table came from a file */
    size_t column;      /* in the input, among the samples, from 0; in a reopened run, the index */
    const char *condition;
    double time;
    const char *subject, *batch; /* NULL if the design has none */
    /* Over the group's genes, each centred, in the data's own unit. The effects of subjects and
     * batches stay in. NaN if no gene has a value. */
    double mean;
} tc_sample_mean;

/* The same two for samples, in order of condition and time. */
TC_API size_t tc_run_samples(const tc_run *run);
TC_API tc_status tc_run_sample_means(const tc_run *run, tc_level level, size_t number,
                                     tc_sample_mean *means);

/* Gives each gene its mean relevance probability to the other tight genes of each cluster.
 * `membership` needs room for tc_data_genes rows of tc_run_facts.clusters numbers, and is filled by
 * rows. A gene that was set aside has NaN. A row need not sum to 1. */
TC_API tc_status tc_run_membership(const tc_run *run, double *membership);

typedef struct {
    tc_gene_status status; /* tight, scattered, or why the gene was set aside */
    size_t cluster;        /* `nearest` if the probability reaches the run's eta, and else 0 */
    double probability;    /* the mean relevance to the tight genes of `nearest`; or NaN */
    size_t module;         /* the cluster's, or else its likeliest; 0 if it is more often in none */
    size_t nearest;        /* the tight cluster of highest relevance; 0 if it has none to any */
} tc_assignment;

/* As tc_data_read and tc_data_from_memory, for new genes of the run's samples. Raw counts or
 * intensities are prepared as the run's were: with its size factors, its variance and its
 * pseudocount, and without the samples that it dropped. Values count as raw if the option "counts"
 * or "log2" says so, or if they are too large for logs. Free the result with tc_data_free. */
TC_API tc_status tc_run_read_genes(const tc_run *run, const char *path, const tc_options *options,
                                   tc_data **data);
TC_API tc_status tc_run_genes_from_memory(const tc_run *run, const tc_expression *expression,
                                          const tc_options *options, tc_data **data);

/* Places the genes of another table by their posterior predictive under the run's fit, which stays
 * as it is. The table needs the run's samples, and any other design is refused. Raw values are
 * prepared as above, whichever function read them. `assignments` needs room for
 * tc_data_genes(data). Option: "threads". */
TC_API tc_status tc_run_assign(const tc_run *run, const tc_data *data, const tc_options *options,
                               tc_assignment *assignments);

#endif
