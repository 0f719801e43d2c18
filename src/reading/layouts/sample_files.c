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

tc_files tc_files_listed(tc_reading *r, const tc_records *records)
{
    static const char headings[] = "file|files|filename|filenames|path|paths|filepath|countfile|"
                                   "countsfile|quant|quantfile";
    static const size_t most_columns = 100; /* a wider table has the genes in its columns */
    const tc_record *header = &records->record[tc_sheet_header(records)];
    if (tc_record_find(header, headings) == TC_NONE || header->count > most_columns ||
        tc_record_find(header, "gene|geneid|value|proteingroup") != TC_NONE ||
        r->settings.transpose)
        return (tc_files){0};
    tc_grid grid = tc_sheet_cut(r, records);
    size_t column = tc_grid_find(&grid, headings), lacking = TC_NONE, count = 0;
    size_t sample = tc_grid_find(&grid, "sample|sampleid|samplename|names");
    /* A baseline is listed for each of its conditions, and read once. */
    tc_levels files =
        column == TC_NONE ? (tc_levels){0} : tc_levels_of(r, grid.column[column], grid.rows);
    const char **path = tc_blanks(r, files.count), **listed = tc_blanks(r, files.count);
    const char **name = sample == TC_NONE ? NULL : tc_blanks(r, files.count);
    const char *slash = strrchr(grid.path, '/'),
               *folder = slash ? tc_part(r, grid.path, slash + 1) : "";
    for (size_t i = 0; i < files.count; i++) {
        listed[i] = tc_strip(r, grid.column[column][files.first[i]]);
        if (name)
            name[i] = tc_strip(r, grid.column[sample][files.first[i]]);
        path[i] = tc_file_in_folder(r, tc_join(r, *listed[i] == '/' ? "" : folder, "", listed[i]));
        path[i] = *listed[i] && is_file(path[i]) ? path[i] : tc_file_in_folder(r, listed[i]);
        count += is_file(path[i]);
        lacking = is_file(path[i]) ? lacking : TC_MIN(lacking, files.first[i]);
    }
    bool given = r->settings.samples && strcmp(r->settings.samples, grid.path) == 0;
    if (lacking != TC_NONE && (count > 0 || given))
        tc_reject_field(r, &grid, lacking, column,
                        "is not a file, either beside the sheet or in the working folder");
    if (count == 0)
        return (tc_files){0};
    return (tc_files){
        count,  path, given || !r->settings.samples ? grid.path : NULL, grid.heading[column],
        listed, name};
}

/* One sample's table. */
typedef struct {
    tc_grid grid;
    size_t gene[TC_GENE_TEXTS], value; /* its columns */
    bool stranded;                     /* the column of values is our choice among STAR's three */
} sample_file;

/* A first line is a header, unless its value could be a gene's, or its id is like the next. */
static bool is_header(const tc_reading *r, const tc_records *records, const tc_record *top,
                      size_t value)
{
    const char *id = top->field[0], *heading = top->field[TC_MIN(value, top->count - 1)];
    const tc_record *next = top + (top + 1 < records->record + records->count);
    return top->count + 1 == next->count || tc_is_blank(id) || tc_heading_is(id, tc_id_headings) ||
           (tc_is_stray_text(r, heading) && (next == top || !tc_same_outline(id, next->field[0])));
}

/* In a stranded library, nearly all reads that STAR counts for genes lie on one strand. */
static size_t strand_of(const tc_grid *grid)
{
    static const double stranded_share = 0.8;
    double sum[2] = {0, 0}, value;
    for (size_t i = 0; i < 2 * grid->rows; i++)
        if (tc_field_guess(TC_FIELD(grid, i / 2, 2 + i % 2), &value) == TC_FIELD_NUMBER)
            sum[i % 2] += value;
    return fmax(sum[0], sum[1]) > stranded_share * (sum[0] + sum[1]) ? 2 + (sum[1] > sum[0]) : 1;
}

static void find_columns(tc_reading *r, const tc_export *export, sample_file *s)
{
    const tc_input_settings *given = &r->settings;
    const tc_grid *grid = &s->grid;
    const char *known =
        export->counts && !(given->log2 && export->values) ? export->counts : export->values;
    s->stranded = export->stranded && !given->value_column && grid->columns > 3;
    s->value = s->stranded ? strand_of(grid) : known ? tc_grid_find_best(grid, known) : s->value;
    s->gene[TC_ID] = tc_grid_choose(r, grid, "--id-column", given->id_column,
                                    export->ids ? tc_grid_find_best(grid, export->ids) : 0);
    s->gene[TC_ID] = s->gene[TC_ID] == TC_NONE ? 0 : s->gene[TC_ID];
    if (!given->value_column && s->value >= grid->columns)
        tc_reject(r, grid->path,
                  "as one sample's file, it needs one column of values; choose it with "
                  "--value-column, by its number or from %s",
                  tc_list(r, grid->heading + 1, grid->columns - 1));
    s->value = tc_grid_choose(r, grid, "--value-column", given->value_column, s->value);
    if (known && given->counts && !export->counts && !given->value_column)
        tc_reject(r, grid->path, "%s writes no counts here; give --log2 in place of --counts",
                  export->name);
    if (known)
        tc_note(r, &r->layout, "values from \"%.40s\"", grid->heading[s->value]);
    tc_annotations_find(r, grid, s->gene);
}

