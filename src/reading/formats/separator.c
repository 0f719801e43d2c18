#include "reading/formats/separator.h"

#include <string.h>

#include "base/context.h"

enum {
    TAB,
    SEMICOLON,
    COMMA,
    BLANK,
    CANDIDATES,
    LINES = 200
};
static const char candidates[] = "\t;, ";

/* As ^SAMPLE = GSM1, which opens a part of a SOFT file. */
static bool opens_entity(const char *line)
{
    size_t length = *line == '^' ? strspn(line + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") : 0;
    return length > 0 && strncmp(line + 1 + length, " = ", 3) == 0;
}

bool tc_line_is_marked(const char *line)
{
    return *line == '#' || *line == '!' || strncmp(line, "```", 3) == 0 || opens_entity(line);
}

/* Perseus opens the rows that describe its columns with #!{Type} and the like. */
bool tc_line_is_remark(const char *line)
{
    return line[0] == '#' && (line[1] == ' ' || line[1] == '#' || strncmp(line, "#!{", 3) == 0);
}

/* Counts each candidate outside quotes, and returns the record's end. Blanks count once a run, and
 * only between two fields. */
static const char *count_in_record(const char *start, size_t count[CANDIDATES])
{
    const char *at = start;
    for (; !strchr("\r\n", *at); at++) {
        const char *found = strchr(candidates, *at);
        bool opens = *at == '"' && (at == start || strchr("\t;, \"", at[-1]));
        const char *closing = opens ? strchr(at + 1, '"') : NULL;
        if (closing) {
            at = closing;
        } else if (*at == ' ') {
            const char *after = at + strspn(at, " ");
            count[BLANK] += at > start && !strchr(";,", at[-1]) && !strchr(";,\r\n", *after);
            at = after - 1;
        } else if (found) {
            count[found - candidates]++;
        }
    }
    return at;
}

typedef struct {
    size_t lines; /* that have the candidate */
    size_t usual; /* its most common count in them */
    size_t score;
} vote;

static vote vote_on(size_t count[][CANDIDATES], size_t lines, size_t candidate)
{
    vote v = {0};
    size_t most = 0;
    for (size_t i = 0; i < lines; i++) {
        size_t here = count[i][candidate], alike = 0;
        for (size_t j = 0; here > 0 && j < lines; j++)
            alike += count[j][candidate] == here;
        v.lines += here > 0;
        if (alike > most || (alike == most && here > v.usual)) {
            most = alike;
            v.usual = here;
        }
    }
    v.score = most + 2 * v.lines;
    return v;
}

char tc_separator_guess(const char *text)
{
    size_t count[LINES][CANDIDATES] = {{0}}, lines = 0;
    while (*text && lines < LINES) {
        size_t length = strcspn(text, "\r\n");
        /* Nor do the tags around the sections of NanoString's files vote. */
        bool votes = !tc_line_is_marked(text) && !(*text == '<' && text[length - 1] == '>') &&
                     strspn(text, " \t") < length;
        text = votes ? count_in_record(text, count[lines++]) : text + length;
        text += strspn(text, "\r\n");
    }
    vote tab = vote_on(count, lines, TAB), semicolon = vote_on(count, lines, SEMICOLON),
         comma = vote_on(count, lines, COMMA), blank = vote_on(count, lines, BLANK);
    vote mark = comma.score > semicolon.score ? comma : semicolon;
    if (2 * tab.lines > lines || (tab.lines > 0 && tab.lines >= TC_MAX(mark.lines, blank.lines)))
        return '\t';
    bool by_mark = mark.lines > 0 && 2 * mark.lines >= lines;
    bool by_blank = blank.lines > 0 && 2 * blank.lines >= lines;
    if (by_blank && (!by_mark || (blank.score > mark.score && blank.usual >= mark.usual)))
        return ' ';
    return candidates[!by_mark ? TAB : comma.score > semicolon.score ? COMMA : SEMICOLON];
}
