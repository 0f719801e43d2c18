#include "reading/tables/join.h"

#include <string.h>

#include "reading/data/ids.h"
#include "reading/formats/bounds.h"

typedef struct {
    const char **id;
    size_t count, capacity;
} gene_union;

/* Gives each of the sample's genes its row, and adds those that are new. */
static tc_status place_genes(tc_pool *pool, const tc_sample_values *sample, gene_union *all,
                             size_t *row)
{
    TC_SCRATCH(scratch, pool->context);
    size_t same = 0;
    tc_ids ids;
    TC_GROW(pool, all->id, all->capacity, all->count + sample->genes);
    for (; same < TC_MIN(sample->genes, all->count) && strcmp(sample->id[same], all->id[same]) == 0;
         same++)
        row[same] = same;
    if (same == sample->genes)
        return TC_OK;

    TC_TRY(tc_ids_index(&scratch, all->id, all->count, &ids));
    for (size_t i = 0; i < sample->genes; i++) {
        row[i] = tc_ids_take(&ids, sample->id[i]);
        if (row[i] == TC_NONE)
            all->id[row[i] = all->count++] = sample->id[i];
    }
    return TC_OK;
}

tc_status tc_frame_join(tc_reading *r, const tc_records *records, const tc_sample_values *sample,
                        size_t samples, tc_frame *frame)
{
    const char *path = records->source.path;
    gene_union all = {0};
    size_t **row, fewest = 0;
    TC_NEW(r->pool, row, samples);
    for (size_t k = 0; k < samples; k++) {
        size_t before = all.count;
        TC_NEW(r->pool, row[k], sample[k].genes);
        TC_TRY(place_genes(r->pool, &sample[k], &all, row[k]));
        if (k > 0 && all.count == before + sample[k].genes)
            return TC_REFUSE(r->pool->context, "%s: \"%.80s\" has no id in common with \"%.80s\"",
                             path, sample[k].name, sample->name);
        if (samples >= TC_COLUMN_LIMIT || all.count * samples > TC_FIELD_LIMIT)
            return TC_REFUSE(r->pool->context, "%s: past the limit of %d samples or %d values",
                             path, TC_COLUMN_LIMIT, TC_FIELD_LIMIT);
        fewest = sample[k].genes < sample[fewest].genes ? k : fewest;
    }
    if (!all.id)
        return TC_REFUSE(r->pool->context, "%s: has no genes", path);
    if (sample[fewest].genes < all.count)
        TC_TRY(TC_WARN(r, "%s: \"%.80s\" has %zu of the %zu genes; the rest count as missing", path,
                       sample[fewest].name, sample[fewest].genes, all.count));

    tc_grid *grid = &frame->grid;
    *frame = (tc_frame){.grid = {records, all.count, samples + 1, .header_line = 1},
                        .layout = TC_LAYOUT_JOINED};
    TC_NEW(r->pool, frame->name, grid->columns);
    TC_NEW(r->pool, grid->field, grid->rows * grid->columns);
    grid->heading = frame->name;
    frame->name[0] = "gene";
    for (size_t i = 0; i < grid->rows * grid->columns; i++)
        grid->field[i] = i % grid->columns == 0 ? all.id[i / grid->columns] : "";

    for (size_t k = 0; k < samples; k++) {
        frame->name[k + 1] = sample[k].name;
        for (size_t i = 0; i < sample[k].genes; i++)
            TC_FIELD(grid, row[k][i], k + 1) = sample[k].value[i];
    }

    /* The first sample's genes are the first rows. */
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        TC_NEW(r->pool, frame->annotation[kind], grid->rows);
        for (size_t i = 0; i < grid->rows; i++)
            frame->annotation[kind][i] =
                sample->annotation[kind] && i < sample->genes ? sample->annotation[kind][i] : "";
    }
    return TC_OK;
}
