/* What the commands share. The program uses the library's public interface alone. */
#ifndef TC_CLI_CLI_H
#define TC_CLI_CLI_H

#include "tightcourse/tightcourse.h"

enum {
    MOST_ARGUMENTS = 2
};

/* One call of the program. main frees whatever a command leaves here. */
typedef struct {
    tc_context *context;
    tc_options *options;
    const char *argument[MOST_ARGUMENTS];
    const char *const *files; /* DATA, which may be several; the first is argument[0] too */
    size_t file_count;
    char *line; /* the command line, as a shell would take it */
    bool quiet;
    bool failure_printed;
    size_t warnings; /* printed so far */
    double began;
    tc_data *data;
    tc_run *run;
    void *result; /* from reserve_result */
} invocation;

typedef struct {
    const char *name;
    const char *usage; /* its arguments, and then the options that it must have */
    unsigned topics;
    bool reports_progress; /* and so can be cancelled */
    const char *summary;
    const char *details;
    const char *example;
    const char *const *main_options; /* that --help explains, up to a NULL; if this is NULL, all */
    tc_status (*execute)(invocation *call);
} command;

#define TRY(step)                                                                                  \
    do {                                                                                           \
        tc_status tried_ = (step);                                                                 \
        if (tried_ != TC_OK)                                                                       \
            return tried_;                                                                         \
    } while (0)

/* Prints a failure that is the program's own, and returns the status. */
tc_status fail_command(invocation *call, tc_status status, const char *path, const char *cause);

/* Sets call->data. */
tc_status read_data(invocation *call);

bool has_flag(const invocation *call, const char *name);
bool folder_has(const char *folder, const char *name);

/* Gives call->result room for `count` items. */
tc_status reserve_result(invocation *call, size_t count, size_t size);

#endif
