#include "reading/samples/description.h"

#include <string.h>

#include "reading/times/names.h"

static tc_grid gather(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                      tc_samples *samples)
{
    const tc_grid *source = sheet ? &sheet->grid : &frame->grid, *more = &frame->attributes;
    size_t own =
        sheet ? TC_MIN(source->columns, TC_MAX((size_t)TC_MOST_ATTRIBUTES, sheet->names + 1)) : 0;
    tc_grid grid = tc_grid_new(r, source, samples->count, own + more->columns);
    for (size_t j = 0; j < grid.columns; j++)
        grid.heading[j] = j < own ? source->heading[j] : more->heading[j - own];
    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        for (size_t j = 0; j < grid.columns; j++)
            grid.column[j][k] =
                j < own ? source->column[j][s->row] : more->column[j - own][s->column];
        s->row = k;
    }
    return grid;
}

/* A grouping needs a level for every sample. */
static void read_grouping(tc_reading *r, tc_factors *f, tc_grouping_kind kind, tc_samples *samples)
{
    size_t column = f->grouping[kind];
    for (size_t k = 0; k < samples->count; k++) {
        if (!tc_field_is_missing(TC_FIELD(f->grid, k, column)))
            continue;
        f->grouping[kind] = TC_NONE;
        f->grid->taken[column] = false;
        if (tc_column_varies(f->grid, column))
            tc_caution(r, f->grid->path, "\"%.60s\" has no %s, so the column \"%.40s\" is not used",
                       samples->sample[k].name, kind == TC_SUBJECT ? "subject" : "batch",
                       f->grid->heading[column]);
        return;
    }
    for (size_t k = 0; k < samples->count; k++)
        samples->sample[k].group[kind] = tc_tidy(r, TC_FIELD(f->grid, k, column));
}

/* DESeq2's table of samples calls the column sizeFactor. */
static void read_size_factors(tc_reading *r, const tc_grid *grid, tc_samples *samples)
{
    size_t column = tc_grid_claim(grid, "sizefactor|sizefactors");
    for (size_t k = 0; column != TC_NONE && k < samples->count; k++) {
        double *factor = &samples->sample[k].size_factor;
        if (tc_field_guess(TC_FIELD(grid, k, column), factor) != TC_FIELD_NUMBER || *factor <= 0)
            tc_reject_field(r, grid, k, column, "is not a size factor, which is a number above 0");
    }
}

void tc_description_build(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                          tc_samples *samples, tc_input_description *d)
{
    const tc_grid *grid = &d->grid;
    tc_factors *f = &d->factors;
    *d = (tc_input_description){frame, gather(r, frame, sheet, samples),
                                .baseline = r->settings.baseline};
    d->from_sheet = sheet || frame->shape == TC_SHAPE_MEMORY;
    /* A sheet overrules the file. */
    *f = (tc_factors){grid,
                      .columns = grid->columns - (sheet ? frame->attributes.columns : 0),
                      .all_factors = !sheet && !tc_frame_is_geo(frame) && tc_frame_is_wide(frame),
                      .from_geo = !sheet && tc_frame_is_geo(frame),
                      .timed = samples->timed,
                      .complete = true};
    if (sheet)
        grid->taken[sheet->names] = !tc_describes_samples(grid->heading[sheet->names]) ||
                                    tc_heading_is(grid->heading[sheet->names], tc_sample_headings);
    if (r->settings.counts && !r->settings.size_factors_chosen && samples->sample->size_factor == 0)
        read_size_factors(r, grid, samples);
    tc_factors_find(r, f);
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        if (f->grouping[kind] != TC_NONE && !samples->sample->group[kind])
            read_grouping(r, f, kind, samples);

    /* A sheet with a row for each lane or file names their sample in another column. */
    size_t library = tc_grid_find(grid, "sample|sampleid|samplename");
    bool lanes =
        sheet && library != TC_NONE && (frame->file || tc_grid_find(grid, "lane") != TC_NONE);
    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        s->replicate = f->replicate == TC_NONE ? NULL : tc_tidy(r, TC_FIELD(grid, k, f->replicate));
        s->library = lanes && library != sheet->names ? TC_FIELD(grid, k, library) : s->library;
    }
    if (lanes)
        grid->taken[library] = true;
}

/* Samples of the first time that have no condition, where all of that time lack it, start them all.
 * Any other blank is refused. */
static void fill_blanks(tc_reading *r, tc_input_description *d, const tc_samples *samples,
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
            tc_reject_field(
                r, &d->grid, k, column,
                "is blank; give every row its condition, and list a baseline once for each");
    }
}

/* Labels such as wt_0h and wt_2h would each be a condition with one time. If the times in them go
 * one to one with the samples', only the rest is the condition. */
