#include "reading/formats/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "reading/formats/bounds.h"
#include "reading/formats/gzip.h"

enum {
    /* A file that can be read twice is measured before more than this is kept, so that one past the
     * limits is refused in little memory. */
    KEPT_UNMEASURED = 1 << 24
};

typedef struct {
    tc_pool *pool;
    const char *name;
    tc_gzip_file file;
    bool text, regular;
    size_t limit;
    size_t size, feeds, returns, line_length;
} reader;

const char *tc_path_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool tc_bytes_are_zip(const tc_bytes *bytes)
{
    return bytes->size >= 4 && memcmp(bytes->byte, "PK\3\4", 4) == 0;
}

static tc_status refuse_size(const reader *r)
{
    return TC_REFUSE(r->pool->context, "%s: larger than the limit of %zu GB, unpacked", r->name,
                     r->limit / TC_SIZE_LIMIT);
}

static tc_status measure(reader *r, unsigned char *chunk, size_t size)
{
    if (r->size == 0 && tc_bytes_are_zip(&(tc_bytes){.byte = chunk, .size = size}))
        r->text = false;
    r->size += size;
    for (size_t i = 0; r->text && i < size; i++) {
        r->feeds += chunk[i] == '\n';
        r->returns += chunk[i] == '\r';
        r->line_length = chunk[i] == '\n' || chunk[i] == '\r' ? 0 : r->line_length + 1;
        if (r->line_length > TC_LINE_LIMIT)
            return TC_REFUSE(r->pool->context, "%s, line %zu: longer than the limit of %d MB",
                             r->name, TC_MAX(r->feeds, r->returns) + 1, TC_LINE_LIMIT / 1000000);
    }
    if (TC_MAX(r->feeds, r->returns) > TC_ROW_LIMIT)
        return TC_REFUSE(r->pool->context, "%s: has more lines than the limit of %d", r->name,
                         TC_ROW_LIMIT);
    return r->size > r->limit ? refuse_size(r) : TC_OK;
}

static tc_status append(tc_pool *pool, tc_bytes *bytes, size_t *capacity,
                        const unsigned char *chunk, size_t size)
{
    TC_GROW(pool, bytes->byte, *capacity, bytes->size + size + 1);
    memcpy(bytes->byte + bytes->size, chunk, size);
    bytes->size += size;
    return TC_OK;
}

static tc_status read_again(reader *r, off_t start, tc_bytes *bytes)
{
    TC_NEW(r->pool, bytes->byte, r->size + 1);
    tc_gzip_reset(&r->file);
    bytes->size = 0;
    for (size_t got = lseek(r->file.descriptor, start, SEEK_SET) == start;
         got > 0 && bytes->size < r->size; bytes->size += got)
        TC_TRY(tc_gzip_read(&r->file, bytes->byte + bytes->size, r->size - bytes->size, &got));

    if (bytes->size != r->size)
        return TC_REFUSE(r->pool->context, "%s: changed while it was read", r->name);
    return TC_OK;
}

static tc_status unpack(reader *r, tc_bytes *bytes)
{
    TC_SCRATCH(scratch, r->pool->context);
    unsigned char *chunk;
    size_t capacity = 1;
    tc_status kept = TC_OK;
    off_t start = r->regular ? lseek(r->file.descriptor, 0, SEEK_CUR) : 0;
    TC_NEW(&scratch, chunk, TC_GZIP_CHUNK);
    TC_NEW(&scratch, r->file.input, TC_GZIP_CHUNK);
    TC_NEW(r->pool, bytes->byte, capacity);

    /* A pipe is measured to its end even when memory has run out, so that the limit is named. */
    for (size_t got = 1; got > 0;) {
        TC_TRY(tc_gzip_read(&r->file, chunk, TC_GZIP_CHUNK, &got));
        TC_TRY(measure(r, chunk, got));
        if (kept == TC_OK && (!r->regular || r->size <= KEPT_UNMEASURED))
            kept = append(r->pool, bytes, &capacity, chunk, got);
    }
    TC_TRY(kept);

    bytes->gzipped = r->file.gzipped;
    bytes->unfinished = r->file.blocked && !r->file.last_member_empty;
    return bytes->size < r->size ? read_again(r, start, bytes) : TC_OK;
}

static tc_status read_path(reader r, const char *path, tc_bytes *bytes)
{
    struct stat facts;
    *bytes = (tc_bytes){0};
    r.name = tc_path_name(path);
    int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return TC_REFUSE(r.pool->context, "%s: cannot be opened: %s", r.name, strerror(errno));

    r.file = (tc_gzip_file){r.pool->context, r.name, .descriptor = descriptor};
    r.regular = fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode);
    tc_status status =
        r.regular && (size_t)facts.st_size > r.limit ? refuse_size(&r) : unpack(&r, bytes);
    tc_gzip_reset(&r.file);
    close(descriptor);
    return status;
}

tc_status tc_bytes_read(tc_pool *pool, const char *path, tc_bytes *bytes)
{
    return read_path((reader){.pool = pool, .limit = (size_t)2 * TC_SIZE_LIMIT}, path, bytes);
}

tc_status tc_bytes_read_input(tc_pool *pool, const char *path, tc_bytes *bytes)
{
    return read_path((reader){.pool = pool, .text = true, .limit = TC_SIZE_LIMIT}, path, bytes);
}
