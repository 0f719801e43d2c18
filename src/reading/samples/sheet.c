#include "reading/samples/sheet.h"

#include <string.h>

#include "reading/data/ids.h"
#include "reading/layouts/factors.h"
#include "reading/times/stems.h"

typedef enum {
    BY_FILE,
    BY_NAME,
    BY_OTHER_NAME,
    LOOSELY,
    AS_PART
} comparison;

/* The first rule that leaves nothing over on one side decides; failing that, the one that matches
 * most. The last is tried only on the best column, and must leave nothing over. */
const tc_guess tc_match_rules[] = {
    {"the sheet has the files", "g1,@\ng2,5\n\ffile,time\n0h.txt,0\n2h.txt,2\n",
     .outcome = BY_FILE},
    {"the sheet has the names", "gene,p,q\na,1,2\n\fid,time\nq,2\np,0\n", .outcome = BY_NAME},
    {"the sheet has the titles",
     "!Sample_title,p,q\n!series_matrix_table_begin\nID_REF,GSM1,GSM2\na,1,2\n!series_matrix_table_"
     "end\n\fsample,time\np,0\nq,2\n",
     .outcome = BY_OTHER_NAME},
    {"the sheet has like names", "gene,X1.a,x/q.bam\na,1,2\n\fsample,time\n1-A,0\nq,2\n",
     .outcome = LOOSELY},
    {"the sheet has parts of the names", "gene,p_S1,q_S2\na,1,2\n\fsample,time\np,0\nq,2\n",
     .outcome = AS_PART},
    {0}};

/* A column of the sheet, tried against the frame. */
typedef struct {
    tc_sheet sheet;
    comparison how;
    size_t matched; /* distinct columns */
    bool complete;  /* one side has nothing left over */
} match;

/* What is left of a name after R's make.names, a change of case, or the loss of a file's path. With
 * `signs`, plus and minus signs stay. */
