/* The scan of rho as a job of its own. */
#include "jobs/run/run.h"

#include "base/c_locale.h"
#include "jobs/run/length.h"
#include "jobs/run/prepare.h"
#include "options/options.h"

tc_status tc_rho_scan(tc_context *context, const tc_data *data, const tc_options *options,
                      tc_scan_callback callback, void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);
    TC_NEED(context, callback);

    TC_RUN(run);
    tc_strings warnings = {0};
    tc_definition definition;
    TC_TRY(tc_run_new(context, NULL, &run));
    tc_run_record *record = &run->record;
    tc_mcmc_settings walks = tc_options_parse(options).mcmc;
    walks.chains = walks.chains ? walks.chains : TC_SCAN_CHAINS;
    walks.sweeps = walks.sweeps ? walks.sweeps : TC_SCAN_SWEEPS;
    /* The chain options are the walks'. The fit before them is that of a run with the defaults. */
    record->archive.data = data;
    TC_TRY(tc_options_merge(record->archive.options, options, TC_TOPIC_MODEL | TC_TOPIC_GENERAL));
    TC_TRY(tc_options_set(record->archive.options, "log-rho", "scan"));
    TC_TRY(tc_prepare_definition(run, &warnings, &definition));
    TC_TRY(tc_prepare_problem(run, &definition, &warnings));
    TC_TRY(tc_length_fill_defaults(run));
    record->settings.seed = walks.seed;
    tc_settings_share(&record->settings);
    TC_TRY(tc_sample_scan(&run->pool, &run->problem, &record->settings.mcmc, &walks, 1,
                          &record->archive.sample));
    for (size_t row = 0; row < TC_SCAN_ROWS; row++)
        TC_CALL_HOST(callback(user, &record->archive.sample.scan[row]));
    return TC_OK;
}
