#include "reading/tables/geo.h"

#include <string.h>
#include <strings.h>

#include "reading/data/ids.h"
#include "reading/tables/join.h"

static bool is_line(const tc_record *record, const char *key)
{
    return strcasecmp(record->field[0], key) == 0;
}

/* The value of a SOFT line "key = value", or NULL. The key may go on, as with _ch1. */
static const char *value_of(const tc_record *record, const char *key)
{
    const char *line = record->field[0];
    if (strncasecmp(line, key, strlen(key)) != 0 || !strstr(line, " = "))
        return NULL;
    return strstr(line, " = ") + 3;
}

static tc_status refuse_empty(tc_reading *r, const tc_records *records)
{
    return TC_REFUSE(r->pool->context,
                     "%s: holds no values, as is usual in GEO for RNA-seq; the counts are in the "
                     "series' supplementary files",
                     records->source.path);
}

tc_status tc_geo_find_table(tc_reading *r, const tc_records *records, tc_extent *extent,
                            bool *found)
{
    const tc_record *record = records->record, *last = &record[records->count - 1];
    size_t i = 0;
    while (i + 1 < records->count && record[i].marked &&
           !is_line(&record[i], "!series_matrix_table_begin") &&
           !is_line(&record[i], "!dataset_table_begin"))
        i++;
    *found = i + 1 < records->count && record[i].marked;
    if (!*found)
        return TC_OK;

    bool series = is_line(&record[i], "!series_matrix_table_begin");
    const char *end = series ? "!series_matrix_table_end" : "!dataset_table_end";
    if (!is_line(last, end))
        TC_TRY(TC_WARN(r, "%s: lacks %s, so it may be cut short", records->source.path, end));
    else if (records->count <= i + 3)
        return refuse_empty(r, records);
    *extent = (tc_extent){.header = i + 1, .body = i + 2, .skipped = i + 1};
    return tc_remark(r->pool, &r->layout, "GEO %s", series ? "series matrix" : "data set");
}

/* As "time: 2 h". The samples need not have theirs in the same order. */
static tc_status add_characteristic(tc_pool *pool, tc_frame *frame, size_t column, const char *text)
{
    const char *colon = strchr(text, ':'), *heading = "characteristics";
    if (colon)
        TC_TRY(tc_text_format(pool, &heading, "%.*s", (int)(colon - text), text));
    return tc_is_blank(text)
               ? TC_OK
               : tc_frame_describe(pool, frame, heading, column, colon ? colon + 1 : text);
}

static tc_status add_matrix_line(tc_pool *pool, const tc_record *record, tc_frame *frame)
{
    static const char characteristics[] = "!Sample_characteristics";
    bool titles = is_line(record, "!Sample_title");
    if (titles)
        TC_NEW(pool, frame->other_name, frame->grid.columns);
    for (size_t k = 0; titles && k < frame->grid.columns; k++)
        TC_TRY(tc_trimmed_copy(pool, tc_record_field(record, k), &frame->other_name[k]));

    for (size_t k = 1; k < TC_MIN(record->count, frame->grid.columns); k++) {
        if (strncasecmp(record->field[0], characteristics, strlen(characteristics)) == 0)
            TC_TRY(add_characteristic(pool, frame, k, record->field[k]));
        if (is_line(record, "!Sample_source_name_ch1"))
            TC_TRY(tc_frame_describe(pool, frame, "source name", k, record->field[k]));
    }
    return TC_OK;
}

typedef struct {
    const char *type, *description, *samples;
} subset;

static tc_status add_subset(tc_pool *pool, const tc_ids *names, subset s, tc_frame *frame)
{
    tc_strings samples;
    TC_TRY(tc_split_list(pool, s.samples, &samples));
    for (size_t i = 0; i < samples.count; i++) {
        size_t column = tc_ids_find(names, samples.item[i], 0);
        if (column != TC_NONE)
            TC_TRY(tc_frame_describe(pool, frame, s.type, column, s.description));
    }
    return TC_OK;
}

