/* Writing to a folder, all or nothing. Files are written aside and renamed together at the end, and
 * nothing in the folder is touched but the names that are given. */
#ifndef TC_STORE_FOLDER_H
#define TC_STORE_FOLDER_H

#include <stdio.h>

#include "base/text.h"

typedef struct {
    tc_pool pool;
    const char *path;
    tc_strings staged, finished; /* each file's path while it is written, and after */
    size_t synced;               /* how many of those are known to be on the disk */
    tc_strings created;          /* folders that were not there before */
} tc_folder;

/* Declares a folder whose uncommitted files are removed on every way out of the scope. */
#define TC_FOLDER(name, its_context, its_path)                                                     \
    tc_folder name __attribute__((cleanup(tc_folder_abandon))) = {                                 \
        .pool = {.context = (its_context)}, .path = (its_path)}

void tc_folder_abandon(tc_folder *folder);

/* Refuses a path at which no folder could be written. It also refuses if the folder has a file of
 * this name that is `input` (which may be NULL), or any without `force`. Creates nothing. */
tc_status tc_folder_may_replace(tc_folder *folder, const char *name, const char *input, bool force);

/* The path of a name in the folder. */
tc_status tc_folder_path(tc_folder *folder, const char *name, const char **path);
bool tc_folder_holds(const tc_folder *folder, const char *name);

/* Removes the files that match a shell pattern, such as "draws/chain-*.gz", or a plain name. */
tc_status tc_folder_remove_all(tc_folder *folder, const char *pattern);

/* Creates the folders that lead to a path. Those that stay empty are removed with the scope. */
tc_status tc_folder_create_parents(tc_folder *folder, const char *path);

/* The path at which to write a file that the commit will give this name. */
tc_status tc_folder_stage(tc_folder *folder, const char *name, const char **path);

/* Stages a text file, and has `write` fill it. Write errors are caught when it is closed. */
typedef tc_status (*tc_writer)(FILE *file, const void *content);
tc_status tc_folder_write(tc_folder *folder, const char *name, tc_writer write,
                          const void *content);

/* Renames the staged files, in the order of their staging. They are on the disk before anything is
 * renamed or removed, so that a power cut leaves no empty file in the place of a good one. */
tc_status tc_folder_commit(tc_folder *folder);

#endif
