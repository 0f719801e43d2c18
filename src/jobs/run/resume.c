#include "jobs/run/resume.h"

#include <string.h>
#include <sys/stat.h>

#include "base/embedded.h"
#include "base/sort.h"
#include "jobs/run/job.h"
#include "jobs/run/keep.h"
#include "jobs/run/length.h"
#include "jobs/run/prepare.h"
#include "options/model_file.h"
#include "options/options.h"
#include "reading/preparation/preparation.h"
#include "results/store/checkpoint.h"
#include "results/store/folder.h"
#include "results/store/run_folder.h"

typedef struct {
    tc_context *context;
    const char *folder;
    const tc_options *given;
    const tc_archive *stored;
    const char *advice;
} comparison;

static const char *shown(const tc_options *options, const tc_option *option)
{
    const char *text = tc_options_text(options, option);
    return text ? text : "unset";
}

static tc_status refuse_change(const comparison *c, const tc_option *option)
{
    if (!tc_options_get(c->given, option->info.name))
        return TC_REFUSE(c->context, "%s: --%s was %.200s in this run; give it again", c->folder,
                         option->info.name, shown(c->stored->options, option));
    return TC_REFUSE(
        c->context, "%s: --%s was %.200s in this run, and cannot become %.200s; %s", c->folder,
        option->info.name, shown(c->stored->options, option), shown(c->given, option),
        option->info.topics & TC_TOPIC_SELECTION ? "finish the run, then change that with summarize"
                                                 : c->advice);
}

/* Whether this given option asks for more or longer chains than the stored run has. */
static bool extends(const comparison *c, const char *name)
{
    tc_mcmc_settings given = tc_options_parse(c->given).mcmc,
                     stored = tc_options_parse(c->stored->options).mcmc;
    if (strcmp(name, "max-sweeps") == 0)
        return given.max_sweeps > TC_MAX(stored.max_sweeps, stored.sweeps);
    if (strcmp(name, "max-chains") == 0)
        return stored.max_chains && given.max_chains > stored.max_chains;
    return strcmp(name, "sweeps") == 0 && given.sweeps > stored.sweeps;
}

/* Files are compared by what they hold, further on, and not by their paths. */
static tc_status compare_options(const comparison *c, bool may_extend)
{
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option *option = tc_option_at(i);
        const char *name = option->info.name;
        if (!(option->info.topics & TC_TOPICS_OF_A_RUN & ~(unsigned)TC_TOPIC_DATA) ||
            !tc_options_get(c->given, name) || tc_text_find_choice("model|keep", name) != TC_NONE)
            continue;
        if (!(may_extend && extends(c, name)) &&
            !tc_options_agree(option, c->given, c->stored->options))
            return refuse_change(c, option);
    }

    /* A model is compared by its text. */
    if (!tc_options_get(c->given, "model"))
        return TC_OK;
    TC_SCRATCH(scratch, c->context);
    const char *text, *model = tc_options_get(c->given, "model");
    const tc_option *option = tc_option_find("model");
    TC_TRY(tc_definition_find(&scratch, model, &text));
    bool same_name = tc_options_agree(option, c->given, c->stored->options);
    for (const tc_embedded_file *builtin = tc_builtin_models; same_name && builtin->name; builtin++)
        if (text == builtin->text)
            return TC_OK; /* its comments may have changed with the version */
    if (strcmp(text, c->stored->model_text) == 0)
        return TC_OK;
    if (!same_name)
        return refuse_change(c, option);
    return TC_REFUSE(c->context, "%s: the --model file %s has changed since this run began; %s",
                     c->folder, model, c->advice);
}

static tc_status refuse_data(const comparison *c, const tc_data *data)
{
    for (size_t i = 0; tc_option_at(i); i++)
        if (tc_option_at(i)->info.topics & TC_TOPIC_DATA &&
            !tc_options_agree(tc_option_at(i), c->given, c->stored->options))
            return refuse_change(c, tc_option_at(i));
    return TC_REFUSE(c->context, "%s: the data in %s are not those of this run; %s", c->folder,
                     data->source, c->advice);
}

static tc_status compare_parameters(const comparison *c, tc_run *run)
{
    TC_RUN(changed);
    const tc_archive *archive = &run->record.archive;
    tc_definition before, after;
    TC_TRY(tc_run_new(c->context, archive->options, &changed));
    tc_options *options = changed->record.archive.options;
    TC_TRY(tc_definition_parse(&changed->pool, "the model", archive->model_text, options, &before));
    TC_TRY(tc_options_merge(options, c->given, TC_TOPIC_MODEL));
    TC_TRY(tc_definition_parse(&changed->pool, "the model", archive->model_text, options, &after));
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++)
        if (tc_compare_numbers(before.fixed.value[i], after.fixed.value[i]) != 0)
            return TC_REFUSE(c->context, "%s: --set %s is not as it was in this run; %s", c->folder,
                             tc_parameter_name(i), c->advice);
    return TC_OK;
}

