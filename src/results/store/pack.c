#include "results/store/pack.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

#include "reading/data/design.h"
#include "reading/formats/source.h"

static const char signature[] = "tightcourse";

tc_status tc_pack_open(tc_pool *scratch, const char *path, const char *kind, tc_direction direction,
                       tc_pack *pack)
{
    tc_bytes file = {.gzipped = true};
    if (direction == TC_READ)
        TC_TRY(tc_bytes_read(scratch, path, &file));
    *pack = (tc_pack){
        {scratch, file.byte, .count = file.size}, scratch, path, .reading = direction == TC_READ};
    if (!file.gzipped || strcmp(tc_pack_word(pack, signature), signature) != 0)
        return TC_REFUSE(scratch->context, "%s: damaged, or not written by tightcourse", path);
    pack->format = tc_pack_count(pack, TC_FORMAT, UINT32_MAX);
    if (pack->format > TC_FORMAT)
        return TC_REFUSE(scratch->context,
                         "%s: has format %zu, and this version reads up to %d: upgrade tightcourse",
                         path, pack->format, TC_FORMAT);
    tc_pack_require(pack, pack->format > 0 && strcmp(tc_pack_word(pack, kind), kind) == 0);
    return tc_pack_check(pack);
}

tc_status tc_pack_open_in(tc_folder *folder, const char *name, const char *kind,
                          tc_direction direction, tc_pack *pack)
{
    const char *path;
    TC_TRY((direction == TC_READ ? tc_folder_path : tc_folder_stage)(folder, name, &path));
    return tc_pack_open(&folder->pool, path, kind, direction, pack);
}

tc_status tc_pack_check(const tc_pack *pack)
{
    TC_TRY(pack->bytes.status);
    if (pack->damaged)
        return TC_REFUSE(pack->owner->context, "%s: damaged near byte %zu of its contents",
                         pack->path, pack->at);
    return TC_OK;
}

tc_status tc_pack_close(tc_pack *pack)
{
    size_t size = pack->bytes.count;
    tc_pack_require(pack, pack->at == size);
    TC_TRY(tc_pack_check(pack));
    if (pack->reading)
        return TC_OK;

    /* The payloads are already terse: Huffman codes alone gain nearly as much as matching would. */
    gzFile file = gzopen(pack->path, "wbh");
    bool written = file && gzfwrite(pack->bytes.byte, 1, size, file) == size;
    int cause = errno;
    if (file && gzclose(file) != Z_OK && written) {
        written = false;
        cause = errno;
    }
    return written ? TC_OK
                   : TC_FAIL(pack->owner->context, TC_ERROR_SYSTEM, "%s: cannot be written: %s",
                             pack->path, strerror(cause));
}

void tc_pack_require(tc_pack *pack, bool condition)
{
    pack->damaged |= pack->reading && !condition;
}

/* Passes over the next bytes of a file that is being read. NULL if they are not there. */
static unsigned char *take(tc_pack *pack, size_t size)
{
    tc_pack_require(pack, size <= pack->bytes.count - pack->at);
    if (pack->damaged)
        return NULL;
    pack->at += size;
    return pack->bytes.byte + pack->at - size;
}

static uint64_t read_count(tc_pack *pack, uint64_t most)
{
    uint64_t count = 0;
    const unsigned char *byte;
    for (int shift = 0; shift < 64 && count <= most && (byte = take(pack, 1)); shift += 7) {
        count |= (uint64_t)(*byte & 127) << shift;
        if (*byte < 128 && count <= most)
            return count;
    }
    pack->damaged = true;
    return 0;
}

uint64_t tc_pack_count(tc_pack *pack, uint64_t count, uint64_t most)
{
    unsigned char digit[10];
    size_t size = 0;
    if (pack->reading)
        return read_count(pack, most);
    for (uint64_t left = count; size == 0 || left > 0; left >>= 7)
        digit[size++] = (unsigned char)(left < 128 ? left : left | 128);
    tc_buffer_add(&pack->bytes, digit, size);
    return count;
}

