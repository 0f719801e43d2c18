#include "jobs.h"

#include <string.h>

#include "comparison_jobs.h"
#include "data_tables.h"
#include "inputs.h"
#include "overview_job.h"
#include "run_jobs.h"

enum {
    TOPICS_OF_RESULTS = TC_TOPIC_OUTPUT | TC_TOPIC_GENE_SETS | TC_TOPIC_REPORT | TC_TOPIC_FIGURES,
    TOPICS_OF_A_RUN = TOPICS_OF_RESULTS | TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_CHAINS |
                      TC_TOPIC_SELECTION | TC_TOPIC_JOBS
};

static tc_status job_prepare(bridge_call *call)
{
    answer_prepared(&call->answer, call->data);
    return TC_OK;
}

static tc_status job_options(bridge_call *call)
{
    bridge_tables *answer = &call->answer;
    const tc_option_info *option;
    answer_table(answer, "options", "name:t argument:t default:t help:t in_run:f for_data:f");
    for (size_t i = 0; (option = tc_option_describe(i)); i++) {
        answer_text(answer, option->name);
        answer_text(answer, option->argument);
        answer_text(answer, option->fallback);
        answer_text(answer, option->help);
        answer_count(answer, (option->topics & (TOPICS_OF_A_RUN | TC_TOPIC_GENERAL)) != 0);
        answer_count(answer, (option->topics & TC_TOPIC_DATA) != 0);
    }
    return TC_OK;
}

/* A job takes the options of its topics, and a table if TC_TOPIC_DATA is among them. "assign" takes
 * its table itself, once its run is open. */
static const struct {
    const char *name;
    tc_status (*run)(bridge_call *call);
    unsigned topics;
} jobs[] = {
    {"run", job_sample, TOPICS_OF_A_RUN},
    {"summarize", job_summarize, TOPICS_OF_RESULTS | TC_TOPIC_SELECTION},
    {"assign", job_assign, TC_TOPIC_DATA},
    {"overview", job_overview, TC_TOPIC_FIGURES | TC_TOPIC_REDRAW},
    {"membership", job_membership, 0},
    {"draws", job_draws, 0},
    {"pairs", job_pairs, TC_TOPIC_PAIRS},
    {"prepare", job_prepare, TC_TOPIC_DATA},
    {"cluster", job_cluster, TOPICS_OF_RESULTS | TC_TOPIC_DATA | TC_TOPIC_CLUSTER},
    {"choose-k", job_choose_k, TC_TOPIC_DATA | TC_TOPIC_CHOOSE_K | TC_TOPIC_FIGURES},
    {"compare", job_compare, TC_TOPIC_COMPARE},
    {"validate", job_validate, TC_TOPIC_DATA | TC_TOPIC_VALIDATE | TC_TOPIC_FIGURES},
    {"score", job_score, TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_SCORE},
    {"options", job_options, 0},
};

tc_status job_run(bridge_call *call, const char *name)
{
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        if (strcmp(jobs[i].name, name) != 0)
            continue;
        TRY(input_options(call, jobs[i].topics));
        TRY(input_lists(call));
        TRY(input_gene_sets(call));
        if (jobs[i].topics & TC_TOPIC_DATA && jobs[i].run != job_assign)
            TRY(input_data(call));
        return jobs[i].run(call);
    }
    return REFUSE(call, "there is no job named \"%s\"", name);
}
