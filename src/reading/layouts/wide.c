#include "reading/layouts/wide.h"

#include <string.h>

#include "reading/columns/header.h"
#include "reading/layouts/geo.h"
#include "reading/layouts/wide_rows.h"

/* How many rows below the header, and columns on the left, a GCT file declares to be no values. */
static tc_status read_gct_sizes(tc_reading *r, const tc_records *records, size_t declared[2])
{
    bool newer = strcmp(records->record->field[0], "#1.3") == 0;
    uint64_t size[4] = {0, 0, 1, 0}; /* genes, samples, and the annotations of each */
    for (size_t i = 0; i < (newer ? 4U : 2U); i++)
        if (records->count < 4 ||
            !tc_text_to_count(tc_record_field(&records->record[1], i), &size[i]) ||
            size[i] > UINT32_MAX)
            return TC_REJECT(r,
                             "%s, line 2: a GCT file has its sizes here, then a header and genes",
                             records->source.path);
    declared[0] = size[3];
    declared[1] = 1 + size[2];
    if (tc_record_extent(&records->record[2]) == declared[1] + size[1] &&
        records->count == 3 + size[3] + size[0])
        return TC_OK;
    return TC_WARN(r,
                   "%s, line 2: declares %zu genes and %zu samples, which is not what follows; the "
                   "file may be cut short",
                   records->source.path, (size_t)size[0], (size_t)size[1]);
}

/* Below its header, Perseus gives each column's type (E for a sample) and its categories. */
static tc_status describe_as_perseus(tc_reading *r, const tc_record *line, tc_frame *frame)
{
    const tc_record *end = frame->grid.records->record + frame->grid.records->count;
    for (; line < end && strncmp(line->field[0], "#!{", 3) == 0 && strchr(line->field[0], '}');
         line++) {
        const char *label = line->field[0] + (strncmp(line->field[0], "#!{C:", 5) == 0 ? 5 : 3);
        const char *first = strchr(label, '}') + 1,
                   *heading = tc_say(r, "%.*s", (int)(first - 1 - label), label);
        for (size_t k = 0; k < TC_MIN(line->count, frame->grid.columns); k++) {
            const char *level = k == 0 ? first : line->field[k];
            if (strncmp(line->field[0], "#!{Type}", 8) == 0)
                frame->role[k] = strcmp(level, "E") == 0 ? TC_ROLE_SAMPLE : TC_ROLE_ANNOTATION;
            else
                TC_TRY(tc_frame_describe(r, frame, heading, k, level));
        }
    }
    return TC_OK;
}

tc_status tc_frame_from_wide(tc_reading *r, const tc_records *records, tc_layout layout,
                             tc_frame *frame)
{
    tc_grid *grid = &frame->grid;
    tc_extent extent = {.header = 2, .body = 3, .skipped = 2};
    size_t declared[2] = {0, 0};
    bool turned = layout.shape == TC_SHAPE_TURNED || r->settings.transpose;
    if (layout.shape == TC_SHAPE_GCT)
        TC_TRY(read_gct_sizes(r, records, declared));
    else if (layout.shape == TC_SHAPE_GEO)
        TC_TRY(tc_geo_find_table(r, records, layout.at, &extent));
    else if (layout.export->name)
        extent = (tc_extent){layout.at, layout.at + 1, .skipped = layout.at};
    else
        extent =
            tc_header_find(records, layout.shape != TC_SHAPE_HEADERLESS && !r->settings.no_header);
    if (extent.header == TC_NONE)
        TC_TRY(tc_remark(r->pool, &r->layout, "no header"));
    TC_TRY(tc_grid_cut(r, records, extent, grid));
    if (grid->columns < 2)
        return TC_REJECT(r,
                         "%s, line %zu: found one column; separate columns by tabs, commas, "
                         "semicolons or blanks",
                         records->source.path, grid->header_line);

    /* Turned over, what described the rows describes the columns. */
    size_t rows = turned ? TC_MAX(declared[1], 1) - 1 : declared[0];
    size_t columns = turned ? 1 + declared[0] + extent.above : declared[1];
    if (turned) {
        TC_TRY(tc_grid_transpose(r, grid));
        TC_TRY(tc_remark(r->pool, &r->layout, "transposed"));
    }
    frame->wide = true;
    frame->shape = turned ? TC_SHAPE_TURNED : layout.shape;
    frame->from_geo &= !turned;
    frame->export = layout.export->name || turned ? layout.export : tc_export_of_header(grid);
    TC_TRY(tc_frame_begin(r, frame));
    for (size_t k = 0; k < TC_MIN(columns, grid->columns); k++)
        frame->role[k] = TC_ROLE_ANNOTATION;
    TC_TRY(tc_wide_rows_sort(r, turned ? 0 : extent.above, rows, frame));
    if (frame->from_geo)
        return tc_geo_describe(r, extent.header, frame);
    return turned ? TC_OK : describe_as_perseus(r, records->record + extent.body, frame);
}
