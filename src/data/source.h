/* A file in memory, unpacked if it is gzipped. The path "-" is standard input. */
#ifndef TC_DATA_SOURCE_H
#define TC_DATA_SOURCE_H

#include <stdint.h>

#include "base/text.h"

typedef struct {
    unsigned char *byte; /* followed by a NUL */
    size_t size;
    bool gzipped;
} tc_bytes;

tc_status tc_bytes_read(tc_pool *pool, const char *path, tc_bytes *bytes);

/* The same for a user's file, which is held to the limits on size, lines and their length. */
tc_status tc_bytes_read_input(tc_pool *pool, const char *path, tc_bytes *bytes);

bool tc_bytes_are_zip(const tc_bytes *bytes);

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

/* What messages call the file. */
const char *tc_path_name(const char *path);

/* The length of the UTF-8 character at `text`, or 0 if the bytes are not one. */
size_t tc_utf8_length(const char *text);

/* Writes a character of 1 to 4 bytes, and returns its end. */
char *tc_utf8_encode(char *to, uint32_t code);

#endif
