#include "cli/cli.h"

static bool print_pair(void *user, size_t a, size_t b, double rp)
{
    const invocation *call = user;
    tc_field_write(stdout, tc_data_id(tc_run_data(call->run), a));
    putchar('\t');
    tc_field_write(stdout, tc_data_id(tc_run_data(call->run), b));
    return printf("\t%.6g\n", rp) > 0;
}

static tc_status execute(invocation *call)
{
    TRY(tc_run_open(call->context, call->argument[0], &call->run));
    puts("gene_a\tgene_b\trp");
    return tc_run_pairs(call->run, call->options, print_pair, call);
}

const command pairs_command = {
    .name = "pairs",
    .usage = "DIR",
    .arguments = 1,
    .topics = TC_TOPIC_PAIRS,
    .summary = "list the pairs of genes that often share a cluster",
    .details = "Prints each pair of genes with its relevance probability: the share of the stored "
               "draws in which the two are in one cluster. Flat genes share one too, though it is "
               "not tight; genes.tsv says which genes are.",
    .example = "pairs results --min-rp 0.95",
    .execute = execute,
};
