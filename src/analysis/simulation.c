/* Writes a simulated table and its true clusters. */
#include "simulate/planted.h"
#include "store/clean_table.h"
#include "store/folder.h"
#include "tightcourse/simulate.h"

typedef struct {
    tc_data *data;
    size_t *labels;
} simulation;

static tc_status write_data(FILE *file, const void *content)
{
    const simulation *s = content;
    return tc_clean_table_write(s->data->pool.context, file, s->data, 6);
}

static tc_status write_labels(FILE *file, const void *content)
{
    const simulation *s = content;
    fputs("gene\tcluster\n", file);
    for (size_t row = 0; row < s->data->genes; row++)
        fprintf(file, "%s\t%zu\n", s->data->id[row], s->labels[row]);
    return TC_OK;
}

static tc_status save(tc_folder *folder, const simulation *s, bool force)
{
    static const struct {
        const char *name;
        tc_writer write;
    } files[] = {{"data.tsv", write_data}, {"labels.tsv", write_labels}};
    for (size_t i = 0; i < TC_COUNT(files); i++) {
        bool found;
        TC_TRY(tc_folder_has(folder, files[i].name, &found));
        if (found && !force)
            return TC_REFUSE(
                folder->pool.context,
                "%s: already has a %s; choose another folder, or replace it with --force",
                folder->path, files[i].name);
        TC_TRY(tc_folder_write(folder, files[i].name, files[i].write, s));
    }
    return tc_folder_commit(folder);
}

tc_status tc_simulation_write(tc_context *context, const char *design, const tc_options *options)
{
    tc_settings settings = tc_options_parse(options);
    if (!settings.output)
        return TC_REFUSE(context, "give the folder to write to with -o DIR");
    TC_FOLDER(folder, context, settings.output);
    simulation s;
    TC_TRY(tc_folder_check(&folder));
    TC_TRY(tc_simulate(&folder.pool, design, &settings, &s.data, &s.labels));
    tc_status status = save(&folder, &s, settings.force);
    tc_data_free(s.data);
    return status;
}
