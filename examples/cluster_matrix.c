/* From a matrix in memory to tight clusters.
 * Build: cc cluster_matrix.c $(pkg-config --cflags --libs tightcourse) -lm */
#include <math.h>
#include <stdio.h>
#include <tightcourse/tightcourse.h>

enum {
    GENES = 30,
    COLUMNS = 16
};

static void print_clusters(const tc_run *run, const char *const *ids)
{
    for (size_t k = 1; k <= tc_run_describe(run)->clusters; k++) {
        printf("cluster %zu, mean relevance %.2f:", k, tc_run_cluster(run, k)->mean_rp);
        for (size_t gene = 0; gene < GENES; gene++)
            if (tc_run_gene(run, gene)->cluster == k)
                printf(" %s", ids[gene]);
        putchar('\n');
    }
    puts(tc_run_describe(run)->verdict);
}

int main(void)
{
    /* Three waves, of ten genes each, at 8 times with 2 replicates. NAN would mark a gap. */
    double times[COLUMNS], values[GENES][COLUMNS];
    char names[GENES][16];
    const char *ids[GENES];
    for (int gene = 0; gene < GENES; gene++) {
        snprintf(names[gene], sizeof names[gene], "%c%d", 'a' + gene / 10, gene % 10);
        ids[gene] = names[gene];
        for (int k = 0; k < COLUMNS; k++) {
            double phase = 2 * floor(gene / 10.0), noise = 0.3 * sin(pow(gene * COLUMNS + k, 2));
            times[k] = floor(k / 2.0);
            values[gene][k] = sin(0.8 * times[k] + phase) + noise;
        }
    }

    tc_context *context = tc_context_create();
    tc_options *options = NULL;
    tc_data *data = NULL;
    tc_run *run = NULL;
    if (!context)
        return 1;
    bool done = tc_options_create(context, &options) == TC_OK &&
                tc_options_set(options, "eta", "0.9") == TC_OK &&
                tc_data_create(context, GENES, ids, COLUMNS, times, NULL, (double *)values,
                               &data) == TC_OK &&
                tc_run_create(context, data, options, &run) == TC_OK &&
                tc_run_sample(run) == TC_OK && tc_run_summarize(run, NULL) == TC_OK;
    if (done)
        print_clusters(run, ids);
    else
        fprintf(stderr, "error: %s\n", tc_context_message(context));

    tc_run_free(run);
    tc_data_free(data);
    tc_options_free(options);
    tc_context_free(context);
    return done ? 0 : 1;
}
