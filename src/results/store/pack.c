#include "results/store/pack.h"

#include <errno.h>
#include <string.h>
#include <zlib.h>

static const char signature[] = "tightcourse";

static tc_status grow(tc_packer *packer, size_t extra)
{
    TC_GROW(packer->pool, packer->byte, packer->capacity, packer->size + extra);
    return TC_OK;
}

static bool make_room(tc_packer *packer, size_t extra)
{
    if (packer->status == TC_OK && packer->size + extra > packer->capacity)
        packer->status = grow(packer, extra);
    return packer->status == TC_OK;
}

tc_packer tc_packer_open(tc_pool *pool, const char *kind)
{
    tc_packer packer = {.pool = pool};
    tc_pack_text(&packer, signature);
    tc_pack_count(&packer, TC_FORMAT);
    tc_pack_text(&packer, kind);
    return packer;
}

void tc_pack_count(tc_packer *packer, uint64_t count)
{
    if (!make_room(packer, 10))
        return;
    for (; count >= 128; count >>= 7)
        packer->byte[packer->size++] = (unsigned char)(count | 128);
    packer->byte[packer->size++] = (unsigned char)count;
}

void tc_pack_numbers(tc_packer *packer, const double *numbers, size_t count)
{
    if (!make_room(packer, 8 * count))
        return;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &numbers[i], sizeof bits);
        for (int shift = 0; shift < 64; shift += 8)
            packer->byte[packer->size++] = (unsigned char)(bits >> shift);
    }
}

void tc_pack_text(tc_packer *packer, const char *text)
{
    size_t size = strlen(text) + 1;
    if (make_room(packer, size)) {
        memcpy(packer->byte + packer->size, text, size);
        packer->size += size;
    }
}

void tc_pack_strings(tc_packer *packer, const tc_strings *list)
{
    tc_pack_count(packer, list->count);
    for (size_t i = 0; i < list->count; i++)
        tc_pack_text(packer, list->item[i]);
}

tc_status tc_packer_write(const tc_packer *packer, const char *path)
{
    TC_TRY(packer->status);
    /* The payloads are already terse: Huffman codes alone gain nearly as much as matching would. */
    gzFile file = gzopen(path, "wbh");
    bool written = file && gzfwrite(packer->byte, 1, packer->size, file) == packer->size;
    int cause = errno;
    if (file && gzclose(file) != Z_OK && written) {
        written = false;
        cause = errno;
    }
    return written ? TC_OK
                   : TC_FAIL(packer->pool->context, TC_ERROR_SYSTEM, "%s: cannot be written: %s",
                             path, strerror(cause));
}

tc_status tc_unpacker_open(tc_pool *pool, const char *path, const char *kind, tc_unpacker *unpacker)
{
    *unpacker = (tc_unpacker){.pool = pool, .path = path};
    TC_TRY(tc_bytes_read(pool, path, &unpacker->bytes));
    if (!unpacker->bytes.gzipped || strcmp(tc_unpack_text(unpacker), signature) != 0)
        return TC_REFUSE(pool->context, "%s: damaged, or not written by tightcourse", path);
    uint64_t format = tc_unpack_count(unpacker, UINT32_MAX);
    if (format > TC_FORMAT)
        return TC_REFUSE(pool->context,
                         "%s: has format %zu, and this version reads up to %d: upgrade tightcourse",
                         path, (size_t)format, TC_FORMAT);
    unpacker->format = format;
    unpacker->damaged |= format == 0 || strcmp(tc_unpack_text(unpacker), kind) != 0;
    return tc_unpacker_check(unpacker, false);
}

uint64_t tc_unpack_count(tc_unpacker *unpacker, uint64_t most)
{
    uint64_t count = 0;
    for (int shift = 0; !unpacker->damaged && shift < 64 && unpacker->at < unpacker->bytes.size;
         shift += 7) {
        uint64_t byte = unpacker->bytes.byte[unpacker->at++];
        count |= (byte & 127) << shift;
        if (count > most)
            break;
        if (byte < 128)
            return count;
    }
    unpacker->damaged = true;
    return 0;
}

size_t tc_unpack_length(tc_unpacker *unpacker, size_t item_size)
{
    return tc_unpack_count(unpacker, (unpacker->bytes.size - unpacker->at) / item_size);
}

void tc_unpack_numbers(tc_unpacker *unpacker, double *numbers, size_t count)
{
    unpacker->damaged |= count > (unpacker->bytes.size - unpacker->at) / 8;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        for (int shift = 0; shift < 64 && !unpacker->damaged; shift += 8)
            bits |= (uint64_t)unpacker->bytes.byte[unpacker->at++] << shift;
        memcpy(&numbers[i], &bits, sizeof bits);
    }
}

const char *tc_unpack_text(tc_unpacker *unpacker)
{
    const char *text = (const char *)unpacker->bytes.byte + unpacker->at;
    size_t size = strlen(text) + 1;
    unpacker->damaged |= size > unpacker->bytes.size - unpacker->at;
    if (unpacker->damaged)
        return "";
    unpacker->at += size;
    return text;
}

tc_status tc_unpack_strings(tc_unpacker *unpacker, tc_pool *pool, tc_strings *list)
{
    for (size_t count = tc_unpack_length(unpacker, 1); count > 0; count--)
        TC_TRY(tc_strings_add(pool, list, tc_unpack_text(unpacker)));
    return TC_OK;
}

tc_status tc_unpacker_check(const tc_unpacker *unpacker, bool end)
{
    if (unpacker->damaged || (end && unpacker->at != unpacker->bytes.size))
        return TC_REFUSE(unpacker->pool->context, "%s: damaged near byte %zu of its contents",
                         unpacker->path, unpacker->at);
    return TC_OK;
}
