#include "data/columns.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "data/ids.h"

/* A copy of the name without its "_r<replicate>". */
static tc_status cut_replicate(tc_pool *pool, const char *name, char **stem)
{
    const char *mark = strrchr(name, '_');
    uint64_t replicate;
    bool marked = mark && mark[1] == 'r' && tc_text_to_count(mark + 2, &replicate);
    size_t length = marked ? (size_t)(mark - name) : strlen(name);
    TC_NEW(pool, *stem, length + 1);
    memcpy(*stem, name, length);
    return TC_OK;
}

/* Reads "<time>", "t<time>" or "<condition>_t<time>", and may cut the stem short. */
static bool parse_stem(char *stem, double *time, const char **condition)
{
    *condition = "";
    if (tc_text_to_number(stem + (*stem == 't'), time))
        return true;
    char *mark = strrchr(stem, '_');
    if (!mark || mark[1] != 't' || !tc_text_to_number(mark + 2, time))
        return false;
    *mark = '\0';
    *condition = stem;
    return true;
}

static tc_status name_untimed_samples(tc_pool *pool, const tc_records *table, size_t culprit,
                                      tc_columns *columns)
{
    const tc_record *header = &table->record[0];
    for (size_t k = 0; k < columns->count; k++) {
        char *stem;
        TC_TRY(cut_replicate(pool, header->field[k + 1], &stem));
        columns->condition[k] = stem;
        columns->time[k] = NAN;
    }
    return tc_text_format(pool, &columns->no_times,
                          "%s, line %zu, column %zu: \"%.80s\" names no time; write it as 4, t4_r1 "
                          "or wt_t4_r1, or give --times 0,0,4,4,.. or --samples FILE, or use "
                          "--model unordered",
                          table->source.path, header->line, culprit + 1, header->field[culprit]);
}

static tc_status read_header(tc_pool *pool, const tc_records *table, tc_columns *columns)
{
    bool bare = true;
    for (size_t k = 0; k < columns->count; k++) {
        char *name = table->record[0].field[k + 1], *stem;
        bare = bare && tc_text_to_number(name, &columns->time[k]);
        TC_TRY(cut_replicate(pool, name, &stem));
        if (!parse_stem(stem, &columns->time[k], &columns->condition[k]))
            return name_untimed_samples(pool, table, k + 1, columns);
    }
    columns->bare = bare;
    return TC_OK;
}

static tc_status read_list(tc_pool *pool, const tc_records *table, const char *list,
                           tc_columns *columns)
{
    size_t count = 0;
    for (const char *at = list; at; count++) {
        const char *comma = strchr(at, ','), *item;
        double time;
        TC_TRY(tc_text_format(pool, &item, "%.*s", (int)strcspn(at, ","), at));
        if (!tc_text_to_number(item, &time))
            return TC_REFUSE(pool->context, "--times, item %zu: \"%s\" is not a number", count + 1,
                             item);
        if (count < columns->count) {
            columns->time[count] = time;
            columns->condition[count] = "";
        }
        at = comma ? comma + 1 : NULL;
    }
    if (count != columns->count)
        return TC_REFUSE(pool->context, "--times lists %zu times, but %s has %zu columns of values",
                         count, table->source.path, columns->count);
    return TC_OK;
}

static size_t find_heading(const tc_record *header, const char *name)
{
    for (size_t k = 0; k < header->count; k++)
        if (strcasecmp(tc_text_trim(header->field[k]), name) == 0)
            return k;
    return TC_NONE;
}

/* The sheet also chooses the columns: those that it leaves out are not read. */
static tc_status read_sheet(tc_pool *pool, const tc_records *table, const char *path,
                            tc_columns *columns)
{
    tc_records sheet;
    tc_ids names;
    TC_TRY(tc_records_read(pool, path, &sheet));
    TC_TRY(tc_records_check_width(pool->context, &sheet));
    size_t sample = find_heading(sheet.record, "sample"), time = find_heading(sheet.record, "time");
    size_t condition = find_heading(sheet.record, "condition");
    if (sample == TC_NONE || time == TC_NONE)
        return TC_REFUSE(pool->context,
                         "%s, line %zu: the header needs the columns sample and time", path,
                         sheet.record[0].line);
    TC_TRY(tc_ids_index(pool, (const char *const *)table->record[0].field + 1, columns->count,
                        &names));
    columns->count = sheet.count - 1;
    for (size_t k = 0; k < columns->count; k++) {
        const tc_record *row = &sheet.record[k + 1];
        const char *name = tc_text_trim(row->field[sample]);
        size_t column = tc_ids_take(&names, name);
        if (column == TC_NONE)
            return TC_REFUSE(pool->context, "%s, line %zu, column \"sample\": \"%.80s\" %s %s",
                             path, row->line, name,
                             tc_ids_find(&names, name, 0) == TC_NONE
                                 ? "is not a column of"
                                 : "is listed more often than it occurs in",
                             table->source.path);
        if (!tc_text_to_number(row->field[time], &columns->time[k]))
            return TC_REFUSE(pool->context,
                             "%s, line %zu, column \"time\": \"%.80s\" is not a number", path,
                             row->line, row->field[time]);
        columns->field[k] = column + 1;
        columns->condition[k] = condition == TC_NONE ? "" : tc_text_trim(row->field[condition]);
    }
    return TC_OK;
}

tc_status tc_columns_read(tc_pool *pool, const tc_records *table, const tc_settings *settings,
                          tc_columns *columns)
{
    *columns = (tc_columns){.count = table->record[0].count - 1};
    TC_NEW(pool, columns->field, columns->count);
    TC_NEW(pool, columns->time, columns->count);
    TC_NEW(pool, columns->condition, columns->count);
    for (size_t k = 0; k < columns->count; k++) {
        columns->field[k] = k + 1;
        table->record[0].field[k + 1] = tc_text_trim(table->record[0].field[k + 1]);
    }
    if (settings->input.samples && settings->input.times)
        return TC_REFUSE(pool->context, "give --samples or --times, not both");
    if (settings->input.samples)
        return read_sheet(pool, table, settings->input.samples, columns);
    if (settings->input.times)
        return read_list(pool, table, settings->input.times, columns);
    return read_header(pool, table, columns);
}
