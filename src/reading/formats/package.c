#include "reading/formats/package.h"

#include <string.h>
#include <strings.h>

#include "reading/formats/bounds.h"

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *tc_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

bool tc_xml_flag(const char **attributes, const char *name)
{
    const char *value = tc_xml_attribute(attributes, name);
    return strcmp(value, "1") == 0 || strcasecmp(value, "true") == 0;
}

#ifdef TC_WITHOUT_XLSX
tc_status tc_package_parse(const tc_package *package, const char *part, tc_xml_handlers handlers)
{
    (void)part;
    (void)handlers;
    return TC_REFUSE(package->pool->context,
                     "%s: this tightcourse cannot read xlsx files, as it was built without minizip "
                     "and Expat; save the table as CSV, or install those and build again",
                     package->path);
}
#else
#include <expat.h>
#include <unzip.h>
#include <zlib.h>

enum {
    CHUNK = 1 << 16,
    /* Expat keeps an unfinished tag, and the open ones, in memory. */
    LONGEST_TAG = 1 << 20,
    DEEPEST = 64,
    LONGEST_NAME = 1024
};

/* minizip reads through these. */
typedef struct {
    const tc_bytes *bytes;
    size_t at;
} cursor;

static voidpf open_memory(voidpf opaque, const void *name, int mode)
{
    (void)name;
    (void)mode;
    return opaque;
}

static uLong read_memory(voidpf opaque, voidpf stream, void *buffer, uLong size)
{
    (void)opaque;
    cursor *c = stream;
    size_t count = TC_MIN(size, c->bytes->size - c->at);
    memcpy(buffer, c->bytes->byte + c->at, count);
    c->at += count;
    return count;
}

static ZPOS64_T tell_memory(voidpf opaque, voidpf stream)
{
    (void)opaque;
    return ((cursor *)stream)->at;
}

static long seek_memory(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)opaque;
    cursor *c = stream;
    size_t from = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                  : origin == ZLIB_FILEFUNC_SEEK_CUR ? c->at
                                                     : c->bytes->size;
    /* minizip-ng seeks backwards too, by an offset that wraps around. */
    ZPOS64_T to = from + offset;
    if (to > c->bytes->size)
        return -1;
    c->at = to;
    return 0;
}

static int no_error(voidpf opaque, voidpf stream)
{
    (void)opaque;
    (void)stream;
    return 0;
}

typedef struct {
    const tc_package *package;
    const char *part;
    tc_xml_handlers handlers;
    XML_Parser parser;
    tc_status status;
    size_t depth, pending; /* bytes since the last event */
} parsing;

static tc_status refuse(const parsing *p, const char *cause)
{
    return TC_REFUSE(p->package->pool->context,
                     "%s: is a zip archive, but not a sound xlsx workbook (%.80s: %s); save the "
                     "table as .xlsx or CSV",
                     p->package->path, p->part, cause);
}

static void settle(parsing *p, tc_status status)
{
    p->pending = 0;
    p->status = status;
    if (status != TC_OK)
        XML_StopParser(p->parser, XML_FALSE);
}

static void on_open(void *user, const char *name, const char **attributes)
{
    parsing *p = user;
    if (p->status == TC_OK)
        settle(p, ++p->depth > DEEPEST
                      ? refuse(p, "nested too deeply")
                      : p->handlers.open(p->handlers.user, local_name(name), attributes));
}

static void on_close(void *user, const char *name)
{
    parsing *p = user;
    p->depth--;
    if (p->status == TC_OK && p->handlers.close)
        settle(p, p->handlers.close(p->handlers.user, local_name(name)));
}

static void on_text(void *user, const char *text, int length)
{
    parsing *p = user;
    if (p->status == TC_OK)
        settle(p,
               p->handlers.text ? p->handlers.text(p->handlers.user, text, (size_t)length) : TC_OK);
}

/* No workbook has one, and its entities could expand without bound. */
static void on_doctype(void *user, const char *name, const char *system, const char *public_id,
                       int internal)
{
    (void)name;
    (void)system;
    (void)public_id;
    (void)internal;
    settle(user, refuse(user, "has a DOCTYPE"));
}

/* Goes to a part, ignoring case. unzLocateFile would, but minizip-ng gives it other arguments. */
static bool locate(unzFile zip, const char *part)
{
    for (int found = unzGoToFirstFile(zip); found == UNZ_OK; found = unzGoToNextFile(zip)) {
        char name[LONGEST_NAME + 1] = "";
        if (unzGetCurrentFileInfo64(zip, NULL, name, LONGEST_NAME, NULL, 0, NULL, 0) == UNZ_OK &&
            strcasecmp(name, part) == 0)
            return true;
    }
    return false;
}

static tc_status feed(parsing *p, unzFile zip)
{
    TC_SCRATCH(scratch, p->package->pool->context);
    unz_file_info64 facts;
    char *chunk;
    TC_NEW(&scratch, chunk, CHUNK);
    if (!locate(zip, p->part))
        return p->handlers.optional ? TC_OK : refuse(p, "absent");
    if (unzGetCurrentFileInfo64(zip, &facts, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK ||
        (facts.compression_method != 0 && facts.compression_method != Z_DEFLATED) ||
        unzOpenCurrentFile(zip) != UNZ_OK)
        return refuse(p, "damaged");
    if (facts.uncompressed_size > TC_SIZE_LIMIT)
        return TC_REFUSE(scratch.context, "%s: larger than the limit of %d GB, unpacked",
                         p->package->path, TC_SIZE_LIMIT / 1000000000);
    ZPOS64_T unpacked = 0;
    for (int got = 1; got > 0;) {
        got = unzReadCurrentFile(zip, chunk, CHUNK);
        /* minizip-ng may give more than the size that the archive declares. */
        unpacked += (ZPOS64_T)TC_MAX(got, 0);
        if (got < 0 || unpacked > facts.uncompressed_size)
            return refuse(p, "damaged");
        p->pending += (size_t)got;
        if (p->pending > LONGEST_TAG)
            return refuse(p, "a tag is too long");
        if (XML_Parse(p->parser, chunk, got, got == 0) != XML_STATUS_OK)
            return p->status != TC_OK ? p->status
                                      : refuse(p, XML_ErrorString(XML_GetErrorCode(p->parser)));
    }
    return unzCloseCurrentFile(zip) == UNZ_OK ? TC_OK : refuse(p, "its checksum is wrong");
}

tc_status tc_package_parse(const tc_package *package, const char *part, tc_xml_handlers handlers)
{
    cursor c = {package->bytes, 0};
    zlib_filefunc64_def memory = {open_memory, read_memory, NULL,     tell_memory,
                                  seek_memory, no_error,    no_error, &c};
    parsing p = {package, part, handlers, XML_ParserCreate(NULL), TC_OK, 0, 0};
    if (!p.parser)
        return TC_FAIL(package->pool->context, TC_ERROR_MEMORY, "out of memory");
    XML_SetUserData(p.parser, &p);
    XML_SetElementHandler(p.parser, on_open, on_close);
    XML_SetCharacterDataHandler(p.parser, on_text);
    XML_SetStartDoctypeDeclHandler(p.parser, on_doctype);
    unzFile zip = unzOpen2_64("", &memory);
    tc_status status = zip ? feed(&p, zip) : refuse(&p, "the archive is damaged or cut short");
    if (zip)
        unzClose(zip);
    XML_ParserFree(p.parser);
    return status;
}
#endif
