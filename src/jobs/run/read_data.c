/* The public ways to take in a table: with options, and in the C locale. */
#include "base/c_locale.h"
#include "options/options.h"
#include "reading/input/read.h"

tc_status tc_data_read_files(tc_context *context, size_t count, const char *const *paths,
                             const tc_options *options, tc_data **data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);

    tc_settings settings = tc_options_parse(options);
    return tc_input_read(context, count, paths, &settings.input, data);
}

tc_status tc_data_read(tc_context *context, const char *path, const tc_options *options,
                       tc_data **data)
{
    TC_USE_C_LOCALE();
    return tc_data_read_files(context, 1, &path, options, data);
}

/* The options of TC_TOPIC_DATA that act on a table once it is read. The rest describe a file. */
static const char preparing[] =
    "counts|min-count|log2|pseudocount|baseline|genes|gene-names|top|max-fdr|test";

tc_status tc_data_from_memory(tc_context *context, const tc_expression *expression,
                              const tc_options *options, tc_data **data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);
    *data = NULL;
    TC_NEED(context, expression);
    for (size_t i = 0; tc_option_describe(i); i++) {
        const tc_option_info *option = tc_option_describe(i);
        if (option->topics & TC_TOPIC_DATA && tc_options_get(options, option->name) &&
            tc_text_find_choice(preparing, option->name) == TC_NONE)
            return TC_REFUSE(context, "--%s: is for reading a file, and this table is in memory",
                             option->name);
    }

    tc_settings settings = tc_options_parse(options);
    return tc_input_take(context, expression, &settings.input, data);
}
