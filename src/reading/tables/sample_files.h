/* A file for each sample, as HTSeq, STAR, featureCounts, Salmon, kallisto and RSEM write them. */
#ifndef TC_TABLES_SAMPLE_FILES_H
#define TC_TABLES_SAMPLE_FILES_H

#include "reading/tables/frame.h"

typedef struct {
    size_t count;
    const char *const *path;
    const char *const *listed; /* how a sheet spells each path; NULL for arguments */
    const char *const *name;   /* of the samples, or NULL to take them from the paths */
} tc_file_list;

/* Whether the records hold the values of just one sample. */
bool tc_is_sample_file(const tc_reading *reading, const tc_records *records);

/* Whether they are even in a form that only such a file has, and so cannot be a whole table. */
bool tc_is_surely_sample_file(const tc_records *records);

/* `first` is the first file, already open. The frame's source gets a checksum of them all. */
tc_status tc_frame_from_files(tc_reading *reading, tc_file_list files, const tc_records *first,
                              tc_frame *frame);

#endif
