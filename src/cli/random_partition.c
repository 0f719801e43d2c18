#include "cli/cli.h"

static bool print_partition(void *user, const size_t *labels, size_t genes)
{
    (void)user;
    for (size_t i = 0; i < genes; i++)
        printf("%zu%c", labels[i], i + 1 < genes ? '\t' : '\n');
    return !ferror(stdout);
}

static tc_status execute(invocation *call)
{
    return tc_partition_draw_uniform(call->context, call->options, print_partition, NULL);
}

const command random_partition_command = {
    .name = "random-partition",
    .usage = "-n N",
    .topics = TC_TOPIC_UNIFORM,
    .summary = "draw uniformly from all partitions",
    .details =
        "Prints uniform random partitions, one a line, as N labels that count from 1 in order of "
        "first appearance.",
    .example = "random-partition -n 646 --draws 10",
    .execute = execute,
};
