#include "reading/tables/blanks.h"

#include <string.h>

#include "reading/formats/numbers.h"

enum {
    LINES_JUDGED = 200,
    LONGEST_WORD = 63 /* to judge one by */
};

typedef struct {
    size_t count;
    size_t values, with_digits; /* after the first */
    bool heads_ids;             /* the first does */
} wording;

/* An empty field is a word of its own. With `piece`, also ends each word and stores its start. */
static wording cut_words(const tc_record *record, char **piece)
{
    wording w = {0};
    for (size_t k = 0; k < record->count; k++) {
        char *at = record->field[k] + strspn(record->field[k], " ");
        do {
            char word[LONGEST_WORD + 1] = "", *end = at + strcspn(at, " ");
            memcpy(word, at, TC_MIN((size_t)(end - at), (size_t)LONGEST_WORD));
            w.heads_ids |= w.count == 0 && tc_heading_is(word, tc_id_headings);
            w.values += w.count > 0 && tc_field_guess(word, &(double){0}) != TC_FIELD_TEXT;
            w.with_digits += w.count > 0 && strpbrk(word, "0123456789");
            if (piece)
                piece[w.count] = at;
            w.count++;

            at = end + strspn(end, " ");
            if (piece)
                *end = '\0';
        } while (*at);
    }
    return w;
}

tc_status tc_blanks_mend(tc_reading *r, tc_records *records)
{
    tc_record *end = records->record + records->count;
    size_t width = 0, mended = 0, first_line = 0;
    bool begun = false; /* a line of the full width has come */
    for (size_t i = 0; i < TC_MIN(records->count, (size_t)LINES_JUDGED); i++)
        width = records->record[i].marked ? width : TC_MAX(width, records->record[i].count);

    for (tc_record *line = records->record; records->separator == '\t' && line < end; line++) {
        begun |= line->count >= width && !line->marked;
        if (line->marked || line->count >= width)
            continue;

        /* A title may have as many words as the table has columns, but a header follows it. */
        wording w = cut_words(line, NULL);
        bool before_genes =
            !begun && line + 1 < end && !tc_is_blank(line[1].field[0]) &&
            !tc_heading_is(line[1].field[0], tc_id_headings) &&
            tc_field_guess(line[1].field[line[1].count - 1], &(double){0}) != TC_FIELD_TEXT;
        bool header = before_genes && (w.heads_ids || w.with_digits + 1 == w.count) &&
                      (w.count == width || (w.count + 1 == width && line->count == 1));
        if (w.count == line->count ||
            !(header || (begun && w.count == width && w.values + 1 == width)))
            continue;

        char **piece;
        TC_NEW(r->pool, piece, w.count);
        line->count = cut_words(line, piece).count;
        line->field = piece;
        first_line = mended++ ? first_line : line->line;
        begun = true;
    }
    if (mended == 0)
        return TC_OK;
    return TC_WARN(r,
                   "%s, line %zu: has a space where other lines have a tab, and was cut there too "
                   "(%zu line%s in all)",
                   records->source.path, first_line, mended, tc_plural(mended));
}
