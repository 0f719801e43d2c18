/* Reads a file in pieces, and unpacks it if it is gzipped. Unlike zlib's gzread, this notices what
 * follows the gzip data. */
#ifndef TC_FORMATS_GZIP_H
#define TC_FORMATS_GZIP_H

#include <zlib.h>

#include "base/pool.h"

enum {
    TC_GZIP_CHUNK = 1 << 16
};

typedef struct {
    tc_context *context;
    const char *name; /* for messages */
    int descriptor;
    unsigned char *input; /* room for TC_GZIP_CHUNK bytes */
    z_stream inflater;
    bool begun, gzipped, in_member;
    bool blocked;           /* BGZF, as bgzip writes: its last member is empty */
    bool last_member_empty; /* of those that have ended */
} tc_gzip_file;

/* Gives up to `room` bytes, and none at the end. */
tc_status tc_gzip_read(tc_gzip_file *file, unsigned char *to, size_t room, size_t *got);

/* Frees zlib's state. The next read starts afresh from where the descriptor is. */
void tc_gzip_reset(tc_gzip_file *file);

#endif
