#include "reading/layouts/long.h"

#include "reading/layouts/factors.h"
#include "reading/times/times.h"

/* The role of each column. */
typedef struct {
    size_t id, value;
    size_t sample; /* TC_NONE if no column names the samples */
    size_t well;   /* or numbers technical replicates */
    tc_factors factors;
} roles;

/* The column that the option names, or else the export's, or else one under a usual heading. */
static size_t claim_role(tc_reading *r, const tc_grid *grid, const char *option, const char *value,
                         const char *known, const char *usual)
{
    return value || known ? tc_grid_choose(r, grid, option, value, tc_grid_find_best(grid, known))
                          : tc_grid_claim(grid, usual);
}

/* The values are under the best kind of heading that the table has, if only one is of that kind. */
static size_t find_values(tc_reading *r, const tc_grid *grid)
{
    static const char *const kinds[] = {tc_value_headings, tc_lesser_value_headings, NULL};
    size_t value = tc_grid_claim(grid, "value");
    tc_strings found = {0};
    for (size_t i = 0; i < TC_COUNT(kinds) && value == TC_NONE; i++) {
        for (size_t k = 0; k < grid->columns; k++) {
            const char *heading = grid->heading[k];
            if (!grid->taken[k] &&
                (kinds[i] ? tc_heading_is(heading, kinds[i])
                          : !tc_is_blank(heading) && tc_column_content(r, grid, k).numbers > 0)) {
                tc_append(r, &found, heading);
                value = k;
            }
        }
    }
    if (value == TC_NONE || found.count > 1)
        tc_reject(r, grid->header_place,
                  "looks like a long table; choose its column of values with --value-column NAME "
                  "(there are: %s)%s",
                  tc_list(r, found.item, found.count),
                  tc_column_distinct(r, grid, 0) < grid->rows
                      ? ""
                      : " or, if its rows are samples, give --transpose");
    grid->taken[value] = true;
    return value;
}

/* What differs among the genes of one sample is not that sample's time, unless the samples are mice
 * or replicates, each with several times. */
static bool is_measured(tc_reading *r, const tc_factors *f, size_t sample)
{
    return sample != TC_NONE && f->time.column != TC_NONE &&
           (f->time.claim > TC_TIME_SHORT ||
            tc_heading_is(f->grid->heading[f->time.column], "ct")) &&
           !tc_column_determines(r, f->grid, sample, f->time.column) &&
           (f->time.claim > TC_TIME_WORDED || tc_name_has_time(TC_FIELD(f->grid, 0, sample)));
}

static roles find_roles(tc_reading *r, const tc_export *export, const tc_grid *grid)
{
    const tc_input_settings *s = &r->settings;
    roles c = {.factors = {grid, grid->columns, .timed = s->times != NULL}};
    tc_factors *f = &c.factors;
    for (size_t k = 0; k < grid->columns; k++)
        grid->taken[k] =
            tc_option_names(r, grid->heading[k]) || tc_export_ignores(export, grid->heading[k]);
    c.value = s->value_column ? tc_grid_choose(r, grid, "--value-column", s->value_column, TC_NONE)
                              : claim_role(r, grid, "--columns", s->columns, export->values, "");
    c.id = claim_role(r, grid, "--id-column", s->id_column, export->ids, tc_id_headings);
    c.sample = claim_role(r, grid, "--sample-column", s->samples ? NULL : s->sample_column,
                          export->samples, tc_sample_headings);
    tc_factors_find(r, f);
    bool labelled = c.sample != TC_NONE || f->replicate != TC_NONE;
    c.well = labelled ? tc_grid_claim(grid, tc_technical_headings) : TC_NONE;
    if (is_measured(r, f, c.sample)) {
        grid->taken[f->time.column] = false;
        f->time.column = TC_NONE;
    }

    c.value = c.value == TC_NONE ? find_values(r, grid) : c.value;
    c.id = c.id == TC_NONE ? tc_grid_claim(grid, NULL) : c.id;
    bool timed = f->time.column != TC_NONE ||
                 (f->conditions > 0 && f->replicate != TC_NONE &&
                  tc_name_has_time(TC_FIELD(grid, grid->rows - 1, *f->condition)));
    c.sample = !timed && c.sample == TC_NONE ? tc_grid_claim(grid, NULL) : c.sample;
    c.sample = !timed && c.sample == TC_NONE ? f->grouping[TC_SUBJECT] : c.sample;
    if (c.id == TC_NONE || (!timed && c.sample == TC_NONE))
        tc_reject(r, grid->header_place, "a long table needs the columns gene, time and value; %s",
                  c.id == TC_NONE ? "--id-column names the first"
                                  : "--time-column names the second");
    return c;
}

