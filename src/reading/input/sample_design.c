#include "reading/input/sample_design.h"

#include <math.h>
#include <string.h>

#include "reading/data/ids.h"
#include "reading/input/baseline.h"
#include "reading/input/pooling.h"
#include "reading/input/times_option.h"
#include "reading/input/untimed.h"
#include "reading/names/names.h"
#include "reading/tables/levels.h"
#include "reading/tables/results.h"

typedef struct {
    tc_reading *reading;
    const tc_frame *frame;
    const tc_roles *roles;
    tc_samples *samples;
    tc_input_description description;
    tc_named named;
    bool by_other_names;
    const char *named_column; /* the heading of a column that stands in for the names, or NULL */
} designer;

/* A first line of measurements would pass for a header. Times are in order, or round. */
static tc_status check_header(const designer *d)
{
    const char *corner = d->frame->name[d->roles->id], *message;
    const tc_input_settings *settings = &d->reading->settings;
    size_t count = d->samples->count, odd = 0, falls = 0;
    double before = -INFINITY, value;
    if (d->frame->layout != TC_LAYOUT_WIDE || settings->transpose || !*corner ||
        tc_heading_is(corner, tc_id_headings) || tc_labels_time(corner))
        return TC_OK;
    for (size_t k = 0; k < count; k++) {
        if (tc_field_guess(d->samples->sample[k].label, &value) == TC_FIELD_TEXT)
            return TC_OK;
        odd += !(fmod(value, 0.25) == 0);
        falls += !(value >= before);
        before = value;
    }

    TC_TRY(
        tc_text_format(d->reading->pool, &message,
                       "%s, line %zu: looks like a gene's values; if it is, add a header, or give "
                       "--no-header and --times; if not, name its first column with --id-column",
                       tc_frame_path(d->frame), d->frame->grid.header_line));
    if (2 * odd > count && 4 * falls >= count && !settings->id_column)
        return TC_REFUSE(d->reading->pool->context, "%s", message);
    bool suspect = odd > 0 || falls > 0 || settings->times || before == 0;
    return suspect && !settings->id_column ? TC_WARN(d->reading, "%s", message) : TC_OK;
}

static tc_status read_names(const designer *d, const char *const *by_column, tc_named *named,
                            bool *repeats)
{
    tc_pool *pool = d->reading->pool;
    const char **name;
    tc_ids names;
    TC_NEW(pool, name, d->samples->count);
    for (size_t k = 0; k < d->samples->count; k++)
        name[k] = by_column[d->samples->sample[k].column];

    TC_TRY(tc_ids_index(pool, name, d->samples->count, &names));
    for (size_t k = 0; k < d->samples->count; k++)
        *repeats = *repeats || tc_ids_find(&names, name[k], 1) != TC_NONE;
    return tc_names_read(pool, name, d->samples->count, named);
}

/* A second row of names is needed if the first has no times, repeats itself or lacks units. */
static tc_status weigh_names(designer *d, bool other_names)
{
    tc_named other;
    bool repeats = false;
    TC_TRY(read_names(d, d->frame->name, &d->named, &repeats));
    if (!d->frame->other_name || !other_names)
        return TC_OK;

    TC_TRY(read_names(d, d->frame->other_name, &other, &(bool){false}));
    d->by_other_names = !other.doubt && (d->named.doubt || repeats ||
                                         (d->named.bare && other.unit && !other.conditions));
    if (d->by_other_names || (d->named.doubt && !d->named.guessed && other.guessed))
        d->named = other;
    return TC_OK;
}

static tc_status take_names(designer *d)
{
    const tc_named *named = &d->named;
    for (size_t k = 0; k < d->samples->count; k++) {
        tc_input_sample *s = &d->samples->sample[k];
        s->time = named->time[k];
        s->condition = named->condition[k];
        /* 0, 0.0 and 00 are one time, and say nothing of the replicates' order. */
        s->label = named->bare         ? ""
                   : d->by_other_names ? d->frame->other_name[s->column]
                                       : s->label;
    }

    d->samples->unit = named->unit;
    if (named->caution)
        TC_TRY(TC_WARN(d->reading, "%s: %s", tc_frame_path(d->frame), named->caution));
    if (d->named_column)
        return tc_remark(d->reading->pool, &d->reading->design, "times from \"%.40s\"",
                         d->named_column);
    return tc_remark(d->reading->pool, &d->reading->design, "%sfrom the %s",
                     d->description.from_sheet ? "times " : "",
                     !d->by_other_names     ? "names"
                     : d->frame->unused_row ? "two rows of names"
                                            : "samples' titles");
}