static const char *loosen(tc_reading *r, const char *name, bool signs)
{
    char *key = tc_name_stem(r, tc_tidy(r, name));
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

/* Tries a column of the sheet in one way, and keeps the match if it is the best. */
static void try_match(tc_reading *r, const tc_frame *frame, size_t column, comparison how,
                      match *best)
{
    static const size_t most_pairs = 4000000;
    const char **names = how == BY_FILE         ? frame->file
                         : how == BY_OTHER_NAME ? frame->other_name
                                                : frame->name;
    size_t columns = frame->grid.columns, rows = best->sheet.grid.rows, unlisted = 0,
           rows_matched = 0;
    if (!names || best->complete || (how == AS_PART && rows * columns > most_pairs))
        return;
    const char **key = tc_blanks(r, columns), **listed = best->sheet.grid.column[column];
    match m = {{best->sheet.grid, column, TC_ARRAY(r, size_t, rows)}, .how = how};
    bool *taken = TC_ARRAY(r, bool, columns);
    tc_ids keys;
    for (size_t k = 0; k < columns; k++) {
        key[k] = k == frame->id_column ? "" : *names[k] ? names[k] : tc_say(r, "column%zu", k + 1);
        key[k] = how < LOOSELY ? key[k] : loosen(r, key[k], how == AS_PART);
        unlisted += frame->role[k] == TC_ROLE_SAMPLE;
    }
    tc_require(r, tc_ids_index(r->pool, key, columns, &keys));
    /* A name that the sheet has more often than the table is listed again. */
    tc_levels distinct = tc_levels_of(r, listed, rows);
    for (size_t row = 0; row < rows; row++) {
        size_t first = distinct.first[distinct.of[row]];
        size_t found = tc_is_blank(listed[row]) ? TC_NONE
                       : how < LOOSELY          ? tc_ids_take(&keys, listed[row])
                       : how == LOOSELY         ? find_loosely(r, names, &keys, listed[row])
                                        : find_as_part(frame, key, loosen(r, listed[row], true));
        bool fresh = found != TC_NONE && !taken[found];
        m.sheet.column[row] = fresh ? found : first < row ? m.sheet.column[first] : TC_NONE;
        rows_matched += m.sheet.column[row] != TC_NONE;
        m.matched += fresh;
        unlisted -= fresh && frame->role[found] == TC_ROLE_SAMPLE;
        if (fresh)
            taken[found] = true;
    }
    m.complete = unlisted == 0 || (rows_matched == rows && 2 * m.matched > rows);
    if (!best->sheet.column || (m.matched > best->matched && (how != AS_PART || m.complete)))
        *best = m;
}

/* The names are in the column that is called so or, failing that, in whichever fits best. */
static match find_match(tc_reading *r, const tc_frame *frame, tc_grid grid, const char *heading)
{
    static const size_t most_tried = 20;
    size_t own = heading ? tc_grid_named(&grid, heading) : tc_grid_find(&grid, "sample");
    match best = {.sheet.grid = grid};
    for (comparison how = 0; own != TC_NONE && how < AS_PART; how++)
        try_match(r, frame, own, how, &best);
    for (size_t j = 0; !heading && j < TC_MIN(grid.columns, most_tried); j++) {
        bool numbers = tc_labels_time(grid.heading[j]) ||
                       tc_heading_is(grid.heading[j], tc_short_time_headings) ||
                       tc_heading_is(grid.heading[j], tc_replicate_headings);
        for (comparison how = 0; j != own && !numbers && how < AS_PART; how++)
            try_match(r, frame, j, how, &best);
    }
    if (!best.sheet.column)
        tc_reject(r, grid.header_place, "the header has no column %.80s",
                  heading ? heading : "sample; name it with --sample-column");
    try_match(r, frame, best.sheet.names, AS_PART, &best);
    return best;
}

static const char *remedy_for(const tc_reading *r, const tc_frame *frame, const char *name,
                              size_t matched)
{
    for (size_t row = 0; frame->shape == TC_SHAPE_WIDE && row < frame->grid.rows; row++)
        if (tc_compare_trimmed(frame->genes.text[TC_ID][row], name) == 0)
            return "the data's rows have these names, so give --transpose";
    if (matched == 0 && !r->settings.sample_column)
        return "correct the names, or name the sheet's column of them with --sample-column";
    return matched && tc_frame_is_wide(frame) && !r->settings.columns
               ? "correct the names, or choose the data's columns with --columns"
               : "correct the names";
}

/* Names that are left over on both sides may be slips of the pen. */
static void check_match(tc_reading *r, const tc_frame *frame, const match *m)
{
    const tc_grid *grid = &m->sheet.grid;
    const char **name = grid->column[m->sheet.names], *data = frame->grid.path;
    tc_strings in_sheet = {0}, in_data = {0};
    size_t line = TC_NONE;
    bool *listed = TC_ARRAY(r, bool, frame->grid.columns);
    for (size_t row = 0; row < grid->rows; row++) {
        if (m->sheet.column[row] != TC_NONE) {
            listed[m->sheet.column[row]] = true;
        } else {
            tc_append(r, &in_sheet, name[row]);
            line = TC_MIN(line, grid->line[row]);
        }
    }
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (!listed[k] && frame->role[k] == TC_ROLE_SAMPLE)
            tc_append(r, &in_data, frame->name[k]);
    const char *strangers = tc_list(r, in_sheet.item, in_sheet.count),
               *unlisted = tc_list(r, in_data.item, in_data.count);
    if (in_sheet.count > 0 && in_data.count > 0)
        tc_reject(r, tc_line_place(r, grid->path, line),
                  "the samples do not match the columns of %s; only in the sheet: %s; only in the "
                  "data: %s; %s",
                  data, strangers, unlisted, remedy_for(r, frame, *name, m->matched));
    if (in_sheet.count > 0)
        tc_caution(r, grid->path, "passed over %zu sample%s that %s lacks: %s", in_sheet.count,
                   tc_plural(in_sheet.count), data, strangers);
    if (in_data.count > 0)
        tc_caution(r, data, "left out %zu column%s that the sample sheet does not list: %s",
                   in_data.count, tc_plural(in_data.count), unlisted);
    size_t row = 0;
    while (m->how == AS_PART && m->sheet.column[row] == TC_NONE)
        row++;
    if (m->how == AS_PART)
        tc_caution(r, grid->path,
                   "its names were matched as parts of the data's, as \"%.60s\" of \"%.60s\"",
                   name[row], frame->name[m->sheet.column[row]]);
}

tc_sheet *tc_sheet_read(tc_reading *r, const tc_frame *frame, const char *path, const char *heading)
{
    match m = find_match(r, frame, tc_sheet_cut(r, tc_file_open(r, path, NULL)), heading);
    check_match(r, frame, &m);
    tc_rule_follow(r, &tc_match_rules[m.how]);
    tc_note(r, &r->design, "from %s%s", m.sheet.grid.path,
            m.how == LOOSELY ? ", matched without case, punctuation and paths" : "");
    return memcpy(TC_ARRAY(r, tc_sheet, 1), &m.sheet, sizeof m.sheet);
}
