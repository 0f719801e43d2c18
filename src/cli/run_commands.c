/* The commands that make a run's folder, or write its results again. */
#include "cli/findings.h"
#include "cli/progress.h"

/* The first half of `run`, and all of `sample` except saving. */
static tc_status sample_data(invocation *call)
{
    TRY(read_data(call));
    TRY(tc_run_create(call->context, call->data, call->options, &call->run));
    return tc_run_sample(call->run);
}

/* Saves the run, and replaces its report. A failure to draw is only a warning. */
static tc_status save_with_report(invocation *call)
{
    TRY(tc_run_save(call->run, call->line));
    tc_status status =
        has_flag(call, "no-report") ? TC_OK : tc_run_report(call->run, call->options);
    if (status == TC_OK || status == TC_CANCELLED)
        return status;
    clear_progress();
    fprintf(stderr, "tightcourse: warning: the tables are saved, but the report is not: %s\n",
            tc_context_message(call->context));
    return TC_OK;
}

static tc_status execute_run(invocation *call)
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
    .execute = execute_run,
};

static tc_status execute_sample(invocation *call)
{
    TRY(sample_data(call));
    TRY(tc_run_save(call->run, call->line));

    const char *folder = tc_options_get(call->options, "output");
    const char *chains = tc_options_get(call->options, "only-chains");
    clear_progress();
    if (chains && !call->quiet)
        printf("%s holds the fit. Chains run: %s. Once all have run, repeat the command\n"
               "with --resume and without --only-chains. Then: tightcourse summarize %s\n",
               folder, chains, folder);
    if (chains)
        return TC_OK;

    if (!call->quiet)
        print_chains(call);
    print_verdict(call);
    if (!call->quiet)
        printf("\nThe traces are in %s/trace. For clusters: tightcourse summarize %s\n", folder,
               folder);
    return TC_OK;
}

const command sample_command = {
    .name = "sample",
    .usage = "DATA -o DIR",
    .topics = TC_TOPIC_OUTPUT | TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_CHAINS |
              TC_TOPIC_SELECTION | TC_TOPIC_REPORT | TC_TOPIC_JOBS | TC_TOPIC_SAMPLE,
    .reports_progress = true,
    .summary = "run the chains alone",
    .details =
        "Fits the model, runs the chains, and stores their traces and draws. Selection options "
        "are stored too, for summarize to use.",
    .example = "sample expression.tsv -o results --chains 8",
    .execute = execute_sample,
};

static tc_status execute_summarize(invocation *call)
{
    TRY(tc_run_open(call->context, call->argument[0], &call->run));
    TRY(tc_run_summarize(call->run, call->options));
    TRY(save_with_report(call));
    print_findings(call, call->argument[0]);
    return TC_OK;
}

const command summarize_command = {
    .name = "summarize",
    .usage = "DIR",
    .topics = TC_TOPIC_SELECTION | TC_TOPIC_GENE_SETS | TC_TOPIC_REPORT | TC_TOPIC_FIGURES,
    .reports_progress = true,
    .summary = "make the tables again from the stored draws",
    .details = "Finds the tight clusters in the draws that run or sample stored, and replaces the "
               "tables in DIR. A selection option that you leave out stays as the folder last had "
               "it, but a new selection needs new --null-runs. The figures are drawn anew, with "
               "the options that you give now.",
    .example = "summarize results --eta 0.95",
    .execute = execute_summarize,
};

static tc_status execute_report(invocation *call)
{
    TRY(tc_run_open(call->context, call->argument[0], &call->run));
    TRY(tc_run_summarize(call->run, call->options));
    TRY(tc_run_report(call->run, call->options));
    clear_progress();
    if (!call->quiet)
        printf("Open %s/report.html. Its figures are in %s/figures.\n", call->argument[0],
               call->argument[0]);
    return TC_OK;
}

const command report_command = {
    .name = "report",
    .usage = "DIR",
    .topics = TC_TOPIC_FIGURES | TC_TOPIC_REDRAW,
    .reports_progress = true,
    .summary = "write the report and its figures again",
    .details = "Writes report.html and figures/ from the draws that run or sample stored in DIR, "
               "with no sampling. The tables are left as they are, and so are figures of other "
               "formats.",
    .example = "report results --figure-format pdf --time-unit h",
    .execute = execute_report,
};

static tc_status execute_enrich(invocation *call)
{
    const char *folder = call->argument[0];
    if (folder_has(folder, "centres.tsv")) { /* which only `cluster` writes */
        TRY(tc_clustering_enrich_saved(call->context, folder, call->options));
        if (!call->quiet)
            printf("See %s/enrichment.tsv.\n", folder);
        return TC_OK;
    }

    TRY(tc_run_open(call->context, folder, &call->run));
    TRY(tc_run_enrich(call->run, NULL, call->options));
    TRY(tc_run_summarize(call->run, NULL));
    TRY(save_with_report(call));
    print_findings(call, folder);
    return TC_OK;
}

const command enrich_command = {
    .name = "enrich",
    .usage = "DIR --gene-sets FILE",
    .topics = TC_TOPIC_GENE_SETS | TC_TOPIC_REPORT | TC_TOPIC_FIGURES,
    .reports_progress = true,
    .summary = "test a finished run's groups for gene sets",
    .details = "Tests the tight clusters, modules and families in DIR for the sets, with no "
               "sampling. It writes enrichment.tsv and renews the report. The sets replace any "
               "that the folder had, and stay with it for summarize and report.",
    .example = "enrich results --gene-sets sgd.gaf.gz --gene-sets go-basic.obo",
    .execute = execute_enrich,
};
