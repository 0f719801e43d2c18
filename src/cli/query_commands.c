/* The commands that print something about a stored run. */
#include <math.h>

#include "cli/print.h"
#include "cli/progress.h"

static void print_assignments(const tc_data *data, const tc_assignment *assignments)
{
    puts("gene\tcluster\tprobability\tmodule\tnearest\tstatus\tname");
    for (size_t row = 0; row < tc_data_genes(data); row++) {
        const tc_assignment *a = &assignments[row];
        tc_field_write(stdout, tc_data_id(data, row));
        printf("\t%zu", a->cluster);
        print_field(a->probability, 6);
        printf("\t%zu", a->module);
        print_field(a->nearest ? (double)a->nearest : NAN, 6);
        printf("\t%s\t", tc_gene_status_name(a->status));
        tc_field_write(stdout, tc_data_symbol(data, row) ? tc_data_symbol(data, row) : "NA");
        putchar('\n');
    }
}

static tc_status execute_assign(invocation *call)
{
    TRY(tc_run_open(call->context, call->argument[0], &call->run));
    TRY(tc_run_read_genes(call->run, call->argument[1], call->options, &call->data));
    TRY(tc_run_summarize(call->run, call->options));
    TRY(reserve_result(call, tc_data_genes(call->data), sizeof(tc_assignment)));
    TRY(tc_run_assign(call->run, call->data, call->options, call->result));
    clear_progress();
    print_assignments(call->data, call->result);
    return TC_OK;
}

const command assign_command = {
    .name = "assign",
    .usage = "DIR DATA",
    .topics = TC_TOPIC_DATA,
    .reports_progress = true,
    .summary = "place new genes in a finished run's clusters",
    .details = "Prints the tight cluster and the module of each gene in DATA, or 0 where it fits "
               "none, by its posterior predictive under the fit in DIR. That fit stays as it is. "
               "DATA needs the run's samples, and the options that describe the file, such as "
               "--samples. Raw counts or intensities are prepared as the run's were, with its size "
               "factors.",
    .example = "assign results more-genes.tsv",
    .execute = execute_assign,
};

static tc_status execute_membership(invocation *call)
{
    TRY(tc_run_open(call->context, call->argument[0], &call->run));
    TRY(tc_run_summarize(call->run, call->options));
    const tc_data *data = tc_run_data(call->run);
    size_t clusters = tc_run_describe(call->run)->clusters;
    TRY(reserve_result(call, tc_data_genes(data) * clusters, sizeof(double)));
    TRY(tc_run_membership(call->run, call->result));
    clear_progress();

    const double *membership = call->result;
    fputs("gene", stdout);
    for (size_t number = 1; number <= clusters; number++)
        printf("\tcluster_%zu", number);
    putchar('\n');
    for (size_t row = 0; row < tc_data_genes(data); row++) {
        tc_field_write(stdout, tc_data_id(data, row));
        for (size_t k = 0; k < clusters; k++)
            print_field(membership[row * clusters + k], 6);
        putchar('\n');
    }
    return TC_OK;
}

const command membership_command = {
    .name = "membership",
    .usage = "DIR",
    .reports_progress = true,
    .summary = "print each gene's relevance to every tight cluster",
    .details = "Prints a row for each gene and a column for each tight cluster: the share of the "
               "stored draws in which the gene is with a member of that cluster, averaged over the "
               "members. A gene that belongs nowhere has a row near 0, and one that was set aside "
               "has NA.",
    .example = "membership results > membership.tsv",
    .execute = execute_membership,
};

static bool print_pair(void *user, size_t a, size_t b, double rp)
{
    const invocation *call = user;
    tc_field_write(stdout, tc_data_id(tc_run_data(call->run), a));
    putchar('\t');
    tc_field_write(stdout, tc_data_id(tc_run_data(call->run), b));
    return printf("\t%.6g\n", rp) > 0;
}

static tc_status execute_pairs(invocation *call)
{
    TRY(tc_run_open(call->context, call->argument[0], &call->run));
    puts("gene_a\tgene_b\trp");
    return tc_run_pairs(call->run, call->options, print_pair, call);
}

const command pairs_command = {
    .name = "pairs",
    .usage = "DIR",
    .topics = TC_TOPIC_PAIRS,
    .summary = "list the pairs of genes that often share a cluster",
    .details = "Prints each pair of genes with its relevance probability: the share of the stored "
               "draws in which the two are in one cluster. Flat genes share one too, though it is "
               "not tight; genes.tsv says which genes are.",
    .example = "pairs results --min-rp 0.95",
    .execute = execute_pairs,
};

static void print_numbers(const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        print_field(numbers[i], 12);
    putchar('\n');
}

static void print_variable(void *user, const char *variable, const tc_diagnosis *d)
{
    (void)user;
    fputs(variable, stdout);
    print_numbers((double[]){d->mean, d->sd, d->rhat, d->ess_bulk, d->ess_tail, d->nested_rhat}, 6);
}

static tc_status print_relevance(invocation *call)
{
    const tc_run_facts *facts = tc_run_describe(call->run);
    TRY(tc_run_summarize(call->run, call->options));
    clear_progress();
    printf("cluster\tsize\tmean_rp\trp_spread\nall\t%zu", facts->analysed);
    print_numbers((double[]){NAN, facts->rp_spread}, 2);
    for (size_t number = 1; number <= facts->clusters; number++) {
        const tc_cluster_result *cluster = tc_run_cluster(call->run, number);
        printf("%zu\t%zu", number, cluster->size);
        print_numbers((double[]){cluster->mean_rp, cluster->rp_spread}, 2);
    }
    return TC_OK;
}

static tc_status execute_diagnose(invocation *call)
{
    TRY(tc_run_open(call->context, call->argument[0], &call->run));
    if (has_flag(call, "tracer"))
        TRY(tc_run_save_tracer(call->run));
    if (has_flag(call, "relevance")) {
        TRY(print_relevance(call));
    } else {
        puts("variable\tmean\tsd\trhat\tess_bulk\tess_tail\tnested_rhat");
        TRY(tc_run_diagnose(call->run, print_variable, NULL));
    }
    fflush(stdout);
    if (!call->quiet)
        fprintf(stderr, "%s\n", tc_run_describe(call->run)->verdict);
    return TC_OK;
}

const command diagnose_command = {
    .name = "diagnose",
    .usage = "DIR",
    .topics = TC_TOPIC_DIAGNOSE,
    .reports_progress = true,
    .summary = "check whether the chains have converged",
    .details =
        "Prints the rank-normalised split R-hat, and the bulk and tail effective sample sizes, "
        "of each column of the traces, and for short chains the nested R-hat. The verdict goes to "
        "standard error.",
    .example = "diagnose results",
    .execute = execute_diagnose,
};
