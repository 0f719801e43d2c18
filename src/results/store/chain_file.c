#include "results/store/chain_file.h"

#include <zlib.h>

#include "results/store/parameter_pack.h"

/* Ties a chain's file to its posterior, its seed and its number. */
static tc_status fingerprint(tc_pool *pool, const tc_run_record *record, size_t index,
                             uint64_t *print)
{
    const tc_settings *settings = &record->settings;
    const tc_parameters *parameters = &record->archive.sample.parameters;
    const size_t counts[] = {index,
                             tc_record_data_checksum(record),
                             record->profiles.count,
                             settings->seed,
                             settings->mcmc.sampler,
                             settings->mcmc.warmup,
                             settings->mcmc.thin,
                             settings->model.scale,
                             settings->model.time_scale};

    tc_packer packer = {.pool = pool};
    for (size_t i = 0; i < TC_COUNT(counts); i++)
        tc_pack_count(&packer, counts[i]);

    /* Under the models of format 1 it stays as it was, so that their chains still belong. */
    tc_pack_numbers(&packer, parameters->value, TC_PARAMETERS_OF_FORMAT_1);
    tc_pack_numbers(&packer, &parameters->log_rho, 1);
    if (record->model.definition.likelihood->parameters >> TC_PARAMETERS_OF_FORMAT_1) {
        tc_pack_parameters(&packer, parameters);
        tc_pack_covariance(&packer, parameters);
    }

    TC_TRY(packer.status);
    *print = crc32_z(0, packer.byte, packer.size);
    return TC_OK;
}

/* Most genes go where the others of their cluster in the draw before went. For each label of that
 * draw, a running majority vote names the likely label now; a draw is then stored as runs of right
 * guesses, each followed by the label that was missed. */
typedef struct {
    tc_label label;
    uint16_t lead;
} guess;

static void learn(guess *g, tc_label label)
{
    if (g->lead == 0)
        g->label = label;
    if (g->label != label)
        g->lead--;
    else if (g->lead < UINT16_MAX)
        g->lead++;
}

static void forget(guess *guesses, const tc_label *before, size_t genes)
{
    for (size_t gene = 0; gene < genes; gene++)
        guesses[before[gene]] = (guess){0};
}

static void pack_draw(tc_packer *packer, const tc_label *before, const tc_label *now, size_t genes,
                      guess *guesses)
{
    size_t run = 0;
    for (size_t gene = 0; gene < genes; gene++) {
        guess *g = &guesses[before[gene]];
        if (g->label == now[gene]) {
            run++;
        } else {
            tc_pack_count(packer, run);
            tc_pack_count(packer, now[gene]);
            run = 0;
        }
        learn(g, now[gene]);
    }
    if (run > 0)
        tc_pack_count(packer, run);
    forget(guesses, before, genes);
}

static void unpack_draw(tc_unpacker *unpacker, const tc_label *before, tc_label *now, size_t genes,
                        guess *guesses)
{
    for (size_t gene = 0; gene < genes;) {
        size_t missed = gene + tc_unpack_count(unpacker, genes - gene);
        for (; gene <= missed && gene < genes; gene++) {
            guess *g = &guesses[before[gene]];
            now[gene] = gene < missed
                            ? g->label
                            : (tc_label)tc_unpack_count(unpacker, TC_MIN(genes / 2, UINT16_MAX));
            learn(g, now[gene]);
        }
    }
    forget(guesses, before, genes);
}

static void pack_moves(tc_packer *packer, const tc_move_counts *counts)
{
    for (size_t move = 0; move < TC_MOVES; move++) {
        tc_pack_count(packer, counts->tried[move]);
        tc_pack_count(packer, counts->taken[move]);
    }
}

static void unpack_moves(tc_unpacker *unpacker, tc_move_counts *counts)
{
    for (size_t move = 0; move < TC_MOVES; move++) {
        counts->tried[move] = tc_unpack_count(unpacker, SIZE_MAX);
        counts->taken[move] = tc_unpack_count(unpacker, counts->tried[move]);
    }
}

static void pack_snapshot(tc_packer *packer, const tc_snapshot *snapshot, size_t genes)
{
    tc_pack_count(packer, snapshot->sweeps);
    for (size_t i = 0; i < TC_COUNT(snapshot->random.word); i++)
        tc_pack_count(packer, snapshot->random.word[i]);
    pack_moves(packer, &snapshot->counts);
    tc_pack_numbers(packer,
                    (double[]){snapshot->adaptation.mean, snapshot->adaptation.variance,
                               snapshot->adaptation.jump},
                    3);

    for (size_t gene = 0; gene < genes; gene++)
        tc_pack_count(packer, snapshot->labels[gene]);
    tc_pack_numbers(packer, snapshot->imputation, snapshot->gaps);
}

