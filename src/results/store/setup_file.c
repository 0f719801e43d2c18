#include "results/store/setup_file.h"

#include <string.h>

#include "inference/partition/labels.h"
#include "options/options.h"
#include "results/store/data_pack.h"
#include "results/store/parameter_pack.h"

/* Stands among the options, as a name without a value, if the sample's `thinning_grows`. */
static const char growing_thinning[] = "thinning grows";

/* Pairs of a name and a value, up to an empty name. Defaults are written out, so that a later
 * version with other defaults reads the same run. */
static void pack_options(tc_packer *packer, const tc_archive *archive)
{
    const tc_options *options = archive->options;
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option *option = tc_option_at(i);
        const char *given = tc_options_get(options, option->info.name);
        const char *text = given ? given : option->info.fallback;
        if (text && option->info.topics & TC_TOPICS_OF_A_RUN) {
            tc_pack_text(packer, option->info.name);
            tc_pack_text(packer, text);
        }
    }
    for (size_t i = 0; i < options->assignments.count; i++) {
        tc_pack_text(packer, "set");
        tc_pack_text(packer, options->assignments.item[i]);
    }

    if (archive->sample.thinning_grows)
        tc_pack_text(packer, growing_thinning);
    tc_pack_text(packer, "");
}

/* Options that formats 1 and 2 lack, with the values that give what those runs did. */
static const struct {
    const char *name, *value;
} former_defaults[] = {
    {"size-factors", "median"}, {"variances", "own"}, {"family-by", "correlation"}};

static tc_status unpack_options(tc_unpacker *unpacker, tc_archive *archive)
{
    for (size_t i = 0; unpacker->format < 3 && i < TC_COUNT(former_defaults); i++)
        TC_TRY(tc_options_set(archive->options, former_defaults[i].name, former_defaults[i].value));

    for (const char *name = tc_unpack_text(unpacker); *name; name = tc_unpack_text(unpacker)) {
        if (strcmp(name, growing_thinning) == 0) {
            archive->sample.thinning_grows = true;
            continue;
        }

        const tc_option *option = tc_option_find(name);
        tc_status status = option && option->info.topics & TC_TOPICS_OF_A_RUN
                               ? tc_options_set(archive->options, name, tc_unpack_text(unpacker))
                               : TC_ERROR_INPUT;
        unpacker->damaged |= status == TC_ERROR_INPUT;
        if (status != TC_ERROR_INPUT)
            TC_TRY(status);
    }
    return TC_OK;
}

static void pack_fit(tc_packer *packer, const tc_sample *sample)
{
    tc_pack_parameters(packer, &sample->parameters);
    tc_pack_covariance(packer, &sample->parameters);
    tc_pack_count(packer, sample->scanned);
    for (size_t i = 0; sample->scanned && i < TC_SCAN_ROWS; i++) {
        const tc_scan_row *row = &sample->scan[i];
        tc_pack_numbers(
            packer, (double[]){row->log_rho, row->stable_genes, row->clusters, row->log_objective},
            4);
    }
}

static tc_status unpack_fit(tc_unpacker *unpacker, tc_pool *pool, tc_sample *sample)
{
    tc_unpack_parameters(unpacker, &sample->parameters);
    TC_TRY(tc_unpack_covariance(unpacker, pool, &sample->parameters));
    sample->scanned = tc_unpack_count(unpacker, 1);
    for (size_t i = 0; sample->scanned && i < TC_SCAN_ROWS; i++) {
        double x[4];
        tc_unpack_numbers(unpacker, x, 4);
        sample->scan[i] = (tc_scan_row){x[0], x[1], x[2], x[3], x[0] == sample->parameters.log_rho};
    }
    return TC_OK;
}

void tc_pack_terms(tc_packer *packer, const tc_archive *archive)
{
    pack_options(packer, archive);
    tc_pack_text(packer, archive->model_text);
    tc_pack_strings(packer, &archive->keep);
    tc_pack_strings(packer, &archive->warnings);
    tc_pack_numbers(packer, &archive->sample_seconds, 1);
    pack_fit(packer, &archive->sample);
}

tc_status tc_unpack_terms(tc_unpacker *unpacker, tc_pool *pool, tc_archive *archive)
{
    TC_TRY(unpack_options(unpacker, archive));
    TC_TRY(tc_text_copy(pool, tc_unpack_text(unpacker), &archive->model_text));
    TC_TRY(tc_unpack_strings(unpacker, pool, &archive->keep));
    TC_TRY(tc_unpack_strings(unpacker, pool, &archive->warnings));
    tc_unpack_numbers(unpacker, &archive->sample_seconds, 1);
    TC_TRY(unpack_fit(unpacker, pool, &archive->sample));
    return tc_unpacker_check(unpacker, false);
}

static void pack_searches(tc_packer *packer, const tc_archive *archive)
{
    size_t genes = archive->searches.candidate ? archive->sample.chain->genes : 0;
    tc_pack_count(packer, genes);
    for (size_t gene = 0; gene < genes; gene++) {
        tc_pack_count(packer, archive->searches.partition[gene]);
        tc_pack_count(packer, archive->searches.candidate[gene] + 1);
    }
    tc_pack_count(packer, archive->q_values);
    tc_pack_numbers(packer, archive->q_value, archive->q_values);
}

static tc_status unpack_searches(tc_unpacker *unpacker, tc_pool *pool, tc_archive *archive)
{
    tc_searches *searches = &archive->searches;
    size_t genes = archive->searched_genes = tc_unpack_length(unpacker, 2);
    if (genes > 0) {
        TC_NEW(pool, searches->partition, genes);
        TC_NEW(pool, searches->candidate, genes);
        for (size_t gene = 0; gene < genes; gene++) {
            searches->partition[gene] = tc_unpack_count(unpacker, genes - 1);
            searches->candidate[gene] = tc_unpack_count(unpacker, genes) - 1;
        }
        TC_TRY(tc_labels_rank_by_size(pool->context, searches->partition, genes));
    }
    archive->q_values = tc_unpack_length(unpacker, 8);
    TC_NEW(pool, archive->q_value, archive->q_values);
    tc_unpack_numbers(unpacker, archive->q_value, archive->q_values);
    return TC_OK;
}

tc_status tc_setup_file_write(tc_context *context, const tc_archive *archive, const char *path)
{
    TC_SCRATCH(scratch, context);
    tc_packer packer = tc_packer_open(&scratch, "setup");
    tc_pack_data(&packer, archive->data);
    tc_pack_terms(&packer, archive);
    pack_searches(&packer, archive);
    return tc_packer_write(&packer, path);
}

tc_status tc_setup_file_read(tc_pool *pool, const char *path, tc_archive *archive, tc_data **data)
{
    TC_SCRATCH(scratch, pool->context);
    tc_unpacker unpacker;
    TC_TRY(tc_unpacker_open(&scratch, path, "setup", &unpacker));
    TC_TRY(tc_unpack_data(&unpacker, data));
    archive->data = *data;
    TC_TRY(tc_unpack_terms(&unpacker, pool, archive));
    TC_TRY(unpack_searches(&unpacker, pool, archive));
    return tc_unpacker_check(&unpacker, true);
}
