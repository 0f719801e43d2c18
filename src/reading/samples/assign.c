#include "reading/samples/assign.h"

#include <math.h>
#include <string.h>

#include "reading/layouts/roles.h"
#include "reading/samples/baseline.h"
#include "reading/samples/checks.h"
#include "reading/samples/untimed.h"
#include "reading/times/names.h"

/* A first line of measurements would pass for a header. Times are in order, or round. */
static tc_status check_header(tc_reading *r, const tc_frame *frame, const tc_samples *samples)
{
    const char *corner = frame->name[frame->id_column];
    size_t odd = 0, falls = 0;
    double before = -INFINITY, value;
    if (!frame->wide || frame->shape == TC_SHAPE_TURNED || r->settings.id_column || !*corner ||
        tc_heading_is(corner, tc_id_headings) || tc_labels_time(corner))
        return TC_OK;
    for (size_t k = 0; k < samples->count; k++) {
        if (tc_field_guess(samples->sample[k].label, &value) == TC_FIELD_TEXT)
            return TC_OK;
        odd += !(fmod(value, 0.25) == 0);
        falls += !(value >= before);
        before = value;
    }
    const char *message =
        tc_say(r,
               "%s, line %zu: looks like a gene's values; if it is, add a header, or give "
               "--no-header%s; if not, name its first column with --id-column",
               tc_grid_path(&frame->grid), frame->grid.header_line,
               r->settings.times ? "" : " and --times");
    if (2 * odd > samples->count && 4 * falls >= samples->count)
        return TC_REJECT(r, "%s", message);
    return odd > 0 || falls > 0 || r->settings.times || before == 0 ? TC_WARN(r, "%s", message)
                                                                    : TC_OK;
}

