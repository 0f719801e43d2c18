/* From a file's bytes to UTF-8. iconv would need modules that small systems leave out, and cannot
 * take UTF-8 with a stray Windows byte in it. */
#include "reading/formats/source.h"

#include <string.h>
#include <zlib.h>

#include "base/utf8.h"

static size_t line_at(const char *text, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    return line;
}

static tc_status refuse_other_formats(tc_context *context, const tc_bytes *bytes, const char *path)
{
    static const struct {
        const char *start;
        size_t length;
        const char *advice;
    } formats[] = {
        {"\xd0\xcf\x11\xe0", 4, "an old or encrypted Excel file; save it as .xlsx or CSV"},
        {"PK\3\4", 4, "a zip archive or workbook; save it as plain text"},
        {"BZh91AY", 7, "packed with bzip2; unpack it, or use gzip"},
        {"\xfd\x37zXZ", 5, "packed with xz; unpack it, or use gzip"},
        {"\x28\xb5\x2f\xfd", 4, "packed with zstd; unpack it, or use gzip"},
        {"\x1f\x8b", 2, "gzipped twice; unpack it once"},
        {"\x89HDF", 4, "an HDF5 file; export the table as TSV or CSV"},
        {"X\n\0\0", 4, "an R object; export it with write.csv"},
        {"RDX3\n", 5, "an R workspace; export the table with write.csv"},
        {"%PDF-", 5, "a PDF file; export the table as TSV or CSV"},
        {"\xff\xfe\0\0", 4, "UTF-32 text; save it as UTF-8"},
        {"\0\0\xfe\xff", 4, "UTF-32 text; save it as UTF-8"},
    };
    for (size_t i = 0; i < TC_COUNT(formats); i++)
        if (bytes->size >= formats[i].length &&
            memcmp(bytes->byte, formats[i].start, formats[i].length) == 0)
            return TC_REFUSE(context, "%s: is %s", path, formats[i].advice);
    return TC_OK;
}

static uint32_t code_unit_at(const tc_bytes *bytes, size_t at, bool big_endian)
{
    if (at + 1 >= bytes->size)
        return 0;
    return (uint32_t)bytes->byte[at + !big_endian] << 8 | bytes->byte[at + big_endian];
}

static tc_status from_utf16(tc_pool *pool, const tc_bytes *bytes, bool big_endian,
                            tc_source *source)
{
    TC_NEW(pool, source->text, bytes->size / 2 * 3 + 1);
    char *to = source->text;
    for (size_t at = 0; at < bytes->size; at += 2) {
        uint32_t code = code_unit_at(bytes, at, big_endian),
                 low = code_unit_at(bytes, at + 2, big_endian);
        if (code >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
            at += 2;
        }
        if (code == 0 || (code >= 0xd800 && code <= 0xdfff))
            return TC_REFUSE(pool->context,
                             "%s, line %zu: not text, or damaged UTF-16; save it as UTF-8",
                             source->path, line_at(source->text, (size_t)(to - source->text)));
        to += tc_utf8_put(code, to);
    }
    source->encoding = "UTF-16";
    return TC_OK;
}

/* Windows-1252 is Latin-1 except for these, from 0x80. */
static const uint16_t windows_codes[32] = {
    0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
    0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};

static tc_status from_bytes(tc_pool *pool, const tc_bytes *bytes, tc_strings *warnings,
                            tc_source *source)
{
    const char *text = source->text = (char *)bytes->byte;
    size_t strays = 0, first = 0, run = 0;
    for (size_t at = 0, length; at < bytes->size; at += TC_MAX(length, 1)) {
        length = tc_utf8_length(text + at);
        if (text[at] == '\0')
            return TC_REFUSE(pool->context,
                             "%s, line %zu: has a NUL byte, so it is not text; save it as TSV, CSV "
                             "or xlsx",
                             source->path, line_at(text, at));
        if (length == 0 && strays++ == 0)
            first = at;
        /* Western words have few accented letters in a row; Cyrillic and Chinese have nothing else.
         */
        run = length == 1 ? 0 : run + (length == 0);
        if (run == 4)
            return TC_REFUSE(pool->context,
                             "%s, line %zu: the encoding is not UTF-8, UTF-16 or Windows-1252; "
                             "save the file as UTF-8",
                             source->path, line_at(text, at));
    }
    if (strays == 0)
        return TC_OK;
    TC_NEW(pool, source->text, bytes->size + 2 * strays + 1);
    char *to = source->text;
    for (size_t at = 0, length; at < bytes->size; at += TC_MAX(length, 1)) {
        unsigned char byte = bytes->byte[at];
        length = tc_utf8_length(text + at);
        memcpy(to, text + at, length);
        to += length ? length : tc_utf8_put(byte < 0xa0 ? windows_codes[byte & 0x1f] : byte, to);
    }
    source->encoding = "Windows-1252";
    return tc_warn(pool, warnings,
                   "%s, line %zu: not UTF-8, so read as Windows-1252, which gives \"%.*s\"; if the "
                   "encoding is another, such as Shift-JIS, save the file as UTF-8",
                   source->path, line_at(text, first), (int)tc_utf8_length(source->text + first),
                   source->text + first);
}

tc_status tc_source_decode(tc_pool *pool, const tc_bytes *bytes, tc_strings *warnings,
                           tc_source *source)
{
    TC_TRY(refuse_other_formats(pool->context, bytes, source->path));
    /* Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
    uint32_t first = code_unit_at(bytes, 0, true);
    if (first == 0xfeff || (first > 0 && first < 0x80))
        TC_TRY(from_utf16(pool, bytes, true, source));
    else if (first == 0xfffe || (first > 0 && (first & 0x80ff) == 0))
        TC_TRY(from_utf16(pool, bytes, false, source));
    else
        TC_TRY(from_bytes(pool, bytes, warnings, source));
    while (strncmp(source->text, "\xef\xbb\xbf", 3) == 0)
        source->text += 3;
    size_t length = strlen(source->text);
    if (length > 0 && source->text[length - 1] == '\x1a') /* DOS's end of file */
        source->text[length - 1] = '\0';
    return TC_OK;
}

tc_status tc_source_read(tc_pool *pool, const char *path, tc_source *source)
{
    tc_bytes bytes;
    TC_TRY(tc_bytes_read_input(pool, path, &bytes));
    *source = (tc_source){.path = tc_path_name(path),
                          .checksum = (uint32_t)crc32_z(0, bytes.byte, bytes.size)};
    return tc_source_decode(pool, &bytes, &(tc_strings){0}, source);
}
