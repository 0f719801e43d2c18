#include "inference/tight/overlaps.h"

#include <string.h>

#include "base/parallel.h"

/* The lists are short, and a loop over each would spend its time on the mispredicted branch at its
 * end. So lists of up to SHORT_LIST entries are copied end to end, always that many at a time, and
 * QUEUE entries are then added in one loop. These change only the speed. */
enum {
    SHORT_LIST = 8,
    QUEUE = 1024
};

typedef struct {
    tc_context *context;
    const tc_groups *groups;
    const tc_label *const *draw;
    size_t members;
    uint16_t *group; /* by position in the groups' members */
    uint32_t *piece; /* the same: numbers, from 1, the stretches that one overlap can count */
    tc_overlaps *overlaps;
} builder;

static tc_status cut_pieces(tc_pool *pool, builder *b)
{
    const tc_groups *groups = b->groups;
    uint32_t piece = 0;
    TC_NEW(pool, b->group, b->members);
    TC_NEW(pool, b->piece, b->members);
    for (size_t k = 0; k < groups->count; k++) {
        for (size_t i = 0; i < tc_groups_size(groups, k); i++) {
            piece += i % UINT16_MAX == 0;
            b->group[groups->first[k] + i] = (uint16_t)k;
            b->piece[groups->first[k] + i] = piece;
        }
    }
    return TC_OK;
}

/* Finds where each list of a draw starts. `latest` has, by label, the last piece seen with it. */
static tc_status measure_lists(void *job, size_t draw)
{
    const builder *b = job;
    TC_SCRATCH(scratch, b->context);
    size_t labels = b->overlaps->labels;
    uint32_t *first = b->overlaps->first + draw * (labels + 1), *latest;
    TC_NEW(&scratch, latest, labels);
    for (size_t i = 0; i < b->members; i++) {
        size_t label = b->draw[draw][b->groups->member[i]];
        uint32_t piece = b->piece[i];
        first[label + 1] += latest[label] != piece;
        latest[label] = piece;
    }

    first[1] = 0;
    for (size_t label = 1; label < labels; label++)
        first[label + 1] += first[label];
    return TC_OK;
}

static tc_status fill_lists(void *job, size_t draw)
{
    const builder *b = job;
    TC_SCRATCH(scratch, b->context);
    size_t labels = b->overlaps->labels;
    tc_overlap *entry = b->overlaps->entry[draw];
    uint32_t *end, *latest;
    TC_NEW(&scratch, end, labels);
    TC_NEW(&scratch, latest, labels);
    memcpy(end, b->overlaps->first + draw * (labels + 1), labels * sizeof *end);

    for (size_t i = 0; i < b->members; i++) {
        size_t label = b->draw[draw][b->groups->member[i]];
        if (label == 0)
            continue;
        uint32_t piece = b->piece[i], last = (end[label] += latest[label] != piece) - 1;
        latest[label] = piece;
        entry[last].group = b->group[i];
        entry[last].genes++;
    }
    return TC_OK;
}

tc_status tc_overlaps_build(tc_pool *pool, const tc_relevance *relevance, const tc_groups *groups,
                            const tc_label *const *draw, size_t draws, size_t threads,
                            tc_overlaps *overlaps)
{
    TC_SCRATCH(scratch, pool->context);
    size_t labels = relevance->labels, total = 0;
    builder b = {pool->context, groups, draw, groups->first[groups->count], .overlaps = overlaps};
    if (groups->count > UINT16_MAX)
        return TC_REFUSE(pool->context, "there are %zu groups of genes, and the most is %d",
                         groups->count, UINT16_MAX);
    TC_TRY(cut_pieces(&scratch, &b));

    overlaps->labels = labels;
    TC_NEW(pool, overlaps->first, draws * (labels + 1));
    TC_TRY(tc_parallel_run(threads, draws, measure_lists, &b));

    tc_overlap *room;
    for (size_t d = 0; d < draws; d++)
        total += overlaps->first[d * (labels + 1) + labels];
    TC_NEW(pool, room, total + SHORT_LIST);
    TC_NEW(pool, overlaps->entry, draws);
    for (size_t d = 0; d < draws; d++) {
        overlaps->entry[d] = room;
        room += overlaps->first[d * (labels + 1) + labels];
    }
    return tc_parallel_run(threads, draws, fill_lists, &b);
}

static void add_up(const tc_overlap *entry, size_t count, size_t *met)
{
    for (size_t i = 0; i < count; i++)
        met[entry[i].group] += entry[i].genes;
}

void tc_overlaps_meet(const tc_overlaps *overlaps, const tc_label *label, size_t first, size_t end,
                      size_t *met)
{
    tc_overlap queue[QUEUE + SHORT_LIST];
    size_t queued = 0;
    for (size_t draw = first; draw < end; draw++) {
        const tc_overlap *list = tc_overlaps_list(overlaps, draw, label[draw]);
        size_t count = (size_t)(tc_overlaps_list(overlaps, draw, label[draw] + 1U) - list);
        if (count > SHORT_LIST) {
            add_up(list, count, met);
            continue;
        }

        memcpy(queue + queued, list, SHORT_LIST * sizeof *list);
        queued += count;
        if (queued >= QUEUE) {
            add_up(queue, queued, met);
            queued = 0;
        }
    }
    add_up(queue, queued, met);
}
