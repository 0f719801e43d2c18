#include "reading/samples/sheet.h"

#include <string.h>

#include "reading/data/ids.h"
#include "reading/layouts/factors.h"
#include "reading/times/stems.h"

typedef enum {
    EXACTLY,
    LOOSELY, /* without case, punctuation and paths */
    AS_PART  /* the sheet's name is some words of the column's */
} strictness;

/* A column of the sheet, tried against the frame. */
typedef struct {
    size_t names;
    strictness how;
    size_t *column; /* by row: the frame's, or TC_NONE */
    size_t matched; /* distinct columns */
    bool complete;  /* one side has nothing left over */
} match;

/* What is left of a name after R's make.names, a change of case, or the loss of a file's path. With
 * `signs`, plus and minus signs stay. */
static const char *loosen(tc_reading *r, const char *name, bool signs)
{
    char *key;
    if (!tc_succeeds(r, tc_name_stem(r->pool, tc_tidy(r, name), &key)))
        return "";
    key += key[0] == 'X' && tc_is_digit(key[1]);
    for (char *at = key; *at; at++)
        if (!signs || !strchr("+.", *at))
            *at = (char)(tc_is_word_character(*at) ? tc_lower(*at) : signs ? '-' : '.');
    return key;
}

/* Dox+ is not Dox-, though R's Dox. may be either. */
static size_t find_loosely(tc_reading *r, const char *const *names, tc_ids *keys, const char *name)
{
    const char *key = loosen(r, name, false);
    size_t found = *key && tc_ids_find(keys, key, 1) == TC_NONE ? tc_ids_take(keys, key) : TC_NONE;
    const char *a = loosen(r, name, true),
               *b = found == TC_NONE ? "" : loosen(r, names[found], true);
    for (; *a && *b; a++, b++)
        found = *a == *b || *a == '.' || *b == '.' ? found : TC_NONE;
    return found;
}

/* The one sample whose key has the name as whole words, or TC_NONE. */
static size_t find_as_part(const tc_frame *frame, const char *const *key, const char *name)
{
    size_t found = TC_NONE, count = 0, length = strlen(name);
    for (size_t k = 0; *name && k < frame->grid.columns; k++) {
        const char *at = frame->role[k] == TC_ROLE_SAMPLE ? strstr(key[k], name) : NULL;
        while (at && !((at == key[k] || strchr("-.", at[-1])) && strchr("-.", at[length])))
            at = strstr(at + 1, name);
        found = at ? k : found;
        count += at != NULL;
    }
    return count == 1 ? found : TC_NONE;
}

/* Tries a column of the sheet against one kind of names, and keeps the match if it is the best. */
static tc_status try_match(tc_reading *r, const tc_frame *frame, const tc_grid *grid,
                           const char *const *names, match m, match *best)
{
    static const size_t most_pairs = 4000000;
    size_t columns = frame->grid.columns, rows = grid->rows, unlisted = 0, rows_matched = 0;
    const char **key, **listed = grid->column[m.names];
    bool *taken;
    tc_ids keys;
    tc_levels distinct; /* a name that the sheet has more often than the table is listed again */
    if (!names || best->complete || (m.how == AS_PART && rows * columns > most_pairs))
        return TC_OK;
    TC_NEW(r->pool, key, columns);
    TC_NEW(r->pool, taken, columns);
    TC_NEW(r->pool, m.column, rows);
    for (size_t k = 0; k < columns; k++) {
        key[k] = k == frame->id_column ? "" : *names[k] ? names[k] : tc_say(r, "column%zu", k + 1);
        key[k] = m.how == EXACTLY ? key[k] : loosen(r, key[k], m.how == AS_PART);
        unlisted += frame->role[k] == TC_ROLE_SAMPLE;
    }
    TC_TRY(tc_ids_index(r->pool, key, columns, &keys));
    TC_TRY(tc_levels_find(r->pool, listed, rows, &distinct));
    for (size_t row = 0; row < rows; row++) {
        size_t first = distinct.first[distinct.of[row]];
        size_t found = tc_is_blank(listed[row]) ? TC_NONE
                       : m.how == EXACTLY       ? tc_ids_take(&keys, listed[row])
                       : m.how == LOOSELY       ? find_loosely(r, names, &keys, listed[row])
                                          : find_as_part(frame, key, loosen(r, listed[row], true));
        bool fresh = found != TC_NONE && !taken[found];
        m.column[row] = fresh ? found : first < row ? m.column[first] : TC_NONE;
        rows_matched += m.column[row] != TC_NONE;
        m.matched += fresh;
        unlisted -= fresh && frame->role[found] == TC_ROLE_SAMPLE;
        if (fresh)
            taken[found] = true;
    }
    m.complete = unlisted == 0 || (rows_matched == rows && 2 * m.matched > rows);
    if (!best->column || (m.matched > best->matched && (m.how != AS_PART || m.complete)))
        *best = m;
    return TC_OK;
}

