/* A grid with a gene a row, and what its file says about each column. */
#ifndef TC_TABLES_FRAME_H
#define TC_TABLES_FRAME_H

#include "reading/tables/annotations.h"

/* Something that the file says of every sample, as a column of a sample sheet would. */
typedef struct {
    const char *heading;
    const char **level; /* by column of the frame; "" where it says nothing */
} tc_attribute;

typedef enum {
    TC_LAYOUT_WIDE,
    /* In these two, column 0 has the ids and all others are samples. */
    TC_LAYOUT_LONG,
    TC_LAYOUT_JOINED /* from a file, or a table, for each sample */
} tc_layout;

typedef struct {
    tc_grid grid;
    tc_layout layout;
    /* By column. All but the names may be NULL. */
    const char **name;
    const char **other_name; /* a GEO title, or the name joined with a second row of names */
    const char **file;       /* that the sample came from */
    bool *annotates;         /* the format declares that it is no sample */

    tc_attribute *attribute;
    size_t attributes;
    bool from_geo; /* so the attributes are free text, and may be no use */
    const char **annotation[TC_ANNOTATIONS]; /* by row, where no column has them; or NULL */
    const char *unused_row;                  /* a warning, due if the other names are not used */
    bool has_wells;                          /* columns of one name measure the same sample */
    bool anonymous_replicates;               /* as in tc_design */
} tc_frame;

static inline const char *tc_frame_path(const tc_frame *frame)
{
    return frame->grid.records->source.path;
}

enum {
    TC_MOST_ATTRIBUTES = 100
};

/* The levels of a new attribute, all "". Past the limit, they are not kept. */
tc_status tc_frame_add_attribute(tc_pool *pool, tc_frame *frame, const char *heading,
                                 const char ***level);

/* Sets a column's level of the attribute with this heading, which is added if it is new. */
tc_status tc_frame_describe(tc_pool *pool, tc_frame *frame, const char *heading, size_t column,
                            const char *level);

#endif
