#include "reading/tables/sample_files.h"

#include <string.h>

#include "reading/data/ids.h"
#include "reading/formats/numbers.h"
#include "reading/names/stems.h"
#include "reading/tables/header.h"
#include "reading/tables/join.h"

static const char count_headings[] = "numreads|estcounts|expectedcount";
static const char *const star_strands[] = {"unstranded", "forward", "reverse"};

enum {
    STAR_COLUMNS = 4
};

/* Below any titles and comments. */
static const tc_record *first_line(const tc_records *records)
{
    return &records->record[tc_header_find(records, false).body];
}

static const tc_record *last_line(const tc_records *records)
{
    const tc_record *line = &records->record[records->count - 1];
    while (line > records->record && (line->marked || line->count < 2))
        line--;
    return line;
}

static bool is_star(const tc_records *records)
{
    const tc_record *line = first_line(records);
    return strcmp(line->field[0], "N_unmapped") == 0 && line->count == STAR_COLUMNS;
}

static bool is_number(const char *field)
{
    return tc_field_guess(field, &(double){0}) == TC_FIELD_NUMBER;
}

/* The numeric columns that are not a gene's place or length, by the last line; and the last one. */
static size_t count_values(const tc_records *records, size_t *column)
{
    const tc_record *header = first_line(records), *last = last_line(records);
    size_t count = 0;
    for (size_t k = 1; k < last->count; k++) {
        bool annotates =
            header->count == last->count && tc_heading_is(header->field[k], tc_annotation_headings);
        if (!annotates && tc_field_guess(last->field[k], &(double){0}) != TC_FIELD_TEXT &&
            !tc_is_blank(last->field[k])) {
            *column = k;
            count++;
        }
    }
    return count;
}

static bool is_quantification(const tc_record *header)
{
    return tc_record_find(header, count_headings) != TC_NONE &&
           tc_record_find(header, "tpm") != TC_NONE;
}

bool tc_is_surely_sample_file(const tc_records *records)
{
    const tc_record *top = first_line(records);
    size_t column;
    uint64_t count = 0;
    /* No one tabulates a single time, so a number over the one column is a gene's count. */
    if (top->count == 2 && last_line(records)->count == 2 && top < last_line(records) &&
        tc_text_to_count(top->field[1], &count) && !tc_is_blank(top->field[0]) &&
        !tc_heading_is(top->field[0], tc_id_headings))
        return true;
    return is_star(records) || is_quantification(first_line(records)) ||
           (count_values(records, &column) == 1 && tc_lacks_header(records));
}

bool tc_is_sample_file(const tc_reading *reading, const tc_records *records)
{
    size_t column;
    const tc_record *header = first_line(records);
    bool long_table = tc_record_find(header, tc_time_headings) != TC_NONE ||
                      tc_record_find(header, tc_sample_headings) != TC_NONE;
    return tc_is_surely_sample_file(records) ||
           (!long_table && (reading->settings.value_column || count_values(records, &column) == 1));
}

/* In a stranded library, nearly all reads that STAR counts for genes lie on one strand. */
static size_t star_column(const tc_records *records)
{
    static const double stranded_share = 0.8;
    double sum[STAR_COLUMNS] = {0}, value;
    for (const tc_record *r = records->record; r < records->record + records->count; r++)
        for (size_t k = 1; k < STAR_COLUMNS && !tc_is_summary_row(r->field[0]); k++)
            if (tc_field_guess(tc_record_field(r, k), &value) == TC_FIELD_NUMBER)
                sum[k] += value;

    size_t larger = sum[2] > sum[3] ? 2 : 3;
    return sum[larger] > stranded_share * (sum[2] + sum[3]) ? larger : 1;
}

/* `star` is the column that the first of STAR's files chose, or 0. */
static tc_status find_values(tc_reading *r, const tc_records *records, size_t *star, size_t *column)
{
    const tc_record *header = first_line(records);
    const char *named = r->settings.value_column;
    uint64_t number = 0;
    if (named) {
        for (*column = 0; *column < header->count; ++*column)
            if (tc_compare_trimmed(header->field[*column], named) == 0 && !is_number(named))
                return TC_OK;
        *column = tc_text_to_count(named, &number) ? (size_t)number - 1 : TC_NONE;
        if (*column > 0 && *column < header->count)
            return TC_OK;
        return TC_REFUSE(r->pool->context, "--value-column: %s has no column \"%.80s\"",
                         records->source.path, named);
    }

    if (is_star(records)) {
        *column = *star = *star ? *star : star_column(records);
        return tc_remark(r->pool, &r->layout, "STAR's %s counts (--value-column %zu)",
                         star_strands[*column - 1], *column + 1);
    }
    if (is_quantification(header)) {
        *column = tc_record_find(header, r->settings.log2 ? "tpm" : count_headings);
        return tc_remark(r->pool, &r->layout, "values from \"%.40s\"", header->field[*column]);
    }
    *column = 1;
    if (count_values(records, column) == 1 || last_line(records)->count == 2)
        return TC_OK;
    return TC_REFUSE(
        r->pool->context,
        "%s: does not have one column of values, as the first file has; choose it with "
        "--value-column",
        records->source.path);
}

static bool is_header(const tc_reading *r, const tc_records *records, const tc_record *top,
                      size_t column)
{
    const tc_record *last = last_line(records);
    const char *id = top->field[0], *heading = tc_record_field(top, column);
    if (top->count + 1 == last->count || tc_is_blank(id) || tc_heading_is(id, tc_id_headings))
        return true;
    return tc_reading_guess(r, heading) == TC_FIELD_TEXT && !tc_means_no_value(heading) &&
           !(top < last && tc_same_outline(id, top[1].field[0]));
}

