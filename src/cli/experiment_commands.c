/* The commands of the papers' experiments, and of simulation. */
#include <math.h>
#include <unistd.h>

#include "cli/print.h"
#include "cli/progress.h"
#include "tightcourse/converge.h"

static void print_finding(void *user, const char *name, double value)
{
    (void)user;
    clear_progress();
    fputs(name, stdout);
    print_field(value, value == floor(value) ? 15 : 6);
    putchar('\n');
}

static tc_status execute_converge(invocation *call)
{
    TRY(read_data(call));
    TRY(tc_converge(call->context, call->data, call->options, call->quiet ? NULL : print_finding,
                    NULL));
    if (!call->quiet && isatty(STDOUT_FILENO))
        printf("\nEach experiment has a table in %s, and most a figure in its figures/.\n",
               tc_options_get(call->options, "output"));
    return TC_OK;
}

const command converge_command = {
    .name = "converge",
    .usage = "DATA -o DIR",
    .topics = TC_TOPIC_OUTPUT | TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_CHAINS |
              TC_TOPIC_CONVERGE | TC_TOPIC_FIGURES,
    .reports_progress = true,
    .summary = "the paper's convergence experiments, on your data",
    .details =
        "Fits the model as run does, with --chains, --init and --warmup. It then runs five chains "
        "from very different starts, for --warmup and --sweeps; scans log rho with two walks each; "
        "and counts the steps until three chains find one best partition of random subsets. Each "
        "experiment leaves a table and a figure in DIR.",
    .example = "converge expression.tsv -o convergence --model joo2010 --sampler walk",
    .execute = execute_converge,
};

static tc_status execute_score(invocation *call)
{
    double log_objective;
    TRY(read_data(call));
    TRY(tc_partition_score(call->context, call->data, call->argument[1], call->options,
                           &log_objective));
    printf("log_objective\t%#.15g\n", log_objective);
    return TC_OK;
}

const command score_command = {
    .name = "score",
    .usage = "DATA PARTITION",
    .topics = TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_SCORE,
    .summary = "print the log objective of a partition",
    .details =
        "PARTITION has a header, then a gene and its label on each line; 0 or NA makes the gene "
        "a singleton. Give the parameters with --from, or with --set and a number for --log-rho.",
    .example = "score expression.tsv results/partition.tsv --from results",
    .execute = execute_score,
};

typedef struct {
    size_t rows;
    double chosen;
} table;

static void print_row(void *user, const tc_scan_row *row)
{
    table *t = user;
    clear_progress();
    if (t->rows++ == 0)
        tc_scan_row_write(stdout, NULL);
    tc_scan_row_write(stdout, row);
    if (row->chosen)
        t->chosen = row->log_rho;
}

static tc_status execute_scan(invocation *call)
{
    table t = {0};
    TRY(read_data(call));
    TRY(tc_rho_scan(call->context, call->data, call->options, print_row, &t));
    if (!call->quiet)
        fprintf(stderr, "The fewest genes are stable at --log-rho %g\n", t.chosen);
    return TC_OK;
}

const command scan_command = {
    .name = "scan",
    .usage = "DATA",
    .topics = TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_SCAN,
    .reports_progress = true,
    .summary = "count the stable genes for each log rho",
    .details =
        "For log rho = -10, -8, .., 20, runs the biased random walk from a K-means start and "
        "counts the genes that never move in its last third. The figures are means over the "
        "chains.",
    .example = "scan expression.tsv --model joo2010",
    .execute = execute_scan,
};

static tc_status execute_simulate(invocation *call)
{
    const char *folder = tc_options_get(call->options, "output");
    TRY(tc_simulation_write(call->context, call->argument[0], call->options));
    clear_progress();
    if (!call->quiet)
        printf("Wrote %s/data.tsv, and its true clusters as %s/labels.tsv.\n", folder, folder);
    return TC_OK;
}

const command simulate_command = {
    .name = "simulate",
    .usage = "DESIGN -o DIR",
    .topics = TC_TOPIC_OUTPUT | TC_TOPIC_SIMULATE,
    .summary = "make a table whose clusters are known",
    .details = "Writes data.tsv and labels.tsv, and with subjects samples.tsv. DESIGN is planted "
               "(smooth clusters among scattered "
               "genes), smooth (a curve of its own for every gene) or noise (no curves at all). "
               "From the papers there are three-clusters (-n 200, --scattered 0.25) and "
               "fourteen-clusters of Tseng and Wong, six-curves of Joo, Casella and Hobert, and "
               "dudoit1 to dudoit8 of Dudoit and Fridlyand.",
    .example = "simulate planted -o simulated -n 3000",
    .execute = execute_simulate,
};

static bool print_partition(void *user, const size_t *labels, size_t genes)
{
    (void)user;
    for (size_t i = 0; i < genes; i++)
        printf("%zu%c", labels[i], i + 1 < genes ? '\t' : '\n');
    return !ferror(stdout);
}

static tc_status execute_random_partition(invocation *call)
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
    .execute = execute_random_partition,
};
