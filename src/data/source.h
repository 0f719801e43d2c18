/* A file in memory, unpacked if it is gzipped. */
#ifndef TC_DATA_SOURCE_H
#define TC_DATA_SOURCE_H

#include <stdint.h>

#include "base/pool.h"

typedef struct {
    unsigned char *byte; /* followed by a NUL */
    size_t size;
    bool gzipped;
} tc_bytes;

tc_status tc_bytes_read(tc_pool *pool, const char *path, tc_bytes *bytes);

/* A file that has been checked to be UTF-8 text. */
typedef struct {
    const char *path;
    char *text;        /* ends with its only NUL; a byte-order mark is skipped */
    uint32_t checksum; /* CRC-32 of the unpacked bytes */
} tc_source;

tc_status tc_source_read(tc_pool *pool, const char *path, tc_source *source);

/* The length of the UTF-8 character at `text`, or 0 if the bytes are not one. */
size_t tc_utf8_length(const char *text);

#endif
