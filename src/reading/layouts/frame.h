/* What every layout comes to: a grid with one row per gene, and what the file says of its columns.
 */
#ifndef TC_LAYOUTS_FRAME_H
#define TC_LAYOUTS_FRAME_H

#include "reading/columns/content.h"
#include "reading/layouts/exports.h"

typedef enum {
    TC_ROLE_SAMPLE,
    TC_ROLE_ID,
    TC_ROLE_ANNOTATION,
    TC_ROLE_EMPTY,
    TC_ROLE_UNCHOSEN /* by --columns */
} tc_role;

enum {
    TC_MOST_ATTRIBUTES = 100
};

typedef struct {
    tc_grid grid;
    const tc_export *export;
    tc_table_shape shape;
    tc_genes genes;
    uint32_t checksum;
    bool has_wells;            /* columns of one name measure the same sample */
    bool anonymous_replicates; /* as in tc_design */
    /* By column. */
    const char **name;
    const char **other_name; /* a GEO title, or both rows of names joined; or NULL */
    const char **file;       /* that the sample came from; or NULL */
    tc_role *role;           /* a layout may declare annotations; tc_roles_assign does the rest */
    size_t id_column;
    tc_grid attributes;     /* as a sample sheet, with a row for each column of the frame */
    const char *unused_row; /* a warning, due if the other names are not used */
} tc_frame;

/* In any other frame, column 0 has the ids, and all others are samples. */
static inline bool tc_frame_is_wide(const tc_frame *frame)
{
    return frame->shape <= TC_SHAPE_GEO;
}

/* Its attributes are then free text, and may be no use. */
static inline bool tc_frame_is_geo(const tc_frame *frame)
{
    return frame->shape == TC_SHAPE_GEO || frame->shape == TC_SHAPE_GEO_FAMILY;
}

/* Takes the names from the grid's headings, and makes room for the rest. */
tc_frame tc_frame_new(tc_reading *reading, tc_layout layout, tc_grid grid);
/* Sets a column's level of the attribute with this heading, which is added if it is new. */
void tc_frame_describe(tc_reading *reading, tc_frame *frame, const char *heading, size_t column,
                       const char *level);

/* One sample's values, by gene. */
typedef struct {
    const char *name;
    tc_genes genes;
    const char **value;
} tc_sample_values;

/* One frame from such samples. `source` gives its messages their place. */
tc_frame tc_frame_join(tc_reading *reading, tc_layout layout, const tc_grid *source,
                       const tc_sample_values *sample, size_t count);

#endif
