#include "cli/cli.h"

static tc_status execute(invocation *call)
{
    tc_agreement a;
    TRY(tc_partition_compare(call->context, call->argument[0], call->argument[1], call->options,
                             &a));
    printf("adjusted_rand\t%.12g\nrand\t%.12g\njaccard\t%.12g\nfowlkes_mallows\t%.12g\npair_"
           "error\t%.12g\n",
           a.adjusted_rand, a.rand, a.jaccard, a.fowlkes_mallows, a.pair_error);
    return TC_OK;
}

const command compare_command = {
    .name = "compare",
    .usage = "A B",
    .arguments = 2,
    .topics = TC_TOPIC_COMPARE,
    .summary = "measure how far two partitions agree",
    .details =
        "Each file has a header, then a gene and its label on each line, as genes.tsv does. Genes "
        "are matched by id, and label 0 or NA means unassigned.",
    .example = "compare results/genes.tsv labels.tsv",
    .execute = execute,
};
