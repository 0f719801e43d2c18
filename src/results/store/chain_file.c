#include "results/store/chain_file.h"

/* Ties a chain's file to its posterior, its seed and its number. */
static tc_status pack_stamp(tc_pack *pack, tc_run_record *record, size_t index)
{
    const tc_settings *settings = &record->settings;
    tc_parameters *parameters = &record->archive.sample.parameters;
    const size_t counts[] = {index,
                             tc_record_data_checksum(record),
                             record->profiles.count,
                             settings->seed,
                             settings->mcmc.sampler,
                             settings->mcmc.warmup,
                             settings->mcmc.thin,
                             settings->model.scale,
                             settings->model.time_scale};
    tc_pack source = tc_pack_source(pack);
    for (size_t i = 0; i < TC_COUNT(counts); i++)
        tc_pack_count(&source, counts[i], SIZE_MAX);

    /* Under the models of format 1 it stays as it was, so that their chains still belong. */
    tc_pack_numbers(&source, parameters->value, TC_PARAMETERS_OF_FORMAT_1);
    tc_pack_numbers(&source, &parameters->log_rho, 1);
    if (record->model.definition.likelihood->parameters >> TC_PARAMETERS_OF_FORMAT_1) {
        tc_pack_parameters(&source, parameters);
        TC_TRY(tc_pack_covariance(&source, parameters));
    }

    bool ours = tc_pack_stamp(pack, &source);
    TC_TRY(tc_pack_check(pack));
    return ours ? TC_OK
                : TC_REFUSE(pack->owner->context, "%s: is not chain %zu of this run", pack->path,
                            index + 1);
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

static void write_draw(tc_pack *pack, const tc_label *before, const tc_label *now, size_t genes,
                       guess *guesses)
{
    size_t run = 0;
    for (size_t gene = 0; gene < genes; gene++) {
        guess *g = &guesses[before[gene]];
        if (g->label == now[gene]) {
            run++;
        } else {
            tc_pack_count(pack, run, genes);
            tc_pack_count(pack, now[gene], UINT16_MAX);
            run = 0;
        }
        learn(g, now[gene]);
    }
    if (run > 0)
        tc_pack_count(pack, run, genes);
}

static void read_draw(tc_pack *pack, const tc_label *before, tc_label *now, size_t genes,
                      guess *guesses)
{
    for (size_t gene = 0; gene < genes;) {
        size_t missed = gene + tc_pack_count(pack, 0, genes - gene);
        for (; gene <= missed && gene < genes; gene++) {
            guess *g = &guesses[before[gene]];
            now[gene] = g->label;
            if (gene == missed)
                TC_PACK(pack, now[gene], TC_MIN(genes / 2, UINT16_MAX));
            learn(g, now[gene]);
        }
    }
}

tc_status tc_pack_partitions(tc_pack *pack, tc_draws *draws, size_t count)
{
    TC_SCRATCH(scratch, pack->owner->context);
    tc_label *before;
    guess *guesses;
    TC_NEW(&scratch, before, draws->genes);
    TC_NEW(&scratch, guesses, UINT16_MAX + 1);
    for (size_t draw = 0; draw < count && !pack->damaged; draw++) {
        tc_label *now = draws->label + draw * draws->genes;
        if (pack->reading) {
            read_draw(pack, before, now, draws->genes, guesses);
            draws->count = draw + 1;
        } else {
            write_draw(pack, before, now, draws->genes, guesses);
        }
        for (size_t gene = 0; gene < draws->genes; gene++)
            guesses[before[gene]] = (guess){0};
        before = now;
    }
    return TC_OK;
}

static void pack_moves(tc_pack *pack, tc_move_counts *counts)
{
    for (size_t move = 0; move < TC_MOVES; move++) {
        TC_PACK(pack, counts->tried[move], SIZE_MAX);
        TC_PACK(pack, counts->taken[move], counts->tried[move]);
    }
}

static void pack_snapshot(tc_pack *pack, tc_snapshot *snapshot, size_t genes)
{
    uint64_t any_bit = 0;
    TC_PACK(pack, snapshot->sweeps, UINT32_MAX);
    for (size_t i = 0; i < TC_COUNT(snapshot->random.word); i++) {
        TC_PACK(pack, snapshot->random.word[i], UINT64_MAX);
        any_bit |= snapshot->random.word[i];
    }
    tc_pack_require(pack, any_bit != 0);

    pack_moves(pack, &snapshot->counts);
    tc_pack_numbers(pack, &snapshot->adaptation.mean, 1);
    tc_pack_numbers(pack, &snapshot->adaptation.variance, 1);
    tc_pack_numbers(pack, &snapshot->adaptation.jump, 1);
    for (size_t gene = 0; gene < genes; gene++)
        TC_PACK(pack, snapshot->labels[gene], genes - 1);
    tc_pack_finite_numbers(pack, snapshot->imputation, snapshot->gaps);
}

tc_status tc_pack_chain(tc_pack *pack, tc_run_record *record, size_t index)
{
    const tc_mcmc_settings *settings = &record->settings.mcmc;
    const tc_sample *sample = &record->archive.sample;
    tc_draws *draws = &sample->chain[index];
    tc_snapshot *snapshot = &sample->snapshot[index];

    /* The snapshot says how many draws there are, and they must fit the room. */
    pack_snapshot(pack, snapshot, draws->genes);
    size_t sampled = snapshot->sweeps - TC_MIN(snapshot->sweeps, settings->warmup);
    size_t count = pack->reading ? sampled / settings->thin : draws->count;
    tc_pack_require(pack, sampled <= settings->sweeps);
    TC_TRY(tc_pack_check(pack));

    tc_pack_finite_numbers(pack, draws->trace, count * TC_TRACE_COLUMNS);
    TC_TRY(tc_pack_partitions(pack, draws, count));

    /* Only a wider thinning needs the counts behind the trace's rates. */
    for (size_t draw = 0; sample->thinning_grows && draw < count; draw++)
        pack_moves(pack, &draws->moves[draw]);
    return tc_pack_check(pack);
}

tc_status tc_chain_file(tc_context *context, const char *path, tc_direction direction,
                        tc_run_record *record, size_t index)
{
    TC_SCRATCH(scratch, context);
    tc_pack pack;
    TC_TRY(tc_pack_open(&scratch, path, "chain", direction, &pack));
    TC_TRY(pack_stamp(&pack, record, index));
    TC_TRY(tc_pack_chain(&pack, record, index));
    return tc_pack_close(&pack);
}
