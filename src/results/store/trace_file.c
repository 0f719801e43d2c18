#include "results/store/trace_file.h"

typedef struct {
    const tc_run_record *record;
    size_t chain;
    tc_trace_form form;
} trace;

static void write_comments(FILE *file, const trace *t)
{
    const tc_settings *settings = &t->record->settings;
    fprintf(file, "# tightcourse %s\n# chain = %zu\n# seed = %zu\n", tc_version(), t->chain + 1,
            settings->seed);
    fprintf(file, "# sampler = %s\n# warmup = %zu\n# thin = %zu\n",
            tc_text_choice(TC_SAMPLER_WORDS, settings->mcmc.sampler).text, settings->mcmc.warmup,
            settings->mcmc.thin);
    if (settings->mcmc.max_sweeps)
        fprintf(file, "# sweeps = %zu\n# max_sweeps = %zu\n# stopped = %s\n", settings->mcmc.sweeps,
                settings->mcmc.max_sweeps, tc_stop_name(t->record->facts.stopped));
    if (settings->mcmc.max_chains)
        fprintf(file, "# superchain = %zu\n", t->chain % TC_SUPERCHAINS + 1);
    fprintf(file, "# lp__ is the log objective%s\n",
            t->record->archive.sample.snapshot->gaps > 0
                ? " of the completed table, with its missing values imputed"
                : "");
}

static tc_status write_trace(FILE *file, const void *content)
{
    const trace *t = content;
    const tc_settings *settings = &t->record->settings;
    const tc_draws *draws = &t->record->archive.sample.chain[t->chain];
    char separator = t->form == TC_TRACE_CSV ? ',' : '\t';
    tc_trace_column columns = 0;

    /* The header, which ends with the last column that the sampler has. */
    write_comments(file, t);
    fputs(t->form == TC_TRACE_CSV ? "iteration" : "state", file);
    for (; columns < TC_TRACE_COLUMNS && tc_trace_column_name(columns, settings->mcmc.sampler);
         columns++)
        fprintf(file, "%c%s", separator, tc_trace_column_name(columns, settings->mcmc.sampler));

    for (size_t draw = 0; draw < draws->count; draw++) {
        const double *value = draws->trace + draw * TC_TRACE_COLUMNS;
        fprintf(file, "\n%zu%c%.9f", (draw + 1) * settings->mcmc.thin, separator,
                value[TC_TRACE_OBJECTIVE]);
        for (size_t column = TC_TRACE_OBJECTIVE + 1; column < columns; column++)
            fprintf(file, "%c%.9g", separator, value[column]);
    }
    fputc('\n', file);
    return TC_OK;
}

tc_status tc_trace_write(tc_folder *folder, const char *name, const tc_run_record *record,
                         size_t chain, tc_trace_form form)
{
    return tc_folder_write(folder, name, write_trace, &(trace){record, chain, form});
}
