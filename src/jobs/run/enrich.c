#include "jobs/run/enrich.h"

#include <string.h>

#include "base/c_locale.h"
#include "reading/sets/read.h"

bool tc_sets_are_asked_for(const tc_options *options)
{
    return tc_options_get(options, "gene-sets") || tc_options_get(options, "min-set-size") ||
           tc_options_get(options, "max-set-size") || tc_options_get(options, "background") ||
           tc_options_get(options, "set-column") || tc_options_get(options, "gene-column");
}

static tc_status read_listed(tc_pool *pool, const tc_set_settings *settings, const tc_data *data,
                             tc_gene_sets **sets)
{
    tc_strings paths = {0};
    for (const char *at = settings->files, *path; *at; at += *at == '\n') {
        size_t length = strcspn(at, "\n");
        TC_TRY(tc_text_format(pool, &path, "%.*s", (int)length, at));
        TC_TRY(tc_strings_add(pool, &paths, path));
        at += length;
    }
    TC_TRY(tc_gene_sets_create(pool->context, sets));
    return tc_sets_read(*sets, paths.item, paths.count, data, settings);
}

static void release_sets(tc_gene_sets **sets)
{
    tc_gene_sets_free(*sets);
}

static tc_status check_sizes(tc_pool *pool, const tc_matched_sets *sets)
{
    size_t least = TC_NONE, most = 0;
    if (sets->min_size > sets->max_size)
        return TC_REFUSE(pool->context, "--min-set-size %zu is above --max-set-size %zu",
                         sets->min_size, sets->max_size);
    for (const tc_set *set = sets->set; set < sets->set + sets->count; set++) {
        if (tc_set_is_tested(sets, set))
            return TC_OK;
        least = TC_MIN(least, set->end - set->first);
        most = TC_MAX(most, set->end - set->first);
    }
    return tc_warn(pool, &(tc_strings){0},
                   "no gene set is tested: they have %zu to %zu of the analysed genes, but "
                   "--min-set-size is %zu and --max-set-size %zu",
                   least, most, sets->min_size, sets->max_size);
}

tc_status tc_sets_adopt(tc_pool *pool, const tc_gene_sets *sets, const tc_options *options,
                        const tc_data *data, const tc_gene_result *gene, tc_matched_sets *matched)
{
    TC_SCRATCH(scratch, pool->context);
    tc_gene_sets *own __attribute__((cleanup(release_sets))) = NULL;
    tc_set_settings settings = tc_options_parse(options).sets;
    tc_matched_sets next = *matched;
    if (!settings.files && (settings.set_column || settings.gene_column))
        return TC_REFUSE(pool->context, "--set-column and --gene-column go with --gene-sets");
    if (!sets && settings.files) {
        TC_TRY(read_listed(&scratch, &settings, data, &own));
        own->gene_names = tc_options_get(options, "gene-names");
        sets = own;
    }
    if (!sets && matched->count == 0)
        return TC_REFUSE(pool->context, "there are no gene sets to test: give --gene-sets FILE");

    if (sets) {
        bool *analysed;
        TC_NEW(&scratch, analysed, data->genes);
        for (size_t row = 0; row < data->genes; row++)
            analysed[row] = tc_gene_is_analysed(gene[row].status);
        TC_TRY(tc_sets_match(pool, sets, data, analysed, &next));
    }
    if (sets || tc_options_get(options, "min-set-size"))
        next.min_size = settings.min_size;
    if (sets || tc_options_get(options, "max-set-size"))
        next.max_size = settings.max_size;
    if (sets || tc_options_get(options, "background"))
        next.background = settings.background;
    TC_TRY(check_sizes(&scratch, &next));
    *matched = next;
    return TC_OK;
}

tc_status tc_summary_enrich(tc_run *run)
{
    tc_run_record *record = &run->record;
    tc_enrichment *enrichment;
    record->enrichment = NULL;
    if (record->sets.count == 0)
        return TC_OK;
    TC_NEW(&run->summary_pool, enrichment, 1);
    TC_TRY(tc_enrichment_test(&run->summary_pool, &record->sets, record->gene,
                              record->archive.data->genes, enrichment));
    record->enrichment = enrichment;
    return TC_OK;
}

tc_status tc_run_enrich(tc_run *run, const tc_gene_sets *sets, const tc_options *options)
{
    TC_USE_C_LOCALE();
    if (!run)
        return TC_ERROR_INPUT;
    tc_run_record *record = &run->record;
    TC_TRY(tc_sets_adopt(&run->pool, sets, options, record->archive.data, record->gene,
                         &record->sets));
    return record->summarized ? tc_summary_enrich(run) : TC_OK;
}

const tc_enrichment *tc_run_enrichment(const tc_run *run)
{
    return run && run->record.summarized ? run->record.enrichment : NULL;
}
