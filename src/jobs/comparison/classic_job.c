#include "jobs/comparison/classic_job.h"

#include "inference/classic/method_names.h"
#include "inference/partition/file.h"
#include "jobs/comparison/defaults.h"
#include "reading/data/ids.h"

tc_status tc_classic_job_open(tc_context *context, const tc_data *data, const tc_options *options,
                              const char *table, tc_classic_job *job)
{
    *job = (tc_classic_job){.pool.context = context, .data = data, .table = table};
    TC_TRY(tc_options_create(context, &job->options));
    TC_TRY(tc_options_merge(job->options, options, ~0U));
    job->settings = tc_options_parse(job->options);
    for (size_t i = 0; i < data->warnings.count; i++)
        TC_TRY(tc_strings_add(&job->pool, &job->warnings, data->warnings.item[i]));
    TC_FOLDER(folder, context, job->settings.comparison.save);
    return folder.path && table ? tc_folder_may_replace(&folder, table, data->source, true) : TC_OK;
}

void tc_classic_job_close(tc_classic_job *job)
{
    tc_options_free(job->options);
    tc_pool_clear(&job->pool);
}

tc_status tc_classic_job_choice(const tc_classic_job *job, const char *option, const char *words,
                                size_t *choice)
{
    const char *given = tc_options_get(job->options, option);
    if (!given)
        return TC_REFUSE(job->pool.context, "give the %s with --%s %s", option, option, words);
    *choice = tc_text_find_choice(words, given);
    if (*choice == TC_NONE)
        return TC_REFUSE(job->pool.context, "--%s: expected %s, not \"%s\"", option, words, given);
    return TC_OK;
}

static tc_status warn_of_ignored(tc_classic_job *job, tc_method method)
{
    for (size_t i = 0; tc_option_at(i); i++) {
        const char *name = tc_option_at(i)->info.name;
        if (tc_options_get(job->options, name) && tc_method_ignores(method, name))
            TC_TRY(tc_warn(&job->pool, &job->warnings, "--%s has no effect on %s", name,
                           tc_method_name(method)));
    }
    if (method == TC_METHOD_CAST && job->settings.classic.k &&
        tc_options_get(job->options, "threshold"))
        return TC_REFUSE(job->pool.context, "cast takes -k or --threshold, not both");
    return TC_OK;
}

tc_status tc_classic_job_prepare(tc_classic_job *job, tc_method method)
{
    tc_options *options = job->options;
    const tc_classic_settings *c = &job->settings.classic;
    if (method != TC_METHODS)
        TC_TRY(warn_of_ignored(job, method));

    /* Defaults that depend on the table and the method. */
    bool course = !job->data->no_times && job->data->design.cells >= 3 && c->by == TC_BY_GENES;
    TC_TRY(tc_options_suggest(options, "scale", course ? "z" : "none"));
    TC_TRY(
        tc_options_suggest(options, "standardize-arrays", c->by == TC_BY_SAMPLES ? "yes" : "no"));
    bool by_shape = method == TC_METHOD_CAST && tc_options_parse(options).model.scale == TC_SCALE_Z;
    TC_TRY(tc_options_decide(options, "measure", by_shape ? "correlation" : "euclidean"));
    job->settings = tc_options_parse(options);

    tc_progress_begin(job->pool.context, "preparing", 0, 0, 1);
    TC_TRY(tc_items_build(&job->pool, job->data, &job->settings.classic, &job->items));
    if (job->items.profile.columns == 3 && job->settings.model.scale == TC_SCALE_Z)
        return tc_warn(&job->pool, &job->warnings,
                       "z-scores of 3 values lie on a circle, which makes false clusters: consider "
                       "--scale center");
    return TC_OK;
}

tc_status tc_classic_job_complete(tc_classic_job *job, tc_method method)
{
    TC_TRY(tc_method_complete(job->options, method, job->items.profile.rows));
    job->settings = tc_options_parse(job->options);
    return TC_OK;
}

tc_status tc_classic_job_warn_of_limit(tc_classic_job *job)
{
    return tc_warn(&job->pool, &job->warnings,
                   "k = %zu is the largest that was tried; a higher --max-k may give more",
                   job->settings.classic.max_k);
}

tc_status tc_classic_job_labels(tc_classic_job *job, const char *path, tc_given_partition *given)
{
    TC_SCRATCH(scratch, job->pool.context);
    const tc_items *items = &job->items;
    tc_partition_file file;
    tc_ids inputs;
    size_t *entry, *renamed; /* by input and by the file's label; both plus 1 */
    size_t unknown = 0, absent = 0;
    TC_TRY(tc_partition_file_read(&scratch, path, &file));
    TC_TRY(tc_ids_index(&scratch, items->id, items->inputs, &inputs));
    TC_NEW(&scratch, entry, items->inputs);
    TC_NEW(&scratch, renamed, file.count);
    TC_NEW(&job->pool, given->labels, items->profile.rows);
    TC_NEW(&job->pool, given->name, file.count);

    /* Find each input's line in the file. */
    for (size_t i = 0; i < file.count; i++) {
        size_t input = tc_ids_take(&inputs, file.id[i]);
        if (input != TC_NONE)
            entry[input] = i + 1;
        unknown += input == TC_NONE;
    }
    if (unknown == file.count)
        return TC_REFUSE(scratch.context,
                         "%s, line %zu: \"%.80s\" is not a %s of %s, nor is any other", path,
                         file.line[0], file.id[0], items->noun, job->data->source);

    /* Number the clusters by their first points. */
    given->clusters = 0;
    for (size_t point = 0; point < items->profile.rows; point++) {
        size_t place = entry[items->input[point]], label = place ? file.label[place - 1] : TC_NONE;
        absent += place == 0;
        if (label != TC_NONE && !renamed[label]) {
            TC_TRY(tc_text_copy(&job->pool, file.name[label], &given->name[given->clusters]));
            renamed[label] = ++given->clusters;
        }
        given->labels[point] = label == TC_NONE ? TC_NONE : renamed[label] - 1;
    }

    if (unknown > 0)
        TC_TRY(tc_warn(&job->pool, &job->warnings, "%s: left out %zu %s%s that %s does not have",
                       path, unknown, items->noun, tc_plural(unknown), job->data->source));
    if (absent > 0)
        TC_TRY(tc_warn(&job->pool, &job->warnings,
                       "%s does not list %zu of the %ss; each counts as unassigned", path, absent,
                       items->noun));
    return TC_OK;
}

tc_status tc_classic_job_save(const tc_classic_job *job, tc_writer write, const void *table,
                              tc_figure figure)
{
    TC_FOLDER(folder, job->pool.context, job->settings.comparison.save);
    if (!folder.path)
        return TC_OK;
    TC_TRY(tc_folder_write(&folder, job->table, write, table));
    TC_TRY(tc_folder_commit(&folder));
    TC_TRY(tc_figure_save(&folder, &figure, &job->settings.figure));
    return tc_folder_commit(&folder);
}
