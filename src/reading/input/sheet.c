#include "reading/input/sheet.h"

#include <string.h>

#include "reading/data/ids.h"
#include "reading/names/stems.h"
#include "reading/tables/header.h"

enum {
    MOST_ABOVE = 100, /* lines above the header */
    MOST_TRIED = 20,  /* columns, for the names */
    MOST_PAIRS = 4000000
};

typedef enum {
    EXACTLY,
    LOOSELY, /* without case, punctuation and paths */
    AS_PART  /* the sheet's name is some words of the column's */
} strictness;

typedef struct {
    const tc_frame *frame;
    const tc_roles *roles;
    const tc_grid *grid;
    size_t samples; /* of the frame */
    /* The best match so far. */
    size_t names;
    size_t *column; /* by row: the frame's, or TC_NONE */
    size_t matched; /* distinct columns */
    bool complete;  /* one side has nothing left over */
    strictness how;
} matcher;

size_t tc_sheet_header(const tc_records *records)
{
    for (size_t i = 0; i < TC_MIN(records->count, (size_t)MOST_ABOVE); i++) {
        const tc_record *record = &records->record[i];
        if (tc_record_find(record, tc_time_headings) != TC_NONE &&
            !tc_record_is_comment(record, 0) &&
            tc_record_find(record, tc_sample_headings) != TC_NONE)
            return i;
    }
    return tc_header_find(records, true).header;
}

tc_status tc_sheet_cut(tc_reading *reading, const tc_records *records, tc_grid *grid)
{
    tc_reading quiet = {.pool = reading->pool, .warnings = reading->warnings};
    size_t header = tc_sheet_header(records);
    TC_TRY(tc_grid_cut(&quiet, records, (tc_extent){.header = header, .body = header + 1}, grid));
    reading->warnings = quiet.warnings;
    return TC_OK;
}

/* What is left of a name after R's make.names, a change of case, or the loss of a file's path. With
 * `signs`, plus and minus signs stay. */
static tc_status loosen(tc_pool *pool, const char *name, bool signs, const char **loose)
{
    char *key;
    TC_TRY(tc_trimmed_copy(pool, name, &name));
    TC_TRY(tc_name_stem(pool, name, &key));
    *loose = key += key[0] == 'X' && tc_is_digit(key[1]);
    for (; *key; key++)
        if (!signs || !strchr("+.", *key))
            *key = (char)(tc_is_word_character(*key) ? tc_lower(*key) : signs ? '-' : '.');
    return TC_OK;
}

/* Dox+ is not Dox-, though R's Dox. may be either. The names are alike but for such marks. */
static tc_status signs_agree(tc_pool *pool, const char *a, const char *b, bool *agree)
{
    TC_TRY(loosen(pool, a, true, &a));
    TC_TRY(loosen(pool, b, true, &b));
    for (*agree = true; *a && *b; a++, b++)
        *agree = *agree && (*a == *b || *a == '.' || *b == '.');
    return TC_OK;
}

/* The one sample whose key has the name as whole words, or TC_NONE. */
static size_t find_as_part(const matcher *m, const char *const *key, const char *name)
{
    size_t found = TC_NONE, length = strlen(name);
    for (size_t k = 0; k < m->frame->grid.columns; k++) {
        const char *at = m->roles->role[k] == TC_ROLE_SAMPLE ? strstr(key[k], name) : NULL;
        while (at && !((at == key[k] || strchr("-.", at[-1])) && strchr("-.", at[length])))
            at = strstr(at + 1, name);
        if (at && found != TC_NONE)
            return TC_NONE;
        found = at ? k : found;
    }
    return found;
}

static tc_status find_column(tc_pool *pool, const matcher *m, const char *const *names,
                             tc_ids *keys, const char *name, strictness how, size_t *column)
{
    const char *key = name;
    bool agree = true;
    *column = TC_NONE;
    TC_TRY(how == EXACTLY ? TC_OK : loosen(pool, name, how == AS_PART, &key));
    if (tc_is_blank(key) || (how == LOOSELY && tc_ids_find(keys, key, 1) != TC_NONE))
        return TC_OK;

    size_t found = how == AS_PART ? find_as_part(m, keys->id, key) : tc_ids_take(keys, key);
    if (found != TC_NONE && how == LOOSELY)
        TC_TRY(signs_agree(pool, name, names[found], &agree));
    *column = agree ? found : TC_NONE;
    return TC_OK;
}

