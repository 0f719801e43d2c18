#include "reading/formats/gzip.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    GZIP_ONLY = 16 + MAX_WBITS,
    /* A BGZF member has the flag for an extra field, and that field is called BC. */
    FLAGS_AT = 3,
    EXTRA_FLAG = 4,
    EXTRA_NAME_AT = 12,
    BGZF_HEADER_SIZE = 14
};

static tc_status refuse(const tc_gzip_file *file, const char *cause)
{
    return TC_REFUSE(file->context, "%s: cannot be read: %s", file->name, cause);
}

/* Has at least `wanted` bytes ready, unless the file ends first. */
static tc_status fill(tc_gzip_file *file, size_t wanted)
{
    z_stream *z = &file->inflater;
    if (z->avail_in >= wanted)
        return TC_OK;
    if (z->avail_in > 0)
        memmove(file->input, z->next_in, z->avail_in);
    z->next_in = file->input;

    while (z->avail_in < wanted) {
        ssize_t got =
            read(file->descriptor, file->input + z->avail_in, TC_GZIP_CHUNK - z->avail_in);
        if (got < 0 && errno != EINTR)
            return refuse(file, strerror(errno));
        if (got == 0)
            break;
        z->avail_in += (uInt)TC_MAX(got, 0);
    }
    return TC_OK;
}

static bool starts_member(const z_stream *z)
{
    return z->avail_in >= 2 && z->next_in[0] == 0x1f && z->next_in[1] == 0x8b;
}

static tc_status begin(tc_gzip_file *file)
{
    z_stream *z = &file->inflater;
    TC_TRY(fill(file, BGZF_HEADER_SIZE));
    file->begun = true;
    if (!starts_member(z))
        return TC_OK;

    file->blocked = z->avail_in >= BGZF_HEADER_SIZE && z->next_in[FLAGS_AT] & EXTRA_FLAG &&
                    memcmp(z->next_in + EXTRA_NAME_AT, "BC", 2) == 0;
    if (inflateInit2(z, GZIP_ONLY) != Z_OK)
        return TC_FAIL(file->context, TC_ERROR_MEMORY, "out of memory");
    file->gzipped = true;
    return TC_OK;
}

/* Passes the zeros that pad an archive, and a closing line end. */
static tc_status find_member(tc_gzip_file *file)
{
    z_stream *z = &file->inflater;
    for (;; z->next_in++, z->avail_in--) {
        TC_TRY(fill(file, 2));
        file->in_member = starts_member(z);
        if (file->in_member || z->avail_in == 0)
            return TC_OK;
        if (!strchr("\r\n", *z->next_in))
            return refuse(file,
                          "other bytes follow the gzip data, as when text is added to a packed "
                          "file; unpack the parts and join them as text");
    }
}

static tc_status unpack(tc_gzip_file *file, size_t room)
{
    z_stream *z = &file->inflater;
    while (z->avail_out == room) {
        TC_TRY(file->in_member ? fill(file, 1) : find_member(file));
        if (!file->in_member)
            return TC_OK;

        int code = inflate(z, Z_NO_FLUSH);
        if (code == Z_MEM_ERROR)
            return TC_FAIL(file->context, TC_ERROR_MEMORY, "out of memory");
        if (code != Z_OK && code != Z_STREAM_END)
            return refuse(file, "the gzip data are damaged or cut short");
        if (code == Z_STREAM_END) {
            file->last_member_empty = z->total_out == 0;
            file->in_member = false;
            inflateReset(z);
        }
    }
    return TC_OK;
}

tc_status tc_gzip_read(tc_gzip_file *file, unsigned char *to, size_t room, size_t *got)
{
    z_stream *z = &file->inflater;
    room = TC_MIN(room, (size_t)TC_GZIP_CHUNK);
    *got = 0;
    if (!file->begun)
        TC_TRY(begin(file));

    if (file->gzipped) {
        z->next_out = to;
        z->avail_out = (uInt)room;
        TC_TRY(unpack(file, room));
        *got = room - z->avail_out;
        return TC_OK;
    }

    TC_TRY(fill(file, 1));
    *got = TC_MIN(room, z->avail_in);
    memcpy(to, z->next_in, *got);
    z->next_in += *got;
    z->avail_in -= (uInt)*got;
    return TC_OK;
}

void tc_gzip_reset(tc_gzip_file *file)
{
    if (file->gzipped)
        inflateEnd(&file->inflater);
    *file = (tc_gzip_file){file->context, file->name, file->descriptor, .input = file->input};
}
