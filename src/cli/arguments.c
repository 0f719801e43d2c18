/* Turns a command line into options and arguments. */
#include "cli/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/help.h"

enum {
    LONGEST_NAME = 40,
    MOST_TYPOS = 2 /* edits from a word to the name that is suggested for it */
};

static size_t edit_distance(const char *a, const char *b)
{
    size_t row[LONGEST_NAME + 1], length = strnlen(b, LONGEST_NAME);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t changed = diagonal + (*a != b[j - 1]);
            size_t shifted = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = changed < shifted ? changed : shifted;
        }
    }
    return row[length];
}

/* Keeps the candidate that is nearest to the word, if it is near enough to be a typing error. */
static void consider(const char *word, const char *candidate, const char **best)
{
    size_t distance = edit_distance(word, candidate);
    if (distance <= MOST_TYPOS && distance < strlen(word) &&
        (!*best || distance < edit_distance(word, *best)))
        *best = candidate;
}

const command *find_command(const char *name)
{
    const char *likely = NULL;
    for (size_t i = 0; command_at(i); i++) {
        if (strcmp(command_at(i)->name, name) == 0)
            return command_at(i);
        consider(name, command_at(i)->name, &likely);
    }
    fprintf(stderr, "tightcourse: error: there is no command \"%s\"; ", name);
    fprintf(stderr, likely ? "did you mean %s?\n" : "see %s\n",
            likely ? likely : "tightcourse --help");
    return NULL;
}

static const tc_option_info *find_option(const command *chosen, const char *word)
{
    char name[LONGEST_NAME];
    const char *likely = NULL;
    bool elsewhere = false; /* another command has it, so it is no typing error */
    bool is_long = word[1] == '-';
    int length = (int)strcspn(word, "=");
    snprintf(name, sizeof name, "%.*s", length - 1 - is_long, word + 1 + is_long);

    for (size_t i = 0; tc_option_describe(i); i++) {
        const tc_option_info *option = tc_option_describe(i);
        elsewhere = elsewhere || (is_long && strcmp(option->name, name) == 0);
        if (!takes_option(chosen, option))
            continue;
        if (is_long ? strcmp(option->name, name) == 0 : length == 2 && option->letter == word[1])
            return option;
        consider(name, option->name, &likely);
    }

    likely = elsewhere ? NULL : likely;
    fprintf(stderr, "tightcourse: error: %s has no option %.*s; ", chosen->name, length, word);
    fprintf(stderr, likely ? "did you mean --%s?\n" : "see tightcourse %s --help\n",
            likely ? likely : chosen->name);
    return NULL;
}

/* Takes the option at words[*at], and the next word if that is its value. */
static bool take_option(const command *chosen, int count, char **words, int *at, invocation *call)
{
    const char *word = words[*at], *equals = strchr(word, '='),
               *value = equals ? equals + 1 : "yes";
    const tc_option_info *option = find_option(chosen, word);
    if (!option)
        return false;

    if (option->argument && !equals) {
        if (++*at == count || strncmp(words[*at], "--", 2) == 0) {
            fprintf(stderr, "tightcourse: error: %s needs a value: %s\n", word, option->argument);
            return false;
        }
        value = words[*at];
    }

    if (tc_options_set(call->options, option->name, value) == TC_OK)
        return true;
    fprintf(stderr, "tightcourse: error: %s\n", tc_context_message(call->context));
    return false;
}

static bool refuse(const command *chosen, const char *cause, const char *word)
{
    fprintf(stderr, "tightcourse: error: %s%s\nusage: tightcourse %s %s [options]\n", cause, word,
            chosen->name, chosen->usage);
    return false;
}

/* The words of a usage before its first option. */
static size_t count_arguments(const char *usage)
{
    size_t count = 0;
    for (; *usage && *usage != '-'; count++) {
        usage += strcspn(usage, " ");
        usage += *usage == ' ';
    }
    return count;
}

bool parse_arguments(const command *chosen, int count, char **words, invocation *call)
{
    /* The arguments are gathered at the start of `words`. */
    size_t given = 0, arguments = count_arguments(chosen->usage);
    bool options_ended = false, takes_data = strncmp(chosen->usage, "DATA", 4) == 0;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && word[0] == '-' && word[1] != '\0') {
            if (!take_option(chosen, count, words, &at, call))
                return false;
        } else if (given < arguments || takes_data) {
            words[given++] = words[at];
        } else {
            return refuse(chosen, "one argument too many: ", word);
        }
    }

    /* A sample sheet that lists the files can stand for DATA. */
    const char *sheet = tc_options_get(call->options, "samples");
    if (takes_data && sheet && given == 0 && arguments == 1) {
        call->argument[0] = sheet;
        call->files = call->argument;
        call->file_count = 1;
    } else if (given >= arguments) {
        call->files = (const char *const *)words;
        call->file_count = given + 1 - arguments;
        for (size_t i = 0; i < arguments; i++)
            call->argument[i] = words[i == 0 ? 0 : call->file_count + i - 1];
    } else {
        const char *rest = given ? strchr(chosen->usage, ' ') + 1 : chosen->usage;
        char name[LONGEST_NAME];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(rest, " "), rest);
        return refuse(chosen, "an argument is missing: ", name);
    }

    if (chosen->topics & TC_TOPIC_OUTPUT && !tc_options_get(call->options, "output"))
        return refuse(chosen, "give the folder for the results with -o DIR", "");
    call->quiet = has_flag(call, "quiet");
    return true;
}

char *join_words(int count, char **words)
{
    char *line = NULL;
    size_t size;
    FILE *stream = open_memstream(&line, &size);
    if (!stream)
        return NULL;

    fputs("tightcourse", stream);
    for (int i = 1; i < count; i++) {
        const char *quote =
            *words[i] && !strpbrk(words[i], " \t\n\"'\\$`*?[]{}()<>|&;#~!") ? "" : "'";
        fprintf(stream, " %s", quote);
        for (const char *c = words[i]; *c; c++)
            fprintf(stream, *c == '\'' ? "'\\%c'" : "%c", *c);
        fputs(quote, stream);
    }

    if (fclose(stream) == 0)
        return line;
    free(line);
    return NULL;
}
