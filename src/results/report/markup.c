#include "results/report/markup.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "results/report/axis.h"

static void put_escaped(FILE *file, const char *text)
{
    while (*text) {
        char bytes[4];
        uint32_t character = tc_utf8_next(&text);
        if (character < 0x80 && strchr("<>&\"", (int)character))
            fprintf(file, "&#%u;", (unsigned)character);
        else
            fwrite(bytes, 1, tc_utf8_put(character < ' ' ? ' ' : character, bytes), file);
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

tc_status tc_base64(tc_pool *pool, const unsigned char *bytes, size_t count, const char **text)
{
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    char *end;
    TC_NEW(pool, end, 4 * (count / 3 + 1) + 1);
    *text = end;
    for (size_t i = 0; i < count; i += 3) {
        unsigned bits = (unsigned)bytes[i] << 16 | (i + 1 < count ? bytes[i + 1] : 0U) << 8 |
                        (i + 2 < count ? bytes[i + 2] : 0U);
        for (size_t k = 0; k < 4; k++)
            *end++ = digits[i + k <= count ? bits >> (18 - 6 * k) & 63 : 64];
    }
    return TC_OK;
}
