#include "reading/samples/assign.h"

#include <math.h>
#include <string.h>

#include "reading/layouts/roles.h"
#include "reading/samples/baseline.h"
#include "reading/samples/checks.h"
#include "reading/samples/untimed.h"
#include "reading/times/names.h"

/* A first line of measurements would pass for a header. Times are in order, or round. */
static void check_header(tc_reading *r, const tc_frame *frame, const tc_samples *samples)
{
    const char *corner = frame->name[frame->id_column];
    size_t odd = 0, falls = 0;
    double before = -INFINITY, value;
    if (!tc_frame_is_wide(frame) || frame->shape == TC_SHAPE_TURNED || r->settings.id_column ||
        !*corner || tc_heading_is(corner, tc_id_headings) || tc_labels_time(corner))
        return;
    for (size_t k = 0; k < samples->count; k++) {
        if (tc_field_guess(samples->sample[k].label, &value) == TC_FIELD_TEXT)
            return;
        odd += !(fmod(value, 0.25) == 0);
        falls += !(value >= before);
        before = value;
    }
    const char *message = tc_say(r,
                                 "looks like a gene's values; if it is, add a header, or give "
                                 "--no-header%s; if not, name its first column with --id-column",
                                 r->settings.times ? "" : " and --times");
    if (2 * odd > samples->count && 4 * falls >= samples->count)
        tc_reject(r, frame->grid.header_place, "%s", message);
    if (odd > 0 || falls > 0 || r->settings.times || before == 0)
        tc_caution(r, frame->grid.header_place, "%s", message);
}

