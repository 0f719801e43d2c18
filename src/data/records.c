#include "data/records.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

typedef struct {
    tc_pool *pool;
    const char *path;
    char *at;
    size_t line;
    char stops[4]; /* the separator and the line ends */
    char **field;  /* of all records, one after another */
    size_t fields, capacity;
} cutter;

/* Removes the quotes in place, and leaves the cutter after the closing one. */
static tc_status unquote(cutter *c, size_t column)
{
    char *to = c->at++;
    size_t first_line = c->line;
    for (; c->at[0] != '"' || c->at[1] == '"'; c->at++) {
        if (*c->at == '\0')
            return TC_REFUSE(c->pool->context, "%s, line %zu, column %zu: a quote is never closed",
                             c->path, first_line, column);
        c->line += *c->at == '\n';
        c->at += *c->at == '"';
        *to++ = *c->at;
    }
    *to = '\0';
    c->at += 1 + strspn(c->at + 1, " ");
    if (!strchr(c->stops, *c->at))
        return TC_REFUSE(c->pool->context, "%s, line %zu, column %zu: text follows a closing quote",
                         c->path, c->line, column);
    return TC_OK;
}

static tc_status cut_record(cutter *c, tc_record *record)
{
    *record = (tc_record){.line = c->line};
    bool blank = true;
    char stop;
    do {
        TC_GROW(c->pool, c->field, c->capacity, c->fields + record->count + 1);
        char *field = c->field[c->fields + record->count++] = c->at;
        if (*c->at == '"')
            TC_TRY(unquote(c, record->count));
        c->at += strcspn(c->at, c->stops);
        stop = *c->at;
        if (stop != '\0')
            *c->at++ = '\0';
        blank = blank && field[strspn(field, " ")] == '\0';
    } while (stop == c->stops[0]);
    c->at += stop == '\r' && *c->at == '\n';
    c->line++;
    if (blank)
        record->count = 0;
    c->fields += record->count;
    return TC_OK;
}

tc_status tc_records_read(tc_pool *pool, const char *path, tc_records *records)
{
    *records = (tc_records){0};
    TC_TRY(tc_source_read(pool, path, &records->source));
    cutter c = {
        .pool = pool, .path = path, .at = records->source.text, .line = 1, .stops = ",\r\n"};
    const char *first_line = c.at + strspn(c.at, " \r\n");
    if (first_line[strcspn(first_line, "\t\r\n")] == '\t')
        c.stops[0] = '\t';
    for (size_t capacity = 0; *c.at != '\0';) {
        TC_GROW(pool, records->record, capacity, records->count + 1);
        TC_TRY(cut_record(&c, &records->record[records->count]));
        records->count += records->record[records->count].count > 0;
    }
    if (records->count == 0)
        return TC_REFUSE(pool->context, "%s: the file is empty", path);
    for (size_t i = 0, start = 0; i < records->count; start += records->record[i++].count)
        records->record[i].field = c.field + start;
    return TC_OK;
}

tc_status tc_records_check_width(tc_context *context, const tc_records *records)
{
    size_t width = records->record[0].count;
    for (size_t i = 1; i < records->count; i++) {
        const tc_record *record = &records->record[i];
        if (record->count != width)
            return TC_REFUSE(context,
                             "%s, line %zu, column %zu: %zu field%s, but the header has %zu",
                             records->source.path, record->line, TC_MIN(record->count, width) + 1,
                             record->count, tc_plural(record->count), width);
    }
    return TC_OK;
}

bool tc_field_is_missing(const char *field)
{
    static const char *const words[] = {"", "NA", "N/A", "#N/A", "NaN", "null"};
    for (size_t i = 0; i < TC_COUNT(words); i++)
        if (strcasecmp(field, words[i]) == 0)
            return true;
    return false;
}