static sample_file read_sample(tc_reading *r, const tc_records *whole, bool is_first)
{
    tc_records *records = memcpy(TC_ARRAY(r, tc_records, 1), whole, sizeof *whole);
    tc_layout layout = tc_export_of_file(records);
    const tc_export *export = layout.shape == TC_SHAPE_SAMPLE ? layout.export : &tc_no_export;
    size_t at = export->name ? layout.at : tc_header_find(records, false).body,
           skipped = export->name ? at : 0;
    sample_file s = {.value = tc_value_column(records)};
    for (size_t i = at + 1; export->name && i < records->count; i++) /* RCC's sections end so */
        records->count = strncmp(records->record[i].field[0], "</", 2) == 0 ? i : records->count;
    if (*export->marks || (!export->name && !r->settings.no_header &&
                           is_header(r, records, &records->record[at], s.value)))
        s.grid = tc_grid_under(r, records, at, skipped);
    else
        s.grid = tc_grid_cut(r, records, (tc_extent){TC_NONE, at, .skipped = skipped});
    bool *summary = TC_ARRAY(r, bool, s.grid.rows);
    for (size_t row = 0; row < s.grid.rows; row++)
        summary[row] = tc_is_summary_row(s.grid.column[0][row]);
    tc_grid_remove(&s.grid, summary);
    if (s.grid.rows == 0)
        tc_reject(r, s.grid.path, "has no genes");
    find_columns(r, export, &s);
    if (export->classes)
        tc_controls_remove(r, export, s.gene[TC_ID], is_first, &s.grid);
    return s;
}

/* Each of STAR's files keeps its own strand; but if one is unstranded, all get those counts, which
 * are the only ones that compare. */
static void settle_strands(tc_reading *r, sample_file *file, size_t count)
{
    static const char *const kinds[] = {"", "unstranded", "forward", "reverse"};
    const sample_file *first = NULL, *other = NULL;
    bool unstranded = false;
    for (const sample_file *s = file; s < file + count; s++) {
        unstranded |= s->stranded && s->value == 1;
        first = s->stranded && !first ? s : first;
        other = s->stranded && !other && s->value != first->value ? s : other;
    }
    if (other)
        tc_caution(r, "", "%s is %s, but %s is %s, so the libraries differ in their strands; %s",
                   first->grid.path, kinds[first->value], other->grid.path, kinds[other->value],
                   unstranded ? "the unstranded counts of all were read"
                              : "each file's own strand was read");
    for (sample_file *s = file; s < file + count; s++) {
        s->value = s->stranded && unstranded ? 1 : s->value;
        if (s->stranded)
            tc_note(r, &r->layout, "STAR's %s counts (--value-column %zu)", kinds[s->value],
                    s->value + 1);
    }
}

/* Samples are named by their files, with as many folders as it takes to tell them apart. A name
 * that all files have, as quant.sf, says nothing. */
static const char *const *name_samples(tc_reading *r, tc_files files)
{
    static const size_t deepest = 4;
    const char **name = tc_blanks(r, files.count);
    for (size_t depth = 1, distinct = 0; depth <= deepest && distinct < files.count; depth++) {
        for (size_t k = 0; k < files.count; k++) {
            tc_strings parts = tc_split_list(r, files.path[k], '/');
            const char *part = depth > parts.count ? NULL : parts.item[parts.count - depth];
            if (part)
                name[k] = depth == 1
                              ? tc_name_stem(r, part)
                              : tc_join(r, part, "_", depth == 2 && distinct == 1 ? "" : name[k]);
        }
        distinct = tc_levels_of(r, name, files.count).count;
    }
    return name;
}

tc_frame tc_frame_from_files(tc_reading *r, tc_files files, tc_layout layout)
{
    sample_file *file = TC_ARRAY(r, sample_file, files.count);
    tc_sample_values *sample = TC_ARRAY(r, tc_sample_values, files.count);
    const char *const *name = files.name ? files.name : name_samples(r, files),
                      *sheet = files.listed ? NULL : r->settings.sheet;
    uint32_t checksum = 0; /* a sum, so the order does not count */
    for (size_t k = 0; k < files.count; k++) {
        const tc_records *records = k ? tc_file_open(r, files.path[k], sheet) : layout.records;
        file[k] = read_sample(r, records, k == 0);
        checksum += records->source.checksum;
        for (size_t other = 0; other < k && !files.listed; other++)
            if (file[other].grid.records->source.checksum == records->source.checksum)
                tc_reject(r, "", "%s is a copy of %s; give each sample once", records->source.path,
                          files.path[other]);
    }
    settle_strands(r, file, files.count);
    for (size_t k = 0; k < files.count; k++) {
        const tc_grid *grid = &file[k].grid;
        sample[k] = (tc_sample_values){name[k], tc_genes_in(r, grid, file[k].gene),
                                       grid->column[file[k].value]};
        for (size_t row = 0; row < grid->rows; row++) /* here, the message can name the file */
            if (tc_is_stray_text(r, sample[k].value[row]))
                tc_reject_value(r, grid, row, file[k].value, false);
    }
    const char *path = tc_say(r, "%s and %zu more", file->grid.path, files.count - 1);
    tc_frame frame = tc_frame_join(r, layout, &(tc_grid){.path = path, .header_place = path},
                                   sample, files.count);
    frame.checksum = checksum;
    frame.name[0] = tc_strip(r, file->grid.heading[file->gene[TC_ID]]);
    frame.file = tc_blanks(r, files.count + 1);
    memcpy(frame.file + 1, files.listed ? files.listed : files.path,
           files.count * sizeof *frame.file);
    tc_note(r, &r->layout, "a file for each sample");
    return frame;
}
