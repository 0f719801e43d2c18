#include "reading/load/files.h"

#include <string.h>

#include "reading/layouts/geo.h"
#include "reading/layouts/long.h"
#include "reading/layouts/roles.h"
#include "reading/layouts/shape.h"
#include "reading/layouts/wide.h"
#include "reading/load/values.h"
#include "reading/samples/assign.h"
#include "reading/times/names.h"

static tc_frame make_frame(tc_reading *r, tc_files files, tc_layout layout)
{
    const char *export = layout.export->name;
    tc_note(r, &r->layout, "%s", layout.records->form);
    if (export)
        tc_note(r, &r->layout, "%s", export);
    if (layout.shape == TC_SHAPE_SAMPLE && files.count == 1)
        tc_reject(
            r, layout.records->source.path,
            "is one sample's file, as %s writes it; give all the samples' files together as DATA",
            export ? export : "HTSeq, with no header,");
    return layout.shape == TC_SHAPE_SAMPLE       ? tc_frame_from_files(r, files, layout)
           : layout.shape == TC_SHAPE_GEO_FAMILY ? tc_frame_from_family(r, layout)
           : layout.shape == TC_SHAPE_LONG       ? tc_frame_from_long(r, layout)
                                                 : tc_frame_from_wide(r, layout);
}

static void report_columns(tc_reading *r, const tc_frame *frame, const tc_table *t)
{
    /* Ids such as 0h_r1 and 2h_r1 are samples' names. */
    if (frame->shape == TC_SHAPE_WIDE && t->genes.count > 2 && t->genes.count <= TC_CELL_LIMIT) {
        tc_named named = tc_names_read(r, t->genes.text[TC_ID], t->genes.count);
        if (!named.problem && named.unit)
            tc_caution(
                r, t->path,
                "the ids, such as \"%.60s\", have times; if the rows are samples, give --transpose",
                *t->genes.text[TC_ID]);
    }
    tc_strings annotations = {0}, empty = {0};
    for (size_t k = 0; k < t->samples.count; k++)
        frame->role[t->samples.sample[k].column] = TC_ROLE_SAMPLE;
    for (size_t k = 0; k < frame->grid.columns; k++) {
        if (frame->role[k] == TC_ROLE_ANNOTATION)
            tc_append(r, &annotations, frame->name[k]);
        if (frame->role[k] == TC_ROLE_EMPTY && *frame->name[k])
            tc_append(r, &empty, frame->name[k]);
    }
    if (annotations.count > 0)
        tc_note(r, &r->layout, "not samples: %s", tc_list(r, annotations.item, annotations.count));
    if (empty.count > 0)
        tc_caution(r, t->path, "left out %zu column%s with no values: %s", empty.count,
                   tc_plural(empty.count), tc_list(r, empty.item, empty.count));
}

static tc_table read_table(tc_reading *r, tc_files files, tc_layout layout)
{
    const tc_input_settings *s = &r->settings;
    tc_frame frame = make_frame(r, files, layout);
    if (frame.export->name)
        tc_note(r, &r->rules, "%s", frame.export->name);
    tc_roles_assign(r, &frame);
    if (s->times && (files.sheet || s->samples))
        tc_reject(r, "", "give --samples or --times, not both");
    const tc_sheet *sheet = files.sheet  ? tc_sheet_read(r, &frame, files.sheet, files.heading)
                            : s->samples ? tc_sheet_read(r, &frame, s->samples, s->sample_column)
                                         : NULL;
    tc_table t = {frame.grid.path, frame.checksum, frame.genes,
                  .samples = tc_samples_list(r, &frame, sheet)};
    t.listed = tc_samples_assign(r, &frame, sheet, &t.samples);
    t.anonymous_replicates = frame.anonymous_replicates;
    t.conditions_in_order = sheet != NULL;
    t.transcripts =
        (frame.export->transcripts && !strstr(*files.path, "genes.sf")) ||
        tc_heading_is(frame.name[frame.id_column], "transcriptid|txname|txid|isoformid");
    tc_values_read(r, &frame, &t.samples);
    report_columns(r, &frame, &t);
    tc_table_merge_technical(r, &t);
    return t;
}

static void add_replicates(tc_reading *r, const char *const *path, size_t count, tc_table *t)
{
    const uint32_t checksum = t->checksum;
    for (size_t i = 0; i < count; i++) {
        tc_layout layout = tc_layout_find(r, tc_file_open(r, path[i], r->settings.sheet), false);
        tc_table more = read_table(r, (tc_files){1, .path = &path[i]}, layout);
        const tc_samples *x = &t->samples, *y = &more.samples;
        if (!x->no_times != !y->no_times)
            tc_reject(r, "", "%s", x->no_times ? x->no_times : y->no_times);
        if (x->unit && y->unit && strcmp(x->unit, y->unit) != 0)
            tc_reject(r, "", "%s has times in %s, and %s in %s; give both the same unit", t->path,
                      x->unit, more.path, y->unit);
        if (more.checksum == checksum)
            tc_reject(r, "", "%s is a copy of %s; give each replicate once", more.path, t->path);
        tc_table_merge(r, t, more);
    }
}

tc_table tc_table_from_files(tc_reading *r, tc_files files)
{
    const tc_input_settings *s = &r->settings;
    const char **path = tc_blanks(r, files.count);
    if (files.count == 0)
        tc_reject(r, "", "there is no file to read");
    for (size_t i = 0; i < files.count; i++) {
        if (!files.path[i])
            tc_reject(r, "", "path %zu is NULL", i + 1);
        path[i] = tc_file_in_folder(r, files.path[i]);
    }
    files.path = path;
    tc_records *first = tc_file_open(r, *files.path, s->sheet);
    tc_files listed = files.count == 1 && strcmp(*files.path, "-") != 0 ? tc_files_listed(r, first)
                                                                        : (tc_files){0};
    if (listed.count > 0) {
        files = listed;
        first = tc_file_open(r, *files.path, NULL);
    } else if (files.count == 1 && s->samples && strcmp(s->samples, *files.path) == 0) {
        tc_reject(r, first->source.path,
                  "has no column \"file\" with each sample's file, so give the table as DATA");
    }
    tc_layout layout = tc_layout_find(r, first, files.count > 1);
    size_t others = layout.shape == TC_SHAPE_SAMPLE ? 0 : files.count - 1;
    tc_table t = read_table(r, others ? (tc_files){1, .path = files.path} : files, layout);
    add_replicates(r, files.path + 1, others, &t);
    if (others > 0)
        tc_note(r, &r->layout, "replicates from %zu more file%s", others, tc_plural(others));
    tc_strings more = tc_split_list(r, s->replicate_files, ',');
    add_replicates(r, more.item, more.count, &t);
    if (s->replicate_files)
        tc_note(r, &r->layout, "replicates from %.400s", s->replicate_files);
    return t;
}
