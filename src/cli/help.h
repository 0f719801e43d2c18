/* The help texts, from the tables of commands and options. */
#ifndef TC_CLI_HELP_H
#define TC_CLI_HELP_H

#include "cli/cli.h"

void print_overview(FILE *file);

/* Unless `in_full`, a command with main options only names its others. */
void print_help(const command *chosen, bool in_full);

bool takes_option(const command *chosen, const tc_option_info *option);

/* An option as "-o, --output DIR", and its help with its default. */
void spell_option(const tc_option_info *option, char *text, size_t size);

void explain_option(const tc_option_info *option, char *text, size_t size);

#endif
