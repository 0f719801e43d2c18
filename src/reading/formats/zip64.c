#include "reading/formats/zip64.h"

#include <string.h>

/* Sizes of records, and places in them. */
enum {
    END_SIZE = 22,
    END_DIRECTORY = 16,
    LOCATOR_SIZE = 20,
    LOCATOR_END64 = 8,
    END64_DIRECTORY = 48,
    ENTRY_SIZE = 46,
    ENTRY_PACKED = 20,
    ENTRY_UNPACKED = 24,
    ENTRY_NAME_LENGTH = 28,
    ENTRY_EXTRA_LENGTH = 30,
    ENTRY_COMMENT_LENGTH = 32,
    ENTRY_OFFSET = 42,
    FIELD_HEADER_SIZE = 4,
    ZIP64_FIELD = 1
};

/* A little-endian number, or 0 past the archive's end. */
static uint64_t number_at(const tc_bytes *archive, uint64_t at, size_t length)
{
    uint64_t number = 0;
    for (size_t i = length; at < archive->size && length <= archive->size - at && i-- > 0;)
        number = number << 8 | archive->byte[at + i];
    return number;
}

static bool has_record(const tc_bytes *archive, uint64_t at, const char *signature, size_t size)
{
    return at < archive->size && size <= archive->size - at &&
           memcmp(archive->byte + at, signature, 4) == 0;
}

static uint64_t find_directory(const tc_bytes *archive)
{
    size_t end = archive->size;
    while (end > 0 && !has_record(archive, end, "PK\5\6", END_SIZE))
        end--;

    size_t locator = end - LOCATOR_SIZE;
    if (!has_record(archive, locator, "PK\6\7", LOCATOR_SIZE))
        return number_at(archive, end + END_DIRECTORY, 4);
    return number_at(archive, number_at(archive, locator + LOCATOR_END64, 8) + END64_DIRECTORY, 8);
}

/* The field has a wide number for each narrow one that is all ones, in this order. */
static void narrow_entry(tc_bytes *archive, size_t entry, size_t field, size_t end)
{
    static const size_t places[] = {ENTRY_UNPACKED, ENTRY_PACKED, ENTRY_OFFSET};
    size_t wide = field + FIELD_HEADER_SIZE;
    for (size_t i = 0; i < TC_COUNT(places) && wide + 8 <= end; i++) {
        if (number_at(archive, entry + places[i], 4) != UINT32_MAX)
            continue;
        if (number_at(archive, wide, 8) < UINT32_MAX)
            memcpy(archive->byte + entry + places[i], archive->byte + wide, 4);
        wide += 8;
    }
    archive->byte[field + 1] = 0xff; /* a kind of field that readers skip */
}

void tc_zip64_narrow(tc_bytes *archive)
{
    for (uint64_t entry = find_directory(archive);
         has_record(archive, entry, "PK\1\2", ENTRY_SIZE);) {
        size_t field = entry + ENTRY_SIZE + number_at(archive, entry + ENTRY_NAME_LENGTH, 2);
        size_t end = field + number_at(archive, entry + ENTRY_EXTRA_LENGTH, 2);

        while (end <= archive->size && field + FIELD_HEADER_SIZE <= end) {
            size_t next = field + FIELD_HEADER_SIZE + number_at(archive, field + 2, 2);
            if (number_at(archive, field, 2) == ZIP64_FIELD && next <= end)
                narrow_entry(archive, entry, field, next);
            field = next;
        }
        entry = end + number_at(archive, entry + ENTRY_COMMENT_LENGTH, 2);
    }
}
