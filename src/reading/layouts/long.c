#include "reading/layouts/long.h"

#include "base/sort.h"
#include "reading/layouts/long_columns.h"

typedef struct {
    tc_reading *r;
    const tc_export *export;
    tc_grid grid;
    tc_long_columns role;
    /* By line of the table. */
    double *time;     /* NULL if there are none */
    size_t *original; /* the line before it with the same gene and sample, or TC_NONE */
    size_t *copy;     /* how many such lines there are */
    size_t *row, *column;
    tc_levels genes;
    size_t values; /* lines that do not just repeat a protein's value */
} pivot;

static int compare_fields(const pivot *p, size_t column, size_t a, size_t b)
{
    const char *x = column == TC_NONE ? "" : TC_FIELD(&p->grid, a, column),
               *y = column == TC_NONE ? "" : TC_FIELD(&p->grid, b, column);
    return tc_compare_trimmed(x, y) ? tc_compare_naturally(tc_trimmed(x).start, tc_trimmed(y).start)
                                    : 0;
}

static int by_sample(const pivot *p, size_t a, size_t b)
{
    const tc_factors *f = &p->role.factors;
    const size_t label[] = {f->replicate, p->role.sample, f->grouping[TC_SUBJECT],
                            f->grouping[TC_BATCH]};
    int order = 0;
    for (size_t i = 0; order == 0 && i < f->conditions; i++)
        order = compare_fields(p, f->condition[i], a, b);
    order = order || !p->time ? order : tc_by_number(p->time, a, b);
    for (size_t i = 0; order == 0 && i < TC_COUNT(label); i++)
        order = compare_fields(p, label[i], a, b);
    return order;
}

