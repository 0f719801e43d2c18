/* The commands of the established methods, and those that judge a partition. */
#include "cli/findings.h"
#include "cli/print.h"
#include "cli/progress.h"
#include "tightcourse/classic.h"

static void print_summary(const invocation *call, const tc_clustering *clustering)
{
    const tc_clustering_facts *facts = tc_clustering_describe(clustering);
    const char *folder = tc_options_get(call->options, "output");
    printf("%s: %zu cluster%s, with %zu of the %zu %ss, in %.2f s.\n", facts->method,
           facts->clusters, facts->clusters == 1 ? "" : "s", facts->clustered, facts->inputs,
           facts->noun, facts->seconds);
    printf("Used");
    print_wrapped(stdout, facts->preparation, 4, 0);
    if (facts->note)
        print_wrapped(stdout, facts->note, 0, 0);
    print_gene_sets(tc_clustering_enrichment(clustering));
    printf(has_flag(call, "no-report") ? "See %s/genes.tsv.\n" : "Open %s/report.html.\n", folder);
}

static tc_status execute_cluster(invocation *call)
{
    tc_clustering *clustering;
    TRY(read_data(call));
    TRY(tc_clustering_find(call->context, call->data, call->options, &clustering));
    tc_status status = tc_clustering_save(clustering, call->line);
    clear_progress();
    if (status == TC_OK && !call->quiet)
        print_summary(call, clustering);
    tc_clustering_free(clustering);
    return status;
}

const command cluster_command = {
    .name = "cluster",
    .usage = "DATA --method M [-k K] -o DIR",
    .topics = TC_TOPIC_OUTPUT | TC_TOPIC_DATA | TC_TOPIC_CLUSTER | TC_TOPIC_GENE_SETS |
              TC_TOPIC_REPORT | TC_TOPIC_FIGURES,
    .reports_progress = true,
    .summary = "cluster by an established method, for comparison",
    .details =
        "M is tight-kmeans (Tseng and Wong's tight clustering), kmeans, pam, cast, hclust or "
        "gmm (a Gaussian mixture). Without -k, kmeans, pam and hclust go by the silhouette, "
        "and gmm by BIC. All use the means over replicates and impute missing values. Genes "
        "are z-scored if the table has 3 or more times, and else left as they are.",
    .example = "cluster expression.tsv --method tight-kmeans -o tight",
    .execute = execute_cluster,
};

static void print_choice(void *user, const tc_k_table *table)
{
    const invocation *call = user;
    clear_progress();
    if (!call->quiet) {
        fputs("Used", stderr);
        print_wrapped(stderr, table->preparation, 4, 0);
        tc_k_table_write(stderr, table);
        fprintf(stderr, "%s\n", table->note ? table->note : "");
    }
    printf("k\t%zu\n", table->k);
}

static tc_status execute_choose_k(invocation *call)
{
    TRY(read_data(call));
    return tc_k_choose(call->context, call->data, call->options, print_choice, call);
}

const command choose_k_command = {
    .name = "choose-k",
    .usage = "DATA --method M",
    .topics = TC_TOPIC_DATA | TC_TOPIC_CHOOSE_K | TC_TOPIC_FIGURES,
    .reports_progress = true,
    .summary = "estimate the number of clusters",
    .details = "M is clest, gap, gap-pc, silhouette, ch (Calinski-Harabasz), kl (Krzanowski-Lai), "
               "hartigan or bic. Silhouette, ch and kl cannot answer 1. The table by k goes to "
               "standard error. The data are prepared as for cluster.",
    .example = "choose-k expression.tsv --method gap",
    .execute = execute_choose_k,
};

/* A measure, in each way of counting the unassigned genes. */
typedef struct {
    const char *name;
    double value[TC_UNASSIGNED_WAYS];
} measure;

/* Prints a `name<TAB>value` line for each measure, in the chosen way. If there are unassigned
 * genes, and unless quiet, a table of every way goes to standard error. */
static void print_measures(const invocation *call, const measure *measures, size_t count,
                           size_t chosen, size_t unassigned)
{
    static const char *const ways[] = {"as singletons", "as one cluster", "not at all"};
    clear_progress();
    for (size_t i = 0; i < count; i++) {
        fputs(measures[i].name, stdout);
        print_field(measures[i].value[chosen], 12);
        putchar('\n');
    }
    if (unassigned == 0 || call->quiet)
        return;

    fflush(stdout);
    fprintf(stderr,
            "\nThese figures count the %zu unassigned %s. With each --unassigned:\n%34s%10s%10s\n",
            unassigned, ways[chosen], "alone", "group", "drop");
    for (size_t i = 0; i < count; i++) {
        fprintf(stderr, "%-24s", measures[i].name);
        for (size_t way = 0; way < TC_UNASSIGNED_WAYS; way++)
            print_figure(stderr, 10, 4, measures[i].value[way]);
        fputc('\n', stderr);
    }
}