/* Tries a column of the sheet against a set of names, and keeps the match if it is the best yet. */
static tc_status try_match(tc_context *context, matcher *m, size_t j, const char *const *names,
                           strictness how)
{
    TC_SCRATCH(scratch, context);
    size_t columns = m->frame->grid.columns, rows = m->grid->rows, *column;
    const char **key, **listed;
    bool *taken;
    tc_ids keys, sheet_names;
    if (!names || m->complete || (how == AS_PART && rows * columns > MOST_PAIRS))
        return TC_OK;

    TC_NEW(&scratch, key, columns);
    for (size_t k = 0; k < columns; k++) {
        key[k] = k == m->roles->id ? "" : names[k];
        if (!*names[k] && k != m->roles->id)
            TC_TRY(tc_text_format(&scratch, &key[k], "column%zu", k + 1));
        TC_TRY(how == EXACTLY ? TC_OK : loosen(&scratch, key[k], how == AS_PART, &key[k]));
    }
    TC_NEW(&scratch, listed, rows);
    for (size_t row = 0; row < rows; row++)
        listed[row] = TC_FIELD(m->grid, row, j);
    TC_TRY(tc_ids_index(&scratch, key, columns, &keys));
    TC_TRY(tc_ids_index(&scratch, listed, rows, &sheet_names));

    /* A name that the sheet has more often than the table is one sample, listed again. */
    size_t matched = 0, samples = 0, rows_matched = 0;
    TC_NEW(&scratch, column, rows);
    TC_NEW(&scratch, taken, columns);
    for (size_t row = 0; row < rows; row++) {
        size_t first = tc_ids_find(&sheet_names, listed[row], 0), found;
        TC_TRY(find_column(&scratch, m, names, &keys, listed[row], how, &found));
        bool fresh = found != TC_NONE && !taken[found];
        column[row] = fresh ? found : first < row ? column[first] : TC_NONE;
        rows_matched += column[row] != TC_NONE;
        if (!fresh)
            continue;
        taken[found] = true;
        matched++;
        samples += m->roles->role[found] == TC_ROLE_SAMPLE;
    }

    bool complete = samples == m->samples || (rows_matched == rows && 2 * matched > rows);
    if (m->names == TC_NONE || (matched > m->matched && (how != AS_PART || complete))) {
        memcpy(m->column, column, rows * sizeof *column);
        *m = (matcher){m->frame,  m->roles, m->grid,  m->samples, j,
                       m->column, matched,  complete, how};
    }
    return TC_OK;
}

/* The names are in the column that is called so or, failing that, in whichever fits best. */
static tc_status match(tc_reading *r, matcher *m)
{
    const tc_grid *grid = m->grid;
    const char *named = r->settings.sample_column;
    size_t tried[MOST_TRIED + 1] = {tc_grid_find(grid, "sample")}, count = *tried != TC_NONE;
    if (named)
        TC_TRY(tc_grid_find_listed(r->pool, grid, named, 1, tried, &count));
    for (size_t j = 0; !named && j < TC_MIN(grid->columns, (size_t)MOST_TRIED); j++)
        if (!tc_labels_time(grid->heading[j]) &&
            !tc_heading_is(grid->heading[j], tc_short_time_headings) &&
            !tc_heading_is(grid->heading[j], "sample") &&
            !tc_heading_is(grid->heading[j], tc_replicate_headings))
            tried[count++] = j;
    if (count == 0)
        return TC_REFUSE(r->pool->context, "%s, line %zu: the header has no column %.80s",
                         grid->records->source.path, grid->header_line, named ? named : "sample");

    tc_context *context = r->pool->context;
    TC_NEW(r->pool, m->column, grid->rows);
    for (size_t i = 0; i < count; i++) {
        TC_TRY(try_match(context, m, tried[i], m->frame->file, EXACTLY));
        TC_TRY(try_match(context, m, tried[i], m->frame->name, EXACTLY));
        TC_TRY(try_match(context, m, tried[i], m->frame->other_name, EXACTLY));
        TC_TRY(try_match(context, m, tried[i], m->frame->name, LOOSELY));
    }
    return try_match(context, m, m->names, m->frame->name, AS_PART);
}