/* --times. Removes the samples whose item is NA. */
static tc_status take_option(tc_reading *r, const tc_frame *frame, tc_samples *samples)
{
    tc_strings items;
    tc_time_list list;
    size_t *number, kept = 0;
    const char **text;
    TC_TRY(tc_split_list(r->pool, r->settings.times, &items));
    TC_NEW(r->pool, number, samples->count);
    TC_NEW(r->pool, text, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        text[k] = samples->sample[k].name;
    if (!tc_times_fit(frame, items.count))
        return TC_REJECT(r, "--times lists %zu times, but %s has %zu columns of values: %s",
                         items.count, tc_grid_path(&frame->grid), samples->count,
                         tc_list(r, text, samples->count));
    for (size_t k = 0, item = 0, at = 0; k < frame->grid.columns; k++) {
        bool sample = frame->role[k] == TC_ROLE_SAMPLE;
        if (sample && (!*items.item[item] || !tc_field_is_missing(items.item[item]))) {
            number[kept] = item + 1;
            text[kept] = items.item[item];
            samples->sample[kept++] = samples->sample[at];
        }
        at += sample;
        item += sample || (items.count != samples->count && frame->role[k] == TC_ROLE_EMPTY &&
                           *frame->name[k]);
    }
    samples->count = kept;
    TC_TRY(tc_times_read(r, text, NULL, kept, &list));
    if (list.bad != TC_NONE)
        return TC_REJECT(
            r, "--times, item %zu%s: \"%.80s\" %s", number[list.bad],
            list.unlike == TC_NONE ? "" : tc_say(r, " beside item %zu", number[list.unlike]),
            text[list.bad], list.cause);
    for (size_t k = 0; k < kept; k++)
        samples->sample[k].time = list.value[k];
    samples->unit = list.unit;
    samples->timed = true;
    return tc_remark(r->pool, &r->design, "from --times");
}

tc_status tc_samples_list(tc_reading *r, const tc_frame *frame, tc_sheet *sheet,
                          tc_samples *samples)
{
    *samples = (tc_samples){0};
    if (sheet->path && r->settings.times)
        return TC_REJECT(r, "give --samples or --times, not both");
    TC_NEW(r->pool, samples->sample, frame->grid.columns);
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (frame->role[k] == TC_ROLE_SAMPLE)
            samples->sample[samples->count++] = tc_sample_of(r, frame, k);
    if (samples->count > 0) {
        TC_TRY(check_header(r, frame, samples));
        TC_TRY(sheet->path         ? tc_sheet_read(r, frame, sheet, samples)
               : r->settings.times ? take_option(r, frame, samples)
                                   : TC_OK);
    }
    return samples->count
               ? TC_OK
               : TC_REJECT(r, "%s, line %zu: no column below this header is left with numbers",
                           tc_grid_path(&frame->grid), frame->grid.header_line);
}

/* A second row of names is needed if the first has no times, repeats itself or lacks units.
 * `chosen` gets the names that are read. */
static tc_status weigh_names(tc_reading *r, tc_input_description *d, const tc_samples *samples,
                             const char ***chosen)
{
    const char **name, **other = d->frame->other_name;
    tc_named *own = &d->named, second;
    tc_levels distinct;
    TC_NEW(r->pool, name, samples->count);
    for (size_t k = 0; k < samples->count; k++)
        name[k] = d->frame->name[samples->sample[k].column];
    TC_TRY(tc_levels_find(r->pool, name, samples->count, &distinct));
    TC_TRY(tc_names_read(r, name, samples->count, own));
    *chosen = d->frame->name;
    if (!other || (!d->factors.from_geo && d->factors.time.column != TC_NONE))
        return TC_OK;
    for (size_t k = 0; k < samples->count; k++)
        name[k] = other[samples->sample[k].column];
    TC_TRY(tc_names_read(r, name, samples->count, &second));
    if (!second.problem && (own->problem || distinct.count < samples->count ||
                            (own->bare && second.unit && !second.conditions)))
        *chosen = other;
    if (*chosen == other || (own->problem && !own->guessed && second.guessed))
        *own = second;
    return TC_OK;
}

/* A column with only a weak claim gives way to names with units, and is no error if it is not
 * times. Its claim is then withdrawn. */
static tc_status take_column(tc_reading *r, tc_input_description *d, tc_samples *samples)
{
    tc_factors *f = &d->factors;
    const char *heading = f->grid->heading[f->time.column], *path = tc_grid_path(f->grid);
    tc_time_claim surest = d->from_sheet || f->all_factors ? TC_TIME_WORDED : TC_TIME_SHORT;
    bool weak = !r->settings.time_column && (f->from_geo || f->time.claim > surest);
    tc_time_list list;
    TC_TRY(tc_time_column_read(r, f->grid, f->time, !weak, &list));
    if (list.bad != TC_NONE || (weak && !d->named.problem && d->named.marked)) {
        f->used[f->time.column] = false;
        f->time.column = TC_NONE;
        return TC_OK;
    }
    for (size_t k = 0; k < samples->count; k++) {
        samples->sample[k].time = list.value[k];
        if (f->all_factors && !d->named.problem) /* the names may still have the conditions */
            samples->sample[k].condition = d->named.condition[k];
    }
    samples->unit = list.unit;
    TC_TRY(list.caution ? TC_WARN(r, "%s: %s", path, list.caution) : TC_OK);
    if (f->time.index != TC_NONE)
        TC_TRY(TC_WARN(r,
                       "%s: took the times from \"%.40s\", since \"%.40s\" only counts them; if "
                       "that is wrong, give --time-column %.60s",
                       path, heading, f->grid->heading[f->time.index],
                       tc_quote(r, f->grid->heading[f->time.index])));
    if (f->time.claim > TC_TIME_SHORT || f->from_geo || f->time.index != TC_NONE ||
        d->frame->in_memory)
        return tc_remark(r->pool, &r->design, "times from \"%.40s\"", heading);
    return d->from_sheet ? TC_OK : tc_remark(r->pool, &r->design, "as the file lists them");
}

/* A column such as group may hold what names would: wt_0h, wt_2h. `heading` then gets its own. */
static tc_status find_names_in_column(tc_reading *r, tc_input_description *d, const char **heading)
{
    tc_factors *f = &d->factors;
    const tc_grid *grid = f->grid;
    for (size_t j = 0; j < f->columns && d->named.problem && !r->settings.time_column; j++) {
        bool condition = f->conditions == 1 && *f->condition == j;
        tc_named named;
        if ((f->used[j] && !condition) || !tc_name_has_time(TC_FIELD(grid, grid->rows - 1, j)) ||
            !tc_column_varies(grid, j) || tc_has_word(grid->heading[j], "age"))
            continue;
        TC_TRY(tc_names_read(r, grid->column[j], grid->rows, &named));
        if (named.problem || !named.marked || (named.conditions && f->conditions > condition))
            continue;
        d->named = named;
        *heading = grid->heading[j];
        f->used[j] = true;
        f->conditions -= condition;
    }
    return TC_OK;
}

static tc_status take_names(tc_reading *r, tc_input_description *d, const char **chosen,
                            tc_samples *samples)
{
    const tc_named *named = &d->named;
    const tc_frame *frame = d->frame;
    const char *heading = NULL;
    tc_factors *f = &d->factors;
    TC_TRY(find_names_in_column(r, d, &heading));
    if (named->rule)
        tc_rule_note(r, named->rule);
    if (named->problem && d->from_sheet && !frame->in_memory)
        return TC_REJECT(r, "%s, line %zu: the header needs a column time%s", tc_grid_path(f->grid),
                         f->grid->header_line,
                         r->settings.time_column
                             ? ""
                             : tc_say(r, "; if it is one of %s, name it with --time-column",
                                      tc_list(r, f->grid->heading, f->grid->columns)));
    if (named->problem)
        return tc_go_without_times(r, d, samples);

    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        s->time = named->time[k];
        s->condition = samples->conditioned ? s->condition : named->condition[k];
        /* 0, 0.0 and 00 are one time, and say nothing of the replicates' order. */
        s->label = named->bare ? "" : chosen[s->column];
    }
    samples->unit = named->unit;
    /* A sheet with conditions has settled what the caution would ask it for. */
    if (named->caution && !(d->from_sheet && (f->conditions > 0 || samples->conditioned) &&
                            strstr(named->caution, "--samples")))
        TC_TRY(
            TC_WARN(r, "%s: %s", tc_grid_path(&frame->grid),
                    !d->from_sheet
                        ? named->caution
                        : tc_say(r, "%.*s; a column time or condition in the sheet overrules that",
                                 (int)strcspn(named->caution, ";"), named->caution)));
    if (heading)
        return tc_remark(r->pool, &r->design, "times from \"%.40s\"", heading);
    /* GEO's titles say what its characteristics do, and more briefly. */
    while (f->from_geo && !r->settings.condition_column && f->conditions > 0)
        f->used[f->condition[--f->conditions]] = false;
    return tc_remark(r->pool, &r->design, "%sfrom the %s",
                     d->from_sheet && !frame->in_memory ? "times " : "",
                     chosen == frame->name ? "names"
                     : frame->unused_row   ? "two rows of names"
                                           : "samples' titles");
}

