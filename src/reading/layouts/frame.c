#include "reading/layouts/frame.h"

#include <string.h>

#include "reading/data/ids.h"

tc_status tc_frame_begin(tc_reading *r, tc_frame *frame)
{
    const tc_grid *grid = &frame->grid;
    frame->attributes = (tc_grid){grid->records, .rows = grid->columns};
    TC_NEW(r->pool, frame->attributes.heading, TC_MOST_ATTRIBUTES);
    TC_NEW(r->pool, frame->attributes.column, TC_MOST_ATTRIBUTES);
    TC_NEW(r->pool, frame->name, grid->columns);
    TC_NEW(r->pool, frame->role, grid->columns);
    for (size_t k = 0; k < grid->columns; k++)
        frame->name[k] = tc_strip(r, grid->heading[k]);
    return TC_OK;
}

tc_status tc_frame_describe(tc_reading *r, tc_frame *frame, const char *heading, size_t column,
                            const char *level)
{
    tc_grid *attributes = &frame->attributes;
    size_t k = tc_grid_named(attributes, heading, false);
    if (k == TC_NONE && attributes->columns < TC_MOST_ATTRIBUTES) {
        TC_NEW(r->pool, attributes->column[k = attributes->columns], attributes->rows);
        attributes->heading[attributes->columns++] = tc_strip(r, heading);
        for (size_t row = 0; row < attributes->rows; row++)
            TC_FIELD(attributes, row, k) = "";
    }
    if (k != TC_NONE)
        TC_FIELD(attributes, column, k) = tc_strip(r, level);
    return TC_OK;
}

tc_status tc_ids_unite(tc_pool *pool, tc_strings *all, const char *const *id, size_t count,
                       size_t **row)
{
    TC_SCRATCH(scratch, pool->context);
    size_t same = 0;
    tc_ids ids;
    TC_NEW(pool, *row, count);
    TC_GROW(pool, all->item, all->capacity, all->count + count);
    for (; same < TC_MIN(count, all->count) && strcmp(id[same], all->item[same]) == 0; same++)
        (*row)[same] = same;
    TC_TRY(same == count ? TC_OK : tc_ids_index(&scratch, all->item, all->count, &ids));
    for (size_t i = 0; same < count && i < count; i++) {
        (*row)[i] = tc_ids_take(&ids, id[i]);
        if ((*row)[i] == TC_NONE)
            all->item[(*row)[i] = all->count++] = id[i];
    }
    return TC_OK;
}

tc_status tc_frame_join(tc_reading *r, const tc_records *records, const tc_sample_file *sample,
                        size_t samples, tc_frame *frame)
{
    const char *path = records->source.path;
    const tc_sample_file *fewest = sample;
    tc_grid *grid = &frame->grid;
    tc_strings all = {0};
    size_t **row;
    TC_NEW(r->pool, row, samples);
    for (size_t k = 0; k < samples; k++) {
        const tc_sample_file *s = &sample[k];
        size_t apart = all.count + s->grid.rows;
        TC_TRY(tc_ids_unite(r->pool, &all, s->grid.column[s->id], s->grid.rows, &row[k]));
        if (k > 0 && all.count == apart)
            return TC_REJECT(r, "%s: \"%.80s\" has no id in common with \"%.80s\"", path, s->name,
                             sample->name);
        fewest = s->grid.rows < fewest->grid.rows ? s : fewest;
    }
    if (fewest->grid.rows < all.count)
        TC_TRY(TC_WARN(r, "%s: \"%.80s\" has %zu of the %zu genes; the rest count as missing", path,
                       fewest->name, fewest->grid.rows, all.count));

    TC_TRY(tc_grid_new(r, records, all.count, samples + 1, grid));
    grid->heading[0] = sample->grid.heading[sample->id];
    grid->column[0] = all.item;
    for (size_t k = 0; k < samples; k++) {
        grid->heading[k + 1] = sample[k].name;
        for (size_t i = 0; i < sample[k].grid.rows; i++)
            TC_FIELD(grid, row[k][i], k + 1) = TC_FIELD(&sample[k].grid, i, sample[k].value);
    }
    /* The first sample's genes are the first rows. */
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        TC_NEW(r->pool, frame->annotation[kind], grid->rows);
        for (size_t i = 0; sample->annotation[kind] != TC_NONE && i < sample->grid.rows; i++)
            frame->annotation[kind][i] = TC_FIELD(&sample->grid, i, sample->annotation[kind]);
    }
    return tc_frame_begin(r, frame);
}
