#include "reading/tables/wide.h"

#include <string.h>

#include "reading/tables/descriptors.h"
#include "reading/tables/geo.h"
#include "reading/tables/header.h"

typedef struct {
    tc_reading *reading;
    const tc_records *records;
    tc_extent extent;
    size_t declared_rows, declared_columns; /* of annotation, below the header and on the left */
    bool from_geo;
} wide;

static const char *first_field(const tc_records *records, size_t index)
{
    return index < records->count ? records->record[index].field[0] : "";
}

static tc_status find_gct(wide *w)
{
    const tc_records *records = w->records;
    bool newer = strcmp(first_field(records, 0), "#1.3") == 0;
    uint64_t size[4] = {0, 0, 1, 0}; /* genes, samples, and the annotations of each */
    for (size_t i = 0; i < (newer ? 4U : 2U); i++)
        if (records->count < 4 ||
            !tc_text_to_count(tc_record_field(&records->record[1], i), &size[i]) ||
            size[i] > UINT32_MAX)
            return TC_REFUSE(w->reading->pool->context,
                             "%s, line 2: a GCT file has its sizes here, then a header and genes",
                             records->source.path);
    size_t named = tc_record_extent(&records->record[2]);
    if (named != 1 + size[2] + size[1] || records->count != 3 + size[3] + size[0])
        TC_TRY(TC_WARN(w->reading,
                       "%s, line 2: declares %zu genes and %zu samples, which is not what follows; "
                       "the file may be cut short",
                       records->source.path, (size_t)size[0], (size_t)size[1]));
    w->extent = (tc_extent){.header = 2, .body = 3, .skipped = 2};
    w->declared_columns = 1 + size[2];
    w->declared_rows = size[3];
    return tc_remark(w->reading->pool, &w->reading->layout, "GCT %s", newer ? "1.3" : "1.2");
}

static tc_status find_table(wide *w)
{
    tc_reading *r = w->reading;
    if (tc_text_find_choice("#1.2|#1.3", first_field(w->records, 0)) != TC_NONE)
        return find_gct(w);
    TC_TRY(tc_geo_find_table(r, w->records, &w->extent, &w->from_geo));
    if (w->from_geo)
        return TC_OK;

    if (!r->settings.no_header && !r->settings.transpose && !r->settings.id_column &&
        tc_lacks_header(w->records)) {
        r->settings.no_header = true;
        TC_TRY(tc_remark(r->pool, &r->layout, "no header"));
    }
    w->extent = tc_header_find(w->records, !r->settings.no_header);
    return TC_OK;
}

/* Below its header, Perseus gives each column's type (E for a sample) and its categories. */
static tc_status describe_as_perseus(const wide *w, tc_frame *frame)
{
    const tc_record *end = w->records->record + w->records->count;
    for (const tc_record *line = w->records->record + w->extent.body;
         line < end && strncmp(line->field[0], "#!{", 3) == 0 && strchr(line->field[0], '}');
         line++) {
        const char *label = line->field[0] + 3, *first = strchr(label, '}') + 1, *heading;
        bool types = strncmp(label, "Type}", 5) == 0, category = strncmp(label, "C:", 2) == 0;
        label += category ? 2 : 0;
        TC_TRY(tc_text_format(w->reading->pool, &heading, "%.*s", (int)(first - 1 - label), label));

        for (size_t k = 0; k < TC_MIN(line->count, frame->grid.columns); k++) {
            const char *level = k == 0 ? first : line->field[k];
            if (types)
                frame->annotates[k] = strcmp(level, "E") != 0;
            else
                TC_TRY(tc_frame_describe(w->reading->pool, frame, heading, k, level));
        }
    }
    return TC_OK;
}

tc_status tc_frame_from_wide(tc_reading *reading, const tc_records *records, tc_frame *frame)
{
    wide w = {.reading = reading, .records = records};
    tc_grid *grid = &frame->grid;
    *frame = (tc_frame){.layout = TC_LAYOUT_WIDE};
    TC_TRY(find_table(&w));
    TC_TRY(tc_grid_cut(reading, records, w.extent, grid));
    if (grid->columns < 2)
        return TC_REFUSE(reading->pool->context,
                         "%s, line %zu: found one column; separate columns by tabs, commas, "
                         "semicolons or blanks",
                         records->source.path, grid->header_line);

    if (reading->settings.transpose) {
        /* What described the rows now describes the columns. */
        size_t columns = 1 + w.declared_rows + w.extent.above;
        w.declared_rows = w.declared_columns ? w.declared_columns - 1 : 0;
        w.declared_columns = columns;
        w.extent.above = 0;
        TC_TRY(tc_grid_transpose(reading->pool, grid));
        TC_TRY(tc_remark(reading->pool, &reading->layout, "transposed"));
    }

    TC_NEW(reading->pool, frame->name, grid->columns);
    TC_NEW(reading->pool, frame->annotates, grid->columns);
    for (size_t k = 0; k < grid->columns; k++) {
        TC_TRY(tc_trimmed_copy(reading->pool, grid->heading[k], &frame->name[k]));
        frame->annotates[k] = k < w.declared_columns;
    }
    TC_TRY(tc_descriptors_take(reading, w.extent.above, w.declared_rows, frame));
    if (reading->settings.transpose)
        return TC_OK;
    return w.from_geo ? tc_geo_describe(reading, records, w.extent.header, frame)
                      : describe_as_perseus(&w, frame);
}
