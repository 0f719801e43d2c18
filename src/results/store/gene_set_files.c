#include "results/store/gene_set_files.h"

#include <string.h>

#include "results/store/pack.h"

static const char kind[] = "gene sets";

/* Format 2 kept no files apart, and its background was all analysed genes. */
static tc_status pack_files(tc_pack *pack, tc_matched_sets *sets)
{
    if (pack->format < 3) {
        sets->background = TC_BACKGROUND_ALL;
        TC_NEW(pack->owner, sets->file, 1);
        sets->file[sets->files++] = (tc_matched_file){"", sets->count, sets->count};
        return TC_OK;
    }
    TC_PACK(pack, sets->background, TC_BACKGROUND_ALL);
    sets->files = tc_pack_length(pack, sets->files, 3);
    if (pack->reading)
        TC_NEW(pack->owner, sets->file, sets->files);
    for (tc_matched_file *file = sets->file; file < sets->file + sets->files; file++) {
        TC_TRY(tc_pack_text(pack, &file->name));
        TC_PACK(pack, file->end, sets->count);
        TC_PACK(pack, file->listed, TC_SET_LIMIT);
    }
    return TC_OK;
}

/* All that follows the table's checksum. A set has analysed genes, and none twice. */
static tc_status pack_sets(tc_pack *pack, const tc_run_record *record, tc_matched_sets *sets)
{
    size_t rows = record->archive.data->genes, capacity = 0, *seen_in;
    TC_NEW(pack->bytes.pool, seen_in, rows);
    TC_PACK(pack, sets->min_size, UINT32_MAX);
    TC_PACK(pack, sets->max_size, UINT32_MAX);
    TC_TRY(tc_pack_strings(pack, &sets->notes));

    sets->count = tc_pack_length(pack, sets->count, 3);
    if (pack->reading)
        TC_NEW(pack->owner, sets->set, sets->count);
    for (size_t s = 0; s < sets->count; s++) {
        tc_set *set = &sets->set[s];
        TC_TRY(tc_pack_text(pack, &set->name));
        TC_TRY(tc_pack_text(pack, &set->description));
        size_t size = tc_pack_length(pack, set->end - set->first, 1);
        if (pack->reading) {
            set->first = s > 0 ? set[-1].end : 0;
            set->end = set->first + size;
            TC_GROW(pack->owner, sets->row, capacity, set->end);
        }
        for (size_t i = set->first; i < set->end; i++) {
            TC_PACK(pack, sets->row[i], rows - 1);
            size_t row = sets->row[i];
            tc_pack_require(pack,
                            seen_in[row] <= s && tc_gene_is_analysed(record->gene[row].status));
            seen_in[row] = s + 1;
        }
    }
    TC_TRY(pack_files(pack, sets));
    return tc_pack_close(pack);
}

tc_status tc_stored_sets_write(tc_folder *folder, tc_run_record *record)
{
    tc_pack pack;
    TC_TRY(tc_pack_open_in(folder, TC_GENE_SETS_NAME, kind, TC_WRITE, &pack));
    tc_pack_count(&pack, tc_record_data_checksum(record), UINT32_MAX);
    return pack_sets(&pack, record, &record->sets);
}

tc_status tc_stored_sets_read(tc_pool *pool, const char *path, tc_run_record *record)
{
    TC_FOLDER(folder, pool->context, path);
    tc_pack pack;
    tc_matched_sets sets = {0};
    if (!tc_folder_holds(&folder, TC_GENE_SETS_NAME))
        return TC_OK;
    TC_TRY(tc_pack_open_in(&folder, TC_GENE_SETS_NAME, kind, TC_READ, &pack));
    if (tc_pack_count(&pack, 0, UINT32_MAX) != tc_record_data_checksum(record))
        return tc_warn(&folder.pool, &(tc_strings){0},
                       "%s: is of another table, and was ignored; give --gene-sets again",
                       pack.path);
    pack.owner = pool;
    TC_TRY(pack_sets(&pack, record, &sets));
    record->sets = sets;
    return TC_OK;
}

typedef struct {
    const tc_run_record *record;
    tc_level level;
} gmt_file;

/* GMT has no quotes, so a tab or a line end in an id becomes a blank. */
static void write_gmt_gene(FILE *file, const char *id)
{
    fputc('\t', file);
    for (; *id; id++)
        fputc(strchr("\t\r\n", *id) ? ' ' : *id, file);
}

static tc_status write_gmt(FILE *file, const void *content)
{
    const gmt_file *gmt = content;
    const tc_run_record *record = gmt->record;
    const tc_data *data = record->archive.data;
    for (size_t k = 0; k < tc_record_groups(record, gmt->level); k++) {
        const tc_group_facts *group = &record->description[gmt->level][k].facts;
        fprintf(file, "%s_%zu\t%s", tc_level_name(gmt->level), k + 1,
                group->shape ? group->shape : "NA");
        for (size_t i = 0; i < group->size; i++)
            write_gmt_gene(file, data->id[group->gene[i]]);
        for (size_t row = 0; gmt->level == TC_LEVEL_CLUSTER && row < data->genes; row++)
            if (record->gene[row].status == TC_GENE_KEPT && record->gene[row].cluster == k + 1)
                write_gmt_gene(file, data->id[row]);
        fputc('\n', file);
    }
    return TC_OK;
}

tc_status tc_groups_gmt_write(tc_folder *folder, const tc_run_record *record, tc_level level)
{
    static const char *const names[TC_LEVELS] = {"clusters.gmt", "modules.gmt", "families.gmt"};
    return tc_folder_write(folder, names[level], write_gmt, &(gmt_file){record, level});
}