static void strip_times(tc_reading *r, tc_grid *grid, const tc_samples *samples, size_t column)
{
    const char **time = tc_blanks(r, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        time[k] = tc_say(r, "%.17g", samples->sample[k].time);
    tc_levels labels = tc_levels_of(r, grid->column[column], samples->count),
              times = tc_levels_of(r, time, samples->count);
    if (times.count < 2 || tc_levels_exception(&labels, time) != TC_NONE)
        return;
    tc_named named = tc_names_read(r, grid->column[column], samples->count);
    bool same = !named.problem || (named.guessed && named.timed == named.count);
    for (size_t k = 0; same && k < samples->count; k++) {
        double own = named.time[k], first = named.time[times.first[times.of[k]]];
        same = named.marked ? own == first && (own == *named.time) == (times.of[k] == 0)
                            : own == samples->sample[k].time;
    }
    if (same) {
        grid->column[column] = named.condition;
        tc_note(r, &r->design, "\"%.40s\" without the times in it", grid->heading[column]);
    }
}

static void join_factors(tc_reading *r, const tc_factors *f, tc_samples *samples)
{
    for (size_t k = 0; k < samples->count; k++)
        samples->sample[k].condition = tc_factors_condition(r, f, k);
}

/* A factor with several levels in each of another's may be only the strain of each replicate. That
 * is sure if it goes with the replicates' numbers, and otherwise worth a warning. */
static bool labels_replicates(tc_reading *r, const tc_factors *f, const tc_samples *samples,
                              size_t inner, size_t outer)
{
    const tc_grid *grid = f->grid;
    size_t levels = tc_column_distinct(r, grid, outer);
    if (levels < 2 || tc_column_distinct(r, grid, inner) <= levels ||
        !tc_column_determines(r, grid, inner, outer))
        return false;
    bool sure = f->replicate != TC_NONE && tc_column_varies(grid, f->replicate) &&
                tc_column_determines(r, grid, inner, f->replicate);
    if (sure)
        tc_note(r, &r->design, "\"%.40s\" tells only the replicates apart", grid->heading[inner]);
    else if (tc_samples_cells(r, samples).count == samples->count)
        tc_caution(r, grid->path,
                   "\"%.40s\" splits each \"%.40s\" into conditions without replicates; if those "
                   "are the replicates, give --condition-column %.60s",
                   grid->heading[inner], grid->heading[outer], tc_quote(r, grid->heading[outer]));
    return sure;
}

static void read_factors(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    tc_factors *f = &d->factors;
    for (size_t i = 0; i < f->conditions; i++) {
        if (!f->all_factors)
            fill_blanks(r, d, samples, f->condition[i]);
        strip_times(r, &d->grid, samples, f->condition[i]);
    }
    join_factors(r, f, samples);
    for (size_t i = f->conditions; !r->settings.condition_column && i-- > 0;) {
        bool dropped = false,
             own = tc_heading_is(d->grid.heading[f->condition[i]], tc_condition_headings);
        for (size_t j = 0; j < f->conditions && !dropped && !own; j++)
            dropped = labels_replicates(r, f, samples, f->condition[i], f->condition[j]);
        if (dropped)
            memmove(f->condition + i, f->condition + i + 1, (--f->conditions - i) * sizeof(size_t));
    }
    for (size_t i = 0; i < f->conditions; i++)
        if (!tc_heading_is(d->grid.heading[f->condition[i]], tc_condition_headings))
            tc_note(r, &r->design, "conditions from \"%.40s\"", d->grid.heading[f->condition[i]]);
    join_factors(r, f, samples);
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
    bool times = false, binary = !f->grid->taken[column];
    for (size_t k = 0; binary && k < samples->count; k++) {
        binary = is_one(field[k]) || tc_slice_is(tc_trimmed(field[k]), "0|0.0|false");
        first = is_one(field[k]) ? TC_MIN(first, k) : first;
        times |= is_one(field[k]) && samples->sample[k].time != samples->sample[first].time;
    }
    return binary && times && tc_column_varies(f->grid, column);
}

/* maSigPro's design has a column of 0 and 1 for each condition, and a shared baseline is 1 in all.
 */
static void read_indicators(tc_reading *r, tc_factors *f, tc_samples *samples)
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
            return;
        total += ones;
    }
    samples->sample = TC_ARRAY(r, tc_input_sample, total);
    samples->count = 0;
    for (size_t i = 0; i < count * all.count; i++) {
        size_t j = column[i / all.count], k = i % all.count;
        f->grid->taken[j] = true;
        if (is_one(TC_FIELD(f->grid, k, j))) {
            samples->sample[samples->count] = all.sample[k];
            samples->sample[samples->count++].condition = tc_tidy(r, f->grid->heading[j]);
        }
    }
    tc_note(r, &r->design, "conditions from the columns of 0 and 1");
}

void tc_description_conditions(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    if (d->factors.conditions > 0 || r->settings.condition_column)
        read_factors(r, d, samples);
    else
        read_indicators(r, &d->factors, samples);
}
