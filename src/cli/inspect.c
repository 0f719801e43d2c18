#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/cli.h"

static bool is_same_file(const char *a, const char *b)
{
    struct stat x, y;
    return b && stat(a, &x) == 0 && stat(b, &y) == 0 && x.st_dev == y.st_dev &&
           x.st_ino == y.st_ino;
}

static bool is_input(const invocation *call, const char *path)
{
    bool found = false;
    for (size_t i = 0; i < call->file_count; i++)
        found |= is_same_file(path, call->files[i]);
    for (size_t i = 0; tc_option_describe(i); i++) {
        const tc_option_info *option = tc_option_describe(i);
        if (option->topics & TC_TOPIC_DATA && option->argument &&
            strcmp(option->argument, "FILE") == 0)
            found |= is_same_file(path, tc_options_get(call->options, option->name));
    }
    return found;
}

/* Commas for a name that ends in .csv, and otherwise tabs. */
static tc_status write_sheet(invocation *call, const char *path)
{
    const char *ending = strrchr(path, '.');
    if (is_input(call, path))
        return fail_command(call, TC_ERROR_INPUT, path,
                            "is one of the input files; choose another name");
    FILE *file = fopen(path, "w");
    if (!file)
        return fail_command(call, TC_ERROR_INPUT, path, strerror(errno));

    tc_status status = tc_data_write_samples(
        call->context, file, call->data, ending && strcasecmp(ending, ".csv") == 0 ? ',' : '\t');
    bool written = !ferror(file);
    if ((fclose(file) != 0 || !written) && status == TC_OK)
        return fail_command(call, TC_ERROR_SYSTEM, path, strerror(errno));
    return status;
}

static tc_status execute(invocation *call)
{
    const char *sheet = tc_options_get(call->options, "write-samples");
    TRY(read_data(call));
    if (sheet && strcmp(sheet, "-") == 0)
        return tc_data_write_samples(call->context, stdout, call->data, '\t');
    if (sheet)
        TRY(write_sheet(call, sheet));

    if (has_flag(call, "dump"))
        return tc_data_write(call->context, stdout, call->data);
    return tc_data_write_summary(call->context, stdout, call->data);
}

const command inspect_command = {
    .name = "inspect",
    .usage = "DATA",
    .topics = TC_TOPIC_DATA | TC_TOPIC_INSPECT,
    .summary = "show how a file is understood",
    .details =
        "Prints the form of the file, its genes, and each sample's condition, time and replicate. "
        "DATA may be a wide or long table, as text, gzipped or xlsx; or a file for each sample, or "
        "a sheet that lists those; - is standard input.",
    .example = "inspect counts.csv --samples samples.csv --counts --top 2000",
    .execute = execute,
};
