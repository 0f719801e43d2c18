#include "comparison_jobs.h"

#include <string.h>

#include "data_tables.h"
#include "inputs.h"

tc_status job_cluster(bridge_call *call)
{
    bridge_tables *answer = &call->answer;
    TRY(tc_clustering_find(call->context, call->data, call->options, &call->clustering));
    if (call->sets)
        TRY(tc_clustering_enrich(call->clustering, call->sets, call->options));
    if (tc_options_get(call->options, "output"))
        TRY(tc_clustering_save(call->clustering, input_text(call, "command")));

    answer_table(answer, "labels", "id:t cluster:i");
    for (size_t i = 0; tc_clustering_id(call->clustering, i); i++) {
        answer_text(answer, tc_clustering_id(call->clustering, i));
        answer_count(answer, tc_clustering_label(call->clustering, i));
    }

    const tc_enrichment *enrichment = tc_clustering_enrichment(call->clustering);
    tc_table_receiver receiver = answer_receiver(answer);
    return enrichment ? tc_enrichment_table(call->context, call->data, enrichment, &receiver)
                      : TC_OK;
}

static void add_k_table(void *user, const tc_k_table *table)
{
    bridge_tables *answer = user;
    answer_table(answer, "statistics", "k:i chosen:f");
    const char *name = table->heading;
    for (size_t column = 0; column < table->columns; column++) {
        size_t length = strcspn(name, "\t");
        answer_column(answer, "statistics", name, length, BRIDGE_NUMBER);
        name += length + (name[length] == '\t');
    }

    for (size_t row = 0; row < table->rows; row++) {
        answer_count(answer, row + 1);
        answer_count(answer, row + 1 == table->k);
        for (size_t column = 0; column < table->columns; column++)
            answer_number(answer, table->value[row * table->columns + column]);
    }
}

tc_status job_choose_k(bridge_call *call)
{
    return tc_k_choose(call->context, call->data, call->options, add_k_table, &call->answer);
}

tc_status job_compare(bridge_call *call)
{
    bridge_tables *answer = &call->answer;
    tc_agreement agreement;
    TRY(tc_partition_compare(call->context, input_text(call, "a"), input_text(call, "b"),
                             call->options, &agreement));

    answer_table(answer, "measures",
                 "genes:i adjusted_rand:n rand:n jaccard:n fowlkes_mallows:n pair_error:n "
                 "unassigned:i");
    answer_count(answer, agreement.genes);
    answer_number(answer, agreement.adjusted_rand);
    answer_number(answer, agreement.rand);
    answer_number(answer, agreement.jaccard);
    answer_number(answer, agreement.fowlkes_mallows);
    answer_number(answer, agreement.pair_error);
    answer_count(answer, agreement.unassigned);
    return TC_OK;
}

tc_status job_validate(bridge_call *call)
{
    bridge_tables *answer = &call->answer;
    tc_validation ways[TC_UNASSIGNED_WAYS];
    size_t chosen;
    TRY(tc_partition_validate(call->context, call->data, input_text(call, "a"), call->options, ways,
                              &chosen));

    const tc_validation *v = &ways[chosen];
    answer_table(answer, "measures",
                 "genes:i clusters:i silhouette:n homogeneity:n separation:n within_distance:n "
                 "between_distance:n figure_of_merit:n adjusted_figure_of_merit:n");
    answer_count(answer, v->genes);
    answer_count(answer, v->clusters);
    answer_number(answer, v->silhouette);
    answer_number(answer, v->homogeneity);
    answer_number(answer, v->separation);
    answer_number(answer, v->within_distance);
    answer_number(answer, v->between_distance);
    answer_number(answer, v->figure_of_merit);
    answer_number(answer, v->adjusted_figure_of_merit);
    return TC_OK;
}

tc_status job_score(bridge_call *call)
{
    double log_objective;
    TRY(tc_partition_score(call->context, call->data, input_text(call, "a"), call->options,
                           &log_objective));
    answer_table(&call->answer, "measures", "log_objective:n");
    answer_number(&call->answer, log_objective);
    return TC_OK;
}