tc_status tc_geo_describe(tc_reading *r, const tc_records *records, size_t lines, tc_frame *frame)
{
    subset s = {0};
    tc_ids names;
    frame->from_geo = true;
    TC_TRY(tc_ids_index(r->pool, frame->name, frame->grid.columns, &names));

    for (const tc_record *line = records->record; line < records->record + lines; line++) {
        const char *value;
        TC_TRY(add_matrix_line(r->pool, line, frame));
        s = value_of(line, "^") ? (subset){0} : s;
        s.type = (value = value_of(line, "!subset_type")) ? value : s.type;
        s.description = (value = value_of(line, "!subset_description")) ? value : s.description;
        s.samples = (value = value_of(line, "!subset_sample_id")) ? value : s.samples;
        if (s.type && s.description && s.samples) {
            TC_TRY(add_subset(r->pool, &names, s, frame));
            s = (subset){0};
        }
    }

    /* The full form of a data set also has numbers that annotate the genes. */
    bool accessions = false;
    for (size_t k = frame->grid.columns; k-- > 1;)
        accessions |= strncmp(frame->name[k], "GSM", 3) == 0;
    for (size_t k = 1; accessions && k < frame->grid.columns; k++)
        frame->annotates[k] = strncmp(frame->name[k], "GSM", 3) != 0;
    return TC_OK;
}

bool tc_geo_is_family(const tc_records *records)
{
    for (size_t i = 0; value_of(records->record, "^") && i < records->count; i++)
        if (value_of(&records->record[i], "^SAMPLE"))
            return true;
    return false;
}

/* Reads the table that starts at `header`, up to its !sample_table_end. */
static tc_status read_sample(tc_reading *r, const tc_records *records, const tc_record *header,
                             tc_sample_values *sample)
{
    const tc_record *end = records->record + records->count, *line = header;
    while (line < end && !strchr("!^", *line->field[0] ? *line->field[0] : ' '))
        line++;
    if (line == end || !is_line(line, "!sample_table_end"))
        return TC_REFUSE(r->pool->context, "%s: the table of %.80s is cut short",
                         records->source.path, sample->name);

    size_t value = tc_record_find(header, "value");
    sample->genes = line > header && value != TC_NONE ? (size_t)(line - header) - 1 : 0;
    TC_NEW(r->pool, sample->id, sample->genes);
    TC_NEW(r->pool, sample->value, sample->genes);
    for (size_t i = 0; i < sample->genes; i++) {
        sample->id[i] = header[i + 1].field[0];
        sample->value[i] = tc_record_field(&header[i + 1], value);
    }
    return TC_OK;
}

static tc_status describe_sample(tc_pool *pool, const tc_record *line, size_t column,
                                 tc_frame *frame)
{
    const char *value;
    for (; line->marked && !is_line(line, "!sample_table_begin"); line++) {
        if ((value = value_of(line, "!Sample_title")))
            TC_TRY(tc_trimmed_copy(pool, value, &frame->other_name[column]));
        if ((value = value_of(line, "!Sample_characteristics")))
            TC_TRY(add_characteristic(pool, frame, column, value));
        if ((value = value_of(line, "!Sample_source_name_ch1")))
            TC_TRY(tc_frame_describe(pool, frame, "source name", column, value));
    }
    return TC_OK;
}

tc_status tc_frame_from_family(tc_reading *r, const tc_records *records, tc_frame *frame)
{
    const tc_record *end = records->record + records->count, *opening = NULL, **start = NULL;
    tc_sample_values *sample = NULL;
    size_t samples = 0, capacity = 0, start_capacity = 0;
    for (const tc_record *line = records->record; line < end; line++) {
        opening = value_of(line, "^SAMPLE") ? line : opening;
        if (!opening || !is_line(line, "!sample_table_begin"))
            continue;
        TC_GROW(r->pool, sample, capacity, samples + 1);
        TC_GROW(r->pool, start, start_capacity, samples + 1);
        start[samples] = opening;
        sample[samples] = (tc_sample_values){.name = value_of(opening, "^")};
        TC_TRY(read_sample(r, records, line + 1, &sample[samples]));
        samples += sample[samples].genes > 0;
        opening = NULL;
    }
    if (samples == 0)
        return refuse_empty(r, records);

    TC_TRY(tc_frame_join(r, records, sample, samples, frame));
    frame->from_geo = true;
    TC_NEW(r->pool, frame->other_name, frame->grid.columns);
    for (size_t k = 0; k <= samples; k++) {
        frame->other_name[k] = "";
        TC_TRY(k > 0 ? describe_sample(r->pool, start[k - 1], k, frame) : TC_OK);
    }
    return tc_remark(r->pool, &r->layout, "GEO series in SOFT");
}
