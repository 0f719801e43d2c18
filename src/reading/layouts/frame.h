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
    bool wide;                 /* or else column 0 has the ids, and all others are samples */
    bool from_geo;             /* so the attributes are free text, and may be no use */
    bool in_memory;            /* the caller's own table, whose attributes are its sheet */
    bool has_wells;            /* columns of one name measure the same sample */
    bool anonymous_replicates; /* as in tc_design */
    /* By column. */
    const char **name;
    const char *
        *other_name;   /* a GEO title, or the name joined with a second row of names; or NULL */
    const char **file; /* that the sample came from; or NULL */
    tc_role *role;     /* a layout may declare annotations; tc_roles_assign does the rest */
    size_t id_column;
    tc_grid attributes;     /* as a sample sheet, with a row for each column of the frame */
    const char *unused_row; /* a warning, due if the other names are not used */
    /* By row. */
    const char **id, **annotation[TC_ANNOTATIONS]; /* an annotation may be NULL */
} tc_frame;

/* Takes the names from the headings of the frame's grid, and makes room for the rest. */
tc_status tc_frame_begin(tc_reading *reading, tc_frame *frame);
/* Sets a column's level of the attribute with this heading, which is added if it is new. */
tc_status tc_frame_describe(tc_reading *reading, tc_frame *frame, const char *heading,
                            size_t column, const char *level);

/* Gives each id its row among `all`, to which the new ones are added. They are not copied. */
tc_status tc_ids_unite(tc_pool *pool, tc_strings *all, const char *const *id, size_t count,
                       size_t **row);

/* One sample's table, and its columns. An annotation may be TC_NONE. */
typedef struct {
    const char *name;
    tc_grid grid;
    size_t id, value, annotation[TC_ANNOTATIONS];
} tc_sample_file;

/* One frame from such tables. Messages name the source of `records`. */
tc_status tc_frame_join(tc_reading *reading, const tc_records *records,
                        const tc_sample_file *sample, size_t samples, tc_frame *frame);

#endif