static int by_gene_and_sample(const void *data, size_t a, size_t b)
{
    int order = tc_by_falling_count(((const pivot *)data)->genes.of, a, b);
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
    TC_SCRATCH(scratch, p->r->pool->context);
    size_t lines = p->values = p->grid.rows, *order, *number, base = 0, next = 0;
    TC_TRY(tc_levels_find(&scratch, p->grid.column[p->role.id], lines, &p->genes));
    TC_TRY(tc_sort_indices(&scratch, lines, by_gene_and_sample, p, &order));
    TC_NEW(&scratch, number, lines);
    for (size_t i = 0; i < lines; i++) {
        size_t line = order[i], before = order[i ? i - 1 : 0];
        bool repeats = i > 0 && by_gene_and_sample(p, line, before) == 0;
        bool idle =
            repeats && p->export->repeats && compare_fields(p, p->role.value, line, before) == 0;
        base = p->genes.of[line] == p->genes.of[before] ? base : next;
        p->values -= idle;
        p->original[line] = repeats && !idle ? before : TC_NONE;
        p->copy[line] = repeats ? p->copy[before] + !idle : 0;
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

/* Gives each line its row and its column, of which column 0 is for the ids. */
static tc_status place_lines(pivot *p, size_t *rows, size_t *columns)
{
    static const int most_reviews = 3; /* one may find the genes, and one the samples */
    size_t lines = p->grid.rows, *order;
    bool changed = true;
    TC_NEW(p->r->pool, p->original, lines);
    TC_NEW(p->r->pool, p->copy, lines);
    TC_NEW(p->r->pool, p->row, lines);
    TC_NEW(p->r->pool, p->column, lines);
    for (int review = 0; changed && review <= most_reviews; review++) {
        TC_TRY(assign_rows(p, rows));
        TC_TRY(review < most_reviews ? tc_long_columns_review(p->r, p->original, &p->role, &changed)
                                     : TC_OK);
    }
    TC_TRY(tc_sort_indices(p->r->pool, lines, by_column, p, &order));
    for (size_t i = 0; i < lines; i++) {
        if (tc_is_blank(TC_FIELD(&p->grid, i, p->role.id)))
            return tc_grid_refuse(p->r, &p->grid, i, p->role.id,
                                  "is blank; a long table needs the gene on every line");
        p->column[order[i]] =
            i == 0 ? 1 : p->column[order[i - 1]] + (by_column(p, order[i], order[i - 1]) != 0);
    }
    *columns = p->column[order[lines - 1]] + 1;
    return TC_OK;
}

/* Without a column of names, a sample is called by its condition, time and replicate. */
static const char *name_sample(const pivot *p, size_t line)
{
    const tc_factors *f = &p->role.factors;
    const size_t part[] = {f->time.column, f->time.added,
                           f->replicate == TC_NONE ? f->grouping[TC_SUBJECT] : f->replicate};
    if (p->role.sample != TC_NONE)
        return TC_FIELD(&p->grid, line, p->role.sample);
    const char *name = tc_factors_condition(p->r, f, line);
    for (size_t i = 0; i < TC_COUNT(part); i++)
        name =
            part[i] == TC_NONE ? name : tc_join(p->r, name, " ", TC_FIELD(&p->grid, line, part[i]));
    return name;
}

/* Every column that is the same for all genes of a sample describes that sample. */
static tc_status describe_samples(const pivot *p, tc_frame *frame)
{
    const tc_long_columns *c = &p->role;
    tc_levels samples = {.rows = p->grid.rows, .of = p->column};
    TC_NEW(p->r->pool, samples.first, frame->grid.columns);
    for (size_t line = p->grid.rows; line-- > 0;)
        samples.first[p->column[line]] = line;
    for (size_t k = 0; k < frame->grid.columns; k++)
        frame->grid.heading[k] = k ? name_sample(p, samples.first[k]) : p->grid.heading[c->id];
    TC_TRY(tc_frame_begin(p->r, frame));

    for (size_t j = 0; j < p->grid.columns; j++) {
        const char *heading = p->grid.heading[j];
        bool ignored = j == c->sample || (!c->factors.used[j] && tc_heading_is(heading, "ct")) ||
                       (p->export->ignored && tc_heading_is(heading, p->export->ignored));
        bool describes = j != c->well && j != c->id && j != c->value && !tc_is_blank(heading) &&
                         (!ignored || tc_option_names(p->r, heading)) &&
                         (j == c->factors.time.column || j == c->factors.time.added ||
                          tc_levels_determine(&samples, p->grid.column[j]));
        for (size_t k = 1; describes && k < frame->grid.columns; k++)
            TC_TRY(tc_frame_describe(p->r, frame, heading, k,
                                     TC_FIELD(&p->grid, samples.first[k], j)));
    }
    return TC_OK;
}

static tc_status fill(const pivot *p, tc_frame *frame)
{
    size_t column[TC_ANNOTATIONS];
    tc_annotations_find(p->r, &p->grid, p->role.factors.used, column);
    if (p->export->symbols)
        column[TC_SYMBOL] = tc_grid_find_best(&p->grid, p->export->symbols);
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        TC_NEW(p->r->pool, frame->annotation[kind], frame->grid.rows);
        for (size_t line = 0; column[kind] != TC_NONE && line < p->grid.rows; line++)
            frame->annotation[kind][p->row[line]] = TC_FIELD(&p->grid, line, column[kind]);
    }
    frame->has_wells = p->role.well != TC_NONE;
    for (size_t line = p->grid.rows; line-- > 0;) {
        TC_FIELD(&frame->grid, p->row[line], 0) = TC_FIELD(&p->grid, line, p->role.id);
        TC_FIELD(&frame->grid, p->row[line], p->column[line]) =
            TC_FIELD(&p->grid, line, p->role.value);
        frame->anonymous_replicates |=
            p->copy[line] > 0 && copies_are_replicates(p) && !frame->has_wells;
    }
    return describe_samples(p, frame);
}

tc_status tc_frame_from_long(tc_reading *r, const tc_records *records, tc_layout layout,
                             tc_frame *frame)
{
    pivot p = {r, .export = layout.export};
    tc_time_list times = {.bad = TC_NONE};
    size_t rows = 0, columns = 0;
    TC_TRY(
        tc_grid_cut(r, records, (tc_extent){.header = layout.at, .body = layout.at + 1}, &p.grid));
    if (p.export->name)
        TC_TRY(tc_controls_remove(r, p.export, tc_grid_find_best(&p.grid, p.export->ids), true,
                                  &p.grid));
    TC_TRY(tc_long_columns_find(r, p.export, &p.grid, &p.role));
    if (p.role.factors.time.column != TC_NONE)
        TC_TRY(tc_time_column_read(r, &p.grid, p.role.factors.time, true, &times));
    p.time = times.value;
    TC_TRY(place_lines(&p, &rows, &columns));
    TC_TRY(tc_grid_new(r, records, rows, columns, &frame->grid));
    frame->grid.header_line = p.grid.header_line;

    const char *path = records->source.path, *heading = p.grid.heading[p.role.value];
    size_t values = rows * (columns - 1);
    if (values > p.values)
        TC_TRY(TC_WARN(r,
                       "%s: %zu of the %zu values of %zu genes in %zu samples have no line, and "
                       "count as missing",
                       path, values - p.values, values, rows, columns - 1));
    if (tc_has_word(heading, "ct|cq|cp|dct|ddct"))
        TC_TRY(TC_WARN(r,
                       "%s: \"%.40s\" falls as expression rises, so its curves are upside down; it "
                       "is on a log scale already",
                       path, heading));
    r->has_intensities |= tc_has_word(heading, tc_intensity_words) || p.export->repeats;
    TC_TRY(tc_remark(r->pool, &r->layout, "long, with ids from \"%.40s\" and values from \"%.40s\"",
                     p.grid.heading[p.role.id], heading));
    return fill(&p, frame);
}
