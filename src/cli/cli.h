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
    char *line; /* the command line, as a shell would take it */
    bool quiet;
    size_t warnings; /* printed so far */
    double began;
    tc_data *data;
    tc_run *run;
} invocation;

typedef struct {
    const char *name;
    const char *usage; /* its arguments, and the options that it must have */
    size_t arguments;
    unsigned topics;
    bool reports_progress; /* and so can be cancelled */
    const char *summary;
    const char *details;
    const char *example;
    tc_status (*execute)(invocation *call);
} command;

extern const command run_command, inspect_command, sample_command, summarize_command,
    report_command, pairs_command, diagnose_command, converge_command, score_command, scan_command,
    cluster_command, choose_k_command, validate_command, compare_command, contest_command,
    simulate_command, random_partition_command;

/* The commands in the order of the help text; NULL past the last. */
const command *command_at(size_t index);

#define TRY(step)                                                                                  \
    do {                                                                                           \
        tc_status tried_ = (step);                                                                 \
        if (tried_ != TC_OK)                                                                       \
            return tried_;                                                                         \
    } while (0)

/* Prints what is wrong and returns false, unless the words after the command's name suit it. */
bool parse_arguments(const command *chosen, int count, char **words, invocation *call);

bool has_flag(const invocation *call, const char *name);

/* The command of that name; or NULL, after printing the likely one. */
const command *find_command(const char *name);

/* The words joined and quoted for a shell, to be freed. NULL when out of memory. */
char *join_words(int count, char **words);

void print_overview(FILE *file);
void print_help(const command *chosen);
bool write_man_pages(const char *folder);

bool takes_option(const command *chosen, const tc_option_info *option);

/* An option as "-o, --output DIR", and its help with its default. */
void spell_option(const tc_option_info *option, char *text, size_t size);
void explain_option(const tc_option_info *option, char *text, size_t size);

double seconds_now(void);

/* Sends warnings to standard error, with a progress bar if that is a terminal, and makes Ctrl-C and
 * SIGTERM cancel the library's work while it reports progress. */
void watch_progress(invocation *call, bool long_running);
void clear_progress(void);

/* The signal that cancelled the work, or 0. */
int interruption(void);

/* Reads the data and samples: the first half of `run`, and all of `sample` but saving. */
tc_status sample_data(invocation *call);

/* Says what a run found, and which file to open. */
void print_findings(const invocation *call, const char *folder);
void print_chains(const invocation *call);

/* Prints the verdict on the chains: as a warning if it is bad, and otherwise unless quiet. */
void print_verdict(const invocation *call);

/* Prints words from `column` on, breaking lines to fit. */
void print_wrapped(FILE *file, const char *text, int column, int indent);

#endif