static const char *remedy_for(const tc_reading *r, const matcher *m)
{
    const tc_grid *table = &m->frame->grid;
    for (size_t row = 0; !r->settings.transpose && row < table->rows; row++)
        if (tc_compare_trimmed(TC_FIELD(table, row, m->roles->id),
                               TC_FIELD(m->grid, 0, m->names)) == 0)
            return "the data's rows have these names, so give --transpose";
    return m->matched == 0
               ? "correct the names, or name the sheet's column of them with --sample-column"
               : "correct the names, or choose the data's columns with --columns";
}

/* Names that are left over on both sides may be slips of the pen. */
static tc_status check_match(tc_reading *r, const matcher *m)
{
    const char *path = m->grid->records->source.path, *data = tc_frame_path(m->frame);
    const char *strangers, *unlisted;
    tc_strings in_sheet = {0}, in_data = {0};
    size_t line = 0;
    bool *listed;
    TC_NEW(r->pool, listed, m->frame->grid.columns);
    for (size_t row = 0; row < m->grid->rows; row++) {
        if (m->column[row] != TC_NONE) {
            listed[m->column[row]] = true;
            continue;
        }
        line = line ? line : m->grid->line[row];
        TC_TRY(tc_strings_add(r->pool, &in_sheet, TC_FIELD(m->grid, row, m->names)));
    }
    for (size_t k = 0; k < m->frame->grid.columns; k++)
        if (!listed[k] && m->roles->role[k] == TC_ROLE_SAMPLE)
            TC_TRY(tc_strings_add(r->pool, &in_data, m->frame->name[k]));

    TC_TRY(tc_list_names(r->pool, &in_sheet, &strangers));
    TC_TRY(tc_list_names(r->pool, &in_data, &unlisted));
    if (in_sheet.count > 0 && in_data.count > 0)
        return TC_REFUSE(r->pool->context,
                         "%s, line %zu: the samples do not match the columns of %s; only in the "
                         "sheet: %s; only in the data: %s; %s",
                         path, line, data, strangers, unlisted, remedy_for(r, m));
    if (in_sheet.count > 0)
        return TC_WARN(r, "%s: passed over %zu sample%s that %s lacks: %s", path, in_sheet.count,
                       tc_plural(in_sheet.count), data, strangers);
    if (in_data.count == 0)
        return TC_OK;
    return TC_WARN(r, "%s: left out %zu column%s that the sample sheet does not list: %s", data,
                   in_data.count, tc_plural(in_data.count), unlisted);
}

tc_status tc_sheet_read(tc_reading *r, const tc_frame *frame, const tc_roles *roles,
                        tc_sheet *sheet, tc_samples *samples)
{
    matcher m = {frame, roles, &sheet->grid, samples->count, .names = TC_NONE};
    tc_records *records;
    TC_NEW(r->pool, records, 1);
    TC_TRY(tc_records_open(r->pool, r->settings.samples, NULL, &r->warnings, records));
    TC_TRY(tc_sheet_cut(r, records, &sheet->grid));
    TC_TRY(match(r, &m));
    TC_TRY(check_match(r, &m));
    TC_TRY(tc_remark(r->pool, &r->design, "from %s%s", records->source.path,
                     m.how == LOOSELY ? ", matched without case, punctuation and paths" : ""));

    sheet->names = m.names;
    samples->count = 0;
    TC_NEW(r->pool, samples->sample, sheet->grid.rows);
    for (size_t row = 0; row < sheet->grid.rows; row++) {
        size_t column = m.column[row];
        if (column == TC_NONE || roles->role[column] == TC_ROLE_EMPTY ||
            roles->role[column] == TC_ROLE_UNCHOSEN)
            continue;
        TC_TRY(tc_samples_add(r->pool, frame, column, samples));
        samples->sample[samples->count - 1].row = row;
    }
    if (m.how != AS_PART || samples->count == 0)
        return TC_OK;
    return TC_WARN(r,
                   "%s: its names were matched as parts of the data's, as \"%.60s\" of \"%.60s\"",
                   records->source.path, TC_FIELD(m.grid, samples->sample->row, m.names),
                   samples->sample->name);
}
