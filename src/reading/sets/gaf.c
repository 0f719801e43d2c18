#include "reading/sets/gaf.h"

#include <string.h>

#include "reading/sets/lines.h"

/* The columns that we use, from 0. */
enum {
    ID = 1,
    SYMBOL = 2,
    QUALIFIERS = 3,
    TERM = 4,
    SYNONYMS = 10
};

void tc_gaf_read(tc_reading *r, tc_gene_sets *sets, char *text, tc_set_file *file)
{
    tc_lines lines = {text, 0};
    for (char *line; (line = tc_lines_next(&lines));) {
        if (*line == '!' || strncmp(line, "\"!", 2) == 0)
            continue;
        const char *field[SYNONYMS + 1], *names;
        size_t fields = 0;
        while (line && fields < TC_COUNT(field))
            field[fields++] = tc_line_take(&line, '\t');
        if (fields < TC_COUNT(field))
            tc_reject(r, tc_line_place(r, file->path, lines.number),
                      "has %zu column%s, and GAF has %d or more", fields, tc_plural(fields),
                      TC_GAF_COLUMNS);
        if (!strchr(field[TERM], ':'))
            tc_reject(r, "", "%s, line %zu, column %d: \"%.60s\" is not a term such as GO:0006412",
                      file->path, lines.number, TERM + 1, field[TERM]);
        if (tc_has_word(field[QUALIFIERS], "not"))
            continue;
        tc_pool_clear(&r->scratch);
        tc_require(r, tc_text_format(&r->scratch, &names, "%s\t%s\t%s", field[ID], field[SYMBOL],
                                     field[SYNONYMS]));
        tc_require(r, tc_set_add_by_name(sets, file, field[TERM], "", names));
    }
    if (file->members.count == 0)
        tc_reject(r, file->path, "has no annotations");
}
