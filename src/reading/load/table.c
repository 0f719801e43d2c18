#include "reading/load/table.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "reading/formats/bounds.h"
#include "reading/layouts/geo.h"
#include "reading/layouts/long.h"
#include "reading/layouts/roles.h"
#include "reading/layouts/wide.h"
#include "reading/load/repeats.h"
#include "reading/load/values.h"
#include "reading/samples/assign.h"
#include "reading/times/names.h"

static tc_status make_frame(tc_reading *r, tc_files files, tc_records *first, tc_layout layout,
                            tc_frame *frame)
{
    const char *export = layout.export->name;
    *frame =
        (tc_frame){.export = layout.export,
                   .shape = layout.shape,
                   .from_geo = layout.shape == TC_SHAPE_GEO || layout.shape == TC_SHAPE_GEO_FAMILY};
    TC_TRY(tc_remark(r->pool, &r->layout, "%s", first->form));
    TC_TRY(export ? tc_remark(r->pool, &r->layout, "%s", export) : TC_OK);
    if (layout.shape == TC_SHAPE_SAMPLE && files.count == 1)
        return TC_REJECT(r,
                         "%s: is one sample's file, as %s writes it; give all the samples' files "
                         "together as DATA",
                         first->source.path, export ? export : "HTSeq, with no header,");
    TC_TRY(layout.shape == TC_SHAPE_SAMPLE       ? tc_frame_from_files(r, files, first, frame)
           : layout.shape == TC_SHAPE_GEO_FAMILY ? tc_frame_from_family(r, first, frame)
           : layout.shape == TC_SHAPE_LONG       ? tc_frame_from_long(r, first, layout, frame)
                                                 : tc_frame_from_wide(r, first, layout, frame));
    if (frame->export->name)
        tc_rule_note(r, frame->export->name);
    return TC_OK;
}

static tc_status report_columns(tc_reading *r, const tc_frame *frame, const tc_table *t)
{
    tc_strings annotations = {0}, empty = {0};
    tc_named named = {.problem = ""};
    bool *read;
    /* Ids such as 0h_r1 and 2h_r1 are samples' names. */
    if (frame->shape == TC_SHAPE_WIDE && t->genes.count > 2 && t->genes.count <= TC_CELL_LIMIT)
        TC_TRY(tc_names_read(r, t->genes.id, t->genes.count, &named));
    if (!named.problem && named.unit)
        TC_TRY(TC_WARN(
            r,
            "%s: the ids, such as \"%.60s\", have times; if the rows are samples, give --transpose",
            t->path, t->genes.id[0]));

    TC_NEW(r->pool, read, frame->grid.columns);
    for (size_t k = 0; k < t->samples.count; k++)
        read[t->samples.sample[k].column] = true;
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (frame->role[k] == TC_ROLE_ANNOTATION
                ? !read[k]
                : frame->role[k] == TC_ROLE_EMPTY && *frame->name[k])
            TC_TRY(tc_strings_add(r->pool, frame->role[k] == TC_ROLE_EMPTY ? &empty : &annotations,
                                  frame->name[k]));
    if (annotations.count > 0)
        TC_TRY(tc_remark(r->pool, &r->layout, "not samples: %s",
                         tc_list(r, annotations.item, annotations.count)));
    if (empty.count == 0)
        return TC_OK;
    return TC_WARN(r, "%s: left out %zu column%s with no values: %s", t->path, empty.count,
                   tc_plural(empty.count), tc_list(r, empty.item, empty.count));
}

/* The one way through: the layout, the columns' roles, the design, the values. */
static tc_status read_one(tc_reading *r, tc_files files, tc_records *first, tc_layout layout,
                          tc_table *t)
{
    tc_sheet sheet = {.path = files.sheet ? files.sheet : r->settings.samples,
                      .heading = files.sheet ? files.heading : r->settings.sample_column};
    tc_frame frame;
    TC_TRY(make_frame(r, files, first, layout, &frame));
    TC_TRY(tc_roles_assign(r, &frame));
    *t =
        (tc_table){tc_grid_path(&frame.grid),
                   frame.grid.records->source.checksum,
                   {frame.grid.rows, .id = frame.id},
                   .anonymous_replicates = frame.anonymous_replicates,
                   .conditions_in_order = sheet.path != NULL,
                   .transcripts = (frame.export->transcripts && !strstr(*files.path, "genes.sf")) ||
                                  tc_heading_is(frame.name[frame.id_column],
                                                "transcriptid|txname|txid|isoformid")};
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        TC_NEW(r->pool, t->genes.annotation[kind], t->genes.count);
        for (size_t row = 0; row < t->genes.count; row++)
            t->genes.annotation[kind][row] = frame.annotation[kind] && frame.annotation[kind][row]
                                                 ? frame.annotation[kind][row]
                                                 : "";
    }
    TC_TRY(tc_samples_list(r, &frame, &sheet, &t->samples));
    TC_TRY(tc_samples_assign(r, &frame, &sheet, &t->samples));
    t->listed = t->samples;
    TC_TRY(tc_samples_sort(r->pool, &t->listed, tc_by_sample_column));
    TC_TRY(tc_values_read(r, &frame, &t->samples, &t->value));
    TC_TRY(report_columns(r, &frame, t));
    TC_TRY(tc_repeats_merge(r, t->path, t->genes.count, &t->samples, t->value));
    return tc_repeats_check(r, t->path, t->genes.count, &t->samples, t->value);
}

