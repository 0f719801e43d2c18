#include "results/report/png.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

static void put_big_endian(unsigned char *bytes, size_t number)
{
    for (size_t i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(number >> (24 - 8 * i));
}

/* A chunk is its length, its four-letter type, its data and its checksum. It goes in at byte `at`.
 */
static void insert_chunk(tc_buffer *png, size_t at, const char *type, const void *data,
                         size_t count)
{
    size_t after = png->count - at;
    if (!tc_buffer_extend(png, count + 12))
        return;
    unsigned char *chunk = png->byte + at;
    memmove(chunk + count + 12, chunk, after);
    put_big_endian(chunk, count);
    memcpy(chunk + 4, type, 4);
    memcpy(chunk + 8, data, count);
    put_big_endian(chunk + 8 + count, crc32_z(0, chunk + 4, count + 4));
}

/* Each row starts with its filter, 0 for none. */
tc_status tc_png_encode(const tc_graphic *g, tc_buffer *png)
{
    unsigned char header[13] = {[8] = 8, [9] = 3}, *palette, *rows, *packed;
    size_t bytes = g->rows * (g->columns + 1);
    uLongf length = compressBound(bytes);
    TC_NEW(png->pool, palette, 3 * g->colours);
    TC_NEW(png->pool, rows, bytes);
    TC_NEW(png->pool, packed, length);
    put_big_endian(header, g->columns);
    put_big_endian(header + 4, g->rows);
    for (size_t i = 0; i < 3 * g->colours; i++)
        palette[i] = (unsigned char)(g->palette[i / 3] >> (16 - 8 * (i % 3)));
    for (size_t row = 0; row < g->rows; row++)
        memcpy(rows + row * (g->columns + 1) + 1, g->pixel + row * g->columns, g->columns);
    if (compress2(packed, &length, rows, bytes, Z_BEST_SPEED) != Z_OK)
        return TC_FAIL(png->pool->context, TC_ERROR_MEMORY,
                       "out of memory for the image of a figure");

    tc_buffer_add(png, "\x89PNG\r\n\x1a\n", 8);
    insert_chunk(png, png->count, "IHDR", header, sizeof header);
    insert_chunk(png, png->count, "PLTE", palette, 3 * g->colours);
    insert_chunk(png, png->count, "IDAT", packed, length);
    insert_chunk(png, png->count, "IEND", "", 0);
    return png->status;
}

tc_status tc_png_record_resolution(tc_buffer *png, size_t dpi)
{
    const size_t header_end = 33;
    unsigned char by_metre[9] = {[8] = 1};
    put_big_endian(by_metre, (size_t)lrint((double)dpi / 0.0254));
    memcpy(by_metre + 4, by_metre, 4);
    insert_chunk(png, header_end, "pHYs", by_metre, sizeof by_metre);
    return png->status;
}