static tc_status execute_validate(invocation *call)
{
    tc_validation v[TC_UNASSIGNED_WAYS];
    size_t chosen;
    TRY(read_data(call));
    TRY(tc_partition_validate(call->context, call->data, call->argument[1], call->options, v,
                              &chosen));
    /* The last two need a method. */
    const measure measures[] = {
        {"silhouette", {v[0].silhouette, v[1].silhouette, v[2].silhouette}},
        {"homogeneity", {v[0].homogeneity, v[1].homogeneity, v[2].homogeneity}},
        {"separation", {v[0].separation, v[1].separation, v[2].separation}},
        {"within_distance", {v[0].within_distance, v[1].within_distance, v[2].within_distance}},
        {"between_distance", {v[0].between_distance, v[1].between_distance, v[2].between_distance}},
        {"figure_of_merit", {v[0].figure_of_merit, v[1].figure_of_merit, v[2].figure_of_merit}},
        {"adjusted_figure_of_merit",
         {v[0].adjusted_figure_of_merit, v[1].adjusted_figure_of_merit,
          v[2].adjusted_figure_of_merit}}};
    size_t count =
        sizeof measures / sizeof *measures - (tc_options_get(call->options, "method") ? 0 : 2);
    print_measures(call, measures, count, chosen,
                   v[TC_UNASSIGNED_ALONE].genes - v[TC_UNASSIGNED_DROP].genes);
    return TC_OK;
}

const command validate_command = {
    .name = "validate",
    .usage = "DATA PARTITION",
    .topics = TC_TOPIC_DATA | TC_TOPIC_VALIDATE | TC_TOPIC_FIGURES,
    .reports_progress = true,
    .summary = "measure how well a partition suits the data",
    .details = "Prints the mean silhouette width, the homogeneity (a gene's correlation with its "
               "cluster's mean; higher is better) and the separation (the correlation between "
               "clusters' means; lower is better). With --method tight-kmeans, kmeans, pam, cast, "
               "hclust or gmm, it adds that method's figure of merit at the partition's number of "
               "clusters; lower is better.",
    .example = "validate expression.tsv results/genes.tsv",
    .execute = execute_validate,
};

static tc_status execute_compare(invocation *call)
{
    tc_agreement a[TC_UNASSIGNED_WAYS];
    size_t chosen;
    TRY(tc_partition_compare_all(call->context, call->argument[0], call->argument[1], call->options,
                                 a, &chosen));
    const measure measures[] = {
        {"adjusted_rand", {a[0].adjusted_rand, a[1].adjusted_rand, a[2].adjusted_rand}},
        {"rand", {a[0].rand, a[1].rand, a[2].rand}},
        {"jaccard", {a[0].jaccard, a[1].jaccard, a[2].jaccard}},
        {"fowlkes_mallows", {a[0].fowlkes_mallows, a[1].fowlkes_mallows, a[2].fowlkes_mallows}},
        {"pair_error", {a[0].pair_error, a[1].pair_error, a[2].pair_error}}};
    print_measures(call, measures, sizeof measures / sizeof *measures, chosen, a->unassigned);
    return TC_OK;
}

const command compare_command = {
    .name = "compare",
    .usage = "A B",
    .topics = TC_TOPIC_COMPARE,
    .summary = "measure how far two partitions agree",
    .details =
        "Each file has a header, then a gene and its label on each line, as genes.tsv does. Genes "
        "are matched by id, and label 0 or NA means unassigned. If there are such genes, the "
        "figures for every way of counting them go to standard error.",
    .example = "compare results/genes.tsv labels.tsv",
    .execute = execute_compare,
};

static void print_entries(void *user, const tc_contest_entry *entries, size_t count)
{
    const invocation *call = user;
    bool labelled = tc_options_get(call->options, "labels") != NULL;
    clear_progress();
    if (call->quiet)
        return;

    printf("%-15s%8s%9s%12s%11s%8s%s\n", "method", "clusters", "assigned", "homogeneity",
           "silhouette", "seconds", labelled ? "   ARI  ARI*" : "");
    for (const tc_contest_entry *e = entries; e < entries + count; e++) {
        printf("%-15s%8zu", e->method, e->clusters);
        print_figure(stdout, 9, 2, e->assigned);
        print_figure(stdout, 12, 2, e->homogeneity);
        print_figure(stdout, 11, 2, e->silhouette);
        print_figure(stdout, 8, 2, e->seconds);
        if (labelled) {
            print_figure(stdout, 6, 2, e->labels_ari);
            print_figure(stdout, 6, 2, e->labels_ari_assigned);
        }
        putchar('\n');
    }

    puts("\nHomogeneity and silhouette are those of the assigned genes.");
    if (labelled)
        puts("ARI, the adjusted Rand index with the labels, counts as singletons the genes\n"
             "that are unassigned, by the method or by a label of 0. ARI* leaves them out.");
}

static tc_status execute_contest(invocation *call)
{
    const char *folder = tc_options_get(call->options, "output");
    TRY(read_data(call));
    TRY(tc_contest_run(call->context, call->data, call->options, print_entries, call));
    if (!call->quiet)
        printf("See %s/contest.tsv and %s/figures for how the methods agree.\n", folder, folder);
    return TC_OK;
}

const command contest_command = {
    .name = "contest",
    .usage = "DATA -o DIR",
    .topics = TC_TOPIC_OUTPUT | TC_TOPIC_DATA | TC_TOPIC_CONTEST | TC_TOPIC_MODEL |
              TC_TOPIC_CHAINS | TC_TOPIC_SELECTION | TC_TOPIC_FIGURES,
    .reports_progress = true,
    .summary = "run the Bayesian method beside the established ones",
    .details = "Writes contest.tsv, a figure, and each method's partition. Without -k, the other "
               "methods look for as many clusters as the Bayesian method found.",
    .example = "contest expression.tsv --labels labels.tsv -o contest",
    .execute = execute_contest,
};
