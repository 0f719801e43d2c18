/* The binary files of draws/: a gzip stream, whose CRC-32 is the checksum, of a signature, the
 * format number and a payload. Counts are base-128 with the low digits first, numbers are
 * little-endian IEEE doubles, and a text ends with a NUL. */
#ifndef TC_STORE_PACK_H
#define TC_STORE_PACK_H

#include "base/text.h"
#include "reading/formats/source.h"

enum {
    TC_FORMAT = 3
};

/* The first failure sticks, and tc_packer_write returns it. */
typedef struct {
    tc_pool *pool;
    unsigned char *byte;
    size_t size, capacity;
    tc_status status;
} tc_packer;

tc_packer tc_packer_open(tc_pool *pool, const char *kind);
void tc_pack_count(tc_packer *packer, uint64_t count);
void tc_pack_numbers(tc_packer *packer, const double *numbers, size_t count);
void tc_pack_text(tc_packer *packer, const char *text);
void tc_pack_strings(tc_packer *packer, const tc_strings *list);
tc_status tc_packer_write(const tc_packer *packer, const char *path);

/* Once the payload has proved damaged, every read gives zeros or "". */
typedef struct {
    tc_pool *pool;
    const char *path;
    tc_bytes bytes;
    size_t format; /* that the file was written in */
    size_t at;
    bool damaged;
} tc_unpacker;

tc_status tc_unpacker_open(tc_pool *pool, const char *path, const char *kind,
                           tc_unpacker *unpacker);

/* A count above `most` is damage. */
uint64_t tc_unpack_count(tc_unpacker *unpacker, uint64_t most);

/* The length of a list whose items take at least `item_size` bytes each of what is left. */
size_t tc_unpack_length(tc_unpacker *unpacker, size_t item_size);
void tc_unpack_numbers(tc_unpacker *unpacker, double *numbers, size_t count);

/* The text lives in the unpacker's bytes. */
const char *tc_unpack_text(tc_unpacker *unpacker);
tc_status tc_unpack_strings(tc_unpacker *unpacker, tc_pool *pool, tc_strings *list);

/* Refuses the file if it has proved damaged or, at its `end`, has bytes left over. */
tc_status tc_unpacker_check(const tc_unpacker *unpacker, bool end);

#endif