/* A line that the column sets apart from its original, or whose gene is blank; or TC_NONE. */
static size_t line_set_apart(const roles *c, const size_t *original, size_t column)
{
    const tc_grid *grid = c->factors.grid;
    const char **field = grid->column[column];
    for (size_t line = 0; line < grid->rows; line++)
        if (original[line] != TC_NONE
                ? tc_compare_trimmed(field[line], field[original[line]]) != 0
                : tc_is_blank(TC_FIELD(grid, line, c->id)) && !tc_is_blank(field[line]))
            return line;
    return TC_NONE;
}

static const char *advise_on(tc_reading *r, const tc_factors *f, size_t k)
{
    const char *name = tc_quote(r, f->grid->heading[k]);
    if (tc_heading_is(f->grid->heading[k], tc_id_headings) && !r->settings.id_column)
        return tc_say(r,
                      "sets this line apart from another with its id and time; if the column has "
                      "the genes, give --id-column %.80s",
                      name);
    return tc_say(r,
                  "is all that sets this line apart from another with its gene and time; give "
                  "--condition-column %.200s or --replicate-column %.80s",
                  tc_factors_with(r, f, k), name);
}

/* Where lines agree in their gene and sample, or lack a gene, another column may have the genes or
 * the samples: the result says so. If it is unclear what sets the lines apart, that is refused.
 * `original` is by line: an earlier one that it agrees with, or TC_NONE. */
static bool review_roles(tc_reading *r, const size_t *original, const tc_levels *genes, roles *c)
{
    tc_factors *f = &c->factors;
    const tc_grid *grid = f->grid;
    size_t most_lines = 0, unclear = TC_NONE; /* of a gene */
    size_t when = f->time.column != TC_NONE ? f->time.column
                  : c->sample != TC_NONE    ? c->sample
                                            : *f->condition;
    for (size_t gene = 0; gene < genes->count; gene++)
        most_lines = TC_MAX(most_lines, genes->size[gene]);
    for (size_t k = 0; k < grid->columns; k++) {
        const char *heading = grid->heading[k];
        if (grid->taken[k] || tc_is_blank(heading) || tc_heading_is(heading, tc_value_headings) ||
            tc_heading_is(heading, "sd|se|sem|pvalue|padj") ||
            line_set_apart(c, original, k) == TC_NONE)
            continue;
        size_t distinct = tc_column_distinct(r, grid, k);
        bool repeats = 2 * distinct <= grid->rows,
             one_time = tc_column_determines(r, grid, k, when);
        /* As probes are, beside symbols. */
        bool finer_ids =
            repeats && !one_time && genes->count > 1 && tc_column_determines(r, grid, k, c->id);
        bool measurement = distinct > most_lines; /* it is new on most lines */
        bool names = !measurement && repeats && one_time && c->sample == TC_NONE &&
                     tc_column_varies(grid, when);
        if (finer_ids && !r->settings.id_column) {
            grid->taken[c->id] = false;
            c->id = k;
        }
        c->sample = names ? k : c->sample;
        if (c->id == k || c->sample == k)
            return grid->taken[k] = true;
        if (!finer_ids && (!measurement || tc_heading_is(heading, tc_id_headings)))
            unclear = TC_MIN(unclear, k);
    }
    if (unclear != TC_NONE)
        tc_reject_field(r, grid, line_set_apart(c, original, unclear), unclear,
                        advise_on(r, f, unclear));
    return false;
}

