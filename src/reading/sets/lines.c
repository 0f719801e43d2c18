#include "reading/sets/lines.h"

#include <string.h>

#include "base/words.h"

char *tc_lines_next(tc_lines *lines)
{
    while (*lines->rest) {
        char *line = lines->rest, *end = line + strcspn(line, "\r\n");
        lines->rest = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
        lines->number++;
        *end = '\0';
        if (line[strspn(line, " \t")] != '\0')
            return line;
    }
    return NULL;
}

char *tc_line_take(char **line, char separator)
{
    if (!*line)
        return "";
    char *field = *line, *end = strchr(field, separator);
    *line = end ? end + 1 : NULL;
    if (end)
        *end = '\0';

    tc_slice text = tc_trimmed(field);
    field += text.start - field;
    bool quoted = text.length >= 2 && field[0] == '"' && field[text.length - 1] == '"';
    field[text.length - quoted] = '\0';
    return field + quoted;
}