static void unpack_snapshot(tc_unpacker *unpacker, tc_snapshot *snapshot, size_t genes)
{
    uint64_t any_bit = 0;
    snapshot->sweeps = tc_unpack_count(unpacker, UINT32_MAX);
    for (size_t i = 0; i < TC_COUNT(snapshot->random.word); i++)
        any_bit |= snapshot->random.word[i] = tc_unpack_count(unpacker, UINT64_MAX);
    unpacker->damaged |= any_bit == 0;

    unpack_moves(unpacker, &snapshot->counts);
    tc_unpack_numbers(unpacker, &snapshot->adaptation.mean, 1);
    tc_unpack_numbers(unpacker, &snapshot->adaptation.variance, 1);
    tc_unpack_numbers(unpacker, &snapshot->adaptation.jump, 1);

    for (size_t gene = 0; gene < genes; gene++)
        snapshot->labels[gene] = tc_unpack_count(unpacker, genes - 1);
    tc_unpack_numbers(unpacker, snapshot->imputation, snapshot->gaps);
    for (size_t i = 0; i < snapshot->gaps; i++)
        unpacker->damaged |= !isfinite(snapshot->imputation[i]);
}

tc_status tc_pack_partitions(tc_packer *packer, const tc_draws *draws)
{
    TC_SCRATCH(scratch, packer->pool->context);
    tc_label *before;
    guess *guesses;
    TC_NEW(&scratch, before, draws->genes);
    TC_NEW(&scratch, guesses, UINT16_MAX + 1);
    for (size_t draw = 0; draw < draws->count; draw++) {
        tc_label *now = draws->label + draw * draws->genes;
        pack_draw(packer, before, now, draws->genes, guesses);
        before = now;
    }
    return TC_OK;
}

tc_status tc_unpack_partitions(tc_unpacker *unpacker, size_t count, tc_draws *draws)
{
    TC_SCRATCH(scratch, unpacker->pool->context);
    tc_label *before;
    guess *guesses;
    TC_NEW(&scratch, before, draws->genes);
    TC_NEW(&scratch, guesses, UINT16_MAX + 1);
    for (draws->count = 0; draws->count < count && !unpacker->damaged; draws->count++) {
        tc_label *now = draws->label + draws->count * draws->genes;
        unpack_draw(unpacker, before, now, draws->genes, guesses);
        before = now;
    }
    return TC_OK;
}

tc_status tc_pack_chain(tc_packer *packer, const tc_sample *sample, size_t index)
{
    const tc_draws *draws = &sample->chain[index];
    pack_snapshot(packer, &sample->snapshot[index], draws->genes);
    tc_pack_numbers(packer, draws->trace, draws->count * TC_TRACE_COLUMNS);
    TC_TRY(tc_pack_partitions(packer, draws));

    /* Only a wider thinning needs the counts behind the trace's rates. */
    for (size_t draw = 0; sample->thinning_grows && draw < draws->count; draw++)
        pack_moves(packer, &draws->moves[draw]);
    return TC_OK;
}

tc_status tc_unpack_chain(tc_unpacker *unpacker, const tc_settings *settings, tc_sample *sample,
                          size_t index)
{
    tc_draws *draws = &sample->chain[index];
    tc_snapshot *snapshot = &sample->snapshot[index];

    /* The snapshot says how many draws there are. They must fit the room, and the file. */
    unpack_snapshot(unpacker, snapshot, draws->genes);
    size_t sampled = snapshot->sweeps - TC_MIN(snapshot->sweeps, settings->mcmc.warmup),
           count = sampled / settings->mcmc.thin;
    unpacker->damaged |= sampled > settings->mcmc.sweeps ||
                         count > (unpacker->bytes.size - unpacker->at) / 8 / TC_TRACE_COLUMNS;
    TC_TRY(tc_unpacker_check(unpacker, false));

    /* The trace, and then the partitions, each coded against the one before. */
    tc_unpack_numbers(unpacker, draws->trace, count * TC_TRACE_COLUMNS);
    for (size_t i = 0; i < count * TC_TRACE_COLUMNS; i++)
        unpacker->damaged |= !isfinite(draws->trace[i]);
    TC_TRY(tc_unpack_partitions(unpacker, count, draws));

    for (size_t draw = 0; sample->thinning_grows && draw < draws->count; draw++)
        unpack_moves(unpacker, &draws->moves[draw]);
    return tc_unpacker_check(unpacker, false);
}

tc_status tc_chain_file_write(tc_context *context, const tc_run_record *record, size_t index,
                              const char *path)
{
    TC_SCRATCH(scratch, context);
    tc_packer packer = tc_packer_open(&scratch, "chain");
    uint64_t print;
    TC_TRY(fingerprint(&scratch, record, index, &print));
    tc_pack_count(&packer, print);
    TC_TRY(tc_pack_chain(&packer, &record->archive.sample, index));
    return tc_packer_write(&packer, path);
}

tc_status tc_chain_file_read(tc_context *context, tc_run_record *record, size_t index,
                             const char *path)
{
    TC_SCRATCH(scratch, context);
    tc_unpacker unpacker;
    uint64_t print;
    TC_TRY(tc_unpacker_open(&scratch, path, "chain", &unpacker));

    TC_TRY(fingerprint(&scratch, record, index, &print));
    bool ours = tc_unpack_count(&unpacker, UINT32_MAX) == print;
    TC_TRY(tc_unpacker_check(&unpacker, false));
    if (!ours)
        return TC_REFUSE(context, "%s: is not chain %zu of this run", path, index + 1);

    TC_TRY(tc_unpack_chain(&unpacker, &record->settings, &record->archive.sample, index));
    return tc_unpacker_check(&unpacker, true);
}