/* A column with only a weak claim gives way to names with units, and is no error if it is not
 * times. */
static tc_status take_column(designer *d, bool *taken)
{
    tc_reading *r = d->reading;
    tc_factors *f = &d->description.factors;
    tc_time_list list;
    tc_time_claim surest =
        d->description.from_sheet || f->all_factors ? TC_TIME_WORDED : TC_TIME_SHORT;
    bool weak = !r->settings.time_column && (f->from_geo || f->time.claim > surest);
    *taken = false;
    if (f->time.column == TC_NONE)
        return TC_OK;

    TC_TRY(tc_time_column_read(r->pool, f->grid, f->time, &list));
    if (list.bad != TC_NONE && !weak)
        return TC_ERROR_INPUT;
    *taken = list.bad == TC_NONE && !(weak && !d->named.doubt && d->named.marked);
    f->used[f->time.column] = *taken;
    if (!*taken) {
        f->time.column = TC_NONE;
        return TC_OK;
    }

    for (size_t k = 0; k < d->samples->count; k++)
        d->samples->sample[k].time = list.value[k];
    d->samples->unit = list.unit;
    if (list.caution)
        TC_TRY(TC_WARN(r, "%s: %s", f->grid->records->source.path, list.caution));
    if (f->time.claim > TC_TIME_SHORT || f->from_geo)
        return tc_remark(r->pool, &r->design, "times from \"%.40s\"",
                         f->grid->heading[f->time.column]);
    return d->description.from_sheet ? TC_OK
                                     : tc_remark(r->pool, &r->design, "as the file lists them");
}

/* A column such as group may hold what names would: wt_0h, wt_2h. */
static tc_status find_names_in_column(designer *d)
{
    tc_factors *f = &d->description.factors;
    const char **text;
    TC_NEW(d->reading->pool, text, f->grid->rows);
    for (size_t j = 0; j < f->columns && d->named.doubt && !d->reading->settings.time_column; j++) {
        bool condition = f->conditions == 1 && *f->condition == j;
        tc_named named;
        if ((f->used[j] && !condition) ||
            !tc_name_has_time(TC_FIELD(f->grid, f->grid->rows - 1, j)) ||
            !tc_column_varies(f->grid, j) || tc_has_word(f->grid->heading[j], "age"))
            continue;
        for (size_t k = 0; k < f->grid->rows; k++)
            text[k] = TC_FIELD(f->grid, k, j);
        TC_TRY(tc_names_read(d->reading->pool, text, f->grid->rows, &named));
        if (named.doubt || !named.marked || (named.conditions && f->conditions > condition))
            continue;

        d->named = named;
        d->named_column = f->grid->heading[j];
        f->used[j] = true;
        f->conditions -= condition;
    }
    return TC_OK;
}

static tc_status refuse_untimed_sheet(const designer *d)
{
    const tc_grid *grid = &d->description.grid;
    const char *names;
    TC_TRY(tc_list_names(d->reading->pool, &(tc_strings){grid->heading, grid->columns, 0}, &names));
    return TC_REFUSE(
        d->reading->pool->context,
        "%s, line %zu: the header needs a column time; if it is one of %s, name it with "
        "--time-column",
        grid->records->source.path, grid->header_line, names);
}

