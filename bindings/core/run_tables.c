#include "run_tables.h"

#include <stdlib.h>

#include "data_tables.h"

static void add_facts(bridge_tables *answer, const tc_run *run)
{
    const tc_run_facts *facts = tc_run_describe(run);
    answer_table(answer, "facts",
                 "data:t model:t analysed:i clusters:i clustered:i modules:i families:i chains:i "
                 "draws:i log_objective:n rhat:n rp_spread:n converged:f verdict:t agreement:n "
                 "ess:n sweeps:i thin:i stopped:t stability:t short_chains:f nested_rhat:n "
                 "repeats:i outlook:t");
    answer_text(answer, tc_data_describe(tc_run_data(run)));
    answer_text(answer, facts->model);
    answer_count(answer, facts->analysed);
    answer_count(answer, facts->clusters);
    answer_count(answer, facts->clustered);
    answer_count(answer, facts->modules);
    answer_count(answer, facts->families);
    answer_count(answer, facts->chains);
    answer_count(answer, facts->draws);
    answer_number(answer, facts->log_objective);
    answer_number(answer, facts->rhat);
    answer_number(answer, facts->rp_spread);
    answer_count(answer, facts->converged);
    answer_text(answer, facts->verdict);
    answer_number(answer, facts->agreement);
    answer_number(answer, facts->ess);
    answer_count(answer, facts->sweeps);
    answer_count(answer, facts->thin);
    answer_text(answer, tc_stop_name(facts->stopped));
    answer_text(answer, facts->stability);
    answer_count(answer, facts->short_chains);
    answer_number(answer, facts->nested_rhat);
    answer_count(answer, facts->repeats);
    answer_text(answer, facts->outlook);

    const char *name;
    double value;
    answer_table(answer, "parameters", "name:t value:n");
    for (size_t i = 0; (name = tc_run_parameter(run, i, &value)); i++) {
        answer_text(answer, name);
        answer_number(answer, value);
    }
}

/* A row for each module, and a column for each sample. */
static tc_status add_module_profiles(bridge_tables *answer, const tc_run *run)
{
    size_t samples = tc_run_samples(run), modules = tc_run_describe(run)->modules;
    double *value = answer_matrix(answer, "module_profiles", BRIDGE_NUMBER, modules * samples);
    tc_sample_mean *means = answer_scratch(answer, samples, sizeof *means);
    tc_status status = value && means ? TC_OK : TC_ERROR_MEMORY;
    for (size_t module = 1; status == TC_OK && module <= modules; module++) {
        status = tc_run_sample_means(run, TC_LEVEL_MODULE, module, means);
        for (size_t k = 0; k < samples; k++)
            *value++ = means[k].mean;
    }
    free(means);
    return status;
}

static void add_diagnosis(void *user, const char *variable, const tc_diagnosis *diagnosis)
{
    answer_text(user, variable);
    answer_number(user, diagnosis->mean);
    answer_number(user, diagnosis->sd);
    answer_number(user, diagnosis->rhat);
    answer_number(user, diagnosis->ess_bulk);
    answer_number(user, diagnosis->ess_tail);
    answer_number(user, diagnosis->nested_rhat);
}

/* "traces" is an array of variable x chain x draw, whose variables are those of "diagnostics". */
static tc_status add_traces(bridge_tables *answer, const tc_run *run)
{
    const tc_run_facts *facts = tc_run_describe(run);
    size_t variables = 0, draws = facts->draws / facts->chains;
    while (tc_run_trace_name(run, variables))
        variables++;
    double *value = answer_matrix(answer, "traces", BRIDGE_NUMBER, variables * facts->draws);
    if (!value)
        return TC_ERROR_MEMORY;
    for (size_t variable = 0; variable < variables; variable++)
        for (size_t chain = 0; chain < facts->chains; chain++, value += draws)
            TRY(tc_run_trace(run, chain, variable, value));

    answer_table(answer, "diagnostics",
                 "variable:t mean:n sd:n rhat:n ess_bulk:n ess_tail:n nested_rhat:n");
    return tc_run_diagnose(run, add_diagnosis, answer);
}

tc_status answer_run(bridge_tables *answer, const tc_run *run)
{
    const tc_data *data = tc_run_data(run);
    add_facts(answer, run);
    answer_design(answer, data);
    tc_table_receiver receiver = answer_receiver(answer);
    TRY(tc_run_tables(run, &receiver));
    TRY(add_module_profiles(answer, run));
    TRY(add_traces(answer, run));

    double *scaled =
        answer_matrix(answer, "scaled", BRIDGE_NUMBER, tc_data_genes(data) * tc_data_samples(data));
    return scaled ? tc_run_scaled_values(run, scaled) : TC_ERROR_MEMORY;
}
