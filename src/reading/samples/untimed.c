#include "reading/samples/untimed.h"

#include <math.h>
#include <string.h>

#include "reading/times/names.h"

/* A name without the closing number of a_1 and a_2, which look like replicates. */
static const char *without_number(tc_reading *r, const char *name)
{
    const char *end = name + strlen(name);
    while (end > name && tc_is_digit(end[-1]))
        end--;
    return end > name + 1 && strchr("_- ", end[-1]) ? tc_part(r, name, end) : name;
}

/* The --times that would settle the matter: our guess, or else the groups of replicates in order.
 */
static const char *list_times(tc_reading *r, const tc_named *named, const tc_samples *samples)
{
    static const size_t most_shown = 60;
    const char *list = "", **stem = tc_blanks(r, samples->count);
    if (samples->count > most_shown)
        return tc_say(r, "LIST (%zu times)", samples->count);
    for (size_t k = 0; k < samples->count; k++)
        stem[k] = without_number(r, samples->sample[k].condition);
    tc_levels groups = tc_levels_of(r, stem, samples->count);
    for (size_t k = 0; k < samples->count; k++) {
        double time =
            named->guessed ? named->time[k] : (double)(groups.count > 1 ? groups.of[k] : k) + 1;
        list = tc_join(r, list, ",", isnan(time) ? "NA" : tc_say(r, "%.10g", time));
    }
    return tc_say(r, "%s (%s)", list,
                  !named->guessed      ? "with your own times"
                  : named->has_control ? "if it is time 0"
                                       : "if that is right");
}

/* --times would make replicates of conditions, and times of the measures of one sample, so it is
 * not offered for those. */
static const char *list_remedies(tc_reading *r, const tc_input_description *d,
                                 const tc_samples *samples)
{
    static const size_t long_series = 12; /* more samples than this may be several experiments */
    const tc_named *named = &d->named;
    const tc_frame *frame = d->frame;
    size_t middle = named->count / 2, measures = 0;
    bool conditions = named->guessed && named->conditions;
    const char *series = conditions ? named->condition[middle] : "", *hint = "";
    for (size_t k = 0; k < samples->count; k++)
        measures += tc_heading_is(samples->sample[k].name, tc_value_headings);
    if (measures > 0 && frame->shape == TC_SHAPE_WIDE)
        return "if this is one sample's file, give all the samples' files together as DATA";
    if (d->grid.columns > 0 && !r->settings.time_column)
        hint = tc_say(r, "; if one of %.200s has the times, name it with --time-column",
                      tc_list(r, d->grid.heading, d->grid.columns));
    else if (frame->shape == TC_SHAPE_WIDE &&
             (tc_heading_is(frame->name[0], "sample|samples|sampleid") ||
              tc_grid_find(&frame->grid, tc_time_headings) != TC_NONE))
        hint = "; if the rows are samples, give --transpose";
    else if (frame->shape == TC_SHAPE_WIDE && !r->settings.columns && *series &&
             named->count > long_series &&
             strncmp(series, samples->sample[middle].name, strlen(series)) == 0)
        hint = tc_say(r, "; --columns '%.40s*' would choose one series", series);
    return tc_say(r, "%s" TC_SHEET_REMEDY "%s",
                  conditions ? "the names may have conditions too, so "
                             : tc_say(r, "give --times %s; with several conditions, ",
                                      list_times(r, named, samples)),
                  hint);
}

tc_samples tc_go_without_times(tc_reading *r, const tc_input_description *d, tc_samples *samples)
{
    const tc_named *named = &d->named;
    const tc_grid *grid = &d->frame->grid;
    const tc_input_sample *culprit = &samples->sample[named->culprit];
    tc_table_shape shape = d->frame->shape;
    tc_samples guess = {0};
    tc_samples_append(r, &guess, *samples);
    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        const char *condition = tc_factors_condition(r, &d->factors, k);
        guess.sample[k].condition =
            !*condition && named->guessed && named->conditions ? named->condition[k] : condition;
        guess.sample[k].time = named->guessed ? named->time[k] : NAN;
        s->condition = samples->conditioned ? s->condition : tc_name_without_replicate(r, s->name);
    }
    const char *problem =
        tc_say(r, "%s: \"%.80s\" %s", tc_grid_place(r, grid, grid->heading[culprit->column]),
               culprit->label, named->problem);
    if (shape == TC_SHAPE_HEADERLESS)
        problem = tc_say(r, "%s: has no header, and so no times", grid->path);
    samples->no_times =
        shape == TC_SHAPE_MEMORY
            ? tc_say(r, "%s; give the samples' times, or use the model unordered", problem)
            : tc_say(r, "%s; %s; --model unordered needs no times", problem,
                     list_remedies(r, d, samples));
    if (named->timed < samples->count && 2 * named->timed > samples->count && !named->has_control &&
        shape != TC_SHAPE_TURNED && shape != TC_SHAPE_MEMORY)
        tc_caution(r, grid->path,
                   "\"%.80s\" is not named like the other samples; if it is none, leave it out%s "
                   "with NA in --times",
                   culprit->label,
                   r->settings.columns || !tc_frame_is_wide(d->frame) ? "" : " with --columns, or");
    tc_note(r, &r->design, "no times");
    return guess;
}
