#include "results/store/json.h"

#include <math.h>

#include "base/decimal.h"
#include "base/utf8.h"

/* A file is written by one thread, and taking its lock for each character would be most of the
 * cost. */
static void put(tc_json *json, const char *text)
{
    for (; *text; text++)
        putc_unlocked(*text, json->file);
}

static void put_quoted(tc_json *json, const char *text)
{
    put(json, "\"");
    while (*text) {
        char bytes[5] = "";
        uint32_t character = tc_utf8_next(&text);
        tc_utf8_put(character, bytes);
        if (character == '"' || character == '\\')
            put(json, "\\");
        if (character < ' ' || (character == '<' && json->compact))
            fprintf(json->file, "\\u%04x", (unsigned)character);
        else
            put(json, bytes);
    }
    put(json, "\"");
}

static void break_line(tc_json *json)
{
    if (!json->compact)
        fprintf(json->file, "\n%*s", 2 * json->depth, "");
}

static void put_item(tc_json *json, const char *key, const char *word)
{
    put(json, json->has_item ? "," : "");
    if (json->depth > 0)
        break_line(json);
    json->has_item = true;
    if (key) {
        put_quoted(json, key);
        put(json, json->compact ? ":" : ": ");
    }
    put(json, word);
}

static void open_with(tc_json *json, const char *key, const char *opener, char closer)
{
    put_item(json, key, opener);
    json->closer[json->depth++] = closer;
    json->has_item = false;
}

void tc_json_object(tc_json *json, const char *key)
{
    open_with(json, key, "{", '}');
}

void tc_json_array(tc_json *json, const char *key)
{
    open_with(json, key, "[", ']');
}

void tc_json_close(tc_json *json)
{
    json->depth--;
    if (json->has_item)
        break_line(json);
    putc_unlocked(json->closer[json->depth], json->file);
    if (json->depth == 0)
        break_line(json);
    json->has_item = true;
}

void tc_json_text(tc_json *json, const char *key, const char *text)
{
    put_item(json, key, text ? "" : "null");
    if (text)
        put_quoted(json, text);
}

void tc_json_count(tc_json *json, const char *key, uint64_t count)
{
    char text[24] = "", *at = text + sizeof text - 1;
    do
        *--at = (char)('0' + count % 10);
    while ((count /= 10) > 0);
    put_item(json, key, at);
}

void tc_json_flag(tc_json *json, const char *key, bool flag)
{
    put_item(json, key, flag ? "true" : "false");
}

void tc_json_number(tc_json *json, const char *key, double number)
{
    tc_json_rounded(json, key, number, 17);
    /* Readers tell a real number from an integer by its point, or its exponent. */
    if (number == floor(number) && fabs(number) < 1e17)
        put(json, ".0");
}

void tc_json_rounded(tc_json *json, const char *key, double number, int digits)
{
    char text[TC_DECIMAL_BYTES] = "null";
    if (isfinite(number))
        tc_decimal_text(number, digits, text);
    put_item(json, key, text);
}

void tc_json_texts(tc_json *json, const char *key, const char *const *texts, size_t count)
{
    tc_json_array(json, key);
    for (size_t i = 0; texts && i < count; i++)
        tc_json_text(json, NULL, texts[i]);
    tc_json_close(json);
}
