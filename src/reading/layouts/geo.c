#include "reading/layouts/geo.h"

#include <string.h>
#include <strings.h>

#include "reading/data/ids.h"

static const char no_values[] = "holds no values, as is usual in GEO for RNA-seq; the counts are "
                                "in the series' supplementary files";

static bool opens_with(const tc_record *line, const char *key)
{
    return strncasecmp(line->field[0], key, strlen(key)) == 0;
}

/* The value of a SOFT line "key = value", or `otherwise`. The key may go on, as with _ch1. */
static const char *value_of(const tc_record *line, const char *key, const char *otherwise)
{
    const char *equals = opens_with(line, key) ? strstr(line->field[0], " = ") : NULL;
    return equals ? equals + 3 : otherwise;
}

tc_status tc_geo_find_table(tc_reading *r, const tc_records *records, size_t at, tc_extent *extent)
{
    const char *end = opens_with(&records->record[at], "!series") ? "!series_matrix_table_end"
                                                                  : "!dataset_table_end";
    bool ended = opens_with(&records->record[records->count - 1], end);
    *extent = (tc_extent){.header = at + 1, .body = at + 2, .skipped = at + 1};
    if (records->count <= at + 1 || (ended && records->count <= at + 3))
        return TC_REJECT(r, "%s: %s", records->source.path, no_values);
    return ended ? TC_OK
                 : TC_WARN(r, "%s: lacks %s, so it may be cut short", records->source.path, end);
}

/* What a line of either form says of one sample. A characteristic is as "time: 2 h", and the
 * samples need not have theirs in the same order. */
static tc_status describe(tc_reading *r, const tc_record *line, const char *text, size_t column,
                          tc_frame *frame)
{
    const char *colon = strchr(text, ':');
    if (opens_with(line, "!Sample_title") && !frame->other_name) {
        TC_NEW(r->pool, frame->other_name, frame->grid.columns);
        for (size_t k = 0; k < frame->grid.columns; k++)
            frame->other_name[k] = "";
    }
    if (opens_with(line, "!Sample_title"))
        frame->other_name[column] = tc_strip(r, text);
    if (opens_with(line, "!Sample_source_name_ch1"))
        return tc_frame_describe(r, frame, "source name", column, text);
    if (!opens_with(line, "!Sample_characteristics") || tc_is_blank(text))
        return TC_OK;
    return tc_frame_describe(
        r, frame, colon ? tc_say(r, "%.*s", (int)(colon - text), text) : "characteristics", column,
        colon ? colon + 1 : text);
}

tc_status tc_geo_describe(tc_reading *r, size_t lines, tc_frame *frame)
{
    const char *type = NULL, *level = NULL, *members = NULL; /* of a subset */
    size_t columns = frame->grid.columns;
    bool accessions = false;
    tc_ids names;
    TC_TRY(tc_ids_index(r->pool, frame->name, columns, &names));
    for (const tc_record *line = frame->grid.records->record; lines-- > 0; line++) {
        for (size_t k = 1; k < TC_MIN(line->count, columns); k++)
            TC_TRY(describe(r, line, line->field[k], k, frame));
        if (opens_with(line, "^"))
            type = level = members = NULL;
        type = value_of(line, "!subset_type", type);
        level = value_of(line, "!subset_description", level);
        members = value_of(line, "!subset_sample_id", members);
        tc_strings samples = {0};
        TC_TRY(type && level && members ? tc_split_list(r->pool, members, &samples) : TC_OK);
        for (size_t i = 0; i < samples.count; i++, members = NULL) {
            size_t column = tc_ids_find(&names, samples.item[i], 0);
            TC_TRY(column == TC_NONE ? TC_OK : tc_frame_describe(r, frame, type, column, level));
        }
    }
    /* The full form of a data set also has numbers that annotate the genes. */
    for (size_t k = 1; k < columns; k++)
        accessions |= strncmp(frame->name[k], "GSM", 3) == 0;
    for (size_t k = 1; accessions && k < columns; k++)
        frame->role[k] = strncmp(frame->name[k], "GSM", 3) ? TC_ROLE_ANNOTATION : TC_ROLE_SAMPLE;
    return TC_OK;
}

/* Reads the table that starts at `header`, up to its !sample_table_end. */
static tc_status read_sample(tc_reading *r, const tc_records *records, const tc_record *header,
                             tc_sample_file *sample)
{
    const tc_record *end = records->record + records->count, *line = header;
    while (line < end && *line->field[0] != '!' && *line->field[0] != '^')
        line++;
    if (line == end || !opens_with(line, "!sample_table_end"))
        return TC_REJECT(r, "%s: the table of %.80s is cut short", records->source.path,
                         sample->name);
    size_t value = tc_record_find(header, "value");
    TC_TRY(tc_grid_new(r, records,
                       value == TC_NONE || line == header ? 0 : (size_t)(line - header) - 1, 2,
                       &sample->grid));
    for (size_t i = 0; i < sample->grid.rows; i++) {
        TC_FIELD(&sample->grid, i, 0) = header[i + 1].field[0];
        TC_FIELD(&sample->grid, i, 1) = tc_record_field(&header[i + 1], value);
    }
    return TC_OK;
}

tc_status tc_frame_from_family(tc_reading *r, const tc_records *records, tc_frame *frame)
{
    const tc_record *end = records->record + records->count, *opening = NULL, **start = NULL;
    tc_sample_file *sample = NULL;
    size_t samples = 0, capacity = 0, start_capacity = 0;
    for (const tc_record *line = records->record; line < end; line++) {
        opening = value_of(line, "^SAMPLE", NULL) ? line : opening;
        if (!opening || !opens_with(line, "!sample_table_begin"))
            continue;
        TC_GROW(r->pool, sample, capacity, samples + 1);
        TC_GROW(r->pool, start, start_capacity, samples + 1);
        start[samples] = opening;
        sample[samples] = (tc_sample_file){value_of(opening, "^", ""), .value = 1,
                                           .annotation = {TC_NONE, TC_NONE}};
        TC_TRY(read_sample(r, records, line + 1, &sample[samples]));
        samples += sample[samples].grid.rows > 0;
        opening = NULL;
    }
    if (samples == 0)
        return TC_REJECT(r, "%s: %s", records->source.path, no_values);
    TC_TRY(tc_frame_join(r, records, sample, samples, frame));
    for (size_t k = 0; k < samples; k++)
        for (const tc_record *line = start[k];
             line->marked && !opens_with(line, "!sample_table_begin"); line++)
            TC_TRY(describe(r, line, value_of(line, "!", ""), k + 1, frame));
    return TC_OK;
}
