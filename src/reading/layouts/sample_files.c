#include "reading/layouts/sample_files.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "reading/columns/header.h"
#include "reading/layouts/factors.h"
#include "reading/layouts/shape.h"
#include "reading/times/stems.h"

static bool is_file(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

const char *tc_file_in_folder(tc_reading *r, const char *path)
{
    static const char *const tables[] = {"quant.sf", "quant.sf.gz", "abundance.tsv",
                                         "abundance.tsv.gz"};
    for (size_t i = 0; *path && i < TC_COUNT(tables); i++) {
        const char *file = tc_join(r, path, path[strlen(path) - 1] == '/' ? "" : "/", tables[i]);
        if (is_file(file))
            return file;
    }
    return path;
}

tc_status tc_files_listed(tc_reading *r, const tc_records *records, tc_files *files)
{
    static const char headings[] = "file|files|filename|filenames|path|paths|filepath|countfile|"
                                   "countsfile|quant|quantfile";
    static const size_t most_columns = 100; /* a wider table has the genes in its columns */
    const tc_record *header = &records->record[tc_sheet_header(records)];
    const char *sheet = records->source.path, *slash = strrchr(sheet, '/'), **path, **listed,
               **name;
    tc_grid grid;
    tc_levels distinct; /* a baseline is listed for each of its conditions, and read once */
    *files = (tc_files){0};
    if (tc_record_find(header, headings) == TC_NONE || header->count > most_columns ||
        tc_record_find(header, "gene|geneid|value|proteingroup") != TC_NONE ||
        r->settings.transpose)
        return TC_OK;
    TC_TRY(tc_sheet_cut(r, records, &grid));
    size_t column = tc_grid_find(&grid, headings),
           sample = tc_grid_find(&grid, "sample|sampleid|samplename|names");
    size_t lacking = TC_NONE, count = 0;
    TC_TRY(tc_levels_find(r->pool, grid.column[column == TC_NONE ? 0 : column],
                          column == TC_NONE ? 0 : grid.rows, &distinct));
    TC_NEW(r->pool, path, distinct.count);
    TC_NEW(r->pool, listed, distinct.count);
    TC_NEW(r->pool, name, distinct.count);
    for (size_t i = 0; i < distinct.count; i++) {
        listed[i] = tc_strip(r, TC_FIELD(&grid, distinct.first[i], column));
        name[i] =
            sample == TC_NONE ? NULL : tc_strip(r, TC_FIELD(&grid, distinct.first[i], sample));
        int folder = slash && *listed[i] != '/' ? (int)(slash - sheet) + 1 : 0;
        path[i] = tc_file_in_folder(r, tc_say(r, "%.*s%s", folder, sheet, listed[i]));
        path[i] = *listed[i] && is_file(path[i]) ? path[i] : tc_file_in_folder(r, listed[i]);
        count += is_file(path[i]);
        lacking = is_file(path[i]) ? lacking : TC_MIN(lacking, distinct.first[i]);
    }
    bool given = r->settings.samples && strcmp(r->settings.samples, sheet) == 0;
    if (lacking != TC_NONE && (count > 0 || given))
        return tc_grid_refuse(r, &grid, lacking, column,
                              "is not a file, either beside the sheet or in the working folder");
    if (count > 0)
        *files = (tc_files){count,
                            path,
                            given || !r->settings.samples ? sheet : NULL,
                            grid.heading[column],
                            listed,
                            *name ? name : NULL};
    return TC_OK;
}

/* A first line is a header, unless its value could be a gene's, or its id is like the next. */
static bool is_header(const tc_reading *r, const tc_records *records, const tc_record *top,
                      size_t column)
{
    const char *id = top->field[0], *heading = tc_record_field(top, column);
    const tc_record *next = top + (top + 1 < records->record + records->count);
    return top->count + 1 == next->count || tc_is_blank(id) || tc_heading_is(id, tc_id_headings) ||
           (tc_is_text(heading) && !tc_listed_as_missing(r, heading) &&
            !tc_means_no_value(heading) && (next == top || !tc_same_outline(id, next->field[0])));
}

static tc_status find_columns(tc_reading *r, const tc_export *export, size_t candidates,
                              tc_sample_file *s)
{
    const tc_input_settings *given = &r->settings;
    const tc_grid *grid = &s->grid;
    const char *known =
        export->counts && !(given->log2 && export->values) ? export->counts : export->values;
    bool *taken;
    s->id = tc_grid_find_best(grid, export->ids);
    s->id = s->id == TC_NONE ? 0 : s->id;
    s->value = known ? tc_grid_find_best(grid, known) : s->value;
    if (given->id_column)
        TC_TRY(tc_grid_option(r, grid, "id-column", given->id_column, &s->id));
    if (given->value_column)
        TC_TRY(tc_grid_option(r, grid, "value-column", given->value_column, &s->value));
    else if (s->value >= grid->columns || (!export->name && candidates != 1))
        return TC_REJECT(r,
                         "%s: as one sample's file, it needs one column of values; choose it with "
                         "--value-column, by its number or from %s",
                         tc_grid_path(grid), tc_list(r, grid->heading + 1, grid->columns - 1));
    if (known && given->counts && !export->counts && !given->value_column)
        return TC_REJECT(r, "%s: %s writes no counts here; give --log2 in place of --counts",
                         tc_grid_path(grid), export->name);
    if (known)
        TC_TRY(tc_remark(r->pool, &r->layout, "values from \"%.40s\"", grid->heading[s->value]));
    TC_NEW(r->pool, taken, grid->columns);
    taken[s->id] = taken[s->value] = true;
    tc_annotations_find(r, grid, taken, s->annotation);
    return TC_OK;
}

static tc_status read_sample(tc_reading *r, tc_records *records, bool is_first, tc_sample_file *s)
{
    size_t at, candidates = tc_value_columns(records, &s->value);
    const tc_export *export = tc_export_of_file(records, &at);
    tc_grid *grid = &s->grid;
    bool *summary;
    export = export->shape == TC_SHAPE_SAMPLE ? export : &tc_no_export;
    at = export->name ? at : tc_header_find(records, false).body;
    bool headed = *export->marks || (!export->name && !r->settings.no_header &&
                                     is_header(r, records, &records->record[at], s->value));
    for (size_t i = at + 1; export->name && i < records->count; i++) /* RCC's sections end so */
        records->count = strncmp(records->record[i].field[0], "</", 2) == 0 ? i : records->count;
    TC_TRY(tc_grid_cut(
        r, records,
        (tc_extent){headed ? at : TC_NONE, at + headed, .skipped = export->name ? at : 0}, grid));
    TC_TRY(find_columns(r, export, candidates, s));
    TC_TRY(export->classes ? tc_controls_remove(r, export, s->id, is_first, grid) : TC_OK);
    TC_NEW(r->pool, summary, grid->rows);
    for (size_t row = 0; row < grid->rows; row++) {
        const char *value = TC_FIELD(grid, row, s->value);
        summary[row] = tc_is_summary_row(TC_FIELD(grid, row, 0));
        if (!summary[row] && tc_is_text(value) && !tc_listed_as_missing(r, value) &&
            !tc_means_no_value(value))
            return tc_refuse_value(r, grid, row, s->value);
    }
    tc_grid_remove(grid, summary);
    s->value = export->stranded && !r->settings.value_column ? TC_NONE : s->value;
    return grid->rows ? TC_OK : TC_REJECT(r, "%s: has no genes", tc_grid_path(grid));
}

/* In a stranded library, nearly all reads that STAR counts for genes lie on one strand. */
static size_t strand_of(const tc_grid *grid)
{
    static const double stranded_share = 0.8;
    double sum[2] = {0, 0}, value;
    for (size_t i = 0; i < 2 * grid->rows; i++)
        sum[i % 2] +=
            tc_field_guess(TC_FIELD(grid, i / 2, 2 + i % 2), &value) == TC_FIELD_NUMBER ? value : 0;
    return fmax(sum[0], sum[1]) > stranded_share * (sum[0] + sum[1]) ? 2 + (sum[1] > sum[0]) : 1;
}

/* Chooses for the samples whose `value` is TC_NONE. Each gets its own strand; but if one is
 * unstranded, all get those counts, which are the only ones that compare. */
static tc_status choose_strands(tc_reading *r, tc_sample_file *sample, size_t count)
{
    static const char *const kinds[] = {"", "unstranded", "forward", "reverse"};
    const tc_sample_file *first = NULL, *other = NULL;
    bool *chosen, unstranded = false;
    TC_NEW(r->pool, chosen, count);
    for (size_t k = 0; k < count; k++) {
        chosen[k] = sample[k].value == TC_NONE;
        if (!chosen[k])
            continue;
        sample[k].value = strand_of(&sample[k].grid);
        unstranded |= sample[k].value == 1;
        first = first ? first : &sample[k];
        other = !other && sample[k].value != first->value ? &sample[k] : other;
    }
    if (other)
        TC_TRY(TC_WARN(r, "%s is %s, but %s is %s, so the libraries differ in their strands; %s",
                       tc_grid_path(&first->grid), kinds[first->value], tc_grid_path(&other->grid),
                       kinds[other->value],
                       unstranded ? "the unstranded counts of all were read"
                                  : "each file's own strand was read"));
    for (size_t k = 0; k < count; k++) {
        sample[k].value = chosen[k] && unstranded ? 1 : sample[k].value;
        if (chosen[k])
            TC_TRY(tc_remark(r->pool, &r->layout, "STAR's %s counts (--value-column %zu)",
                             kinds[sample[k].value], sample[k].value + 1));
    }
    return TC_OK;
}

/* Samples are named by their files, with as many folders as it takes to tell them apart. A name
 * that all files have, as quant.sf, says nothing. */
static tc_status name_samples(tc_reading *r, tc_files files, const char **name)
{
    static const size_t deepest = 4;
    tc_levels names = {0};
    bool with_file = true;
    for (size_t depth = 1; depth <= deepest && names.count < files.count; depth++) {
        for (size_t k = 0; k < files.count; k++) {
            const char *path = files.path[k], *end = strrchr(path, '/');
            char *stem;
            TC_TRY(tc_name_stem(r->pool, end ? end + 1 : path, &stem));
            name[k] = with_file || !end ? stem : "";
            for (size_t part = 1; part < depth && end; part++) {
                const char *start = end;
                while (start > path && start[-1] != '/')
                    start--;
                name[k] = tc_join(r, tc_say(r, "%.*s", (int)(end - start), start), "_", name[k]);
                end = start > path ? start - 1 : NULL;
            }
        }
        TC_TRY(tc_levels_find(r->pool, name, files.count, &names));
        with_file = depth == 1 ? names.count > 1 : with_file;
    }
    return TC_OK;
}

tc_status tc_frame_from_files(tc_reading *r, tc_files files, const tc_records *first,
                              tc_frame *frame)
{
    tc_sample_file *sample;
    tc_records *records;
    const char **name;
    TC_NEW(r->pool, sample, files.count);
    TC_NEW(r->pool, name, files.count);
    TC_NEW(r->pool, records, files.count + 1);
    tc_records *all = &records[files.count]; /* with no records, as no field has its place in it */
    *records = *first;
    all->record = first->record;
    all->source.path = tc_say(r, "%s and %zu more", first->source.path, files.count - 1);
    TC_TRY(name_samples(r, files, name));
    for (size_t k = 0; k < files.count; k++) {
        if (k > 0)
            TC_TRY(tc_records_open(r->pool, files.path[k], files.listed ? NULL : r->settings.sheet,
                                   &r->warnings, &records[k]));
        sample[k].name = files.name ? files.name[k] : name[k];
        TC_TRY(read_sample(r, &records[k], k == 0, &sample[k]));
        all->source.checksum += records[k].source.checksum; /* a sum, so the order does not count */
        for (size_t other = 0; other < k && !files.listed; other++)
            if (records[other].source.checksum == records[k].source.checksum)
                return TC_REJECT(r, "%s is a copy of %s; give each sample once",
                                 records[k].source.path, files.path[other]);
    }
    TC_TRY(choose_strands(r, sample, files.count));
    TC_TRY(tc_frame_join(r, all, sample, files.count, frame));
    TC_NEW(r->pool, frame->file, files.count + 1);
    for (size_t k = 0; k <= files.count; k++)
        frame->file[k] = k == 0 ? "" : (files.listed ? files.listed : files.path)[k - 1];
    return tc_remark(r->pool, &r->layout, "a file for each sample");
}
