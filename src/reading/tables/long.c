#include "reading/tables/long.h"

#include "base/sort.h"
#include "reading/formats/bounds.h"
#include "reading/tables/levels.h"
#include "reading/tables/long_columns.h"

typedef struct {
    tc_reading *reading;
    tc_grid grid;
    tc_long_columns role;
    /* By line of the table. */
    double *time;     /* NULL if there are none */
    size_t *original; /* the line before it with the same gene and sample, or TC_NONE */
    size_t *copy;     /* how many such lines there are */
    size_t *row, *column;
} pivot;

static int compare_fields(const pivot *p, size_t column, size_t a, size_t b)
{
    if (column == TC_NONE)
        return 0;
    const char *x = TC_FIELD(&p->grid, a, column), *y = TC_FIELD(&p->grid, b, column);
    return tc_compare_trimmed(x, y) == 0
               ? 0
               : tc_compare_naturally(tc_trimmed(x).start, tc_trimmed(y).start);
}

static int by_sample(const pivot *p, size_t a, size_t b)
{
    const tc_factors *f = &p->role.factors;
    int order = 0;
    for (size_t i = 0; order == 0 && i < f->conditions; i++)
        order = tc_compare_trimmed(TC_FIELD(&p->grid, a, f->condition[i]),
                                   TC_FIELD(&p->grid, b, f->condition[i]));
    order = order || !p->time ? order : tc_by_number(p->time, a, b);
    order = order ? order : compare_fields(p, f->replicate, a, b);
    order = order ? order : compare_fields(p, p->role.sample, a, b);
    order = order ? order : compare_fields(p, f->grouping[TC_SUBJECT], a, b);
    return order ? order : compare_fields(p, f->grouping[TC_BATCH], a, b);
}

static int by_gene(const pivot *p, size_t a, size_t b)
{
    return tc_compare_trimmed(TC_FIELD(&p->grid, a, p->role.id), TC_FIELD(&p->grid, b, p->role.id));
}

static int by_gene_and_sample(const void *data, size_t a, size_t b)
{
    int order = by_gene(data, a, b);
    return order ? order : by_sample(data, a, b);
}

/* Lines with one gene and sample are replicates or, if samples have labels, a repeated id or wells.
 */
static bool copies_are_replicates(const pivot *p)
{
    return (p->role.factors.replicate == TC_NONE && p->role.sample == TC_NONE) ||
           p->role.well != TC_NONE;
}

static int by_column(const void *data, size_t a, size_t b)
{
    const pivot *p = data;
    int order = by_sample(p, a, b);
    return order || !copies_are_replicates(p) ? order : -tc_by_falling_count(p->copy, a, b);
}

/* Numbers the rows in the order of their first lines. */
static tc_status assign_rows(pivot *p, size_t *rows)
{
    TC_SCRATCH(scratch, p->reading->pool->context);
    size_t lines = p->grid.rows, *order, *number, base = 0, next = 0;
    TC_TRY(tc_sort_indices(&scratch, lines, by_gene_and_sample, p, &order));
    TC_NEW(&scratch, number, lines);
    for (size_t i = 0; i < lines; i++) {
        size_t line = order[i], before = order[i ? i - 1 : 0];
        bool same_gene = by_gene(p, line, before) == 0;
        bool repeats = i > 0 && same_gene && by_sample(p, line, before) == 0;
        base = same_gene ? base : next;
        p->original[line] = repeats ? before : TC_NONE;
        p->copy[line] = repeats ? p->copy[before] + 1 : 0;
        p->row[line] = base + (copies_are_replicates(p) ? 0 : p->copy[line]);
        next = TC_MAX(next, p->row[line] + 1);
    }

    *rows = 0;
    for (size_t line = 0; line < lines; line++) {
        size_t *assigned = &number[p->row[line]];
        *assigned = *assigned ? *assigned : ++*rows;
        p->row[line] = *assigned - 1;
    }
    return TC_OK;
}