static tc_status read_design(designer *d)
{
    tc_reading *r = d->reading;
    tc_factors *f = &d->description.factors;
    bool by_list = r->settings.times != NULL, by_column = false, by_factors = false;
    TC_TRY(weigh_names(d, f->from_geo || f->time.column == TC_NONE));
    if (!by_list)
        TC_TRY(take_column(d, &by_column));
    if (d->frame->unused_row && !by_list && !d->description.from_sheet && !d->by_other_names &&
        !r->settings.condition_column)
        TC_TRY(TC_WARN(r, "%s", d->frame->unused_row));

    bool by_names = !by_list && !by_column;
    if (by_names)
        TC_TRY(find_names_in_column(d));
    if (by_names && d->named.doubt)
        return d->description.from_sheet
                   ? refuse_untimed_sheet(d)
                   : tc_go_without_times(r, d->frame, &d->description, &d->named, d->samples);
    if (by_names)
        TC_TRY(take_names(d));

    /* Below a row of times, the names may still have the conditions. */
    for (size_t k = 0; by_column && f->all_factors && !d->named.doubt && k < d->samples->count; k++)
        d->samples->sample[k].condition = d->named.condition[k];
    /* GEO's titles say what its characteristics do, and more briefly. */
    if (by_names && !d->named_column && f->from_geo && !r->settings.condition_column)
        while (f->conditions > 0)
            f->used[f->condition[--f->conditions]] = false;
    TC_TRY(tc_description_conditions(r, &d->description, d->samples, &by_factors));

    if (d->description.from_sheet)
        TC_TRY(tc_baseline_merge_rows(r, f->grid->records->source.path, d->samples));
    if (!r->settings.condition_column || f->conditions > 0)
        TC_TRY(tc_pooling_check(r, d->frame, &d->description, &d->named, d->samples));
    return tc_baseline_share(r, tc_frame_path(d->frame), d->samples);
}

static int by_label(const void *data, size_t a, size_t b)
{
    const tc_input_sample *sample = data;
    return tc_compare_naturally(sample[a].label, sample[b].label);
}

/* A list of times, and a long table, leave the replicates as they are. */
static tc_status order_replicates(const designer *d)
{
    bool sheet = d->description.from_sheet;
    if (d->reading->settings.times || (d->frame->layout == TC_LAYOUT_LONG && !sheet))
        return TC_OK;
    for (tc_input_sample *s = d->samples->sample;
         sheet && s < d->samples->sample + d->samples->count; s++)
        TC_TRY(tc_text_format(d->reading->pool, &s->label, "%s\1%s",
                              s->replicate ? s->replicate : "", d->frame->name[s->column]));
    return tc_samples_sort(d->reading->pool, d->samples, by_label);
}

tc_status tc_samples_read(tc_reading *r, const tc_frame *frame, tc_roles *roles,
                          tc_samples *samples)
{
    const tc_input_settings *settings = &r->settings;
    designer d = {r, frame, roles, .samples = samples};
    tc_strings items = {0};
    tc_sheet sheet;
    if (settings->samples && settings->times)
        return TC_REFUSE(r->pool->context, "give --samples or --times, not both");
    if (settings->times)
        TC_TRY(tc_split_list(r->pool, settings->times, &items));
    if (frame->layout == TC_LAYOUT_WIDE && !settings->columns && !settings->transpose &&
        !(settings->times && tc_times_option_fits(frame, roles, items.count)))
        TC_TRY(tc_results_set_aside(r, frame, roles));

    *samples = (tc_samples){0};
    TC_NEW(r->pool, samples->sample, frame->grid.columns);
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (roles->role[k] == TC_ROLE_SAMPLE)
            TC_TRY(tc_samples_add(r->pool, frame, k, samples));
    if (samples->count > 0) {
        TC_TRY(check_header(&d));
        TC_TRY(settings->samples ? tc_sheet_read(r, frame, roles, &sheet, samples)
               : settings->times ? tc_times_option_read(r, frame, roles, &items, samples)
                                 : TC_OK);
    }
    if (samples->count == 0)
        return TC_REFUSE(r->pool->context,
                         "%s, line %zu: no column below this header is left with numbers",
                         tc_frame_path(frame), frame->grid.header_line);

    TC_TRY(
        tc_description_build(r, frame, settings->samples ? &sheet : NULL, samples, &d.description));
    TC_TRY(read_design(&d));
    TC_TRY(tc_description_report(r, &d.description));
    return order_replicates(&d);
}
