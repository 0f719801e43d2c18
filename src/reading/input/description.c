#include "reading/input/description.h"

#include <string.h>

#include "reading/tables/levels.h"

static tc_status gather(tc_pool *pool, const tc_frame *frame, const tc_sheet *sheet,
                        tc_samples *samples, tc_grid *grid)
{
    const tc_grid *source = sheet ? &sheet->grid : &frame->grid;
    size_t own =
        sheet ? TC_MIN(source->columns, TC_MAX((size_t)TC_MOST_ATTRIBUTES, sheet->names + 1)) : 0;
    *grid = (tc_grid){source->records, samples->count, own + frame->attributes,
                      .header_line = source->header_line};
    TC_NEW(pool, grid->heading, (grid->rows + 1) * grid->columns);
    TC_NEW(pool, grid->line, grid->rows);
    grid->field = grid->heading + grid->columns;
    for (size_t j = 0; j < grid->columns; j++)
        grid->heading[j] = j < own ? source->heading[j] : frame->attribute[j - own].heading;

    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        for (size_t j = 0; j < grid->columns; j++)
            TC_FIELD(grid, k, j) =
                j < own ? TC_FIELD(source, s->row, j) : frame->attribute[j - own].level[s->column];
        grid->line[k] = sheet ? source->line[s->row] : 0;
        s->row = k;
    }
    return TC_OK;
}

/* A grouping needs a level for every sample. */
static tc_status read_grouping(tc_reading *r, tc_input_description *d, tc_grouping_kind kind,
                               tc_samples *samples)
{
    size_t column = d->factors.grouping[kind];
    for (size_t k = 0; column != TC_NONE && k < samples->count; k++) {
        if (!tc_field_is_missing(TC_FIELD(&d->grid, k, column)))
            continue;
        d->factors.grouping[kind] = TC_NONE;
        d->factors.used[column] = false;
        if (!tc_column_varies(&d->grid, column))
            return TC_OK;
        return TC_WARN(r, "%s: \"%.60s\" has no %s, so the column \"%.40s\" is not used",
                       d->grid.records->source.path, samples->sample[k].name,
                       kind == TC_SUBJECT ? "subject" : "batch", d->grid.heading[column]);
    }

    for (size_t k = 0; column != TC_NONE && k < samples->count; k++)
        TC_TRY(tc_trimmed_copy(r->pool, TC_FIELD(&d->grid, k, column),
                               &samples->sample[k].group[kind]));
    return TC_OK;
}

/* DESeq2's table of samples calls the column sizeFactor. */
static tc_status read_size_factors(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    size_t column = tc_grid_find(&d->grid, "sizefactor|sizefactors");
    if (column == TC_NONE || !r->settings.counts || r->settings.size_factors_chosen)
        return TC_OK;
    d->factors.used[column] = true;
    for (size_t k = 0; k < samples->count; k++) {
        const char *field = TC_FIELD(&d->grid, k, column);
        double *factor = &samples->sample[k].size_factor;
        if (tc_field_guess(field, factor) != TC_FIELD_NUMBER || *factor <= 0)
            return tc_grid_refuse(r->pool, &d->grid, field, d->grid.heading[column],
                                  "is not a size factor, which is a number above 0");
    }
    return TC_OK;
}

tc_status tc_description_build(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                               tc_samples *samples, tc_input_description *d)
{
    tc_factors *f = &d->factors;
    d->from_sheet = sheet != NULL;
    TC_TRY(gather(r->pool, frame, sheet, samples, &d->grid));
    TC_TRY(tc_factors_check_options(r, &d->grid));

    /* A sheet overrules the file. */
    *f = (tc_factors){.grid = &d->grid,
                      .columns = d->grid.columns - (sheet ? frame->attributes : 0),
                      .from_geo = !sheet && frame->from_geo,
                      .all_factors = !sheet && !frame->from_geo && frame->layout == TC_LAYOUT_WIDE};
    TC_NEW(r->pool, f->used, d->grid.columns);
    if (sheet)
        f->used[sheet->names] = !tc_describes_samples(d->grid.heading[sheet->names]) ||
                                tc_heading_is(d->grid.heading[sheet->names], tc_sample_headings);
    TC_TRY(read_size_factors(r, d, samples));
    TC_TRY(tc_factors_find(r, f));
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        TC_TRY(read_grouping(r, d, kind, samples));

    /* A sheet with a row for each lane or file names their sample in another column. */
    size_t library = tc_grid_find(&d->grid, "sample|sampleid|samplename");
    bool lanes =
        sheet && library != TC_NONE && (frame->file || tc_grid_find(&d->grid, "lane") != TC_NONE);
    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        if (f->replicate != TC_NONE)
            TC_TRY(tc_trimmed_copy(r->pool, TC_FIELD(&d->grid, k, f->replicate), &s->replicate));
        if (lanes && library != sheet->names)
            s->library = TC_FIELD(&d->grid, k, library);
    }
    if (lanes)
        f->used[library] = true;
    return TC_OK;
}

