#include "inference/partition/file.h"

#include <math.h>

#include "inference/partition/labels.h"
#include "reading/columns/content.h"
#include "reading/data/ids.h"
#include "reading/formats/numbers.h"

static const char label_headings[] = "cluster|clusters|label|labels|class|group|module|partition";

static bool heads_ids(const char *heading)
{
    return tc_heading_is(heading, tc_id_headings) || tc_heading_is(heading, "sample|samples");
}

/* A line that names both columns is the header. Failing that, the first with two fields is, unless
 * its label is used again below. */
static tc_extent find_header(const tc_records *records)
{
    const tc_record *record = records->record, *last = &record[records->count - 1];
    size_t first = TC_NONE;
    for (size_t i = 0; i < records->count && i < 100; i++) {
        if (tc_record_is_comment(&record[i], 0))
            continue;
        bool ids = heads_ids(record[i].field[0]),
             labels = tc_record_find(&record[i], label_headings) != TC_NONE;
        if (ids && labels)
            return (tc_extent){.header = i, .body = i + 1};
        bool by_r = record[i].count == 1 && last->count == 2 &&
                    (labels || tc_heading_is(record[i].field[0], "x"));
        if (first == TC_NONE && !record[i].marked && (by_r || tc_record_extent(&record[i]) > 1))
            first = i;
    }
    first = first == TC_NONE ? 0 : first;
    const char *label = tc_record_field(&record[first], 1);
    uint64_t number;
    bool headless = tc_text_to_count(label, &number);
    for (const tc_record *r = &record[first + 1];
         r <= last && !headless && record[first].count == r->count; r++)
        headless = !tc_is_blank(label) && tc_compare_trimmed(tc_record_field(r, 1), label) == 0;
    if (headless && !tc_is_blank(record[first].field[0]) && !heads_ids(record[first].field[0]))
        return (tc_extent){.header = TC_NONE, .body = first};
    return (tc_extent){.header = first, .body = first + 1};
}

/* The first two columns, unless their headings say that they are something else. */
static void find_columns(const tc_grid *grid, size_t *id, size_t *label)
{
    size_t named_id = tc_grid_find(grid, tc_id_headings),
           named_label = tc_grid_find(grid, label_headings);
    *id = 0;
    *label = 1;
    if (grid->columns > 2 && tc_is_blank(grid->heading[0]) && named_label != 1 &&
        tc_grid_counts_rows(grid, 0)) {
        *id = 1;
        *label = 2;
    } else if (named_id != TC_NONE && named_label == 0) {
        *id = named_id;
        *label = named_label;
    }
    if (named_label != TC_NONE && named_label != *id &&
        (heads_ids(grid->heading[*label]) || tc_heading_is(grid->heading[*label], "description")))
        *label = named_label;
}

/* Whole numbers are compared by value, as pandas writes 1 as 1.0 in a column with gaps. */
static tc_status number_labels(tc_pool *pool, const char *path, tc_partition_file *file)
{
    enum {
        ROOM = 24
    };
    size_t numbers = 0, words = 0, word = 0;
    tc_ids names;
    const char **name = file->name;
    char *digits;
    TC_NEW(pool, digits, ROOM * file->count);

    for (size_t i = 0; i < file->count; i++) {
        double number;
        tc_field_kind kind = tc_field_guess(name[i], &number);
        file->label[i] = kind == TC_FIELD_MISSING || number == 0 ? TC_NONE : 0;
        numbers += kind == TC_FIELD_NUMBER;
        if (kind > TC_FIELD_MISSING && words++ == 0)
            word = i;
        if (number == floor(number) && fabs(number) < 1e15) {
            snprintf(digits + ROOM * i, ROOM, "%.0f", number);
            name[i] = digits + ROOM * i;
        }
    }

    TC_TRY(tc_ids_index(pool, name, file->count, &names));
    for (size_t i = 0; i < file->count; i++)
        if (file->label[i] != TC_NONE)
            file->label[i] = tc_ids_find(&names, name[i], 0);
    if (words == 0 || words > numbers)
        return TC_OK;
    return tc_warn(pool, &(tc_strings){0},
                   "%s, line %zu: among numbers, the label \"%.60s\" makes a cluster of its own; 0 "
                   "or NA means unassigned",
                   path, file->line[word], name[word]);
}

typedef struct {
    const char *path;
    tc_partition_file *file;
} request;

static void read_labels(tc_reading *r, void *argument)
{
    const request *asked = argument;
    const tc_records *records = tc_file_open(r, asked->path, NULL);
    tc_grid grid =
        records->count > 1 ? tc_grid_cut(r, records, find_header(records)) : (tc_grid){0};
    size_t id, label;
    if (grid.columns < 2)
        tc_reject(r, tc_line_place(r, records->source.path, records->record->line),
                  "expected a header, then a gene and a label on each line");
    find_columns(&grid, &id, &label);
    if (tc_grid_find(&grid, "cluster") != TC_NONE &&
        !tc_heading_is(grid.heading[label], label_headings))
        tc_caution(r, asked->path, "the labels are taken from column %zu, not from \"cluster\"",
                   label + 1);
    if (tc_is_blank(grid.column[label][0]) && !tc_column_varies(&grid, label))
        tc_reject(r, "", "%s, column %zu: every label is blank", asked->path, label + 1);
    *asked->file = (tc_partition_file){.count = grid.rows,
                                       .id = grid.column[id],
                                       .name = grid.column[label],
                                       .label = TC_ARRAY(r, size_t, grid.rows),
                                       .line = grid.line};
}

tc_status tc_partition_file_read(tc_pool *pool, const char *path, tc_partition_file *file)
{
    TC_TRY(tc_reading_run(&(tc_reading){.pool = pool}, read_labels, &(request){path, file}));
    return number_labels(pool, path, file);
}

tc_status tc_partition_file_match(tc_pool *pool, const char *path, const tc_data *data,
                                  const tc_profiles *profiles, tc_strings *warnings,
                                  size_t **labels)
{
    TC_SCRATCH(scratch, pool->context);
    tc_partition_file file;
    tc_ids rows;
    size_t *entry, absent = 0; /* by row: its place in the file, plus 1 */
    TC_TRY(tc_partition_file_read(&scratch, path, &file));
    TC_TRY(tc_ids_index(&scratch, data->id, data->genes, &rows));
    TC_NEW(&scratch, entry, data->genes);

    for (size_t i = 0; i < file.count; i++) {
        size_t row = tc_ids_take(&rows, file.id[i]);
        if (row == TC_NONE)
            return TC_REFUSE(pool->context, "%s, line %zu, column 1: the gene \"%.80s\" %s %s",
                             path, file.line[i], file.id[i],
                             tc_ids_find(&rows, file.id[i], 0) == TC_NONE
                                 ? "is not in"
                                 : "is listed more often than it occurs in",
                             data->source);
        entry[row] = i + 1;
    }
    TC_NEW(pool, *labels, profiles->count);

    for (size_t gene = 0; gene < profiles->count; gene++) {
        size_t place = entry[profiles->row[gene]];
        (*labels)[gene] = place ? file.label[place - 1] : TC_NONE;
        absent += place == 0;
    }

    if (absent > 0)
        TC_TRY(tc_warn(pool, warnings,
                       "%s does not list %zu of the genes; each counts as a singleton", path,
                       absent));
    return tc_labels_normalise(pool->context, *labels, profiles->count, NULL);
}
