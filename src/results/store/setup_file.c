#include "results/store/setup_file.h"

#include <string.h>

#include "inference/partition/labels.h"
#include "results/store/data_pack.h"

/* Stands among the options, as a name without a value, if the sample's `thinning_grows`. */
static const char growing_thinning[] = "thinning grows";

/* Pairs of a name and a value, up to an empty name. Defaults are written out, so that a later
 * version with other defaults reads the same run. */
static void write_options(tc_pack *pack, const tc_archive *archive)
{
    const tc_options *options = archive->options;
    for (size_t i = 0; tc_option_at(i); i++) {
        const char *text = tc_options_text(options, tc_option_at(i));
        if (text && tc_option_at(i)->info.topics & TC_TOPICS_OF_A_RUN) {
            tc_pack_word(pack, tc_option_at(i)->info.name);
            tc_pack_word(pack, text);
        }
    }
    for (size_t i = 0; i < options->assignments.count; i++) {
        tc_pack_word(pack, "set");
        tc_pack_word(pack, options->assignments.item[i]);
    }

    if (archive->sample.thinning_grows)
        tc_pack_word(pack, growing_thinning);
    tc_pack_word(pack, "");
}

/* Options that formats 1 and 2 lack, with the values that give what those runs did. */
static const struct {
    const char *name, *value;
} former_defaults[] = {
    {"size-factors", "median"}, {"variances", "own"}, {"family-by", "correlation"}};

static tc_status read_options(tc_pack *pack, tc_archive *archive)
{
    for (size_t i = 0; pack->format < 3 && i < TC_COUNT(former_defaults); i++)
        TC_TRY(tc_options_set(archive->options, former_defaults[i].name, former_defaults[i].value));

    for (const char *name = tc_pack_word(pack, ""); *name; name = tc_pack_word(pack, "")) {
        if (strcmp(name, growing_thinning) == 0) {
            archive->sample.thinning_grows = true;
            continue;
        }

        const tc_option *option = tc_option_find(name);
        tc_status status = option && option->info.topics & TC_TOPICS_OF_A_RUN
                               ? tc_options_set(archive->options, name, tc_pack_word(pack, ""))
                               : TC_ERROR_INPUT;
        tc_pack_require(pack, status != TC_ERROR_INPUT);
        if (status != TC_ERROR_INPUT)
            TC_TRY(status);
    }
    return TC_OK;
}

static void pack_scan(tc_pack *pack, tc_sample *sample)
{
    TC_PACK(pack, sample->scanned, 1);
    for (size_t i = 0; sample->scanned && i < TC_SCAN_ROWS; i++) {
        tc_scan_row *row = &sample->scan[i];
        tc_pack_numbers(pack, &row->log_rho, 1);
        tc_pack_numbers(pack, &row->stable_genes, 1);
        tc_pack_numbers(pack, &row->clusters, 1);
        tc_pack_numbers(pack, &row->log_objective, 1);
        if (pack->reading)
            row->chosen = row->log_rho == sample->parameters.log_rho;
    }
}

tc_status tc_pack_terms(tc_pack *pack, tc_archive *archive)
{
    if (pack->reading)
        TC_TRY(read_options(pack, archive));
    else
        write_options(pack, archive);
    TC_TRY(tc_pack_text(pack, &archive->model_text));
    TC_TRY(tc_pack_strings(pack, &archive->keep));
    TC_TRY(tc_pack_strings(pack, &archive->warnings));
    tc_pack_numbers(pack, &archive->sample_seconds, 1);
    tc_pack_parameters(pack, &archive->sample.parameters);
    TC_TRY(tc_pack_covariance(pack, &archive->sample.parameters));
    pack_scan(pack, &archive->sample);
    return tc_pack_check(pack);
}

/* The end of the file. A candidate is stored plus one, which makes TC_NONE 0. */
static tc_status pack_searches(tc_pack *pack, tc_archive *archive)
{
    tc_searches *searches = &archive->searches;
    size_t genes = tc_pack_length(pack, searches->candidate ? archive->sample.chain->genes : 0, 2);
    if (genes > 0 && !searches->candidate) {
        archive->searched_genes = genes;
        TC_NEW(pack->owner, searches->partition, genes);
        TC_NEW(pack->owner, searches->candidate, genes);
    }
    for (size_t gene = 0; gene < genes; gene++) {
        TC_PACK(pack, searches->partition[gene], genes - 1);
        searches->candidate[gene] = tc_pack_count(pack, searches->candidate[gene] + 1, genes) - 1;
    }
    if (pack->reading && genes > 0)
        TC_TRY(tc_labels_rank_by_size(pack->owner->context, searches->partition, genes));

    archive->q_values = tc_pack_length(pack, archive->q_values, 8);
    if (pack->reading)
        TC_NEW(pack->owner, archive->q_value, archive->q_values);
    tc_pack_numbers(pack, archive->q_value, archive->q_values);
    return tc_pack_close(pack);
}

tc_status tc_setup_file_write(tc_context *context, tc_archive *archive, const char *path)
{
    TC_SCRATCH(scratch, context);
    tc_pack pack;
    TC_TRY(tc_pack_open(&scratch, path, "setup", TC_WRITE, &pack));
    TC_TRY(tc_pack_data(&pack, archive->data));
    TC_TRY(tc_pack_terms(&pack, archive));
    return pack_searches(&pack, archive);
}

tc_status tc_setup_file_read(tc_pool *pool, const char *path, tc_archive *archive, tc_data **data)
{
    TC_SCRATCH(scratch, pool->context);
    tc_pack pack;
    TC_TRY(tc_pack_open(&scratch, path, "setup", TC_READ, &pack));
    TC_TRY(tc_unpack_data(&pack, data));
    archive->data = *data;
    pack.owner = pool;
    TC_TRY(tc_pack_terms(&pack, archive));
    return pack_searches(&pack, archive);
}