static tc_status compare_keep(const comparison *c, tc_run *run)
{
    const char *path = tc_options_get(c->given, "keep");
    const tc_strings *now = &run->record.archive.keep, before = *now;
    if (path)
        TC_TRY(tc_keep_read(run, path));
    bool same = now->count == before.count;
    for (size_t i = 0; same && i < before.count; i++)
        same = strcmp(now->item[i], before.item[i]) == 0;
    return same ? TC_OK
                : TC_REFUSE(c->context,
                            "%s: --keep lists other genes than it did in this run; finish the run, "
                            "then change that with summarize",
                            c->folder);
}

/* The table was prepared before the stored options were known. Where those have older defaults, and
 * the user has not asked for others, it is prepared again. */
static tc_status adopt_preparation(tc_run *run, const tc_options *given)
{
    tc_archive *archive = &run->record.archive;
    const tc_input_settings *used = archive->data->as_read.settings;
    if (!used)
        return TC_OK;
    tc_input_settings stored = tc_options_parse(archive->options).input, wanted = *used;
    if (!tc_options_get(given, "size-factors") && stored.size_factors != used->size_factors) {
        wanted.size_factors = stored.size_factors;
        wanted.size_factors_chosen = true;
    }
    if (!tc_options_get(given, "variances"))
        wanted.variances = stored.variances;
    if (wanted.size_factors == used->size_factors && wanted.variances == used->variances)
        return TC_OK;
    return tc_data_prepare_again(&run->pool, archive->data, &wanted, &archive->data);
}

/* Makes the run that of the stored terms, which the archive holds, on the given data. */
static tc_status adopt(tc_run *run, const tc_options *given, uint32_t data_checksum)
{
    tc_run_record *record = &run->record;
    tc_settings asked = tc_options_parse(given);
    comparison c = {run->pool.context, asked.output, given, &record->archive,
                    asked.run.only_chains ? "to start again, use --only-chains none --force"
                                          : "to start again, use --force and not --resume"};
    TC_TRY(compare_options(&c, !asked.run.only_chains));
    TC_TRY(compare_parameters(&c, run));
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option_info *option = &tc_option_at(i)->info;
        const char *value = tc_options_get(given, option->name);
        if (value && !(option->topics & TC_TOPICS_OF_A_RUN))
            TC_TRY(tc_options_set(record->archive.options, option->name, value));
    }
    TC_TRY(adopt_preparation(run, given));
    TC_TRY(tc_prepare_run(run, NULL));
    if (tc_record_data_checksum(record) != data_checksum)
        return refuse_data(&c, record->archive.data);
    for (size_t i = 0; i < record->archive.warnings.count; i++)
        tc_context_warn(c.context, record->archive.warnings.item[i]);
    return compare_keep(&c, run);
}

static tc_status from_checkpoint(tc_run *run, const tc_options *given, const char *path)
{
    tc_run_record *record = &run->record;
    const tc_sample *sample = &record->archive.sample;
    tc_checkpoint checkpoint;
    tc_status status = tc_checkpoint_open(&run->pool, path, &record->archive, &checkpoint);
    if (status == TC_ERROR_INPUT) {
        const char *cause;
        TC_TRY(tc_text_copy(&run->pool, tc_context_message(run->pool.context), &cause));
        return TC_REFUSE(run->pool.context, "%s; to go on without it, remove it", cause);
    }
    TC_TRY(status);
    TC_TRY(adopt(run, given, checkpoint.data_checksum));
    TC_TRY(tc_checkpoint_finish(&checkpoint.pack, record));
    return sample->guessed ? tc_definition_check(run->pool.context, path, &record->model.definition,
                                                 &sample->parameters)
                           : TC_OK;
}

static tc_status from_finished(tc_run *run, const tc_options *given, const char *folder)
{
    tc_run_record *record = &run->record;
    tc_archive *archive = &record->archive;
    const tc_data *data = archive->data;
    TC_TRY(tc_run_folder_read_setup(&run->pool, folder, archive, &run->own_data));
    TC_TRY(tc_prepare_run(run, NULL));
    TC_TRY(tc_setup_check(run, folder));
    uint32_t data_checksum = tc_record_data_checksum(record);
    archive->data = data;
    record->model = (tc_model){0};
    TC_TRY(adopt(run, given, data_checksum));

    /* Separate jobs leave the stopping rule undecided, and their traces say so. */
    TC_FOLDER(files, run->pool.context, folder);
    bool in_jobs = tc_folder_holds(&files, TC_WARMUP_NAME);
    run->chains_saved = !(in_jobs && record->settings.mcmc.max_sweeps);
    return tc_run_folder_read_chains(&run->pool, folder, record);
}