/* --times. Removes the samples whose item is NA. */
static void take_option(tc_reading *r, const tc_frame *frame, tc_samples *samples)
{
    tc_strings items = tc_split_list(r, r->settings.times, ',');
    size_t *number = TC_ARRAY(r, size_t, samples->count), kept = 0;
    const char **text = tc_blanks(r, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        text[k] = samples->sample[k].name;
    if (!tc_times_fit(frame, items.count))
        tc_reject(r, "", "--times lists %zu times, but %s has %zu columns of values: %s",
                  items.count, frame->grid.path, samples->count, tc_list(r, text, samples->count));
    for (size_t k = 0, item = 0; k < frame->grid.columns; k++) {
        bool sample = frame->role[k] == TC_ROLE_SAMPLE;
        if (sample && (!*items.item[item] || !tc_field_is_missing(items.item[item]))) {
            number[kept] = item + 1;
            text[kept] = items.item[item];
            samples->sample[kept++] = tc_sample_of(r, frame, k);
        }
        item += sample || (items.count != samples->count && frame->role[k] == TC_ROLE_EMPTY &&
                           *frame->name[k]);
    }
    tc_time_list list = tc_times_read(r, text, NULL, kept);
    if (list.bad != TC_NONE)
        tc_reject(r, "", "--times, item %zu%s: \"%.80s\" %s", number[list.bad],
                  list.unlike == TC_NONE ? "" : tc_say(r, " beside item %zu", number[list.unlike]),
                  text[list.bad], list.cause);
    for (size_t k = 0; k < kept; k++)
        samples->sample[k].time = list.value[k];
    *samples = (tc_samples){samples->sample, kept, .timed = true, .unit = list.unit};
    tc_note(r, &r->design, "from --times");
}

tc_samples tc_samples_list(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet)
{
    size_t count = sheet ? sheet->grid.rows : frame->grid.columns;
    tc_samples samples = {.sample = TC_ARRAY(r, tc_input_sample, count)};
    for (size_t i = 0; i < count; i++) {
        size_t k = sheet ? sheet->column[i] : i;
        /* A sheet overrules our judgement that a column is an annotation. */
        if (k != TC_NONE &&
            (frame->role[k] == TC_ROLE_SAMPLE || (sheet && frame->role[k] == TC_ROLE_ANNOTATION))) {
            samples.sample[samples.count] = tc_sample_of(r, frame, k);
            samples.sample[samples.count++].row = i;
        }
    }
    if (samples.count > 0 && !sheet)
        check_header(r, frame, &samples);
    if (samples.count > 0 && r->settings.times)
        take_option(r, frame, &samples);
    if (samples.count == 0)
        tc_reject(r, frame->grid.header_place, "no column below this header is left with numbers");
    return samples;
}

static const char **names_of(tc_reading *r, const tc_samples *samples, const char **by_column)
{
    const char **name = tc_blanks(r, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        name[k] = by_column[samples->sample[k].column];
    return name;
}

/* A second row of names is needed if the first has no times, repeats itself or lacks units.
 * Returns the names that are read. */
static const char **weigh_names(tc_reading *r, tc_input_description *d, const tc_samples *samples)
{
    const char **name = names_of(r, samples, d->frame->name), **other = d->frame->other_name;
    tc_named own = d->named = tc_names_read(r, name, samples->count);
    if (!other || (!d->factors.from_geo && d->factors.time.column != TC_NONE))
        return d->frame->name;
    tc_named second = tc_names_read(r, names_of(r, samples, other), samples->count);
    bool needed = own.problem || tc_levels_of(r, name, samples->count).count < samples->count ||
                  (own.bare && second.unit && !second.conditions);
    bool chosen = needed && !second.problem;
    d->named = chosen || (own.problem && !own.guessed && second.guessed) ? second : own;
    return chosen ? other : d->frame->name;
}

/* A column with only a weak claim gives way to names with units, and is no error if it is not
 * times. Its claim is then withdrawn. */
static void take_column(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    tc_factors *f = &d->factors;
    const char *heading = f->grid->heading[f->time.column];
    tc_time_claim surest = d->from_sheet || f->all_factors ? TC_TIME_WORDED : TC_TIME_SHORT;
    bool weak = !r->settings.time_column && (f->from_geo || f->time.claim > surest);
    tc_time_list list = tc_time_column_read(r, f->grid, f->time, !weak);
    if (list.bad != TC_NONE || (weak && !d->named.problem && d->named.marked)) {
        f->grid->taken[f->time.column] = false;
        f->time.column = TC_NONE;
        return;
    }
    for (size_t k = 0; k < samples->count; k++) {
        samples->sample[k].time = list.value[k];
        if (f->all_factors && !d->named.problem) /* the names may still have the conditions */
            samples->sample[k].condition = d->named.condition[k];
    }
    samples->unit = list.unit;
    if (f->time.rule)
        tc_rule_follow(r, f->time.rule);
    if (list.caution)
        tc_caution(r, f->grid->path, "%s", list.caution);
    const char *index = f->time.index == TC_NONE ? NULL : f->grid->heading[f->time.index];
    if (index)
        tc_caution(r, f->grid->path,
                   "took the times from \"%.40s\", since \"%.40s\" only counts them; if that is "
                   "wrong, give --time-column %.60s",
                   heading, index, tc_quote(r, index));
    if (f->time.claim > TC_TIME_SHORT || f->from_geo || index || d->frame->shape == TC_SHAPE_MEMORY)
        tc_note(r, &r->design, "times from \"%.40s\"", heading);
    else if (!d->from_sheet)
        tc_note(r, &r->design, "as the file lists them");
}

/* A column such as group may hold what names would: wt_0h, wt_2h. Returns its heading, or NULL. */
static const char *find_names_in_column(tc_reading *r, tc_input_description *d)
{
    tc_factors *f = &d->factors;
    const tc_grid *grid = f->grid;
    for (size_t j = 0; j < f->columns && d->named.problem && !r->settings.time_column; j++) {
        bool condition = f->conditions == 1 && *f->condition == j;
        if ((grid->taken[j] && !condition) ||
            !tc_name_has_time(TC_FIELD(grid, grid->rows - 1, j)) || !tc_column_varies(grid, j) ||
            tc_has_word(grid->heading[j], "age"))
            continue;
        tc_named named = tc_names_read(r, grid->column[j], grid->rows);
        if (!named.problem && named.marked && !(named.conditions && f->conditions > condition)) {
            d->named = named;
            grid->taken[j] = true;
            f->conditions -= condition;
            return grid->heading[j];
        }
    }
    return NULL;
}

/* Returns whether the names have sure times. */
static bool take_names(tc_reading *r, tc_input_description *d, const char **chosen,
                       tc_samples *samples)
{
    const tc_named *named = &d->named;
    const tc_frame *frame = d->frame;
    const char *heading = find_names_in_column(r, d), *caution = named->caution;
    tc_factors *f = &d->factors;
    bool from_file = d->from_sheet && frame->shape != TC_SHAPE_MEMORY;
    for (size_t i = 0; i < named->rules.count; i++)
        tc_note(r, &r->rules, "%s", named->rules.item[i]);
    if (named->problem && from_file)
        tc_reject(r, f->grid->header_place, "the header needs a column time%s",
                  r->settings.time_column
                      ? ""
                      : tc_say(r, "; if it is one of %s, name it with --time-column",
                               tc_list(r, f->grid->heading, f->grid->columns)));
    if (named->problem)
        return false;

    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        s->time = named->time[k];
        s->condition = samples->conditioned ? s->condition : named->condition[k];
        /* 0, 0.0 and 00 are one time, and say nothing of the replicates' order. */
        s->label = named->bare ? "" : chosen[s->column];
    }
    samples->unit = named->unit;
    if (caution && !d->from_sheet)
        tc_caution(r, frame->grid.path, "%s", caution);
    /* A sheet with conditions has settled what the caution would ask it for. */
    else if (caution &&
             !((f->conditions > 0 || samples->conditioned) && strstr(caution, "--samples")))
        tc_caution(r, frame->grid.path,
                   "%.*s; a column time or condition in the sheet overrules that",
                   (int)strcspn(caution, ";"), caution);
    /* GEO's titles say what its characteristics do, and more briefly. */
    while (!heading && f->from_geo && !r->settings.condition_column && f->conditions > 0)
        f->grid->taken[f->condition[--f->conditions]] = false;
    const char *others = frame->unused_row ? "two rows of names" : "samples' titles";
    if (heading)
        tc_note(r, &r->design, "times from \"%.40s\"", heading);
    else
        tc_note(r, &r->design, "%sfrom the %s", from_file ? "times " : "",
                chosen == frame->name ? "names" : others);
    return true;
}

/* Lists the columns that play no part, for the notes. */
static void list_unused(tc_reading *r, const tc_factors *f)
{
    for (size_t j = 0; j < f->grid->columns; j++) {
        const char *heading = f->grid->heading[j];
        bool groups = j == f->grouping[TC_SUBJECT] || j == f->grouping[TC_BATCH];
        if ((groups || !f->grid->taken[j]) && !tc_is_blank(heading))
            tc_note(r, &r->ungrouped_unused, "%s", heading);
        if (!groups && !f->grid->taken[j] && !tc_is_blank(heading))
            tc_note(r, &r->unused, "%s", heading);
    }
}

tc_samples tc_samples_assign(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                             tc_samples *samples)
{
    tc_input_description d;
    tc_samples listed = {0};
    tc_description_build(r, frame, sheet, samples, &d);
    const char **chosen = weigh_names(r, &d, samples);
    if (!samples->timed && d.factors.time.column != TC_NONE)
        take_column(r, &d, samples);
    if (frame->unused_row && !samples->timed && !d.from_sheet && chosen == frame->name &&
        !r->settings.condition_column)
        tc_caution(r, "", "%s", frame->unused_row);
    if (samples->timed || d.factors.time.column != TC_NONE || take_names(r, &d, chosen, samples)) {
        if (!samples->conditioned)
            tc_description_conditions(r, &d, samples);
        if (d.from_sheet)
            tc_baseline_merge_rows(r, d.grid.path, samples);
        tc_design_check(r, &d, samples);
        tc_baseline_share(r, &d, samples);
        tc_samples_append(r, &listed, *samples);
    } else {
        listed = tc_go_without_times(r, &d, samples);
    }
    list_unused(r, &d.factors);

    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        listed.sample[k].label = tc_say(r, "%zu", s->column);
        if (sheet || (d.from_sheet && s->replicate))
            s->label =
                tc_say(r, "%s\1%s", s->replicate ? s->replicate : "", frame->name[s->column]);
    }
    /* A list of times, and a long table, leave the replicates as they are. */
    if (!r->settings.times && (frame->shape != TC_SHAPE_LONG || sheet))
        *samples = tc_samples_sorted(r, *samples);
    return tc_samples_sorted(r, listed);
}
