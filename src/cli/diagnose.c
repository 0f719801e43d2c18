#include <math.h>

#include "cli/cli.h"
#include "cli/progress.h"

static void print_numbers(const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        printf(isnan(numbers[i]) ? "\tNA" : isinf(numbers[i]) ? "\tInf" : "\t%.12g", numbers[i]);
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

static tc_status execute(invocation *call)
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
    .arguments = 1,
    .topics = TC_TOPIC_DIAGNOSE,
    .reports_progress = true,
    .summary = "check whether the chains have converged",
    .details =
        "Prints the rank-normalised split R-hat, and the bulk and tail effective sample sizes, "
        "of each column of the traces, and for short chains the nested R-hat. The verdict goes to "
        "standard error.",
    .example = "diagnose results",
    .execute = execute,
};
