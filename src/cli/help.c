#include "cli/help.h"

#include <string.h>

#include "cli/commands.h"
#include "cli/print.h"

enum {
    INDENT = 26, /* the column in which an option's help starts */
    NAMES_INDENT = 13
};

void print_overview(FILE *file)
{
    fputs("tightcourse finds the small groups of genes that truly move together over time.\n\n"
          "usage: tightcourse COMMAND [arguments] [options]\n\n",
          file);
    for (size_t i = 0; command_at(i); i++)
        fprintf(file, "  %-18s%s\n", command_at(i)->name, command_at(i)->summary);
    fprintf(file, "\nStart with:  tightcourse %s\nFor more:    tightcourse COMMAND --help\n",
            run_command.example);
}

bool takes_option(const command *chosen, const tc_option_info *option)
{
    return (option->topics & (chosen->topics | TC_TOPIC_GENERAL)) != 0;
}

void spell_option(const tc_option_info *option, char *text, size_t size)
{
    const char letter[] = {'-', option->letter, ',', ' ', '\0'};
    snprintf(text, size, "%s--%s%s%s", option->letter ? letter : "", option->name,
             option->argument ? " " : "", option->argument ? option->argument : "");
}

void explain_option(const tc_option_info *option, char *text, size_t size)
{
    snprintf(text, size, option->fallback ? "%s (default %s)" : "%s", option->help,
             option->fallback);
}

static void print_option(const tc_option_info *option)
{
    char text[1024];
    spell_option(option, text, sizeof text);
    int column = printf("  %s", text);
    if (column + 2 > INDENT)
        column = printf("\n") - 1;
    printf("%*s", INDENT - column, "");
    explain_option(option, text, sizeof text);
    print_wrapped(stdout, text, INDENT, INDENT);
}

static const struct {
    const char *name;
    unsigned topics;
} sections[] = {{"options", 0},
                {"input", TC_TOPIC_DATA},
                {"model", TC_TOPIC_MODEL},
                {"chains", TC_TOPIC_CHAINS | TC_TOPIC_JOBS | TC_TOPIC_SAMPLE},
                {"selection", TC_TOPIC_SELECTION},
                {"figures", TC_TOPIC_REPORT | TC_TOPIC_FIGURES}};

enum {
    SECTIONS = sizeof sections / sizeof *sections
};

static size_t section_of(const command *chosen, const tc_option_info *option)
{
    for (size_t section = 1; section < SECTIONS; section++)
        if (option->topics & chosen->topics & sections[section].topics)
            return section;
    return 0;
}

static void explain_section(const command *chosen, size_t section)
{
    bool begun = false;
    for (size_t i = 0; tc_option_describe(i); i++) {
        const tc_option_info *option = tc_option_describe(i);
        if (!takes_option(chosen, option) || section_of(chosen, option) != section)
            continue;
        if (!begun)
            printf("\n%s:\n", sections[section].name);
        begun = true;
        print_option(option);
    }
}

static bool is_main_option(const command *chosen, const tc_option_info *option)
{
    const char *const *name = chosen->main_options;
    while (*name && strcmp(*name, option->name) != 0)
        name++;
    return *name != NULL;
}

static void name_section(const command *chosen, size_t section)
{
    char names[2048] = "";
    for (size_t i = 0; tc_option_describe(i); i++) {
        const tc_option_info *option = tc_option_describe(i);
        if (takes_option(chosen, option) && section_of(chosen, option) == section &&
            !is_main_option(chosen, option))
            snprintf(names + strlen(names), sizeof names - strlen(names), "--%s ", option->name);
    }
    if (*names)
        print_wrapped(
            stdout, names,
            printf("  %-*s", NAMES_INDENT - 2, section ? sections[section].name : "general"),
            NAMES_INDENT);
}

void print_help(const command *chosen, bool in_full)
{
    printf("usage: tightcourse %s %s [options]\n\n", chosen->name, chosen->usage);
    print_wrapped(stdout, chosen->details, 0, 0);
    printf("\nexample:\n  tightcourse %s\n", chosen->example);
    if (in_full || !chosen->main_options) {
        for (size_t section = 0; section < SECTIONS; section++)
            explain_section(chosen, section);
        return;
    }

    puts("\nmain options:");
    for (const char *const *name = chosen->main_options; *name; name++)
        for (size_t i = 0; tc_option_describe(i); i++)
            if (strcmp(tc_option_describe(i)->name, *name) == 0)
                print_option(tc_option_describe(i));
    printf("\nother options, which tightcourse %s --help-all explains:\n", chosen->name);
    for (size_t section = 0; section < SECTIONS; section++)
        name_section(chosen, section);
}
