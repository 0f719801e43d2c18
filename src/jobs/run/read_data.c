/* The public ways to take in a table: with options, and in the C locale. */
#include "base/c_locale.h"
#include "jobs/run/run.h"
#include "options/options.h"
#include "reading/load/read.h"
#include "tightcourse/groups.h"

static tc_input_settings settings_of(const tc_options *options)
{
    tc_input_settings settings = tc_options_parse(options).input;
    settings.size_factors_chosen = tc_options_get(options, "size-factors") != NULL;
    return settings;
}

static tc_input_settings settings_like(const tc_run *run, const tc_options *options)
{
    const tc_input_settings *had = &run->record.settings.input;
    tc_input_settings settings = settings_of(options);
    settings.like = run->record.archive.data;
    settings.drop = settings.drop ? settings.drop : had->drop;
    settings.min_count = tc_options_get(options, "min-count") ? settings.min_count : had->min_count;
    return settings;
}

tc_status tc_data_read_files(tc_context *context, size_t count, const char *const *paths,
                             const tc_options *options, tc_data **data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);

    tc_input_settings settings = settings_of(options);
    return tc_input_read(context, count, paths, &settings, data);
}

tc_status tc_data_read(tc_context *context, const char *path, const tc_options *options,
                       tc_data **data)
{
    TC_USE_C_LOCALE();
    return tc_data_read_files(context, 1, &path, options, data);
}

tc_status tc_run_read_genes(const tc_run *run, const char *path, const tc_options *options,
                            tc_data **data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_NEED(run->pool.context, data);

    tc_input_settings settings = settings_like(run, options);
    return tc_input_read(run->pool.context, 1, &path, &settings, data);
}

/* The options of TC_TOPIC_DATA that act on a table once it is read. The rest describe a file. */
static const char preparing[] = "counts|size-factors|equal-depth|min-count|log2|pseudocount|drop|"
                                "baseline|genes|gene-names|top|max-fdr|test|variances|"
                                "name-column|tx2gene|merge-technical|time-column|condition-column|"
                                "replicate-column|subject-column|batch-column";

static tc_status take(tc_context *context, const tc_expression *expression,
                      const tc_options *options, tc_input_settings settings, tc_data **data)
{
    for (size_t i = 0; tc_option_describe(i); i++) {
        const tc_option_info *option = tc_option_describe(i);
        if (option->topics & TC_TOPIC_DATA && tc_options_get(options, option->name) &&
            tc_text_find_choice(preparing, option->name) == TC_NONE)
            return TC_REFUSE(context, "--%s: is for reading a file, and this table is in memory",
                             option->name);
    }
    return tc_input_take(context, expression, &settings, data);
}

tc_status tc_data_from_memory(tc_context *context, const tc_expression *expression,
                              const tc_options *options, tc_data **data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);
    *data = NULL;
    TC_NEED(context, expression);
    return take(context, expression, options, settings_of(options), data);
}

tc_status tc_run_genes_from_memory(const tc_run *run, const tc_expression *expression,
                                   const tc_options *options, tc_data **data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_NEED(run->pool.context, data);
    *data = NULL;
    TC_NEED(run->pool.context, expression);
    return take(run->pool.context, expression, options, settings_like(run, options), data);
}
