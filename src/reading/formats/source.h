/* A text file in memory, whatever its encoding was. */
#ifndef TC_FORMATS_SOURCE_H
#define TC_FORMATS_SOURCE_H

#include <stdint.h>

#include "reading/formats/bytes.h"

/* A file's text, turned into UTF-8. */
typedef struct {
    const char *path;     /* for messages */
    char *text;           /* ends with its only NUL; a byte-order mark is skipped */
    uint32_t checksum;    /* CRC-32 of the unpacked bytes */
    const char *encoding; /* what the file was, if not UTF-8 */
} tc_source;

tc_status tc_source_read(tc_pool *pool, const char *path, tc_source *source);

/* Sets the text and its encoding: UTF-8, UTF-16 or, with a warning, Windows-1252. */
tc_status tc_source_decode(tc_pool *pool, const tc_bytes *bytes, tc_strings *warnings,
                           tc_source *source);

#endif