/* A crash of the machine can leave a checkpoint empty. That one holds nothing, and is passed over.
 */
static tc_status find_checkpoint(tc_folder *folder, const tc_settings *settings, const char **name)
{
    const char *path;
    struct stat file;
    TC_TRY(tc_job_checkpoint_name(&folder->pool, settings, name));
    TC_TRY(tc_folder_path(folder, *name, &path));
    if (stat(path, &file) != 0 || file.st_size > 0)
        return TC_OK;
    *name = NULL;
    return tc_warn(&folder->pool, &(tc_strings){0}, "%s: is empty; going on without it", path);
}

/* The first of the files that the run could go on from. A job always joins its folder's fit. */
static tc_status find_source(tc_folder *folder, const tc_settings *settings, const char **name)
{
    const char *names[3] = {NULL, settings->run.only_chains ? TC_WARMUP_NAME : NULL,
                            settings->run.resume && !settings->run.only_chains ? TC_SETUP_NAME
                                                                               : NULL};
    if (settings->run.resume)
        TC_TRY(find_checkpoint(folder, settings, &names[0]));
    *name = NULL;
    for (size_t i = 0; i < TC_COUNT(names) && !*name; i++)
        *name = names[i] && tc_folder_holds(folder, names[i]) ? names[i] : NULL;
    return TC_OK;
}

/* A new run may replace an unfinished one, unless that would waste real work. */
static tc_status spare_unfinished(tc_folder *folder, const tc_settings *settings)
{
    static const double worth_keeping = 20; /* seconds of sampling */
    TC_RUN(earlier);
    tc_checkpoint checkpoint;
    const char *path;
    if (settings->force || tc_folder_holds(folder, "run.json"))
        return TC_OK;
    if (tc_folder_holds(folder, TC_WARMUP_NAME))
        return TC_REFUSE(folder->pool.context,
                         "%s: holds the fit of separate jobs; join them with summarize, or replace "
                         "them with --force",
                         folder->path);
    if (!tc_folder_holds(folder, TC_CHECKPOINT_NAME))
        return TC_OK;

    TC_TRY(tc_run_new(folder->pool.context, NULL, &earlier));
    TC_TRY(tc_folder_path(folder, TC_CHECKPOINT_NAME, &path));
    tc_status status =
        tc_checkpoint_open(&earlier->pool, path, &earlier->record.archive, &checkpoint);
    if (status == TC_OK && earlier->record.archive.sample_seconds > worth_keeping)
        return TC_REFUSE(
            folder->pool.context,
            "%s: holds an unfinished run; go on with --resume, or replace it with --force",
            folder->path);
    return status == TC_ERROR_INPUT ? TC_OK : status;
}

tc_status tc_resume(tc_run *run, bool *resumed)
{
    tc_archive *archive = &run->record.archive;
    tc_settings settings = tc_options_parse(archive->options);
    TC_FOLDER(folder, run->pool.context, settings.output);
    const char *name, *path;
    *resumed = false;
    if (!settings.output)
        return settings.run.resume
                   ? TC_REFUSE(run->pool.context, "--resume needs a folder: give -o DIR")
                   : TC_OK;
    /* Before anything else, or the other process's checkpoint would pass for an abandoned one. */
    if (!settings.run.only_chains)
        TC_TRY(tc_lock_check(run->pool.context, settings.output, TC_PART_FIT, TC_ALL_PARTS));
    TC_TRY(find_source(&folder, &settings, &name));
    bool refit =
        settings.force && settings.run.only_chains && strcmp(settings.run.only_chains, "none") == 0;
    if (!name || refit)
        return spare_unfinished(&folder, &settings);

    TC_TRY(tc_text_format(&run->pool, &path, "%s/%s", settings.output, name));
    tc_options *given = archive->options;
    tc_status status = tc_options_create(run->pool.context, &archive->options);
    if (status == TC_OK)
        status = strcmp(name, TC_SETUP_NAME) == 0 ? from_finished(run, given, settings.output)
                                                  : from_checkpoint(run, given, path);
    if (status == TC_OK && !settings.run.only_chains)
        status = tc_length_change(run, &settings.mcmc);
    tc_options_free(given);
    *resumed = true;
    return status;
}
