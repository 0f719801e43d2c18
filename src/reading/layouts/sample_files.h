/* A file for each sample: given together, or listed in a sheet that stands in place of the data. */
#ifndef TC_LAYOUTS_SAMPLE_FILES_H
#define TC_LAYOUTS_SAMPLE_FILES_H

#include "reading/layouts/frame.h"

typedef struct {
    size_t count;
    const char *const *path;
    /* If a sheet lists them; otherwise NULL. */
    const char *sheet, *heading; /* its path, and its column of files */
    const char *const *listed;   /* how it spells each path */
    const char *const *name;     /* the samples' names, if it has any */
} tc_files;

/* The file itself, or the table in a folder that Salmon or kallisto wrote. */
const char *tc_file_in_folder(tc_reading *reading, const char *path);

/* The files, if the records have a column of paths and any of those exists; otherwise none. A path
 * counts from the sheet's folder, or else from the working folder. */
tc_files tc_files_listed(tc_reading *reading, const tc_records *records);

/* The layout is that of the first file, which is open already. */
tc_frame tc_frame_from_files(tc_reading *reading, tc_files files, tc_layout layout);

#endif
