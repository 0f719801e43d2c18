/* Keeps two processes from writing the same results into one folder.
 *
 * Each part of the results is a byte of the empty file .lock, which a process claims with a POSIX
 * record lock. Those work over NFS, and end with their process, so a kill leaves no lock behind.
 * They do not keep the threads of one process apart. On a file system that has no locks, every
 * claim succeeds. */
#ifndef TC_STORE_LOCK_H
#define TC_STORE_LOCK_H

#include "results/store/folder.h"

/* Chain k, counted from 1, is the part TC_PART_FIT + k. */
enum {
    TC_PART_EXPERIMENTS = 1,
    TC_PART_CONTEST,
    TC_PART_FIT
};

/* A count of parts: the first and all after it. */
#define TC_ALL_PARTS 0

/* All zeros is a lock that holds nothing. */
typedef struct {
    tc_folder folder; /* the folders that were made for the file go with it, if they are empty */
    const char *path; /* NULL unless the file is open */
    int file;
} tc_lock;

/* Declares a lock that is released on every way out of the scope. */
#define TC_LOCK(name) tc_lock name __attribute__((cleanup(tc_lock_release))) = {0}

/* Adds parts of a folder to those that the lock holds, or refuses if another process has any. */
tc_status tc_lock_claim(tc_lock *lock, tc_context *context, const char *folder, size_t first,
                        size_t count);

/* Refuses as a claim would, but claims and writes nothing. */
tc_status tc_lock_check(tc_context *context, const char *folder, size_t first, size_t count);

/* The last process to release a folder removes the file. The lock can be used again. */
void tc_lock_release(tc_lock *lock);

#endif
