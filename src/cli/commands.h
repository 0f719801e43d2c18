/* The list of commands. Each is defined in inspect.c or in the *_commands.c of its kind. */
#ifndef TC_CLI_COMMANDS_H
#define TC_CLI_COMMANDS_H

#include "cli/cli.h"

extern const command run_command, inspect_command, sample_command, summarize_command,
    report_command, enrich_command, assign_command, membership_command, pairs_command,
    diagnose_command, converge_command, score_command, scan_command, cluster_command,
    choose_k_command, validate_command, compare_command, contest_command, simulate_command,
    random_partition_command;

/* The commands in the order of the help text; NULL past the last. */
const command *command_at(size_t index);

#endif
