#include "reading/samples/description.h"

#include <string.h>

#include "reading/times/names.h"

static tc_status gather(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                        tc_samples *samples, tc_grid *grid)
{
    const tc_grid *source = sheet->path ? &sheet->grid : &frame->grid, *more = &frame->attributes;
    size_t own = sheet->path
                     ? TC_MIN(source->columns, TC_MAX((size_t)TC_MOST_ATTRIBUTES, sheet->names + 1))
                     : 0;
    TC_TRY(tc_grid_new(r, source->records, samples->count, own + more->columns, grid));
    grid->header_line = source->header_line;
    for (size_t j = 0; j < grid->columns; j++)
        grid->heading[j] = j < own ? source->heading[j] : more->heading[j - own];
    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        for (size_t j = 0; j < grid->columns; j++)
            TC_FIELD(grid, k, j) =
                j < own ? TC_FIELD(source, s->row, j) : TC_FIELD(more, s->column, j - own);
        s->row = k;
    }
    return TC_OK;
}

/* A grouping needs a level for every sample. */
static tc_status read_grouping(tc_reading *r, tc_factors *f, tc_grouping_kind kind,
                               tc_samples *samples)
{
    size_t column = f->grouping[kind];
    for (size_t k = 0; k < samples->count; k++) {
        if (!tc_field_is_missing(TC_FIELD(f->grid, k, column)))
            continue;
        f->grouping[kind] = TC_NONE;
        f->used[column] = false;
        return !tc_column_varies(f->grid, column)
                   ? TC_OK
                   : TC_WARN(r, "%s: \"%.60s\" has no %s, so the column \"%.40s\" is not used",
                             tc_grid_path(f->grid), samples->sample[k].name,
                             kind == TC_SUBJECT ? "subject" : "batch", f->grid->heading[column]);
    }
    for (size_t k = 0; k < samples->count; k++)
        samples->sample[k].group[kind] = tc_tidy(r, TC_FIELD(f->grid, k, column));
    return TC_OK;
}

/* DESeq2's table of samples calls the column sizeFactor. */
static tc_status read_size_factors(tc_reading *r, tc_factors *f, tc_samples *samples)
{
    size_t column = tc_grid_find(f->grid, "sizefactor|sizefactors");
    bool wanted =
        r->settings.counts && !r->settings.size_factors_chosen && samples->sample->size_factor == 0;
    for (size_t k = 0; wanted && column != TC_NONE && k < samples->count; k++) {
        double *factor = &samples->sample[k].size_factor;
        f->used[column] = true;
        if (tc_field_guess(TC_FIELD(f->grid, k, column), factor) != TC_FIELD_NUMBER || *factor <= 0)
            return tc_grid_refuse(r, f->grid, k, column,
                                  "is not a size factor, which is a number above 0");
    }
    return TC_OK;
}

tc_status tc_description_build(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                               tc_samples *samples, tc_input_description *d)
{
    const tc_grid *grid = &d->grid;
    tc_factors *f = &d->factors;
    bool given = sheet->path != NULL; /* it then overrules the file */
    *d = (tc_input_description){frame, .from_sheet = given || frame->in_memory,
                                .baseline = r->settings.baseline};
    TC_TRY(gather(r, frame, sheet, samples, &d->grid));
    *f = (tc_factors){grid,
                      .columns = grid->columns - (given ? frame->attributes.columns : 0),
                      .all_factors = !given && !frame->from_geo && frame->wide,
                      .from_geo = !given && frame->from_geo,
                      .timed = samples->timed,
                      .complete = true};
    TC_NEW(r->pool, f->used, grid->columns);
    if (given)
        f->used[sheet->names] = !tc_describes_samples(grid->heading[sheet->names]) ||
                                tc_heading_is(grid->heading[sheet->names], tc_sample_headings);
    TC_TRY(read_size_factors(r, f, samples));
    TC_TRY(tc_factors_find(r, f));
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        if (f->grouping[kind] != TC_NONE && !samples->sample->group[kind])
            TC_TRY(read_grouping(r, f, kind, samples));

    /* A sheet with a row for each lane or file names their sample in another column. */
    size_t library = tc_grid_find(grid, "sample|sampleid|samplename");
    bool lanes =
        given && library != TC_NONE && (frame->file || tc_grid_find(grid, "lane") != TC_NONE);
    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        s->replicate = f->replicate == TC_NONE ? NULL : tc_tidy(r, TC_FIELD(grid, k, f->replicate));
        s->library = lanes && library != sheet->names ? TC_FIELD(grid, k, library) : s->library;
    }
    if (lanes)
        f->used[library] = true;
    return TC_OK;
}

