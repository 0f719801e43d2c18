#include "results/report/buffer.h"

#include <string.h>
#include <zlib.h>

tc_status tc_buffer_add(tc_pool *pool, tc_buffer *buffer, const void *bytes, size_t count)
{
    if (count == 0)
        return TC_OK;
    TC_GROW(pool, buffer->byte, buffer->capacity, buffer->count + count);
    memcpy(buffer->byte + buffer->count, bytes, count);
    buffer->count += count;
    return TC_OK;
}

void tc_put_big_endian(unsigned char *bytes, size_t number)
{
    for (size_t i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(number >> (24 - 8 * i));
}

tc_status tc_buffer_add_chunk(tc_pool *pool, tc_buffer *png, const char *type, const void *data,
                              size_t count)
{
    unsigned char number[4];
    tc_put_big_endian(number, count);
    TC_TRY(tc_buffer_add(pool, png, number, 4));
    TC_TRY(tc_buffer_add(pool, png, type, 4));
    TC_TRY(tc_buffer_add(pool, png, data, count));
    tc_put_big_endian(number, crc32_z(0, png->byte + png->count - count - 4, count + 4));
    return tc_buffer_add(pool, png, number, 4);
}

size_t tc_base64_encode(const unsigned char *bytes, size_t count, char *text)
{
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    size_t length = 0;
    for (size_t i = 0; i < count; i += 3) {
        unsigned bits = (unsigned)bytes[i] << 16 | (i + 1 < count ? bytes[i + 1] : 0U) << 8 |
                        (i + 2 < count ? bytes[i + 2] : 0U);
        for (size_t k = 0; k < 4; k++)
            text[length++] = digits[i + k <= count ? bits >> (18 - 6 * k) & 63 : 64];
    }
    return length;
}
