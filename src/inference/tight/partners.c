#include "inference/tight/partners.h"

#include "base/parallel.h"
#include "base/simd.h"

enum {
    BLOCK = 64, /* genes in a block, and blocks in a word */
    BYTES = 256,
    STRETCH = 255 /* draws that a byte can count */
};

static uint8_t *labels_of(const tc_partners *partners, size_t block)
{
    return partners->label + block * partners->relevance->draws * BLOCK;
}

static uint64_t *words_of(const tc_partners *partners, size_t block)
{
    return partners->present + block / BLOCK * partners->relevance->draws * BYTES;
}

static size_t members_of(const tc_partners *partners, size_t block)
{
    return TC_MIN(BLOCK, partners->relevance->genes - block * BLOCK);
}

static tc_status index_draws(void *job, size_t first, size_t end)
{
    const tc_partners *partners = job;
    const tc_relevance *relevance = partners->relevance;
    for (size_t draw = first; draw < end; draw++) {
        const tc_label *label = relevance->draw[draw];
        for (size_t block = 0; block < partners->blocks; block++) {
            const size_t *gene = relevance->alike.member + block * BLOCK;
            uint8_t *restrict to = labels_of(partners, block) + draw * BLOCK;
            uint64_t *restrict word = words_of(partners, block) + draw * BYTES;
            for (size_t i = 0, count = members_of(partners, block); i < count; i++) {
                tc_label own = label[gene[i]];
                to[i] = (uint8_t)own;
                word[(uint8_t)own] |= (uint64_t)(own != 0) << block % BLOCK;
            }
        }
    }
    return TC_OK;
}

tc_status tc_partners_index(tc_pool *pool, const tc_relevance *relevance, double probability,
                            size_t threads, tc_partners *partners)
{
    size_t blocks = (relevance->genes + BLOCK - 1) / BLOCK;
    *partners =
        (tc_partners){relevance, tc_relevance_threshold(relevance, probability), .blocks = blocks};
    TC_NEW(pool, partners->label, blocks * relevance->draws * BLOCK);
    TC_NEW(pool, partners->present, (blocks + BLOCK - 1) / BLOCK * relevance->draws * BYTES);
    return tc_parallel_ranges(threads, relevance->draws, index_draws, partners);
}

/* For each of 64 blocks, counts the draws in which it has the gene's label. */
TC_WIDE static void tc_wide_count_blocks(const tc_label *own, const uint64_t *word, size_t draws,
                                         uint32_t *restrict count)
{
    static const uint64_t lowest_bits = 0x0101010101010101U; /* of each byte */
    for (size_t first = 0; first < draws; first += STRETCH) {
        uint64_t sum[8] = {0}; /* byte j of sum[k] counts bit 8 j + k */
        for (size_t d = first, end = TC_MIN(first + STRETCH, draws); d < end; d++) {
            uint64_t bits = word[d * BYTES + (uint8_t)own[d]];
            TC_SIMD
            for (uint64_t k = 0; k < 8; k++)
                sum[k] += bits >> k & lowest_bits;
        }
        for (size_t j = 0; j < 8; j++)
            for (size_t k = 0; k < 8; k++)
                count[8 * j + k] += (uint8_t)(sum[k] >> 8 * j);
    }
}

/* For each member of a block, counts the draws in which it has the gene's label. Returns the
 * largest count. */
TC_WIDE static uint32_t tc_wide_count_members(const tc_label *own, const uint8_t *label,
                                              size_t draws, uint32_t *restrict count)
{
    uint32_t most = 0;
    for (size_t first = 0; first < draws; first += STRETCH) {
        uint8_t sum[BLOCK] = {0};
        for (size_t d = first, end = TC_MIN(first + STRETCH, draws); d < end; d++) {
            uint8_t sought = (uint8_t)own[d];
            for (size_t i = 0; i < BLOCK; i++)
                sum[i] = (uint8_t)(sum[i] + (label[d * BLOCK + i] == sought));
        }
        for (size_t i = 0; i < BLOCK; i++) {
            count[i] += sum[i];
            most = TC_MAX(most, count[i]);
        }
    }
    return most;
}

static bool visit_block(const tc_partners *partners, size_t gene, size_t block,
                        tc_partner_visitor visit, void *user)
{
    const tc_relevance *relevance = partners->relevance;
    size_t least = partners->least;
    uint32_t bound[BLOCK] = {0};
    if (tc_wide_count_members(tc_relevance_labels(relevance, gene), labels_of(partners, block),
                              relevance->draws, bound) < least)
        return true;

    for (size_t i = 0; i < members_of(partners, block); i++) {
        size_t other = relevance->alike.member[block * BLOCK + i];
        if (bound[i] < least || other == gene)
            continue;
        size_t together = tc_relevance_count(relevance, gene, other, least);
        if (together >= least && !visit(user, other, together))
            return false;
    }
    return true;
}

bool tc_partners_visit(const tc_partners *partners, size_t gene, tc_partner_visitor visit,
                       void *user)
{
    const tc_relevance *relevance = partners->relevance;
    for (size_t first = 0; first < partners->blocks; first += BLOCK) {
        uint32_t bound[BLOCK] = {0};
        tc_wide_count_blocks(tc_relevance_labels(relevance, gene), words_of(partners, first),
                             relevance->draws, bound);
        for (size_t block = first; block < TC_MIN(first + BLOCK, partners->blocks); block++)
            if (bound[block - first] >= partners->least &&
                !visit_block(partners, gene, block, visit, user))
                return false;
    }
    return true;
}

typedef struct {
    tc_partners partners;
    bool *selected;
} selection;

static bool stop(void *user, size_t partner, size_t together)
{
    (void)user, (void)partner, (void)together;
    return false;
}

static tc_status select_some(void *job, size_t first, size_t end)
{
    const selection *s = job;
    for (size_t place = first; place < end; place++) {
        size_t gene = s->partners.relevance->alike.member[place];
        s->selected[gene] = !visit_block(&s->partners, gene, place / BLOCK, stop, NULL) ||
                            !tc_partners_visit(&s->partners, gene, stop, NULL);
    }
    return TC_OK;
}

tc_status tc_partners_select(tc_context *context, const tc_relevance *relevance, double eta,
                             size_t threads, bool *selected)
{
    TC_SCRATCH(scratch, context);
    selection s;
    s.selected = selected;
    TC_TRY(tc_partners_index(&scratch, relevance, eta, threads, &s.partners));
    return tc_parallel_ranges(threads, relevance->genes, select_some, &s);
}
