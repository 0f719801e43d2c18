#include "reading/layouts/wide.h"

#include <string.h>

#include "reading/columns/header.h"
#include "reading/layouts/geo.h"
#include "reading/layouts/wide_rows.h"

/* How many rows below the header, and columns on the left, a format declares to be no values. */
typedef struct {
    size_t rows, columns;
} margins;

static margins read_gct_sizes(tc_reading *r, const tc_records *records)
{
    const char *place = tc_line_place(r, records->source.path, 2);
    bool newer = tc_fits(records->record->field[0], "#1.3");
    uint64_t size[4] = {0, 0, 1, 0}; /* genes, samples, and the annotations of each */
    for (size_t i = 0; i < (newer ? 4U : 2U); i++)
        if (records->count < 4 ||
            !tc_text_to_count(tc_strip(r, tc_record_field(&records->record[1], i)), &size[i]) ||
            size[i] > UINT32_MAX)
            tc_reject(r, place, "a GCT file has its sizes here, then a header and genes");
    if (tc_record_extent(&records->record[2]) != 1 + size[2] + size[1] ||
        records->count != 3 + size[3] + size[0])
        tc_caution(r, place,
                   "declares %zu genes and %zu samples, which is not what follows; the file may be "
                   "cut short",
                   (size_t)size[0], (size_t)size[1]);
    return (margins){size[3], 1 + size[2]};
}

/* Below its header, Perseus gives each column's type (E for a sample) and its categories. */
static void describe_as_perseus(tc_reading *r, const tc_record *line, tc_frame *frame)
{
    const tc_record *end = frame->grid.records->record + frame->grid.records->count;
    for (; line < end && strncmp(line->field[0], "#!{", 3) == 0 && strchr(line->field[0], '}');
         line++) {
        const char *label = line->field[0] + (strncmp(line->field[0], "#!{C:", 5) == 0 ? 5 : 3);
        const char *first = strchr(label, '}') + 1, *heading = tc_part(r, label, first - 1);
        for (size_t k = 0; k < TC_MIN(line->count, frame->grid.columns); k++) {
            const char *level = k == 0 ? first : line->field[k];
            if (strncmp(line->field[0], "#!{Type}", 8) == 0)
                frame->role[k] = strcmp(level, "E") == 0 ? TC_ROLE_SAMPLE : TC_ROLE_ANNOTATION;
            else
                tc_frame_describe(r, frame, heading, k, level);
        }
    }
}

tc_frame tc_frame_from_wide(tc_reading *r, tc_layout layout)
{
    tc_extent extent = {.header = 2, .body = 3, .skipped = 2};
    margins declared = {0, 0};
    bool turned = layout.shape == TC_SHAPE_TURNED || r->settings.transpose;
    if (layout.shape == TC_SHAPE_GCT)
        declared = read_gct_sizes(r, layout.records);
    else if (layout.shape == TC_SHAPE_GEO)
        extent = tc_geo_find_table(r, layout);
    else if (layout.export->name)
        extent = (tc_extent){layout.at, layout.at + 1, .skipped = layout.at};
    else
        extent = tc_header_find(layout.records,
                                layout.shape != TC_SHAPE_HEADERLESS && !r->settings.no_header);
    if (extent.header == TC_NONE)
        tc_note(r, &r->layout, "no header");
    tc_grid grid = tc_grid_cut(r, layout.records, extent);
    if (grid.columns < 2)
        tc_reject(r, grid.header_place,
                  "found one column; separate columns by tabs, commas, semicolons or blanks");

    if (turned) { /* what described the rows then describes the columns */
        declared = (margins){TC_MAX(declared.columns, 1) - 1, 1 + declared.rows + extent.above};
        grid = tc_grid_transposed(r, &grid);
        layout.shape = TC_SHAPE_TURNED;
        tc_note(r, &r->layout, "transposed");
    } else if (!layout.export->name) {
        layout.export = tc_export_of_header(&grid);
    }
    tc_frame frame = tc_frame_new(r, layout, grid);
    for (size_t k = 0; k < TC_MIN(declared.columns, grid.columns); k++)
        frame.role[k] = TC_ROLE_ANNOTATION;
    tc_wide_rows_sort(r, turned ? 0 : extent.above, declared.rows, &frame);
    if (layout.shape == TC_SHAPE_GEO)
        tc_geo_describe(r, extent.header, &frame);
    else if (!turned)
        describe_as_perseus(r, layout.records->record + extent.body, &frame);
    return frame;
}