static tc_status append_samples(tc_pool *pool, tc_samples *samples, const tc_samples *more)
{
    const tc_input_sample *own = samples->sample;
    TC_NEW(pool, samples->sample, samples->count + more->count);
    memcpy(samples->sample, own, samples->count * sizeof *own);
    memcpy(samples->sample + samples->count, more->sample, more->count * sizeof *own);
    samples->count += more->count;
    return TC_OK;
}

/* Puts the other table's samples beside this one's. Genes are matched by id. */
static tc_status merge(tc_reading *r, tc_table *t, const tc_table *more)
{
    const tc_table old = *t;
    size_t own = old.samples.count, extra = more->samples.count, width = own + extra, *row;
    tc_strings all = {0};
    TC_TRY(tc_ids_unite(r->pool, &all, old.genes.id, old.genes.count, &row));
    TC_TRY(tc_ids_unite(r->pool, &all, more->genes.id, more->genes.count, &row));
    size_t shared = old.genes.count + more->genes.count - all.count;
    if (shared == 0)
        return TC_REJECT(r, "%s: has no id in common with %s", more->path, t->path);
    if (all.count * width > TC_FIELD_LIMIT)
        return TC_REJECT(r, "%s: brings the values past the limit of %d", more->path,
                         TC_FIELD_LIMIT);
    if (shared < all.count)
        TC_TRY(TC_WARN(
            r, "%s: shares %zu of %zu genes with the files before it; the rest have missing values",
            more->path, shared, all.count));

    t->genes = (tc_gene_names){all.count, .id = all.item};
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        TC_NEW(r->pool, t->genes.annotation[kind], all.count);
        for (size_t i = 0; i < more->genes.count; i++)
            t->genes.annotation[kind][row[i]] = more->genes.annotation[kind][i];
        memcpy(t->genes.annotation[kind], old.genes.annotation[kind],
               old.genes.count * sizeof *all.item);
    }
    TC_NEW(r->pool, t->value, all.count * width);
    for (size_t i = 0; i < all.count * width; i++)
        t->value[i] = i / width < old.genes.count && i % width < own
                          ? old.value[i / width * own + i % width]
                          : NAN;
    for (size_t i = 0; i < more->genes.count; i++)
        memcpy(t->value + row[i] * width + own, more->value + i * extra, extra * sizeof *t->value);
    t->anonymous_replicates |= more->anonymous_replicates;
    t->checksum = (uint32_t)crc32_combine(t->checksum, more->checksum, sizeof more->checksum);
    TC_TRY(append_samples(r->pool, &t->listed, &more->listed));
    return append_samples(r->pool, &t->samples, &more->samples);
}

static tc_status add_replicates(tc_reading *r, const char *const *path, size_t count, tc_table *t)
{
    const tc_table first = *t;
    for (size_t i = 0; i < count; i++) {
        tc_records records;
        tc_layout layout;
        tc_table more;
        TC_TRY(tc_records_open(r->pool, path[i], r->settings.sheet, &r->warnings, &records));
        TC_TRY(tc_layout_find(r, &records, false, &layout));
        TC_TRY(read_one(r, (tc_files){1, .path = &path[i]}, &records, layout, &more));
        const tc_samples *x = &first.samples, *y = &more.samples;
        if (!x->no_times != !y->no_times)
            return TC_REJECT(r, "%s", x->no_times ? x->no_times : y->no_times);
        if (x->unit && y->unit && strcmp(x->unit, y->unit) != 0)
            return TC_REJECT(r, "%s has times in %s, and %s in %s; give both the same unit",
                             first.path, x->unit, more.path, y->unit);
        if (first.checksum == more.checksum)
            return TC_REJECT(r, "%s is a copy of %s; give each replicate once", more.path,
                             first.path);
        TC_TRY(merge(r, t, &more));
    }
    return TC_OK;
}

tc_status tc_table_read(tc_reading *r, tc_files files, tc_table *t)
{
    const tc_input_settings *s = &r->settings;
    tc_records first;
    tc_layout layout;
    tc_files listed = {0};
    tc_strings more;
    TC_TRY(tc_records_open(r->pool, *files.path, s->sheet, &r->warnings, &first));
    TC_TRY(files.count == 1 && strcmp(*files.path, "-") != 0 ? tc_files_listed(r, &first, &listed)
                                                             : TC_OK);
    if (listed.count == 0 && files.count == 1 && s->samples && strcmp(s->samples, *files.path) == 0)
        return TC_REJECT(
            r, "%s: has no column \"file\" with each sample's file, so give the table as DATA",
            first.source.path);
    files = listed.count > 0 ? listed : files;
    TC_TRY(listed.count > 0 ? tc_records_open(r->pool, *files.path, NULL, &r->warnings, &first)
                            : TC_OK);
    TC_TRY(tc_layout_find(r, &first, files.count > 1, &layout));

    size_t others = layout.shape == TC_SHAPE_SAMPLE ? 0 : files.count - 1;
    TC_TRY(read_one(r, others ? (tc_files){1, .path = files.path} : files, &first, layout, t));
    TC_TRY(add_replicates(r, files.path + 1, others, t));
    if (others > 0)
        TC_TRY(tc_remark(r->pool, &r->layout, "replicates from %zu more file%s", others,
                         tc_plural(others)));
    if (!s->replicate_files)
        return TC_OK;
    TC_TRY(tc_split_list(r->pool, s->replicate_files, &more));
    TC_TRY(add_replicates(r, more.item, more.count, t));
    return tc_remark(r->pool, &r->layout, "replicates from %.400s", s->replicate_files);
}