/* Samples of the first time that have no condition, where all of that time lack it, start them all.
 * Any other blank is refused. */
static tc_status fill_blanks(tc_reading *r, tc_input_description *d, const tc_samples *samples,
                             size_t column)
{
    const char **field = d->grid.column[column];
    double start = tc_samples_start(samples);
    bool at_start = !d->baseline;
    for (size_t k = 0; k < samples->count; k++)
        at_start &= tc_is_blank(field[k]) == (samples->sample[k].time == start);
    for (size_t k = 0; k < samples->count; k++) {
        if (tc_is_blank(field[k]) && at_start)
            field[k] = d->baseline = "baseline";
        else if (tc_is_blank(field[k]) && !d->factors.from_geo)
            return tc_grid_refuse(
                r, &d->grid, k, column,
                "is blank; give every row its condition, and list a baseline once for each");
    }
    return TC_OK;
}

/* Labels such as wt_0h and wt_2h would each be a condition with one time. If the times in them go
 * one to one with the samples', only the rest is the condition. */
static tc_status strip_times(tc_reading *r, tc_input_description *d, const tc_samples *samples,
                             size_t column)
{
    const char **time;
    tc_levels levels;
    tc_named named;
    TC_NEW(r->pool, time, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        time[k] = tc_say(r, "%.17g", samples->sample[k].time);
    TC_TRY(tc_levels_find(r->pool, d->grid.column[column], samples->count, &levels));
    if (levels.count < 2 || !tc_levels_determine(&levels, time))
        return TC_OK;
    TC_TRY(tc_names_read(r, d->grid.column[column], samples->count, &named));
    TC_TRY(tc_levels_find(r->pool, time, samples->count, &levels));
    bool same =
        levels.count > 1 && (!named.problem || (named.guessed && named.timed == named.count));
    for (size_t k = 0; same && k < samples->count; k++) {
        double own = samples->sample[k].time, first = named.time[levels.first[levels.of[k]]];
        same = named.marked
                   ? named.time[k] == first && (named.time[k] == *named.time) == (levels.of[k] == 0)
                   : named.time[k] == own;
    }
    if (!same)
        return TC_OK;
    d->grid.column[column] = named.condition;
    tc_rule_note(r, "conditions that include the time");
    return tc_remark(r->pool, &r->design, "\"%.40s\" without the times in it",
                     d->grid.heading[column]);
}

static void join_factors(tc_reading *r, const tc_factors *f, tc_samples *samples)
{
    for (size_t k = 0; k < samples->count; k++)
        samples->sample[k].condition = tc_factors_condition(r, f, k);
}

/* A factor with several levels in each of another's may be only the strain of each replicate. That
 * is sure if it goes with the replicates' numbers, and otherwise worth a warning. */
static tc_status check_nesting(tc_reading *r, const tc_factors *f, const tc_samples *samples,
                               size_t inner, size_t outer, bool *labels_replicates)
{
    const tc_grid *grid = f->grid;
    size_t levels = tc_column_distinct(r, grid, outer), *cell;
    tc_design design;
    if (levels < 2 || tc_column_distinct(r, grid, inner) <= levels ||
        !tc_column_determines(r, grid, inner, outer))
        return TC_OK;
    *labels_replicates = f->replicate != TC_NONE && tc_column_varies(grid, f->replicate) &&
                         tc_column_determines(r, grid, inner, f->replicate);
    if (*labels_replicates)
        return tc_remark(r->pool, &r->design, "\"%.40s\" tells only the replicates apart",
                         grid->heading[inner]);
    TC_TRY(tc_samples_cells(r->pool, samples, &design, &cell));
    if (design.cells < design.columns)
        return TC_OK;
    return TC_WARN(r,
                   "%s: \"%.40s\" splits each \"%.40s\" into conditions without replicates; if "
                   "those are the replicates, give --condition-column %.60s",
                   tc_grid_path(grid), grid->heading[inner], grid->heading[outer],
                   tc_quote(r, grid->heading[outer]));
}

static tc_status read_factors(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    tc_factors *f = &d->factors;
    for (size_t i = 0; i < f->conditions; i++) {
        TC_TRY(f->all_factors ? TC_OK : fill_blanks(r, d, samples, f->condition[i]));
        TC_TRY(strip_times(r, d, samples, f->condition[i]));
    }
    join_factors(r, f, samples);
    for (size_t i = f->conditions; !r->settings.condition_column && i-- > 0;) {
        bool dropped = false,
             own = tc_heading_is(d->grid.heading[f->condition[i]], tc_condition_headings);
        for (size_t j = 0; j < f->conditions && !dropped && !own; j++)
            TC_TRY(check_nesting(r, f, samples, f->condition[i], f->condition[j], &dropped));
        if (dropped)
            memmove(f->condition + i, f->condition + i + 1, (--f->conditions - i) * sizeof(size_t));
    }
    for (size_t i = 0; i < f->conditions; i++)
        if (!tc_heading_is(d->grid.heading[f->condition[i]], tc_condition_headings))
            TC_TRY(tc_remark(r->pool, &r->design, "conditions from \"%.40s\"",
                             d->grid.heading[f->condition[i]]));
    join_factors(r, f, samples);
    return TC_OK;
}

static bool is_one(const char *field)
{
    return tc_slice_is(tc_trimmed(field), "1|1.0|true");
}

/* A column of 0 and 1 that marks samples of several times, but not all samples. */
static bool is_indicator(const tc_factors *f, const tc_samples *samples, size_t column)
{
    const char **field = f->grid->column[column];
    size_t first = TC_NONE;
    bool times = false, binary = !f->used[column];
    for (size_t k = 0; binary && k < samples->count; k++) {
        binary = is_one(field[k]) || tc_slice_is(tc_trimmed(field[k]), "0|0.0|false");
        first = is_one(field[k]) ? TC_MIN(first, k) : first;
        times |= is_one(field[k]) && samples->sample[k].time != samples->sample[first].time;
    }
    return binary && times && tc_column_varies(f->grid, column);
}

/* maSigPro's design has a column of 0 and 1 for each condition, and a shared baseline is 1 in all.
 */
static tc_status read_indicators(tc_reading *r, tc_factors *f, tc_samples *samples)
{
    const tc_samples all = *samples;
    size_t column[TC_MOST_ATTRIBUTES], count = 0, total = 0;
    double start = tc_samples_start(samples);
    for (size_t j = 0; j < f->columns && count < TC_COUNT(column); j++)
        if (is_indicator(f, samples, j))
            column[count++] = j;
    for (size_t k = 0; k < all.count; k++) {
        size_t ones = 0;
        for (size_t i = 0; i < count; i++)
            ones += is_one(TC_FIELD(f->grid, k, column[i]));
        if (ones == 0 || (ones > 1 && all.sample[k].time != start))
            return TC_OK;
        total += ones;
    }
    TC_NEW(r->pool, samples->sample, total);
    samples->count = 0;
    for (size_t i = 0; i < count * all.count; i++) {
        size_t j = column[i / all.count], k = i % all.count;
        f->used[j] = true;
        if (is_one(TC_FIELD(f->grid, k, j))) {
            samples->sample[samples->count] = all.sample[k];
            samples->sample[samples->count++].condition = tc_tidy(r, f->grid->heading[j]);
        }
    }
    return tc_remark(r->pool, &r->design, "conditions from the columns of 0 and 1");
}

tc_status tc_description_conditions(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    return d->factors.conditions > 0 || r->settings.condition_column
               ? read_factors(r, d, samples)
               : read_indicators(r, &d->factors, samples);
}
