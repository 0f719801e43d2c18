#include "data/source.h"

#include <errno.h>
#include <string.h>
#include <zlib.h>

enum {
    CHUNK = 1 << 16
};
static const size_t largest_file = (size_t)2 << 30;

static tc_status unpack(tc_pool *pool, const char *path, gzFile file, tc_bytes *bytes)
{
    size_t capacity = 0;
    for (int got = 1; got > 0;) {
        if (bytes->size > largest_file)
            return TC_REFUSE(pool->context, "%s: larger than the limit of 2 GB", path);
        TC_GROW(pool, bytes->byte, capacity, bytes->size + CHUNK + 1);
        got = gzread(file, bytes->byte + bytes->size, CHUNK);
        bytes->size += (size_t)TC_MAX(got, 0);
    }
    int cause = errno, code;
    gzerror(file, &code);
    if (code != Z_OK)
        return TC_REFUSE(pool->context, "%s: cannot be read: %s", path,
                         code == Z_ERRNO ? strerror(cause)
                                         : "the gzip data are damaged or cut short");
    bytes->gzipped = !gzdirect(file);
    return TC_OK;
}

tc_status tc_bytes_read(tc_pool *pool, const char *path, tc_bytes *bytes)
{
    *bytes = (tc_bytes){0};
    gzFile file = gzopen(path, "rb");
    if (!file)
        return TC_REFUSE(pool->context, "%s: cannot be opened: %s", path, strerror(errno));
    tc_status status = unpack(pool, path, file, bytes);
    gzclose(file);
    return status;
}

size_t tc_utf8_length(const char *text)
{
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return byte[0] != 0;
    if (byte[0] < 0xc2 || byte[0] > 0xf4)
        return 0;
    size_t length = byte[0] < 0xe0 ? 2 : byte[0] < 0xf0 ? 3 : 4;
    uint32_t code = byte[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((byte[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (byte[i] & 0x3fU);
    }
    bool overlong = code < (length == 2 ? 0x80U : length == 3 ? 0x800U : 0x10000U);
    return overlong || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? 0 : length;
}

static tc_status check_encoding(tc_context *context, const tc_source *source, size_t size)
{
    size_t line = 1;
    for (size_t at = 0; at < size;) {
        size_t length = tc_utf8_length(source->text + at);
        if (length == 0)
            return TC_REFUSE(context, "%s, line %zu: not UTF-8 text; save it as UTF-8 TSV or CSV",
                             source->path, line);
        line += source->text[at] == '\n';
        at += length;
    }
    return TC_OK;
}

tc_status tc_source_read(tc_pool *pool, const char *path, tc_source *source)
{
    tc_bytes bytes;
    TC_TRY(tc_bytes_read(pool, path, &bytes));
    *source = (tc_source){path, (char *)bytes.byte, (uint32_t)crc32_z(0, bytes.byte, bytes.size)};
    TC_TRY(check_encoding(pool->context, source, bytes.size));
    if (strncmp(source->text, "\xef\xbb\xbf", 3) == 0)
        source->text += 3;
    return TC_OK;
}