/* A factor with several levels in each of another's may be only the strain of each replicate. That
 * is sure if it goes with the replicates' numbers, and otherwise worth a warning. */
static tc_status check_nesting(tc_reading *r, tc_input_description *d, const tc_samples *samples,
                               size_t inner, size_t outer, bool *labels_replicates)
{
    TC_SCRATCH(scratch, r->pool->context);
    const tc_grid *grid = &d->grid;
    size_t replicate = d->factors.replicate, *cell;
    tc_levels in, out;
    tc_design design;
    TC_TRY(tc_levels_find(&scratch, grid, inner, &in));
    TC_TRY(tc_levels_find(&scratch, grid, outer, &out));
    if (in.count <= out.count || out.count < 2 || !tc_levels_determine(&in, grid, outer))
        return TC_OK;

    *labels_replicates = replicate != TC_NONE && tc_column_varies(grid, replicate) &&
                         tc_levels_determine(&in, grid, replicate);
    if (*labels_replicates)
        return tc_remark(r->pool, &r->design, "\"%.40s\" tells only the replicates apart",
                         grid->heading[inner]);

    const char *word;
    TC_TRY(tc_samples_cells(&scratch, samples, &design, &cell));
    TC_TRY(tc_shell_word(&scratch, grid->heading[outer], &word));
    if (design.cells < design.columns)
        return TC_OK;
    return TC_WARN(
        r,
        "%s: \"%.40s\" splits each \"%.40s\" into conditions without replicates; if those "
        "are the replicates, give --condition-column %.60s",
        grid->records->source.path, grid->heading[inner], grid->heading[outer], word);
}

static tc_status join_factors(tc_reading *r, const tc_input_description *d, tc_samples *samples)
{
    const tc_factors *f = &d->factors;
    for (size_t k = 0; k < samples->count; k++) {
        for (size_t i = 0; i < f->conditions && !f->all_factors && !f->from_geo; i++)
            if (tc_is_blank(TC_FIELD(&d->grid, k, f->condition[i])))
                return tc_grid_refuse(r->pool, &d->grid, TC_FIELD(&d->grid, k, f->condition[i]),
                                      d->grid.heading[f->condition[i]],
                                      "is blank; give every row its condition, and list a baseline "
                                      "once for each");
        TC_TRY(tc_factors_condition(r->pool, f, k, &samples->sample[k].condition));
    }
    return TC_OK;
}

static double first_time(const tc_samples *samples)
{
    double start = samples->sample->time;
    for (size_t k = 0; k < samples->count; k++)
        start = TC_MIN(start, samples->sample[k].time);
    return start;
}

/* Samples of the first time that have no condition, where all of that time lack it, start them all.
 */
static void name_baseline(tc_reading *r, tc_input_description *d, const tc_samples *samples)
{
    const tc_factors *f = &d->factors;
    double start = first_time(samples);
    for (size_t i = 0; i < f->conditions && !f->all_factors && !r->settings.baseline; i++) {
        bool blank_at_start = true;
        for (size_t k = 0; k < samples->count; k++)
            blank_at_start &= tc_is_blank(TC_FIELD(&d->grid, k, f->condition[i])) ==
                              (samples->sample[k].time == start);
        for (size_t k = 0; blank_at_start && k < samples->count; k++)
            if (samples->sample[k].time == start)
                TC_FIELD(&d->grid, k, f->condition[i]) = r->settings.baseline = "baseline";
    }
}