/* The names are in the column that is called so or, failing that, in whichever fits best. */
static tc_status find_match(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                            match *best)
{
    static const size_t most_tried = 20;
    const tc_grid *grid = &sheet->grid;
    size_t own =
        sheet->heading ? tc_grid_named(grid, sheet->heading, false) : tc_grid_find(grid, "sample");
    for (size_t i = 0; i <= (sheet->heading ? 0 : TC_MIN(grid->columns, most_tried)); i++) {
        size_t j = i == 0 ? own : i - 1;
        if (i == 0 ? j == TC_NONE
                   : j == own || tc_labels_time(grid->heading[j]) ||
                         tc_heading_is(grid->heading[j], tc_short_time_headings) ||
                         tc_heading_is(grid->heading[j], tc_replicate_headings))
            continue;
        const char *const *names[] = {frame->file, frame->name, frame->other_name, frame->name};
        for (size_t n = 0; n < TC_COUNT(names); n++)
            TC_TRY(try_match(r, frame, grid, names[n], (match){j, .how = n < 3 ? EXACTLY : LOOSELY},
                             best));
    }
    if (!best->column)
        return TC_REJECT(r, "%s, line %zu: the header has no column %.80s", tc_grid_path(grid),
                         grid->header_line,
                         sheet->heading ? sheet->heading : "sample; name it with --sample-column");
    return try_match(r, frame, grid, frame->name, (match){best->names, .how = AS_PART}, best);
}

static const char *remedy_for(const tc_reading *r, const tc_frame *frame, const char *name,
                              size_t matched)
{
    for (size_t row = 0; frame->shape == TC_SHAPE_WIDE && row < frame->grid.rows; row++)
        if (tc_compare_trimmed(frame->id[row], name) == 0)
            return "the data's rows have these names, so give --transpose";
    if (matched == 0 && !r->settings.sample_column)
        return "correct the names, or name the sheet's column of them with --sample-column";
    return matched && frame->wide && !r->settings.columns
               ? "correct the names, or choose the data's columns with --columns"
               : "correct the names";
}

/* Names that are left over on both sides may be slips of the pen. */
static tc_status check_match(tc_reading *r, const tc_frame *frame, const tc_grid *grid, match m)
{
    const char *path = tc_grid_path(grid), *data = tc_grid_path(&frame->grid);
    tc_strings in_sheet = {0}, in_data = {0};
    size_t line = 0;
    bool *listed;
    TC_NEW(r->pool, listed, frame->grid.columns);
    for (size_t row = 0; row < grid->rows; row++) {
        line = line || m.column[row] != TC_NONE ? line : grid->line[row];
        if (m.column[row] != TC_NONE)
            listed[m.column[row]] = true;
        else
            TC_TRY(tc_strings_add(r->pool, &in_sheet, TC_FIELD(grid, row, m.names)));
    }
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (!listed[k] && frame->role[k] == TC_ROLE_SAMPLE)
            TC_TRY(tc_strings_add(r->pool, &in_data, frame->name[k]));
    const char *strangers = tc_list(r, in_sheet.item, in_sheet.count),
               *unlisted = tc_list(r, in_data.item, in_data.count);
    if (in_sheet.count > 0 && in_data.count > 0)
        return TC_REJECT(r,
                         "%s, line %zu: the samples do not match the columns of %s; only in the "
                         "sheet: %s; only in the data: %s; %s",
                         path, line, data, strangers, unlisted,
                         remedy_for(r, frame, TC_FIELD(grid, 0, m.names), m.matched));
    if (in_sheet.count > 0)
        return TC_WARN(r, "%s: passed over %zu sample%s that %s lacks: %s", path, in_sheet.count,
                       tc_plural(in_sheet.count), data, strangers);
    if (in_data.count == 0)
        return TC_OK;
    return TC_WARN(r, "%s: left out %zu column%s that the sample sheet does not list: %s", data,
                   in_data.count, tc_plural(in_data.count), unlisted);
}

tc_status tc_sheet_read(tc_reading *r, const tc_frame *frame, tc_sheet *sheet, tc_samples *samples)
{
    const tc_grid *grid = &sheet->grid;
    tc_records *records;
    match m = {0};
    TC_NEW(r->pool, records, 1);
    TC_TRY(tc_records_open(r->pool, sheet->path, NULL, &r->warnings, records));
    TC_TRY(tc_sheet_cut(r, records, &sheet->grid));
    TC_TRY(find_match(r, frame, sheet, &m));
    TC_TRY(check_match(r, frame, grid, m));
    TC_TRY(tc_remark(r->pool, &r->design, "from %s%s", records->source.path,
                     m.how == LOOSELY ? ", matched without case, punctuation and paths" : ""));
    sheet->names = m.names;
    samples->count = 0;
    TC_NEW(r->pool, samples->sample, grid->rows);
    for (size_t row = 0; row < grid->rows; row++) {
        size_t k = m.column[row];
        if (k == TC_NONE || frame->role[k] == TC_ROLE_EMPTY || frame->role[k] == TC_ROLE_UNCHOSEN)
            continue;
        samples->sample[samples->count] = tc_sample_of(r, frame, k);
        samples->sample[samples->count++].row = row;
    }
    if (m.how != AS_PART || samples->count == 0)
        return TC_OK;
    return TC_WARN(
        r, "%s: its names were matched as parts of the data's, as \"%.60s\" of \"%.60s\"",
        records->source.path, TC_FIELD(grid, samples->sample->row, m.names), samples->sample->name);
}
