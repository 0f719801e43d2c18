/* The job of `choose-k`. */

#include "inference/classic/choice.h"
#include "base/c_locale.h"
#include "jobs/comparison/classic_job.h"
#include "jobs/comparison/defaults.h"
#include "results/report/choice_figure.h"
#include "results/store/fields.h"
#include "tightcourse/classic.h"

void tc_k_table_write(FILE *file, const tc_k_table *table)
{
    TC_USE_C_LOCALE();
    if (!file || !table)
        return;
    fprintf(file, "k\t%s\n", table->heading);
    for (size_t i = 0; i < table->rows; i++) {
        fprintf(file, "%zu", i + 1);
        for (size_t j = 0; j < table->columns; j++)
            tc_field_number(file, table->value[i * table->columns + j], 7);
        fputc('\n', file);
    }
}

static tc_status write_table(FILE *file, const void *table)
{
    tc_k_table_write(file, table);
    return TC_OK;
}

tc_status tc_k_choose(tc_context *context, const tc_data *data, const tc_options *options,
                      tc_k_callback callback, void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);

    TC_CLASSIC_JOB(job);
    size_t rule, reference = TC_REFERENCE_UNIFORM;
    tc_choice choice;
    TC_TRY(tc_classic_job_open(context, data, options, "choose-k.tsv", &job));
    TC_TRY(tc_classic_job_choice(&job, "method", TC_RULE_WORDS, &rule));

    TC_TRY(tc_rule_complete(job.options, (tc_rule)rule));
    TC_TRY(tc_classic_job_prepare(&job, TC_METHODS));
    /* The option is not a plain choice, since for a run it names a condition. */
    if (job.settings.run.reference)
        TC_TRY(tc_classic_job_choice(&job, "reference", TC_REFERENCE_WORDS, &reference));
    job.settings.classic.reference = (tc_reference)reference;
    TC_TRY(tc_choose_k(&job.pool, job.items.space, (tc_rule)rule, &job.settings.classic, &choice));
    if (choice.k == job.settings.classic.max_k || choice.peak_at_limit)
        TC_TRY(tc_classic_job_warn_of_limit(&job));

    tc_k_table table = {choice.k,       choice.table.rows,  choice.table.columns,
                        choice.heading, choice.table.value, job.items.description,
                        choice.note};
    if (callback)
        TC_CALL_HOST(callback(user, &table));
    return tc_classic_job_save(&job, write_table, &table,
                               tc_choice_figure(&(tc_rule_result){(tc_rule)rule, &choice}));
}
