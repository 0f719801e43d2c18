#include "reading/data/ids.h"

#include "base/sort.h"
#include "base/words.h"

static int by_id(const void *ids, size_t a, size_t b)
{
    const char *const *id = ids;
    return tc_compare_trimmed(id[a], id[b]);
}

tc_status tc_ids_index(tc_pool *pool, const char *const *id, size_t count, tc_ids *ids)
{
    *ids = (tc_ids){.id = id, .count = count};
    TC_NEW(pool, ids->taken, count + 1);
    return tc_sort_indices(pool, count, by_id, id, &ids->sorted);
}

static size_t first_position(const tc_ids *ids, const char *id)
{
    size_t low = 0, high = ids->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (tc_compare_trimmed(ids->id[ids->sorted[middle]], id) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t row_at(const tc_ids *ids, size_t position, const char *id)
{
    bool found =
        position < ids->count && tc_compare_trimmed(ids->id[ids->sorted[position]], id) == 0;
    return found ? ids->sorted[position] : TC_NONE;
}

size_t tc_ids_find(const tc_ids *ids, const char *id, size_t occurrence)
{
    return row_at(ids, first_position(ids, id) + occurrence, id);
}

size_t tc_ids_take(tc_ids *ids, const char *id)
{
    size_t first = first_position(ids, id);
    size_t row = row_at(ids, first + ids->taken[first], id);
    ids->taken[first] += row != TC_NONE;
    return row;
}
