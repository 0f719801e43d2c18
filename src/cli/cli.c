#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

tc_status fail_command(invocation *call, tc_status status, const char *path, const char *cause)
{
    fprintf(stderr, "tightcourse: error: %s: %s\n", path, cause);
    call->failure_printed = true;
    return status;
}

tc_status read_data(invocation *call)
{
    return tc_data_read_files(call->context, call->file_count, call->files, call->options,
                              &call->data);
}

bool has_flag(const invocation *call, const char *name)
{
    const char *value = tc_options_get(call->options, name);
    return value && strcmp(value, "yes") == 0;
}

bool folder_has(const char *folder, const char *name)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return access(path, F_OK) == 0;
}

tc_status reserve_result(invocation *call, size_t count, size_t size)
{
    call->result = calloc(count + 1, size);
    return call->result ? TC_OK : TC_ERROR_MEMORY;
}
