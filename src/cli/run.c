#include "cli/findings.h"
#include "cli/report.h"
#include "cli/sample.h"

static tc_status execute(invocation *call)
{
    TRY(sample_data(call));
    TRY(tc_run_summarize(call->run, NULL));
    TRY(save_with_report(call));
    print_findings(call, tc_options_get(call->options, "output"));
    return TC_OK;
}

const command run_command = {
    .name = "run",
    .usage = "DATA -o DIR",
    .arguments = 1,
    .topics = TC_TOPIC_OUTPUT | TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_CHAINS |
              TC_TOPIC_SELECTION | TC_TOPIC_GENE_SETS | TC_TOPIC_REPORT | TC_TOPIC_FIGURES |
              TC_TOPIC_JOBS,
    .reports_progress = true,
    .summary = "the main job: from a table to tight clusters",
    .details = "Finds the groups of genes that move together in DATA, and says how well each would "
               "repeat. DATA is a text or xlsx table with one row per gene, of log-scale "
               "expression unless you give --counts or --log2. The times come from --samples, or "
               "from a header such as t0_r1 t0_r2 t2_r1 or wt_t0_r1 ko_t0_r1. To see how a table "
               "is read, try: tightcourse inspect DATA",
    .example = "run counts.csv --counts --samples samples.csv -o results",
    .main_options =
        (const char *const[]){"output", "samples", "counts", "log2", "max-fdr", "top", "drop",
                              "gene-sets", "reference", "families", "min-support", "force", NULL},
    .execute = execute,
};
