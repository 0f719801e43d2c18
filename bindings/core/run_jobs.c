#include "run_jobs.h"

#include <stdlib.h>
#include <string.h>

#include "inputs.h"
#include "run_tables.h"

static bool has_flag(const bridge_call *call, const char *name)
{
    const char *value = tc_options_get(call->options, name);
    return value && strcmp(value, "yes") == 0;
}

static tc_status adopt_gene_sets(bridge_call *call)
{
    return call->sets ? tc_run_enrich(call->run, call->sets, call->options) : TC_OK;
}

/* A report that fails must not lose the results. */
static tc_status report_and_answer(bridge_call *call)
{
    tc_status status =
        has_flag(call, "no-report") ? TC_OK : tc_run_report(call->run, call->options);
    if (status == TC_CANCELLED)
        return status;
    if (status != TC_OK) {
        char warning[MESSAGE_SIZE];
        snprintf(warning, sizeof warning, "the tables are saved, but the report is not: %s",
                 tc_context_message(call->context));
        answer_text(&call->warnings, warning);
    }
    /* The library leaves this warning to its caller. */
    const tc_run_facts *facts = tc_run_describe(call->run);
    if (!facts->converged)
        answer_text(&call->warnings, facts->verdict);
    return answer_run(&call->answer, call->run);
}

tc_status job_sample(bridge_call *call)
{
    TRY(tc_run_create(call->context, call->data, call->options, &call->run));
    TRY(adopt_gene_sets(call));
    TRY(tc_run_sample(call->run));
    TRY(tc_run_summarize(call->run, NULL));
    TRY(tc_run_save(call->run, input_text(call, "command")));
    return report_and_answer(call);
}

static tc_status open_run(bridge_call *call)
{
    return tc_run_open(call->context, input_text(call, "folder"), &call->run);
}

tc_status job_summarize(bridge_call *call)
{
    TRY(open_run(call));
    TRY(adopt_gene_sets(call));
    TRY(tc_run_summarize(call->run, call->options));
    TRY(tc_run_save_as(call->run, tc_options_get(call->options, "output"), has_flag(call, "force"),
                       input_text(call, "command")));
    return report_and_answer(call);
}

tc_status open_summarized(bridge_call *call)
{
    call->muted = true;
    TRY(open_run(call));
    TRY(tc_run_summarize(call->run, call->options));
    call->muted = false;
    return TC_OK;
}

tc_status job_assign(bridge_call *call)
{
    bridge_tables *answer = &call->answer;
    TRY(open_summarized(call));
    TRY(input_data(call));
    size_t genes = tc_data_genes(call->data);
    tc_assignment *placed = answer_scratch(answer, genes, sizeof *placed);
    if (!placed)
        return TC_ERROR_MEMORY;

    tc_status status = tc_run_assign(call->run, call->data, call->options, placed);
    answer_table(answer, "genes",
                 "gene:t cluster:i probability:n module:i nearest:o status:t name:t");
    for (size_t row = 0; status == TC_OK && row < genes; row++) {
        answer_text(answer, tc_data_id(call->data, row));
        answer_count(answer, placed[row].cluster);
        answer_number(answer, placed[row].probability);
        answer_count(answer, placed[row].module);
        answer_ordinal(answer, placed[row].nearest);
        answer_text(answer, tc_gene_status_name(placed[row].status));
        answer_text(answer, tc_data_symbol(call->data, row));
    }
    free(placed);
    return status;
}

tc_status job_membership(bridge_call *call)
{
    TRY(open_summarized(call));
    size_t count = tc_data_genes(tc_run_data(call->run)) * tc_run_describe(call->run)->clusters;
    double *membership = answer_matrix(&call->answer, "membership", BRIDGE_NUMBER, count);
    return membership ? tc_run_membership(call->run, membership) : TC_ERROR_MEMORY;
}

/* "draws" is an array of chain x draw x gene. */
tc_status job_draws(bridge_call *call)
{
    call->muted = true;
    TRY(open_run(call));
    const tc_run_facts *facts = tc_run_describe(call->run);
    size_t genes = tc_data_genes(tc_run_data(call->run)), each = facts->draws / facts->chains;
    double *value = answer_matrix(&call->answer, "draws", BRIDGE_INTEGER, facts->draws * genes);
    size_t *labels = answer_scratch(&call->answer, genes, sizeof *labels);

    tc_status status = value && labels ? TC_OK : TC_ERROR_MEMORY;
    for (size_t draw = 0; status == TC_OK && draw < facts->draws; draw++) {
        status = tc_run_draw(call->run, draw / each, draw % each, labels);
        for (size_t row = 0; row < genes; row++)
            *value++ = (double)labels[row];
    }
    free(labels);
    return status;
}

static bool add_pair(void *user, size_t gene_a, size_t gene_b, double rp)
{
    bridge_call *call = user;
    answer_text(&call->answer, tc_data_id(tc_run_data(call->run), gene_a));
    answer_text(&call->answer, tc_data_id(tc_run_data(call->run), gene_b));
    answer_number(&call->answer, rp);
    return !call->answer.failed;
}

tc_status job_pairs(bridge_call *call)
{
    call->muted = true;
    TRY(open_run(call));
    answer_table(&call->answer, "pairs", "gene_a:t gene_b:t rp:n");
    return tc_run_pairs(call->run, call->options, add_pair, call);
}