/* The frame's column 0 is for the ids. */
static tc_status assign_columns(pivot *p, size_t *columns)
{
    TC_SCRATCH(scratch, p->reading->pool->context);
    size_t *order;
    TC_TRY(tc_sort_indices(&scratch, p->grid.rows, by_column, p, &order));
    *columns = 1;
    for (size_t i = 0; i < p->grid.rows; i++) {
        *columns += i == 0 || by_column(p, order[i], order[i - 1]) != 0;
        p->column[order[i]] = *columns - 1;
    }
    return TC_OK;
}

/* Without a column of names, a sample is called by its condition, time and replicate. */
static tc_status name_sample(const pivot *p, size_t line, const char **name)
{
    const tc_factors *f = &p->role.factors;
    tc_pool *pool = p->reading->pool;
    size_t label = f->replicate == TC_NONE ? f->grouping[TC_SUBJECT] : f->replicate;
    if (p->role.sample != TC_NONE)
        return tc_trimmed_copy(pool, TC_FIELD(&p->grid, line, p->role.sample), name);

    TC_TRY(tc_factors_condition(pool, f, line, name));
    const size_t part[] = {f->time.column, f->time.added, label};
    for (size_t i = 0; i < TC_COUNT(part); i++)
        if (part[i] != TC_NONE)
            TC_TRY(tc_text_format(pool, name, "%s%s%s", *name, **name ? " " : "",
                                  TC_FIELD(&p->grid, line, part[i])));
    return TC_OK;
}

/* Every column that is the same for all genes of a sample describes that sample. */
static tc_status describe_samples(const pivot *p, tc_frame *frame)
{
    tc_pool *pool = p->reading->pool;
    tc_levels samples = {.of = p->column};
    TC_NEW(pool, samples.first, frame->grid.columns);
    for (size_t line = p->grid.rows; line-- > 0;)
        samples.first[p->column[line]] = line;

    TC_NEW(pool, frame->name, frame->grid.columns);
    frame->name[0] = p->grid.heading[p->role.id];
    for (size_t k = 1; k < frame->grid.columns; k++)
        TC_TRY(name_sample(p, samples.first[k], &frame->name[k]));

    const tc_time_column *time = &p->role.factors.time;
    for (size_t j = 0; j < p->grid.columns; j++) {
        const char **level;
        bool measured = !p->role.factors.used[j] && tc_heading_is(p->grid.heading[j], "ct");
        if (j == p->role.well || j == p->role.id || j == p->role.value || measured ||
            tc_is_blank(p->grid.heading[j]) ||
            (j == p->role.sample && !tc_option_names(p->reading, p->grid.heading[j])) ||
            (j != time->column && j != time->added && !tc_levels_determine(&samples, &p->grid, j)))
            continue;
        TC_TRY(tc_frame_add_attribute(pool, frame, p->grid.heading[j], &level));
        for (size_t k = 1; k < frame->grid.columns; k++)
            level[k] = TC_FIELD(&p->grid, samples.first[k], j);
    }
    return TC_OK;
}

static tc_status describe_genes(const pivot *p, tc_frame *frame)
{
    size_t column[TC_ANNOTATIONS];
    tc_annotations_find(&p->grid, p->role.factors.used, column);
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        if (column[kind] == TC_NONE)
            continue;
        TC_NEW(p->reading->pool, frame->annotation[kind], frame->grid.rows);
        for (size_t line = 0; line < p->grid.rows; line++)
            frame->annotation[kind][p->row[line]] = TC_FIELD(&p->grid, line, column[kind]);
    }
    return TC_OK;
}

static tc_status fill(const pivot *p, tc_frame *frame)
{
    tc_grid *grid = &frame->grid;
    TC_TRY(describe_samples(p, frame));
    TC_TRY(describe_genes(p, frame));
    grid->heading = frame->name;
    frame->has_wells = p->role.well != TC_NONE;

    TC_NEW(p->reading->pool, grid->field, grid->rows * grid->columns);
    for (size_t i = 0; i < grid->rows * grid->columns; i++)
        grid->field[i] = "";
    for (size_t line = p->grid.rows; line-- > 0;) {
        TC_FIELD(grid, p->row[line], 0) = TC_FIELD(&p->grid, line, p->role.id);
        TC_FIELD(grid, p->row[line], p->column[line]) = TC_FIELD(&p->grid, line, p->role.value);
        frame->anonymous_replicates |=
            p->copy[line] > 0 && copies_are_replicates(p) && p->role.well == TC_NONE;
    }
    return TC_OK;
}

