/* Shorthand for the tests of reading. */
#ifndef TESTS_SUPPORT_EXAMPLES_H
#define TESTS_SUPPORT_EXAMPLES_H

#include <stdlib.h>

#include "results/store/clean_table.h"
#include "results/store/fields.h"
#include "support/support.h"

static inline const char *write_bytes(const char *name, const void *bytes, size_t size)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    CHECK(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
          path);
    return path;
}

/* Reads a file, and forgets earlier warnings. Free the data. */
static inline tc_status read_with(const char *path, const char *words, tc_data **data)
{
    tc_options *options;
    OK(tc_options_create(context, &options));
    for (char *rest, *word = strtok_r((char *)format("%s", words), " ", &rest); word;
         word = strtok_r(NULL, " ", &rest)) {
        char *equals = strchr(word, '=');
        if (equals)
            *equals = '\0';
        OK(tc_options_set(options, word, equals ? equals + 1 : "yes"));
    }
    *warnings = '\0';
    tc_status status = tc_data_read(context, path, options, data);
    tc_options_free(options);
    return status;
}

static inline const char *clean_text(const tc_data *data)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    CHECK(stream, "no stream");
    OK(tc_clean_table_write(context, stream, data, TC_ALL_DIGITS));
    fclose(stream);
    const char *copy = memcpy(NEW(char, size + 1), text, size);
    free(text);
    return copy;
}

/* The clean table with blanks for tabs and bars for line ends; or "refused: " and the message. */
static inline const char *dump_file(const char *path, const char *words)
{
    tc_data *data;
    tc_status status = read_with(path, words, &data);
    if (status != TC_OK)
        return format("%s: %s", status == TC_ERROR_INPUT ? "refused" : "failed",
                      tc_context_message(context));
    char *text = (char *)clean_text(data);
    tc_data_free(data);
    for (char *at = text; *at; at++)
        *at = (char)(*at == '\t' ? ' ' : *at == '\n' ? '|' : *at);
    return text;
}

static inline const char *dump(const char *text, const char *words)
{
    return dump_file(write_file("in.txt", text), words);
}

typedef struct {
    const char *text, *options;
    const char *expected; /* the dump, or part of the refusal */
    const char *warning;  /* part of one; NULL if there must be none */
} example;

static inline void check_readings(const example *examples, size_t count)
{
    for (const example *e = examples; e < examples + count; e++) {
        const char *found = dump(e->text, e->options);
        CHECK(strcmp(found, e->expected) == 0, "%s\ngave %s\n not %s", e->text, found, e->expected);
        CHECK(e->warning ? strstr(warnings, e->warning) != NULL : *warnings == '\0',
              "%s\nwarned: %s", e->text, warnings);
    }
}

static inline void check_refusals(const example *examples, size_t count)
{
    for (const example *e = examples; e < examples + count; e++) {
        const char *found = dump(e->text, e->options);
        CHECK(strncmp(found, "refused", 7) == 0 && strstr(found, e->expected),
              "%s\ngave %s\n not %s", e->text, found, e->expected);
    }
}

#define READINGS(...)                                                                              \
    do {                                                                                           \
        const example all_[] = {__VA_ARGS__};                                                      \
        check_readings(all_, TC_COUNT(all_));                                                      \
    } while (0)
#define REFUSALS(...)                                                                              \
    do {                                                                                           \
        const example all_[] = {__VA_ARGS__};                                                      \
        check_refusals(all_, TC_COUNT(all_));                                                      \
    } while (0)

#endif
