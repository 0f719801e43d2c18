/* What known programs write. A new export costs a row in exports.c, whose example is its test. */
#ifndef TC_LAYOUTS_EXPORTS_H
#define TC_LAYOUTS_EXPORTS_H

#include "reading/columns/grid.h"

typedef enum {
    TC_SHAPE_WIDE,
    TC_SHAPE_HEADERLESS, /* wide, and the first line is a gene */
    TC_SHAPE_TURNED,     /* wide, with a sample in each row */
    TC_SHAPE_GCT,
    TC_SHAPE_GEO,        /* a series matrix or a data set: a preamble, and one wide table */
    TC_SHAPE_GEO_FAMILY, /* a table for each sample */
    TC_SHAPE_LONG,       /* a line for each value */
    TC_SHAPE_SAMPLE,     /* one sample's file */
    TC_SHAPE_MEMORY      /* the caller's own table */
} tc_table_shape;

/* Headings are lists for tc_heading_is, with the best first. Any text may be NULL. */
typedef struct {
    const char *name, *example;
    tc_table_shape shape;
    bool stranded;    /* the counts are in three columns: unstranded, forward and reverse */
    bool repeats;     /* a value is repeated for each of the protein's peptides */
    bool transcripts; /* the rows usually are */
    /* How it is recognised: by the pattern of a line that opens the file or its table; or by a
     * header that has a heading from each list; or, if it is wide, by a word in the headings of its
     * samples. */
    const char *line, *marks[3], *measure;
    /* Where things are. Counts go before other values, unless --log2 is given. */
    const char *ids, *symbols, *samples, *counts, *values;
    const char *ignored;            /* columns that say nothing of the design */
    const char *classes, *controls; /* rows with one of these words in such a column are no genes */
    const char *control_samples;    /* patterns for the names of samples that are left out too */
} tc_export;

/* The table ends with an empty row. Such a row, with no name, stands for any other file. */
extern const tc_export tc_exports[], tc_no_export;

typedef struct {
    const tc_records *records;
    tc_table_shape shape;
    const tc_export *export;
    size_t at; /* the export's line or header, or a long table's header */
} tc_layout;

/* The layout of an export that is not a plain wide table. */
tc_layout tc_export_of_file(const tc_records *records);
/* The export that a wide table's header shows. */
const tc_export *tc_export_of_header(const tc_grid *grid);
/* Whether the heading has the export's measure in it, and more. */
bool tc_export_has_measure(const tc_export *export, const char *heading);
/* Whether the export's column says nothing of the design. */
bool tc_export_ignores(const tc_export *export, const char *heading);
/* Removes its controls, and what any proteomics program marks as a decoy or a contaminant. */
void tc_controls_remove(tc_reading *reading, const tc_export *export, size_t id, bool warn,
                        tc_grid *grid);

#endif
