#include "reading/input/table.h"

#include <string.h>

#include "reading/input/repeats.h"
#include "reading/input/sample_design.h"
#include "reading/input/values.h"
#include "reading/names/names.h"
#include "reading/tables/blanks.h"
#include "reading/tables/geo.h"
#include "reading/tables/header.h"
#include "reading/tables/long.h"
#include "reading/tables/long_header.h"
#include "reading/tables/results.h"
#include "reading/tables/wide.h"

/* Excel turns MARCH1 and SEPT2 into these. */
static bool is_date(const char *id)
{
    size_t digits = strspn(id, "0123456789");
    if (digits == 4 && strlen(id) == 10)
        return id[4] == '-' && id[7] == '-' && strspn(id, "0123456789-") == 10;
    return digits > 0 && digits < 3 && id[digits] == '-' &&
           tc_slice_is(tc_trimmed(id + digits + 1),
                       "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec");
}

static tc_status take_ids(tc_reading *r, const tc_frame *frame, const tc_roles *roles, tc_table *t)
{
    const char *date = NULL;
    size_t blanks = 0;
    TC_NEW(r->pool, t->id, t->genes);
    for (size_t row = 0; row < t->genes; row++) {
        const char *id = TC_FIELD(&frame->grid, row, roles->id);
        blanks += tc_is_blank(id);
        date = !date && is_date(id) ? id : date;
        t->id[row] = tc_is_blank(id) ? TC_FIELD(&frame->grid, row, roles->spare_id) : id;
    }
    if (date)
        TC_TRY(TC_WARN(
            r, "%s: the id \"%s\" is kept, but may be a gene's name that a spreadsheet made a date",
            t->path, date));
    if (roles->id != 0)
        TC_TRY(tc_remark(r->pool, &r->layout, "ids from \"%.40s\"", frame->name[roles->id]));
    if (blanks == 0)
        return TC_OK;
    return TC_WARN(r, "%s: %zu row%s no id%s", t->path, blanks, blanks == 1 ? " has" : "s have",
                   roles->spare_id == roles->id ? "" : ", so the first column stands in");
}

static tc_status take_annotations(tc_pool *pool, const tc_frame *frame, const tc_roles *roles,
                                  tc_table *t)
{
    size_t column[TC_ANNOTATIONS];
    bool *taken;
    TC_NEW(pool, taken, frame->grid.columns);
    for (size_t k = 0; k < frame->grid.columns; k++)
        taken[k] = roles->role[k] == TC_ROLE_ID || roles->role[k] == TC_ROLE_SAMPLE;
    tc_annotations_find(&frame->grid, taken, column);

    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        TC_NEW(pool, t->annotation[kind], t->genes);
        for (size_t row = 0; row < t->genes; row++)
            t->annotation[kind][row] = frame->annotation[kind] ? frame->annotation[kind][row]
                                       : column[kind] == TC_NONE
                                           ? ""
                                           : TC_FIELD(&frame->grid, row, column[kind]);
    }
    return TC_OK;
}

/* Ids such as 0h_r1 and 2h_r1 are samples' names. */
static tc_status check_orientation(tc_reading *r, const tc_table *t)
{
    TC_SCRATCH(scratch, r->pool->context);
    tc_named named;
    if (r->settings.transpose || t->genes < 3 || t->genes > TC_CELL_LIMIT)
        return TC_OK;
    TC_TRY(tc_names_read(&scratch, t->id, t->genes, &named));
    if (named.doubt || !named.unit)
        return TC_OK;
    return TC_WARN(
        r, "%s: the ids, such as \"%.60s\", have times; if the rows are samples, give --transpose",
        t->path, t->id[0]);
}

