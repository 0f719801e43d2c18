/* The tables that `contest` writes. */
#ifndef TC_STORE_CONTEST_FILES_H
#define TC_STORE_CONTEST_FILES_H

#include "results/store/folder.h"
#include "tightcourse/classic.h"

#define TC_CONTEST_NAME "contest.tsv"

typedef struct {
    size_t count;
    const tc_contest_entry *entry;
    const tc_data *data;
    size_t *const *labels; /* by entry and by row: from 1, or 0 */
} tc_contest_record;

/* Writes and commits the table and partitions/METHOD.tsv, in place of any earlier contest's. */
tc_status tc_contest_files_write(tc_folder *folder, const tc_contest_record *record);

#endif
