#include "results/store/contest_files.h"

#include "inference/classic/method.h"
#include "inference/classic/method_names.h"
#include "results/store/columns.h"

static tc_status list_methods(tc_rows *rows, const void *source)
{
    const tc_contest_record *r = source;
    TC_EACH_ROW (rows, i, r->count) {
        const tc_contest_entry *e = &r->entry[i];
        TC_TEXT(rows, "method", e->method);
        TC_WHOLE(rows, "clusters", e->clusters);
        TC_NUMBER(rows, "assigned", e->assigned, 6);
        TC_NUMBER(rows, "homogeneity", e->homogeneity, 6);
        TC_NUMBER(rows, "silhouette", e->silhouette, 6);
        TC_NUMBER(rows, "labels_ari", e->labels_ari, 6);
        TC_NUMBER(rows, "labels_ari_assigned", e->labels_ari_assigned, 6);
        TC_NUMBER(rows, "seconds", e->seconds, 6);
        for (size_t other = 0; other < r->count; other++) {
            const char *name;
            TC_TRY(tc_text_format(&rows->pool, &name, "ari_%s", r->entry[other].method));
            TC_NUMBER(rows, name, e->agreement[other], 6);
        }
    }
    return TC_OK;
}

typedef struct {
    const tc_data *data;
    const size_t *labels;
} partition;

static tc_status list_partition(tc_rows *rows, const void *source)
{
    const partition *p = source;
    TC_EACH_ROW (rows, row, p->data->genes) {
        TC_TEXT(rows, "gene", p->data->id[row]);
        TC_WHOLE(rows, "cluster", p->labels[row]);
    }
    return TC_OK;
}

tc_status tc_contest_files_write(tc_folder *folder, const tc_contest_record *record)
{
    static const char *const bayesian[] = {"bayes", "bayes-families"};
    tc_destination to = {.folder = folder};
    const char *name;
    for (size_t i = 0; i < record->count; i++) {
        TC_TRY(tc_text_format(&folder->pool, &name, "partitions/%s", record->entry[i].method));
        TC_TRY(
            tc_table_put(to, name, list_partition, &(partition){record->data, record->labels[i]}));
    }
    TC_TRY(tc_table_put(to, "contest", list_methods, record));
    for (size_t i = 0; i < TC_METHODS + TC_COUNT(bayesian); i++) {
        const char *method =
            i < TC_METHODS ? tc_method_name((tc_method)i) : bayesian[i - TC_METHODS];
        TC_TRY(tc_text_format(&folder->pool, &name, "partitions/%s.tsv", method));
        TC_TRY(tc_folder_remove_all(folder, name));
    }
    return tc_folder_commit(folder);
}
