/* A file in memory. Start from a pool and zeros. */
#ifndef TC_STORE_BUFFER_H
#define TC_STORE_BUFFER_H

#include "base/pool.h"

typedef struct {
    tc_pool *pool;
    unsigned char *byte;
    size_t count, capacity;
    tc_status status; /* the first failure, after which nothing is added */
} tc_buffer;

/* Adds `count` bytes for the caller to fill. NULL after a failure. */
unsigned char *tc_buffer_extend(tc_buffer *buffer, size_t count);
void tc_buffer_add(tc_buffer *buffer, const void *bytes, size_t count);

#endif
