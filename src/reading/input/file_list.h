/* A sample sheet that lists a file for each sample, and is given in place of the data. */
#ifndef TC_INPUT_FILE_LIST_H
#define TC_INPUT_FILE_LIST_H

#include "reading/tables/sample_files.h"

/* The files, if the records have a column of paths and any of those exists; otherwise none. A path
 * counts from the sheet's folder, or else from the working folder. */
tc_status tc_file_list_read(tc_reading *reading, const tc_records *records, tc_file_list *files);

/* The file itself, or the table in a folder that Salmon or kallisto wrote. */
tc_status tc_file_in_folder(tc_pool *pool, const char *path, const char **file);

#endif
