#include "results/store/json.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/utf8.h"

static void put_quoted(FILE *file, const char *text)
{
    fputc('"', file);
    for (size_t length; *text; text += TC_MAX(length, 1)) {
        length = tc_utf8_length(text);
        if (length == 0)
            fputc('?', file);
        else if (*text == '"' || *text == '\\')
            fprintf(file, "\\%c", *text);
        else if ((unsigned char)*text < ' ')
            fprintf(file, "\\u%04x", (unsigned)*text);
        else
            fwrite(text, 1, length, file);
    }
    fputc('"', file);
}

static void begin_item(tc_json *json, const char *key)
{
    if (json->depth > 0)
        fprintf(json->file, "%s\n%*s", json->has_item ? "," : "", 2 * json->depth, "");
    json->has_item = true;
    if (key) {
        put_quoted(json->file, key);
        fputs(": ", json->file);
    }
}

static void put_word(tc_json *json, const char *key, const char *word)
{
    begin_item(json, key);
    fputs(word, json->file);
}

static void open_with(tc_json *json, const char *key, const char *bracket)
{
    put_word(json, key, bracket);
    json->depth++;
    json->has_item = false;
}

static void close_with(tc_json *json, const char *bracket)
{
    json->depth--;
    if (json->has_item)
        fprintf(json->file, "\n%*s", 2 * json->depth, "");
    fprintf(json->file, "%s%s", bracket, json->depth == 0 ? "\n" : "");
    json->has_item = true;
}

void tc_json_open(tc_json *json, const char *key)
{
    open_with(json, key, "{");
}

void tc_json_close(tc_json *json)
{
    close_with(json, "}");
}

void tc_json_put_text(tc_json *json, const char *key, const char *text)
{
    put_word(json, key, text ? "" : "null");
    if (text)
        put_quoted(json->file, text);
}

void tc_json_put_number(tc_json *json, const char *key, double number)
{
    char digits[32];
    snprintf(digits, sizeof digits, "%.17g", number);
    put_word(json, key, isfinite(number) ? digits : "null");
    /* Readers tell a real number from an integer by its point. */
    if (isfinite(number) && !strpbrk(digits, ".e"))
        fputs(".0", json->file);
}

void tc_json_put_count(tc_json *json, const char *key, uint64_t count)
{
    begin_item(json, key);
    fprintf(json->file, "%" PRIu64, count);
}

void tc_json_put_flag(tc_json *json, const char *key, bool flag)
{
    put_word(json, key, flag ? "true" : "false");
}

void tc_json_put_texts(tc_json *json, const char *key, const tc_strings *lists, size_t count)
{
    open_with(json, key, "[");
    for (const tc_strings *list = lists; list < lists + count; list++)
        for (size_t i = 0; i < list->count; i++)
            tc_json_put_text(json, NULL, list->item[i]);
    close_with(json, "]");
}

void tc_json_option_key(const char *name, char key[TC_JSON_KEY_SIZE])
{
    snprintf(key, TC_JSON_KEY_SIZE, "%s", name);
    for (char *dash = strchr(key, '-'); dash; dash = strchr(dash, '-'))
        *dash = '_';
}
