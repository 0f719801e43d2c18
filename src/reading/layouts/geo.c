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

tc_extent tc_geo_find_table(tc_reading *r, tc_layout layout)
{
    const tc_records *records = layout.records;
    size_t header = layout.at + 1;
    const char *end = opens_with(&records->record[layout.at], "!series")
                          ? "!series_matrix_table_end"
                          : "!dataset_table_end";
    bool ended = opens_with(&records->record[records->count - 1], end);
    if (records->count <= (ended ? header + 2 : header))
        tc_reject(r, records->source.path, "%s", no_values);
    if (!ended)
        tc_caution(r, records->source.path, "lacks %s, so it may be cut short", end);
    return (tc_extent){header, header + 1, .skipped = header};
}

/* What a line of either form says of one sample. A characteristic is as "time: 2 h", and the
 * samples need not have theirs in the same order. */
static void describe(tc_reading *r, const tc_record *line, const char *text, size_t column,
                     tc_frame *frame)
{
    const char *colon = strchr(text, ':');
    if (opens_with(line, "!Sample_title")) {
        frame->other_name =
            frame->other_name ? frame->other_name : tc_blanks(r, frame->grid.columns);
        frame->other_name[column] = tc_strip(r, text);
    }
    if (opens_with(line, "!Sample_source_name_ch1"))
        tc_frame_describe(r, frame, "source name", column, text);
    if (opens_with(line, "!Sample_characteristics") && !tc_is_blank(text))
        tc_frame_describe(r, frame, colon ? tc_part(r, text, colon) : "characteristics", column,
                          colon ? colon + 1 : text);
}

void tc_geo_describe(tc_reading *r, size_t lines, tc_frame *frame)
{
    const char *type = NULL, *level = NULL, *members = NULL; /* of a subset */
    size_t columns = frame->grid.columns;
    bool accessions = false;
    tc_ids names;
    tc_require(r, tc_ids_index(r->pool, frame->name, columns, &names));
    for (const tc_record *line = frame->grid.records->record; lines-- > 0; line++) {
        for (size_t k = 1; k < TC_MIN(line->count, columns); k++)
            describe(r, line, line->field[k], k, frame);
        if (opens_with(line, "^"))
            type = level = members = NULL;
        type = value_of(line, "!subset_type", type);
        level = value_of(line, "!subset_description", level);
        members = value_of(line, "!subset_sample_id", members);
        tc_strings samples = tc_split_list(r, type && level ? members : NULL, ',');
        for (size_t i = 0; i < samples.count; i++, members = NULL) {
            size_t column = tc_ids_find(&names, samples.item[i], 0);
            if (column != TC_NONE)
                tc_frame_describe(r, frame, type, column, level);
        }
    }
    /* The full form of a data set also has numbers that annotate the genes. */
    for (size_t k = 1; k < columns; k++)
        accessions |= strncmp(frame->name[k], "GSM", 3) == 0;
    for (size_t k = 1; accessions && k < columns; k++)
        frame->role[k] = strncmp(frame->name[k], "GSM", 3) ? TC_ROLE_ANNOTATION : TC_ROLE_SAMPLE;
}

/* Reads the table that starts at `header`, up to its !sample_table_end. */
static tc_sample_values read_sample(tc_reading *r, const tc_grid *source, const tc_record *header,
                                    const char *name)
{
    const tc_record *end = source->records->record + source->records->count, *line = header;
    while (line < end && *line->field[0] != '!' && *line->field[0] != '^')
        line++;
    if (line == end || !opens_with(line, "!sample_table_end"))
        tc_reject(r, source->path, "the table of %.80s is cut short", name);
    size_t value = line == header ? TC_NONE : tc_record_find(header, "value");
    tc_grid grid = tc_grid_new(r, source, value == TC_NONE ? 0 : (size_t)(line - header) - 1, 2);
    for (size_t i = 0; i < grid.rows; i++) {
        grid.column[0][i] = header[i + 1].field[0];
        grid.column[1][i] = tc_record_field(&header[i + 1], value);
    }
    return (tc_sample_values){name, tc_genes_in(r, &grid, (size_t[]){0, TC_NONE, TC_NONE}),
                              grid.column[1]};
}

tc_frame tc_frame_from_family(tc_reading *r, tc_layout layout)
{
    const tc_records *records = layout.records;
    const tc_record *opening = NULL,
                    **start = TC_ARRAY(r, const tc_record *, records->count / 3 + 1);
    tc_sample_values *sample =
        TC_ARRAY(r, tc_sample_values, records->count / 3 + 1); /* each has 3 lines at least */
    tc_grid source = {records, records->source.path, .header_place = records->source.path};
    size_t count = 0;
    for (const tc_record *line = records->record; line < records->record + records->count; line++) {
        opening = value_of(line, "^SAMPLE", NULL) ? line : opening;
        if (opening && opens_with(line, "!sample_table_begin")) {
            start[count] = opening;
            sample[count] = read_sample(r, &source, line + 1, value_of(opening, "^", ""));
            count += sample[count].genes.count > 0;
            opening = NULL;
        }
    }
    if (count == 0)
        tc_reject(r, source.path, "%s", no_values);
    tc_frame frame = tc_frame_join(r, layout, &source, sample, count);
    for (size_t k = 0; k < count; k++)
        for (const tc_record *line = start[k];
             line->marked && !opens_with(line, "!sample_table_begin"); line++)
            describe(r, line, value_of(line, "!", ""), k + 1, &frame);
    return frame;
}