static tc_status read_sample(tc_reading *r, const tc_records *records, size_t *star,
                             tc_sample_values *sample)
{
    const tc_record *top = first_line(records);
    size_t column = 0, id = 0, at = (size_t)(top - records->record), annotation[TC_ANNOTATIONS];
    tc_grid grid;
    bool *taken;
    TC_TRY(find_values(r, records, star, &column));

    bool headed = !r->settings.no_header && is_header(r, records, top, column);
    TC_TRY(tc_grid_cut(r, records,
                       (tc_extent){.header = headed ? at : TC_NONE, .body = at + headed}, &grid));
    size_t count = 1;
    if (r->settings.id_column)
        TC_TRY(tc_grid_find_listed(r->pool, &grid, r->settings.id_column, 1, &id, &count));
    if (count == 0 || column >= grid.columns)
        return TC_REFUSE(r->pool->context, "%s: lacks the column of %s", records->source.path,
                         count == 0 ? "--id-column" : "values");

    TC_NEW(r->pool, taken, grid.columns);
    taken[id] = taken[column] = true;
    tc_annotations_find(&grid, taken, annotation);
    TC_NEW(r->pool, sample->id, grid.rows);
    TC_NEW(r->pool, sample->value, grid.rows);
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
        if (annotation[kind] != TC_NONE)
            TC_NEW(r->pool, sample->annotation[kind], grid.rows);

    for (size_t row = 0; row < grid.rows; row++) {
        const char *value = TC_FIELD(&grid, row, column);
        if (tc_is_summary_row(TC_FIELD(&grid, row, 0)))
            continue;
        if (tc_reading_guess(r, value) == TC_FIELD_TEXT && !tc_means_no_value(value))
            return tc_refuse_value(r->pool, &grid, value, sample->name);
        for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
            if (annotation[kind] != TC_NONE)
                sample->annotation[kind][sample->genes] = TC_FIELD(&grid, row, annotation[kind]);
        sample->id[sample->genes] = TC_FIELD(&grid, row, id);
        sample->value[sample->genes++] = value;
    }
    return TC_OK;
}

/* The last `depth` parts of the path, joined by underscores and without the extension. */
static tc_status name_by_path(tc_pool *pool, const char *path, size_t depth, bool with_file,
                              const char **name)
{
    const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path, *start = file;
    char *stem, *joined;
    for (size_t part = 1; part < depth && start > path; part++)
        for (start--; start > path && start[-1] != '/';)
            start--;
    TC_TRY(tc_name_stem(pool, file, &stem));

    size_t length = (size_t)(file - start);
    TC_NEW(pool, joined, length + strlen(stem) + 1);
    for (size_t i = 0; i < length; i++)
        joined[i] = (char)(start[i] == '/' ? '_' : start[i]);
    if (with_file || length == 0)
        memcpy(joined + length, stem, strlen(stem));
    else
        joined[length - 1] = '\0';
    *name = joined;
    return TC_OK;
}

/* Samples are named by their files, with as many folders as it takes to tell them apart. A name
 * that all files have, as quant.sf, says nothing. */
static tc_status name_samples(tc_pool *pool, tc_file_list files, const char **name)
{
    enum {
        DEEPEST = 4
    };
    bool with_file = true;
    for (size_t depth = 1; depth <= DEEPEST; depth++) {
        tc_ids names;
        size_t repeats = 0;
        for (size_t k = 0; k < files.count; k++)
            TC_TRY(name_by_path(pool, files.path[k], depth, with_file, &name[k]));
        TC_TRY(tc_ids_index(pool, name, files.count, &names));
        for (size_t k = 0; k < files.count; k++)
            repeats += tc_ids_find(&names, name[k], 0) != k;
        if (repeats == 0)
            break;
        with_file = with_file && (depth > 1 || repeats + 1 < files.count);
    }
    return TC_OK;
}

tc_status tc_frame_from_files(tc_reading *r, tc_file_list files, const tc_records *first,
                              tc_frame *frame)
{
    tc_sample_values *sample;
    tc_records *all;
    const char **name;
    uint32_t *checksum;
    size_t star = 0;
    TC_NEW(r->pool, sample, files.count);
    TC_NEW(r->pool, name, files.count);
    TC_NEW(r->pool, checksum, files.count);
    TC_NEW(r->pool, all, 1);
    all->record = first->record; /* but with a count of 0, as no field has its place in it */
    TC_TRY(name_samples(r->pool, files, name));

    for (size_t k = 0; k < files.count; k++) {
        tc_records records = *first;
        if (k > 0)
            TC_TRY(
                tc_records_open(r->pool, files.path[k], r->settings.sheet, &r->warnings, &records));
        sample[k].name = files.name ? files.name[k] : name[k];
        TC_TRY(read_sample(r, &records, &star, &sample[k]));

        /* A sum, so that the order of the files does not count. */
        checksum[k] = records.source.checksum;
        all->source.checksum += checksum[k];
        for (size_t other = 0; other < k; other++)
            if (checksum[other] == checksum[k] && !files.listed)
                return TC_REFUSE(r->pool->context, "%s is a copy of %s; give each sample once",
                                 records.source.path, files.path[other]);
    }

    TC_TRY(tc_text_format(r->pool, &all->source.path, "%s and %zu more", first->source.path,
                          files.count - 1));
    TC_TRY(tc_frame_join(r, all, sample, files.count, frame));
    TC_NEW(r->pool, frame->file, files.count + 1);
    frame->file[0] = "";
    for (size_t k = 0; k < files.count; k++)
        frame->file[k + 1] = files.listed ? files.listed[k] : files.path[k];
    return tc_remark(r->pool, &r->layout, "a file for each sample");
}
