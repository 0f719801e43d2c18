#include "reading/layouts/frame.h"

tc_frame tc_frame_new(tc_reading *r, tc_layout layout, tc_grid grid)
{
    tc_frame frame = {grid, layout.export, .shape = layout.shape};
    frame.checksum = layout.records ? layout.records->source.checksum : 0;
    frame.attributes = tc_grid_new(r, &grid, 0, TC_MOST_ATTRIBUTES);
    frame.attributes.columns = 0;
    frame.name = tc_blanks(r, grid.columns);
    frame.role = TC_ARRAY(r, tc_role, grid.columns);
    for (size_t k = 0; k < grid.columns; k++)
        frame.name[k] = tc_strip(r, grid.heading[k]);
    return frame;
}

void tc_frame_describe(tc_reading *r, tc_frame *frame, const char *heading, size_t column,
                       const char *level)
{
    tc_grid *attributes = &frame->attributes;
    size_t k = tc_grid_named(attributes, heading);
    if (k == TC_NONE && attributes->columns < TC_MOST_ATTRIBUTES) {
        k = attributes->columns++;
        attributes->column[k] = tc_blanks(r, attributes->rows = frame->grid.columns);
        attributes->heading[k] = tc_strip(r, heading);
    }
    if (k != TC_NONE)
        TC_FIELD(attributes, column, k) = tc_strip(r, level);
}

tc_frame tc_frame_join(tc_reading *r, tc_layout layout, const tc_grid *source,
                       const tc_sample_values *sample, size_t count)
{
    const tc_sample_values *fewest = sample;
    size_t **row = TC_ARRAY(r, size_t *, count);
    tc_genes all = {0};
    for (size_t k = 0; k < count; k++) {
        size_t apart = all.count + sample[k].genes.count;
        row[k] = tc_genes_unite(r, &all, sample[k].genes);
        if (k > 0 && all.count == apart)
            tc_reject(r, source->path, "\"%.80s\" has no id in common with \"%.80s\"",
                      sample[k].name, sample->name);
        fewest = sample[k].genes.count < fewest->genes.count ? &sample[k] : fewest;
    }
    if (fewest->genes.count < all.count)
        tc_caution(r, source->path, "\"%.80s\" has %zu of the %zu genes; the rest count as missing",
                   fewest->name, fewest->genes.count, all.count);

    tc_grid grid = tc_grid_new(r, source, all.count, count + 1);
    for (size_t k = 0; k < count; k++) {
        grid.heading[k + 1] = sample[k].name;
        for (size_t i = 0; i < sample[k].genes.count; i++)
            grid.column[k + 1][row[k][i]] = sample[k].value[i];
    }
    tc_frame frame = tc_frame_new(r, layout, grid);
    frame.genes = all;
    return frame;
}