static tc_status report_left_out(tc_reading *r, const tc_frame *frame, const tc_roles *roles,
                                 const tc_table *t)
{
    tc_strings annotations = {0}, empty = {0};
    const char *names;
    bool *read;
    TC_NEW(r->pool, read, frame->grid.columns);
    for (size_t k = 0; k < t->samples.count; k++)
        read[t->samples.sample[k].column] = true;
    for (size_t k = 0; k < frame->grid.columns; k++) {
        if (roles->role[k] == TC_ROLE_ANNOTATION && !read[k])
            TC_TRY(tc_strings_add(r->pool, &annotations, frame->name[k]));
        if (roles->role[k] == TC_ROLE_EMPTY && *frame->name[k])
            TC_TRY(tc_strings_add(r->pool, &empty, frame->name[k]));
    }
    TC_TRY(tc_list_names(r->pool, &annotations, &names));
    if (annotations.count > 0)
        TC_TRY(tc_remark(r->pool, &r->layout, "not samples: %s", names));
    TC_TRY(tc_list_names(r->pool, &empty, &names));
    if (empty.count == 0)
        return TC_OK;
    return TC_WARN(r, "%s: left out %zu column%s with no values: %s", t->path, empty.count,
                   tc_plural(empty.count), names);
}

/* May find that the table is transposed, or has no header, and then sets that option. */
static tc_status make_frame(tc_reading *r, tc_file_list files, tc_records *records, tc_frame *frame)
{
    tc_input_settings *s = &r->settings;
    if (files.count > 1)
        return tc_frame_from_files(r, files, records, frame);
    if (tc_geo_is_family(records))
        return tc_frame_from_family(r, records, frame);
    if (!s->replicate_files && !s->times && !s->columns && !s->transpose &&
        tc_is_surely_sample_file(records))
        return TC_REFUSE(r->pool->context,
                         "%s: is one sample's file, as HTSeq and STAR (with no header), Salmon or "
                         "kallisto write it; give all the samples' files together as DATA",
                         records->source.path);

    TC_TRY(tc_blanks_mend(r, records));
    size_t header = s->transpose || s->no_header ? TC_NONE : tc_long_header(r, records);
    if (header != TC_NONE)
        return tc_frame_from_long(r, records, header, frame);
    if (s->value_column)
        return TC_REFUSE(
            r->pool->context,
            "--value-column: %s is not a long table with a column \"%.80s\"; --columns "
            "chooses the samples of a wide one",
            records->source.path, s->value_column);

    if (!s->no_header && !s->times && !s->columns && !s->id_column && !s->samples)
        s->transpose |= tc_has_samples_in_rows(r, records);
    return tc_frame_from_wide(r, records, frame);
}

static int by_column(const void *data, size_t a, size_t b)
{
    const tc_input_sample *sample = data;
    return (sample[a].column > sample[b].column) - (sample[a].column < sample[b].column);
}

tc_status tc_table_read(tc_reading *r, tc_file_list files, tc_records *first, tc_table *t)
{
    tc_input_settings given = r->settings;
    tc_frame frame;
    tc_roles roles;
    TC_TRY(tc_remark(r->pool, &r->layout, "%s", first->form));
    TC_TRY(make_frame(r, files, first, &frame));
    TC_TRY(tc_roles_assign(r, &frame, &roles));
    if (frame.layout == TC_LAYOUT_WIDE)
        TC_TRY(tc_decoys_remove(r, &frame, &roles));

    *t = (tc_table){.path = tc_frame_path(&frame),
                    .checksum = frame.grid.records->source.checksum,
                    .genes = frame.grid.rows,
                    .anonymous_replicates = frame.anonymous_replicates};
    TC_TRY(tc_samples_read(r, &frame, &roles, &t->samples));
    t->listed = t->samples;
    TC_TRY(tc_samples_sort(r->pool, &t->listed, by_column));

    TC_TRY(tc_values_read(r, &frame, &t->samples, &t->value));
    TC_TRY(take_ids(r, &frame, &roles, t));
    TC_TRY(take_annotations(r->pool, &frame, &roles, t));
    TC_TRY(check_orientation(r, t));
    TC_TRY(report_left_out(r, &frame, &roles, t));
    TC_TRY(tc_lanes_combine(r, t->path, t->genes, &t->samples, t->value));
    r->settings = given;
    return tc_repeats_check(r, t->path, t->genes, &t->samples, t->value);
}
