/* A file in memory. */
#ifndef TC_REPORT_BUFFER_H
#define TC_REPORT_BUFFER_H

#include <stdint.h>

#include "base/pool.h"

typedef struct {
    unsigned char *byte;
    size_t count, capacity;
    uint32_t missing; /* a character of the figure that no font has, or 0 */
} tc_buffer;

tc_status tc_buffer_add(tc_pool *pool, tc_buffer *buffer, const void *bytes, size_t count);

/* Adds a chunk of a PNG file: its length, its four-letter type, its data and its checksum. */
tc_status tc_buffer_add_chunk(tc_pool *pool, tc_buffer *png, const char *type, const void *data,
                              size_t count);

/* Writes the four bytes of a number in a PNG file. */
void tc_put_big_endian(unsigned char *bytes, size_t number);

/* Writes 4 characters for every 3 bytes or part of them, and returns how many. */
size_t tc_base64_encode(const unsigned char *bytes, size_t count, char *text);

#endif
