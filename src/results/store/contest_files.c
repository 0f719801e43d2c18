#include "results/store/contest_files.h"

#include "inference/classic/method.h"
#include "inference/classic/method_names.h"
#include "results/store/fields.h"

static tc_status write_table(FILE *file, const void *content)
{
    const tc_contest_record *r = content;
    fputs("method\tclusters\tassigned\thomogeneity\tsilhouette\tlabels_ari\tlabels_ari_"
          "assigned\tseconds",
          file);
    for (size_t i = 0; i < r->count; i++)
        fprintf(file, "\tari_%s", r->entry[i].method);
    for (const tc_contest_entry *e = r->entry; e < r->entry + r->count; e++) {
        double figures[] = {e->assigned,   e->homogeneity,         e->silhouette,
                            e->labels_ari, e->labels_ari_assigned, e->seconds};
        fprintf(file, "\n%s\t%zu", e->method, e->clusters);
        for (size_t i = 0; i < TC_COUNT(figures); i++)
            tc_field_number(file, figures[i], 6);
        for (size_t i = 0; i < r->count; i++)
            tc_field_number(file, e->agreement[i], 6);
    }
    fputc('\n', file);
    return TC_OK;
}

typedef struct {
    const tc_data *data;
    const size_t *labels;
} partition;

static tc_status write_partition(FILE *file, const void *content)
{
    const partition *p = content;
    fputs("gene\tcluster\n", file);
    for (size_t row = 0; row < p->data->genes; row++) {
        tc_field_write(file, p->data->id[row]);
        fprintf(file, "\t%zu\n", p->labels[row]);
    }
    return TC_OK;
}

static tc_status name_of(tc_folder *folder, const char *method, const char **name)
{
    return tc_text_format(&folder->pool, name, "partitions/%s.tsv", method);
}

tc_status tc_contest_files_write(tc_folder *folder, const tc_contest_record *record)
{
    static const char *const bayesian[] = {"bayes", "bayes-families"};
    const char *name;
    for (size_t i = 0; i < record->count; i++) {
        TC_TRY(name_of(folder, record->entry[i].method, &name));
        TC_TRY(tc_folder_write(folder, name, write_partition,
                               &(partition){record->data, record->labels[i]}));
    }
    TC_TRY(tc_folder_write(folder, TC_CONTEST_NAME, write_table, record));
    for (size_t i = 0; i < TC_METHODS + TC_COUNT(bayesian); i++) {
        TC_TRY(name_of(folder,
                       i < TC_METHODS ? tc_method_name((tc_method)i) : bayesian[i - TC_METHODS],
                       &name));
        TC_TRY(tc_folder_remove(folder, name, &(bool){false}));
    }
    return tc_folder_commit(folder);
}