size_t tc_pack_length(tc_pack *pack, size_t length, size_t item_size)
{
    return tc_pack_count(pack, length, (pack->bytes.count - pack->at) / item_size);
}

void tc_pack_numbers(tc_pack *pack, double *numbers, size_t count)
{
    unsigned char *byte =
        pack->reading ? take(pack, 8 * count) : tc_buffer_extend(&pack->bytes, 8 * count);
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        if (pack->reading) {
            for (int shift = 0; byte && shift < 64; shift += 8)
                bits |= (uint64_t)*byte++ << shift;
            memcpy(&numbers[i], &bits, sizeof bits);
        } else {
            memcpy(&bits, &numbers[i], sizeof bits);
            for (int shift = 0; byte && shift < 64; shift += 8)
                *byte++ = (unsigned char)(bits >> shift);
        }
    }
}

void tc_pack_finite_numbers(tc_pack *pack, double *numbers, size_t count)
{
    tc_pack_numbers(pack, numbers, count);
    for (size_t i = 0; i < count; i++)
        tc_pack_require(pack, isfinite(numbers[i]));
}

const char *tc_pack_word(tc_pack *pack, const char *text)
{
    if (!pack->reading) {
        tc_buffer_add(&pack->bytes, text, strlen(text) + 1);
        return text;
    }
    text = (const char *)pack->bytes.byte + pack->at;
    return take(pack, strlen(text) + 1) ? text : "";
}

tc_status tc_pack_text(tc_pack *pack, const char **text)
{
    const char *word = tc_pack_word(pack, *text);
    return pack->reading ? tc_text_copy(pack->owner, word, text) : TC_OK;
}

tc_status tc_pack_strings(tc_pack *pack, tc_strings *list)
{
    for (size_t i = 0, count = tc_pack_length(pack, list->count, 1); i < count; i++) {
        if (pack->reading)
            TC_TRY(tc_strings_add(pack->owner, list, tc_pack_word(pack, "")));
        else
            tc_pack_word(pack, list->item[i]);
    }
    return TC_OK;
}

void tc_pack_parameters(tc_pack *pack, tc_parameters *parameters)
{
    size_t stored = pack->format == 1 ? (size_t)TC_PARAMETERS_OF_FORMAT_1 : TC_PARAMETERS;
    for (size_t i = stored; i < TC_PARAMETERS; i++)
        parameters->value[i] = NAN;
    tc_pack_numbers(pack, parameters->value, stored);
    tc_pack_numbers(pack, &parameters->log_rho, 1);
}

tc_status tc_pack_covariance(tc_pack *pack, tc_parameters *parameters)
{
    tc_matrix *learned = &parameters->learned;
    if (pack->format == 1)
        return TC_OK;
    TC_PACK(pack, parameters->learned_from, UINT32_MAX);
    size_t dims = tc_pack_count(pack, learned->rows, TC_CELL_LIMIT);
    if (pack->reading)
        TC_TRY(tc_matrix_new(pack->owner, dims, dims, learned));
    for (size_t i = 0; i < dims; i++)
        tc_pack_finite_numbers(pack, &TC_AT(*learned, i, 0), i + 1);
    if (pack->reading)
        tc_matrix_mirror(*learned);
    return TC_OK;
}

tc_pack tc_pack_source(const tc_pack *pack)
{
    return (tc_pack){.bytes.pool = pack->bytes.pool, .format = TC_FORMAT};
}

bool tc_pack_stamp(tc_pack *pack, const tc_pack *source)
{
    uint64_t sum = crc32_z(0, source->bytes.byte, source->bytes.count);
    if (source->bytes.status != TC_OK)
        pack->bytes.status = source->bytes.status;
    return tc_pack_count(pack, sum, UINT32_MAX) == sum;
}