typedef struct {
    tc_reading *r;
    const tc_export *export;
    tc_grid grid;
    roles role;
    /* By line of the table. */
    double *time;     /* NULL if there are none */
    size_t *original; /* the line before it with the same gene and sample, or TC_NONE */
    size_t *copy;     /* how many such lines there are */
    size_t *row;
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

/* Gives each line its row, in the order of their first lines. Returns the number of rows. */
static size_t assign_rows(pivot *p)
{
    size_t lines = p->values = p->grid.rows, rows = 0, base = 0, next = 0;
    p->genes = tc_levels_of(p->r, p->grid.column[p->role.id], lines);
    size_t *order, *number = tc_take(p->r, &p->r->scratch, lines, sizeof *number);
    tc_require(p->r, tc_sort_indices(&p->r->scratch, lines, by_gene_and_sample, p, &order));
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
    for (size_t line = 0; line < lines; line++) {
        size_t *assigned = &number[p->row[line]];
        *assigned = *assigned ? *assigned : ++rows;
        p->row[line] = *assigned - 1;
    }
    tc_pool_clear(&p->r->scratch);
    return rows;
}

/* Gives each line its column, from 1 since column 0 is for the ids. */
static tc_levels assign_columns(const pivot *p)
{
    size_t lines = p->grid.rows, *order = tc_sorted(p->r, lines, by_column, p);
    tc_levels columns = {lines, 1, TC_ARRAY(p->r, size_t, lines),
                         .first = TC_ARRAY(p->r, size_t, lines + 1)};
    for (size_t i = 0; i < lines; i++) {
        if (tc_is_blank(TC_FIELD(&p->grid, i, p->role.id)))
            tc_reject_field(p->r, &p->grid, i, p->role.id,
                            "is blank; a long table needs the gene on every line");
        if (i == 0 || by_column(p, order[i], order[i - 1]) != 0)
            columns.first[columns.count++] = order[i];
        columns.of[order[i]] = columns.count - 1;
    }
    return columns;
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
static void describe_samples(const pivot *p, const tc_levels *columns, tc_frame *frame)
{
    const roles *c = &p->role;
    for (size_t j = 0; j < p->grid.columns; j++) {
        const char *heading = p->grid.heading[j];
        bool ignored = j == c->sample || (!p->grid.taken[j] && tc_heading_is(heading, "ct")) ||
                       tc_export_ignores(p->export, heading);
        bool describes = j != c->well && j != c->id && j != c->value && !tc_is_blank(heading) &&
                         (!ignored || tc_option_names(p->r, heading)) &&
                         (j == c->factors.time.column || j == c->factors.time.added ||
                          tc_levels_exception(columns, p->grid.column[j]) == TC_NONE);
        for (size_t k = 1; describes && k < columns->count; k++)
            tc_frame_describe(p->r, frame, heading, k, TC_FIELD(&p->grid, columns->first[k], j));
    }
}

static tc_frame fill(const pivot *p, tc_layout layout, size_t rows)
{
    tc_levels columns = assign_columns(p);
    tc_grid grid = tc_grid_new(p->r, &p->grid, rows, columns.count);
    for (size_t k = 0; k < grid.columns; k++)
        grid.heading[k] = k ? name_sample(p, columns.first[k]) : p->grid.heading[p->role.id];
    tc_frame frame = tc_frame_new(p->r, layout, grid);
    frame.has_wells = p->role.well != TC_NONE;
    for (size_t line = p->grid.rows; line-- > 0;) {
        grid.column[columns.of[line]][p->row[line]] = TC_FIELD(&p->grid, line, p->role.value);
        frame.anonymous_replicates |=
            p->copy[line] > 0 && copies_are_replicates(p) && !frame.has_wells;
    }
    size_t column[TC_GENE_TEXTS] = {p->role.id};
    tc_annotations_find(p->r, &p->grid, column);
    if (p->export->symbols)
        column[TC_SYMBOL] = tc_grid_find_best(&p->grid, p->export->symbols);
    tc_genes_move(p->r, tc_genes_in(p->r, &p->grid, column), p->row, rows, &frame.genes);
    describe_samples(p, &columns, &frame);
    return frame;
}

tc_frame tc_frame_from_long(tc_reading *r, tc_layout layout)
{
    pivot p = {r, layout.export, .grid = tc_grid_under(r, layout.records, layout.at, 0)};
    if (p.export->name)
        tc_controls_remove(r, p.export, tc_grid_find_best(&p.grid, p.export->ids), true, &p.grid);
    p.role = find_roles(r, p.export, &p.grid);
    if (p.role.factors.time.column != TC_NONE)
        p.time = tc_time_column_read(r, &p.grid, p.role.factors.time, true).value;
    p.original = TC_ARRAY(r, size_t, p.grid.rows);
    p.copy = TC_ARRAY(r, size_t, p.grid.rows);
    p.row = TC_ARRAY(r, size_t, p.grid.rows);
    size_t rows = assign_rows(&p);
    /* One review may find the genes, and one the samples. */
    for (int review = 0; review < 3 && review_roles(r, p.original, &p.genes, &p.role); review++)
        rows = assign_rows(&p);
    tc_frame frame = fill(&p, layout, rows);

    const char *heading = p.grid.heading[p.role.value];
    size_t samples = frame.grid.columns - 1;
    if (rows * samples > p.values)
        tc_caution(
            r, p.grid.path,
            "%zu of the %zu values of %zu genes in %zu samples have no line, and count as missing",
            rows * samples - p.values, rows * samples, rows, samples);
    if (tc_has_word(heading, "ct|cq|cp|dct|ddct"))
        tc_caution(r, p.grid.path,
                   "\"%.40s\" falls as expression rises, so its curves are upside down; it is on a "
                   "log scale already",
                   heading);
    r->has_intensities |= tc_has_word(heading, tc_intensity_words) || p.export->repeats;
    tc_note(r, &r->layout, "long, with ids from \"%.40s\" and values from \"%.40s\"",
            p.grid.heading[p.role.id], heading);
    return frame;
}