/* Lists the columns that play no part, for the notes. */
static tc_status list_unused(tc_reading *r, const tc_factors *f)
{
    for (size_t j = 0; j < f->grid->columns; j++) {
        const char *heading = f->grid->heading[j];
        bool groups = j == f->grouping[TC_SUBJECT] || j == f->grouping[TC_BATCH];
        if ((groups || !f->used[j]) && !tc_is_blank(heading))
            TC_TRY(tc_remark(r->pool, &r->ungrouped_unused, "%s", heading));
        if (!groups && !f->used[j] && !tc_is_blank(heading))
            TC_TRY(tc_remark(r->pool, &r->unused, "%s", heading));
    }
    return TC_OK;
}

tc_status tc_samples_assign(tc_reading *r, const tc_frame *frame, const tc_sheet *sheet,
                            tc_samples *samples)
{
    tc_input_description d;
    const char **chosen;
    TC_TRY(tc_description_build(r, frame, sheet, samples, &d));
    TC_TRY(weigh_names(r, &d, samples, &chosen));
    if (!samples->timed && d.factors.time.column != TC_NONE)
        TC_TRY(take_column(r, &d, samples));
    if (frame->unused_row && !samples->timed && !d.from_sheet && chosen == frame->name &&
        !r->settings.condition_column)
        TC_TRY(TC_WARN(r, "%s", frame->unused_row));
    if (!samples->timed && d.factors.time.column == TC_NONE)
        TC_TRY(take_names(r, &d, chosen, samples));

    if (!samples->no_times) {
        TC_TRY(samples->conditioned ? TC_OK : tc_description_conditions(r, &d, samples));
        TC_TRY(d.from_sheet ? tc_baseline_merge_rows(r, tc_grid_path(&d.grid), samples) : TC_OK);
        TC_TRY(tc_design_check(r, &d, samples));
        TC_TRY(tc_baseline_share(r, &d, samples));
    }
    TC_TRY(list_unused(r, &d.factors));

    /* A list of times, and a long table, leave the replicates as they are. */
    if (r->settings.times || (frame->shape == TC_SHAPE_LONG && !d.from_sheet))
        return TC_OK;
    for (tc_input_sample *s = samples->sample;
         (sheet->path || (d.from_sheet && s->replicate)) && s < samples->sample + samples->count;
         s++)
        s->label = tc_say(r, "%s\1%s", s->replicate ? s->replicate : "", frame->name[s->column]);
    return tc_samples_sort(r->pool, samples, tc_by_sample_label);
}