static tc_status read_factors(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    tc_factors *f = &d->factors;
    name_baseline(r, d, samples);
    TC_TRY(join_factors(r, d, samples));
    for (size_t i = f->conditions; !r->settings.condition_column && i-- > 0;) {
        bool dropped = false;
        for (size_t j = 0; j < f->conditions && !dropped; j++)
            if (j != i && !tc_heading_is(d->grid.heading[f->condition[i]], "condition|conditions"))
                TC_TRY(check_nesting(r, d, samples, f->condition[i], f->condition[j], &dropped));
        if (dropped)
            memmove(f->condition + i, f->condition + i + 1, (--f->conditions - i) * sizeof(size_t));
    }

    for (size_t i = 0; i < f->conditions; i++)
        if (!tc_heading_is(d->grid.heading[f->condition[i]], "condition|conditions"))
            TC_TRY(tc_remark(r->pool, &r->design, "conditions from \"%.40s\"",
                             d->grid.heading[f->condition[i]]));
    return join_factors(r, d, samples);
}

static bool is_one(const tc_grid *grid, size_t row, size_t column)
{
    return tc_slice_is(tc_trimmed(TC_FIELD(grid, row, column)), "1|1.0|true");
}

/* A column of 0 and 1 that marks samples of several times, but not all samples. */
static bool is_indicator(const tc_input_description *d, const tc_samples *samples, size_t column)
{
    size_t first = TC_NONE;
    bool times = false;
    for (size_t k = 0; k < samples->count; k++) {
        if (!tc_slice_is(tc_trimmed(TC_FIELD(&d->grid, k, column)), "0|1|0.0|1.0|true|false"))
            return false;
        if (!is_one(&d->grid, k, column))
            continue;
        first = TC_MIN(first, k);
        times |= samples->sample[k].time != samples->sample[first].time;
    }
    return times && !d->factors.used[column] && tc_column_varies(&d->grid, column);
}

/* maSigPro's design has a column of 0 and 1 for each condition, and a shared baseline is 1 in all.
 */
static tc_status read_indicators(tc_reading *r, tc_input_description *d, tc_samples *samples,
                                 bool *found)
{
    size_t column[TC_MOST_ATTRIBUTES], count = 0, total = 0;
    double start = first_time(samples);
    for (size_t j = 0; j < d->factors.columns && count < TC_COUNT(column); j++)
        if (is_indicator(d, samples, j))
            column[count++] = j;

    for (size_t k = 0; k < samples->count; k++) {
        size_t ones = 0;
        for (size_t i = 0; i < count; i++)
            ones += is_one(&d->grid, k, column[i]);
        if (ones == 0 || (ones > 1 && samples->sample[k].time != start))
            return TC_OK;
        total += ones;
    }

    tc_samples marked = *samples;
    TC_NEW(r->pool, marked.sample, total);
    marked.count = 0;
    for (size_t i = 0; i < count; i++) {
        d->factors.used[column[i]] = true;
        for (size_t k = 0; k < samples->count; k++) {
            if (!is_one(&d->grid, k, column[i]))
                continue;
            marked.sample[marked.count] = samples->sample[k];
            TC_TRY(tc_trimmed_copy(r->pool, d->grid.heading[column[i]],
                                   &marked.sample[marked.count++].condition));
        }
    }
    *samples = marked;
    *found = true;
    return tc_remark(r->pool, &r->design, "conditions from the columns of 0 and 1");
}

tc_status tc_description_conditions(tc_reading *r, tc_input_description *d, tc_samples *samples,
                                    bool *found)
{
    *found = d->factors.conditions > 0 || r->settings.condition_column;
    return *found ? read_factors(r, d, samples) : read_indicators(r, d, samples, found);
}

tc_status tc_description_report(tc_reading *r, const tc_input_description *d)
{
    const tc_factors *f = &d->factors;
    for (size_t j = 0; j < d->grid.columns; j++) {
        const char *heading = d->grid.heading[j];
        bool groups = j == f->grouping[TC_SUBJECT] || j == f->grouping[TC_BATCH];
        if ((f->used[j] && !groups) || tc_is_blank(heading))
            continue;
        TC_TRY(tc_remark(r->pool, &r->ungrouped_unused, "%s", heading));
        if (!groups)
            TC_TRY(tc_remark(r->pool, &r->unused, "%s", heading));
    }
    return TC_OK;
}
