#include "reading/input/file_list.h"

#include <string.h>
#include <sys/stat.h>

#include "reading/data/ids.h"
#include "reading/input/sheet.h"

static const char file_headings[] =
    "file|files|filename|filenames|path|paths|filepath|countfile|countsfile|quant|quantfile";

static bool is_file(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

tc_status tc_file_in_folder(tc_pool *pool, const char *path, const char **file)
{
    static const char *const tables[] = {"quant.sf", "quant.sf.gz", "abundance.tsv",
                                         "abundance.tsv.gz"};
    size_t length = strlen(path);
    for (size_t i = 0; length > 0 && i < TC_COUNT(tables); i++) {
        TC_TRY(tc_text_format(pool, file, "%s%s%s", path, path[length - 1] == '/' ? "" : "/",
                              tables[i]));
        if (is_file(*file))
            return TC_OK;
    }
    *file = path;
    return TC_OK;
}

/* `path` is NULL if there is no such file. */
static tc_status locate(tc_pool *pool, const char *sheet, const char *listed, const char **path)
{
    const char *slash = strrchr(sheet, '/');
    int folder = slash && *listed != '/' ? (int)(slash - sheet) + 1 : 0;
    for (int length = folder;; length = 0) {
        TC_TRY(tc_text_format(pool, path, "%.*s%s", length, sheet, listed));
        TC_TRY(tc_file_in_folder(pool, *path, path));
        if (*listed && is_file(*path))
            return TC_OK;
        *path = NULL;
        if (length == 0)
            return TC_OK;
    }
}

tc_status tc_file_list_read(tc_reading *r, const tc_records *records, tc_file_list *files)
{
    enum {
        MOST_COLUMNS = 100 /* a wider table has the genes in its columns */
    };
    const tc_record *header = &records->record[tc_sheet_header(records)];
    *files = (tc_file_list){0};
    if (tc_record_find(header, file_headings) == TC_NONE || header->count > MOST_COLUMNS ||
        tc_record_find(header, "gene|geneid|value") != TC_NONE || r->settings.transpose)
        return TC_OK;

    tc_grid grid;
    const char **path, **listed, **name;
    TC_TRY(tc_sheet_cut(r, records, &grid));
    size_t column = tc_grid_find(&grid, file_headings), lacking = TC_NONE, count = 0;
    size_t sample = tc_grid_find(&grid, "sample|sampleid|samplename|names");
    TC_NEW(r->pool, path, grid.rows);
    TC_NEW(r->pool, listed, grid.rows);
    TC_NEW(r->pool, name, grid.rows);
    for (size_t row = 0; column != TC_NONE && row < grid.rows; row++)
        TC_TRY(tc_trimmed_copy(r->pool, TC_FIELD(&grid, row, column), &listed[row]));

    /* A baseline is listed for each of its conditions, and read once. */
    tc_ids known;
    const char **distinct;
    TC_NEW(r->pool, distinct, grid.rows);
    TC_TRY(tc_ids_index(r->pool, listed, column == TC_NONE ? 0 : grid.rows, &known));
    for (size_t row = 0; row < known.count; row++) {
        if (tc_ids_find(&known, listed[row], 0) != row)
            continue;
        TC_TRY(locate(r->pool, records->source.path, listed[row], &path[count]));
        distinct[count] = listed[row];
        TC_TRY(sample == TC_NONE
                   ? TC_OK
                   : tc_trimmed_copy(r->pool, TC_FIELD(&grid, row, sample), &name[count]));
        lacking = path[count] ? lacking : TC_MIN(lacking, row);
        count += path[count] != NULL;
    }

    bool given_as_sheet =
        r->settings.samples && strcmp(r->settings.samples, records->source.path) == 0;
    if (lacking != TC_NONE && (count > 0 || given_as_sheet))
        return tc_grid_refuse(r->pool, &grid, TC_FIELD(&grid, lacking, column),
                              grid.heading[column],
                              "is not a file, either beside the sheet or in the working folder");
    if (count > 0 && !r->settings.samples)
        r->settings.samples = records->source.path;
    if (count > 0 && (given_as_sheet || r->settings.samples == records->source.path))
        r->settings.sample_column = grid.heading[column];
    *files = (tc_file_list){count, path, distinct, sample == TC_NONE ? NULL : name};
    return TC_OK;
}
