#include <string.h>

#include "cli/cli.h"

static tc_status execute(invocation *call)
{
    const char *dump = tc_options_get(call->options, "dump");
    TRY(tc_data_read(call->context, call->argument[0], call->options, &call->data));
    if (dump && strcmp(dump, "yes") == 0)
        return tc_data_write(call->context, stdout, call->data);
    return tc_data_write_summary(call->context, stdout, call->data);
}

const command inspect_command = {
    .name = "inspect",
    .usage = "DATA",
    .arguments = 1,
    .topics = TC_TOPIC_DATA | TC_TOPIC_INSPECT,
    .summary = "show how a file is understood",
    .details =
        "Prints the form of the file, its genes, and each sample's condition, time and replicate. "
        "DATA may be a wide or long table, as text, gzipped or xlsx; - is standard input.",
    .example = "inspect counts.csv --samples samples.csv --counts --top 2000",
    .execute = execute,
};
