/* A file in memory, unpacked if it is gzipped. The path "-" is standard input. */
#ifndef TC_FORMATS_BYTES_H
#define TC_FORMATS_BYTES_H

#include "base/text.h"

typedef struct {
    unsigned char *byte; /* followed by a NUL */
    size_t size;
    bool gzipped;
    bool unfinished; /* BGZF without the block that marks its end */
} tc_bytes;

tc_status tc_bytes_read(tc_pool *pool, const char *path, tc_bytes *bytes);

/* The same for a user's file, which is held to the limits on size, lines and their length. */
tc_status tc_bytes_read_input(tc_pool *pool, const char *path, tc_bytes *bytes);

bool tc_bytes_are_zip(const tc_bytes *bytes);

/* What messages call the file. */
const char *tc_path_name(const char *path);

#endif
