/* Everything about a run that its folder holds. */
#ifndef TC_STORE_RECORD_H
#define TC_STORE_RECORD_H

#include "inference/interpret/description.h"
#include "inference/mcmc/diagnostics.h"
#include "inference/tight/repeat_tables.h"
#include "inference/tight/summary.h"
#include "options/options.h"
#include "options/settings.h"
#include "reading/sets/enrichment.h"

/* What draws/ stores, from which the rest can be made again. */
typedef struct {
    const tc_data *data;
    tc_options *options; /* with every default filled in */
    const char *model_text;
    tc_strings keep;     /* the ids that --keep named */
    tc_strings warnings; /* from reading and sampling */
    double sample_seconds;
    tc_sample sample;
    tc_searches searches;
    size_t searched_genes; /* as the file has it, to be checked */
    size_t q_values;       /* from the null runs of these searches */
    double *q_value;
} tc_archive;

/* A simulated repeat of the experiment. Stored runs rely on its number of draws. */
enum {
    TC_REPEAT_DRAWS = 12
};
typedef struct {
    tc_draws draws;
    atomic_bool sampled;
} tc_repeat;

/* The traces that are diagnosed: those before the acceptance rates. */
enum {
    TC_DIAGNOSED = TC_TRACE_RATES
};

typedef struct {
    tc_archive archive;
    tc_settings settings;
    tc_model model;
    tc_profiles profiles;
    tc_gene_result *gene; /* by row */
    tc_diagnosis diagnosis[TC_DIAGNOSED];
    tc_run_facts facts;
    tc_strings chain_warnings;
    size_t repeats; /* that there is room for */
    tc_repeat *repeat;
    tc_noise_source noise_source; /* of their tables */
    bool summarized;
    tc_summary summary;
    tc_timeline timeline;
    tc_description *description[TC_LEVELS]; /* by level and group */
    tc_matched_sets sets;                   /* none, unless the run was given gene sets */
    const tc_enrichment *enrichment;        /* NULL without them */
    tc_strings summary_warnings;
    double summary_seconds;
    const char *command;
} tc_run_record;

static inline size_t tc_record_groups(const tc_run_record *record, tc_level level)
{
    const tc_summary *summary = &record->summary;
    const size_t count[TC_LEVELS] = {summary->clusters, summary->modules.count, summary->families};
    return count[level];
}

/* A checksum of the table as it was understood: its design, its ids and values, and the genes that
 * are analysed. How the file was saved does not enter. */
uint32_t tc_record_data_checksum(const tc_run_record *record);

#endif