static tc_status find_genes(pivot *p, size_t *genes)
{
    enum {
        MOST_REVIEWS = 2 /* one may find the genes, and one the samples */
    };
    tc_pool *pool = p->reading->pool;
    TC_NEW(pool, p->original, p->grid.rows);
    TC_NEW(pool, p->copy, p->grid.rows);
    TC_NEW(pool, p->row, p->grid.rows);
    TC_TRY(assign_rows(p, genes));
    bool changed = true;
    for (int review = 0; changed && review <= MOST_REVIEWS; review++) {
        TC_TRY(tc_long_columns_review(p->reading, p->original, &p->role, &changed));
        TC_TRY(changed ? assign_rows(p, genes) : TC_OK);
    }

    for (size_t line = 0; line < p->grid.rows; line++)
        if (tc_is_blank(TC_FIELD(&p->grid, line, p->role.id)))
            return tc_grid_refuse(pool, &p->grid, TC_FIELD(&p->grid, line, p->role.id),
                                  p->grid.heading[p->role.id],
                                  "is blank; a long table needs the gene on every line");
    return TC_OK;
}

static tc_status report(const pivot *p, const tc_grid *grid)
{
    tc_reading *r = p->reading;
    const char *path = grid->records->source.path, *heading = p->grid.heading[p->role.value];
    size_t values = grid->rows * (grid->columns - 1);
    if (grid->columns > TC_COLUMN_LIMIT || values > TC_FIELD_LIMIT)
        return TC_REFUSE(
            r->pool->context,
            "%s: %zu genes by %zu samples is past the limit of %d samples or %d values", path,
            grid->rows, grid->columns - 1, TC_COLUMN_LIMIT, TC_FIELD_LIMIT);
    if (values > p->grid.rows)
        TC_TRY(TC_WARN(r,
                       "%s: %zu of the %zu values of %zu genes in %zu samples have no line, and "
                       "count as missing",
                       path, values - p->grid.rows, values, grid->rows, grid->columns - 1));

    if (tc_has_word(heading, "ct|cq|cp|dct|ddct"))
        TC_TRY(TC_WARN(r,
                       "%s: \"%.40s\" falls as expression rises, so its curves are upside down; it "
                       "is on a log scale already",
                       path, heading));
    r->has_intensities |= tc_has_word(heading, tc_intensity_words);
    return tc_remark(r->pool, &r->layout, "long, with ids from \"%.40s\" and values from \"%.40s\"",
                     p->grid.heading[p->role.id], heading);
}

tc_status tc_frame_from_long(tc_reading *reading, const tc_records *records, size_t header,
                             tc_frame *frame)
{
    pivot p = {.reading = reading};
    TC_TRY(
        tc_grid_cut(reading, records, (tc_extent){.header = header, .body = header + 1}, &p.grid));
    TC_TRY(tc_long_columns_find(reading, &p.grid, &p.role));
    if (p.role.factors.time.column != TC_NONE) {
        tc_time_list times;
        TC_TRY(tc_time_column_read(reading->pool, &p.grid, p.role.factors.time, &times));
        if (times.bad != TC_NONE)
            return TC_ERROR_INPUT;
        p.time = times.value;
    }

    *frame = (tc_frame){.grid = {.records = records, .header_line = p.grid.header_line},
                        .layout = TC_LAYOUT_LONG};
    TC_NEW(reading->pool, p.column, p.grid.rows);
    TC_TRY(find_genes(&p, &frame->grid.rows));
    TC_TRY(assign_columns(&p, &frame->grid.columns));
    TC_TRY(report(&p, &frame->grid));
    return fill(&p, frame);
}
