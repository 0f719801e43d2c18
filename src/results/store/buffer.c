#include "results/store/buffer.h"

#include <string.h>

static tc_status grow(tc_buffer *buffer, size_t extra)
{
    TC_GROW(buffer->pool, buffer->byte, buffer->capacity, buffer->count + extra + 1);
    buffer->count += extra;
    return TC_OK;
}

unsigned char *tc_buffer_extend(tc_buffer *buffer, size_t count)
{
    if (buffer->status == TC_OK)
        buffer->status = grow(buffer, count);
    return buffer->status == TC_OK ? buffer->byte + buffer->count - count : NULL;
}

void tc_buffer_add(tc_buffer *buffer, const void *bytes, size_t count)
{
    unsigned char *room = tc_buffer_extend(buffer, count);
    if (room)
        memcpy(room, bytes, count);
}
