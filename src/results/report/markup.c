#include "results/report/markup.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "base/utf8.h"
#include "results/report/axis.h"
#include "results/report/buffer.h"

/* A file is written by one thread, and taking its lock for each character would be most of the
 * cost. */
static void put_bytes(FILE *file, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        putc_unlocked(bytes[i], file);
}

static void put_character(FILE *file, uint32_t character)
{
    char bytes[4];
    put_bytes(file, bytes, tc_utf8_put(character, bytes));
}

static void put_escaped(FILE *file, const char *text)
{
    while (*text) {
        uint32_t character = tc_utf8_next(&text);
        if (character < 0x80 && strchr("<>&\"", (int)character))
            fprintf(file, "&#%u;", (unsigned)character);
        else
            put_character(file, character < ' ' ? ' ' : character);
    }
}

void tc_html(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%' || *++at == '%') {
            fputc(*at, file);
        } else if (*at == 's') {
            put_escaped(file, va_arg(arguments, const char *));
        } else if (*at == 'z') {
            char text[TC_TICK_BYTES];
            tc_tick_text((double)va_arg(arguments, size_t), 0, text);
            fputs(text, file);
            at++;
        } else {
            int precision = *at == '.' ? (int)strtol(at + 1, NULL, 10) : 6;
            double number = va_arg(arguments, double);
            at += strcspn(at, "fg");
            if (isnan(number))
                fputs("&ndash;", file);
            else
                fprintf(file, *at == 'f' ? "%.*f" : "%.*g", precision, number);
        }
    }
    va_end(arguments);
}

void tc_json_string(FILE *file, const char *text)
{
    putc_unlocked('"', file);
    while (*text) {
        uint32_t character = tc_utf8_next(&text);
        if (character < ' ' || character == '"' || character == '\\' || character == '<')
            fprintf(file, "\\u%04x", (unsigned)character);
        else
            put_character(file, character);
    }
    putc_unlocked('"', file);
}

void tc_json_number(FILE *file, double number, int digits)
{
    char text[TC_DECIMAL_BYTES];
    if (isfinite(number))
        put_bytes(file, text, tc_decimal_text(number, digits, text));
    else
        fputs("null", file);
}

void tc_json_count(FILE *file, char before, size_t count)
{
    char text[24], *at = text + sizeof text;
    do
        *--at = (char)('0' + count % 10);
    while ((count /= 10) > 0);
    *--at = before;
    put_bytes(file, at, (size_t)(text + sizeof text - at));
}

void tc_base64(FILE *file, const unsigned char *bytes, size_t count)
{
    enum {
        TRIPLES = 1024
    };
    char text[4 * TRIPLES];
    for (size_t at = 0, most = 3 * (size_t)TRIPLES; at < count; at += most)
        fwrite(text, 1, tc_base64_encode(bytes + at, TC_MIN(most, count - at), text), file);
}

void tc_json_key(FILE *file, const char *name)
{
    fprintf(file, ",\n\"%s\":", name);
}

void tc_json_numbers(FILE *file, const char *name, const double *values, size_t count, int digits)
{
    fprintf(file, ",\"%s\":[", name);
    for (size_t i = 0; values && i < count; i++) {
        put_bytes(file, ",", i > 0);
        tc_json_number(file, values[i], digits);
    }
    fputc(']', file);
}

void tc_json_strings(FILE *file, const char *name, const char *const *texts, size_t count)
{
    tc_json_key(file, name);
    fputc('[', file);
    for (size_t i = 0; texts && i < count; i++) {
        put_bytes(file, ",", i > 0);
        tc_json_string(file, texts[i]);
    }
    fputc(']', file);
}

void tc_json_text(FILE *file, const char *name, const char *text)
{
    tc_json_key(file, name);
    tc_json_string(file, text ? text : "");
}
