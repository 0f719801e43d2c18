/* Finds the genes that can reach a given relevance with one gene, without trying them all.
 *
 * The genes stand in blocks of 64, in the order of their clusters in the first draw. A gene is with
 * any member of a block in at most as many draws as its label occurs in that block at all. That
 * bound is found for 64 blocks at once, from a word with one bit for each, and rules most of them
 * out. The gene is compared with all members of each other block at once.
 *
 * Labels are cut down to a byte. That can only join clusters, so no partner is lost. */
#ifndef TC_TIGHT_PARTNERS_H
#define TC_TIGHT_PARTNERS_H

#include "inference/tight/relevance.h"

typedef struct {
    const tc_relevance *relevance;
    size_t least; /* draws, in which partners are together */
    size_t blocks;
    uint8_t *label;    /* by block, draw and member */
    uint64_t *present; /* by 64 blocks, draw and label: the blocks in which it occurs */
} tc_partners;

/* Prepares to find the pairs whose relevance is at least `probability`. */
tc_status tc_partners_index(tc_pool *pool, const tc_relevance *relevance, double probability,
                            size_t threads, tc_partners *partners);

/* Calls `visit` with each partner of a gene, in no order, until it returns false. It is given the
 * number of draws in which the two are together. The result is whether all were visited. */
typedef bool (*tc_partner_visitor)(void *user, size_t partner, size_t together);
bool tc_partners_visit(const tc_partners *partners, size_t gene, tc_partner_visitor visit,
                       void *user);

/* Marks the genes that reach `eta` with some other. */
tc_status tc_partners_select(tc_context *context, const tc_relevance *relevance, double eta,
                             size_t threads, bool *selected);

#endif
