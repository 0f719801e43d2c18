#include <math.h>

#include "cli/measures.h"
#include "cli/progress.h"

static void print_assignments(const tc_data *data, const tc_assignment *assignments)
{
    puts("gene\tcluster\tprobability\tmodule\tnearest\tstatus\tname");
    for (size_t row = 0; row < tc_data_genes(data); row++) {
        const tc_assignment *a = &assignments[row];
        tc_field_write(stdout, tc_data_id(data, row));
        printf("\t%zu", a->cluster);
        print_field(a->probability);
        printf("\t%zu", a->module);
        print_field(a->nearest ? (double)a->nearest : NAN);
        printf("\t%s\t", tc_gene_status_name(a->status));
        tc_field_write(stdout, tc_data_symbol(data, row) ? tc_data_symbol(data, row) : "NA");
        putchar('\n');
    }
}

static tc_status execute(invocation *call)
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
    .arguments = 2,
    .topics = TC_TOPIC_DATA,
    .reports_progress = true,
    .summary = "place new genes in a finished run's clusters",
    .details = "Prints the tight cluster and the module of each gene in DATA, or 0 where it fits "
               "none, by its posterior predictive under the fit in DIR. That fit stays as it is. "
               "DATA needs the run's samples, and the options that describe the file, such as "
               "--samples. Raw counts or intensities are prepared as the run's were, with its size "
               "factors.",
    .example = "assign results more-genes.tsv",
    .execute = execute,
};
