#include "results/store/gene_set_files.h"

#include <string.h>

#include "results/store/pack.h"

static const char kind[] = "gene sets";

tc_status tc_stored_sets_write(tc_folder *folder, const tc_run_record *record)
{
    TC_SCRATCH(scratch, folder->pool.context);
    const tc_matched_sets *sets = &record->sets;
    tc_packer packer = tc_packer_open(&scratch, kind);
    const char *path;
    tc_pack_count(&packer, tc_record_data_checksum(record));
    tc_pack_count(&packer, sets->min_size);
    tc_pack_count(&packer, sets->max_size);
    tc_pack_strings(&packer, &sets->notes);

    tc_pack_count(&packer, sets->count);
    for (const tc_set *set = sets->set; set < sets->set + sets->count; set++) {
        tc_pack_text(&packer, set->name);
        tc_pack_text(&packer, set->description);
        tc_pack_count(&packer, set->end - set->first);
        for (size_t i = set->first; i < set->end; i++)
            tc_pack_count(&packer, sets->row[i]);
    }

    tc_pack_count(&packer, sets->background);
    tc_pack_count(&packer, sets->files);
    for (const tc_matched_file *file = sets->file; file < sets->file + sets->files; file++) {
        tc_pack_text(&packer, file->name);
        tc_pack_count(&packer, file->end);
        tc_pack_count(&packer, file->listed);
    }
    TC_TRY(tc_folder_stage(folder, TC_GENE_SETS_NAME, &path));
    return tc_packer_write(&packer, path);
}

/* Format 2 kept no files apart, and its background was all analysed genes. */
static tc_status unpack_files(tc_unpacker *unpacker, tc_pool *pool, tc_matched_sets *sets)
{
    bool stored = unpacker->format >= 3;
    sets->background =
        stored ? (tc_background)tc_unpack_count(unpacker, TC_BACKGROUND_ALL) : TC_BACKGROUND_ALL;
    sets->files = stored ? tc_unpack_length(unpacker, 3) : 1;
    TC_NEW(pool, sets->file, sets->files);
    for (tc_matched_file *file = sets->file; file < sets->file + sets->files; file++) {
        *file = (tc_matched_file){"", sets->count, sets->count};
        if (!stored)
            continue;
        TC_TRY(tc_text_copy(pool, tc_unpack_text(unpacker), &file->name));
        file->end = tc_unpack_count(unpacker, sets->count);
        file->listed = tc_unpack_count(unpacker, TC_SET_LIMIT);
    }
    return TC_OK;
}

static tc_status unpack_sets(tc_unpacker *unpacker, tc_pool *pool, const tc_run_record *record,
                             tc_matched_sets *sets)
{
    size_t rows = record->archive.data->genes, used = 0, capacity = 0, *seen_in;
    TC_NEW(unpacker->pool, seen_in, rows);
    sets->min_size = tc_unpack_count(unpacker, UINT32_MAX);
    sets->max_size = tc_unpack_count(unpacker, UINT32_MAX);
    TC_TRY(tc_unpack_strings(unpacker, pool, &sets->notes));

    sets->count = tc_unpack_length(unpacker, 3);
    TC_NEW(pool, sets->set, sets->count);
    for (size_t s = 0; s < sets->count; s++) {
        tc_set *set = &sets->set[s];
        TC_TRY(tc_text_copy(pool, tc_unpack_text(unpacker), &set->name));
        TC_TRY(tc_text_copy(pool, tc_unpack_text(unpacker), &set->description));
        set->first = used;
        set->end = used + tc_unpack_length(unpacker, 1);
        TC_GROW(pool, sets->row, capacity, set->end);
        for (; used < set->end; used++) {
            size_t row = tc_unpack_count(unpacker, rows - 1);
            unpacker->damaged |=
                seen_in[row] == s + 1 || !tc_gene_is_analysed(record->gene[row].status);
            seen_in[row] = s + 1;
            sets->row[used] = (uint32_t)row;
        }
    }
    TC_TRY(unpack_files(unpacker, pool, sets));
    return tc_unpacker_check(unpacker, true);
}

tc_status tc_stored_sets_read(tc_pool *pool, const char *path, tc_run_record *record)
{
    TC_FOLDER(folder, pool->context, path);
    tc_unpacker unpacker;
    tc_matched_sets sets = {0};
    const char *file;
    bool found;
    TC_TRY(tc_folder_has(&folder, TC_GENE_SETS_NAME, &found));
    if (!found)
        return TC_OK;

    TC_TRY(tc_folder_path(&folder, TC_GENE_SETS_NAME, &file));
    TC_TRY(tc_unpacker_open(&folder.pool, file, kind, &unpacker));
    if (tc_unpack_count(&unpacker, UINT32_MAX) != tc_record_data_checksum(record))
        return tc_warn(&folder.pool, &(tc_strings){0},
                       "%s: is of another table, and was ignored; give --gene-sets again", file);
    TC_TRY(unpack_sets(&unpacker, pool, record, &sets));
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
