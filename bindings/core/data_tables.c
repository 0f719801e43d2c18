#include "data_tables.h"

#include <string.h>

void answer_design(bridge_tables *answer, const tc_data *data)
{
    answer_table(answer, "samples",
                 "sample:t condition:t time:n subject:t batch:t size_factor:n suspect:t");
    for (size_t k = 0; k < tc_data_samples(data); k++) {
        tc_sample_facts sample = tc_data_sample(data, k);
        answer_text(answer, sample.name);
        answer_text(answer, sample.condition);
        answer_number(answer, sample.time);
        answer_text(answer, sample.subject);
        answer_text(answer, sample.batch);
        answer_number(answer, sample.size_factor);
        answer_text(answer, sample.suspect);
    }

    answer_table(answer, "notes", "text:t");
    for (size_t i = 0; tc_data_note(data, i); i++)
        answer_text(answer, tc_data_note(data, i));
}

void answer_prepared(bridge_tables *answer, const tc_data *data)
{
    size_t genes = tc_data_genes(data), samples = tc_data_samples(data);
    answer_design(answer, data);
    answer_table(answer, "genes", "gene:t status:t");
    for (size_t row = 0; row < genes; row++) {
        tc_gene_status status = tc_data_status(data, row);
        answer_text(answer, tc_data_id(data, row));
        answer_text(answer, status == TC_GENE_SCATTERED ? "analysed" : tc_gene_status_name(status));
    }

    double *values = answer_matrix(answer, "values", BRIDGE_NUMBER, genes * samples);
    for (size_t row = 0; values && row < genes; row++)
        memcpy(values + row * samples, tc_data_values(data, row), samples * sizeof *values);
}
