#include "reading/input/merge.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "reading/data/ids.h"
#include "reading/formats/bounds.h"

static tc_status check_alike(tc_context *context, const tc_table *a, const tc_table *b)
{
    const tc_samples *x = &a->samples, *y = &b->samples;
    if (!x->no_times != !y->no_times)
        return TC_REFUSE(context, "%s", x->no_times ? x->no_times : y->no_times);
    if (x->unit && y->unit && strcmp(x->unit, y->unit) != 0)
        return TC_REFUSE(context, "%s has times in %s, and %s in %s; give both the same unit",
                         a->path, x->unit, b->path, y->unit);
    if (a->checksum == b->checksum)
        return TC_REFUSE(context, "%s is a copy of %s; give each replicate once", b->path, a->path);
    return TC_OK;
}

static tc_status concatenate(tc_pool *pool, void *array, size_t count, const void *more,
                             size_t extra, size_t size)
{
    char *joined = tc_pool_take(pool, count + extra, size), *old;
    if (!joined)
        return TC_ERROR_MEMORY;
    memcpy(&old, array, sizeof old);
    memcpy(joined, old, count * size);
    memcpy(joined + count * size, more, extra * size);
    memcpy(array, &joined, sizeof joined);
    return TC_OK;
}

static tc_status merge(tc_reading *r, tc_table *t, const tc_table *more)
{
    size_t own = t->samples.count, extra = more->samples.count, width = own + extra,
           genes = t->genes, *row;
    double *value;
    tc_ids ids;
    TC_TRY(tc_ids_index(r->pool, t->id, t->genes, &ids));
    TC_NEW(r->pool, row, more->genes);
    TC_TRY(concatenate(r->pool, &t->id, t->genes, more->id, more->genes, sizeof *t->id));
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
        TC_TRY(concatenate(r->pool, &t->annotation[kind], t->genes, more->annotation[kind],
                           more->genes, sizeof *t->id));
    for (size_t i = 0; i < more->genes; i++) {
        row[i] = tc_ids_take(&ids, more->id[i]);
        if (row[i] != TC_NONE)
            continue;
        t->id[row[i] = genes++] = more->id[i];
        for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
            t->annotation[kind][row[i]] = more->annotation[kind][i];
    }
    size_t shared = t->genes + more->genes - genes;
    if (shared == 0)
        return TC_REFUSE(r->pool->context, "%s: has no id in common with %s", more->path, t->path);
    if (genes * width > TC_FIELD_LIMIT)
        return TC_REFUSE(r->pool->context, "%s: brings the values past the limit of %d", more->path,
                         TC_FIELD_LIMIT);
    if (shared < genes)
        TC_TRY(TC_WARN(
            r, "%s: shares %zu of %zu genes with the files before it; the rest have missing values",
            more->path, shared, genes));
    TC_NEW(r->pool, value, genes * width);
    for (size_t i = 0; i < genes * width; i++)
        value[i] =
            i / width < t->genes && i % width < own ? t->value[i / width * own + i % width] : NAN;
    for (size_t i = 0; i < more->genes; i++)
        memcpy(value + row[i] * width + own, more->value + i * extra, extra * sizeof *value);
    t->value = value;
    t->genes = genes;
    t->samples.count = width;
    t->anonymous_replicates |= more->anonymous_replicates;
    TC_TRY(concatenate(r->pool, &t->listed.sample, t->listed.count, more->listed.sample,
                       more->listed.count, sizeof(tc_input_sample)));
    t->listed.count += more->listed.count;
    return concatenate(r->pool, &t->samples.sample, own, more->samples.sample, extra,
                       sizeof(tc_input_sample));
}

tc_status tc_table_add_replicates(tc_reading *r, const char *const *path, size_t count, tc_table *t)
{
    tc_table first = *t, more;
    for (size_t i = 0; i < count; i++) {
        tc_records records;
        TC_TRY(tc_records_open(r->pool, path[i], r->settings.sheet, &r->warnings, &records));
        TC_TRY(tc_table_read(r, (tc_file_list){1, .path = &path[i]}, &records, &more));
        TC_TRY(check_alike(r->pool->context, &first, &more));
        TC_TRY(merge(r, t, &more));
        t->checksum = (uint32_t)crc32_combine(t->checksum, more.checksum, sizeof more.checksum);
    }
    return TC_OK;
}
