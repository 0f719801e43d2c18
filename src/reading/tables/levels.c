#include "reading/tables/levels.h"

/* FNV-1a. */
static uint64_t hash_of(tc_slice text)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ (unsigned char)text.start[i]) * 0x100000001b3U;
    return hash;
}

tc_status tc_levels_find(tc_pool *pool, const tc_grid *grid, size_t column, tc_levels *levels)
{
    TC_SCRATCH(scratch, pool->context);
    size_t slots = 2 * grid->rows + 1, *slot; /* each is a level plus 1, or 0 */
    *levels = (tc_levels){0};
    TC_NEW(&scratch, slot, slots);
    TC_NEW(pool, levels->of, grid->rows);
    TC_NEW(pool, levels->first, grid->rows);
    TC_NEW(pool, levels->size, grid->rows);

    for (size_t row = 0; row < grid->rows; row++) {
        const char *text = TC_FIELD(grid, row, column);
        size_t at = hash_of(tc_trimmed(text)) % slots;
        while (slot[at] &&
               tc_compare_trimmed(TC_FIELD(grid, levels->first[slot[at] - 1], column), text) != 0)
            at = (at + 1) % slots;
        if (!slot[at]) {
            levels->first[levels->count] = row;
            slot[at] = ++levels->count;
        }
        levels->of[row] = slot[at] - 1;
        levels->size[slot[at] - 1]++;
    }
    return TC_OK;
}

bool tc_levels_determine(const tc_levels *levels, const tc_grid *grid, size_t column)
{
    for (size_t row = 0; row < grid->rows; row++)
        if (tc_compare_trimmed(TC_FIELD(grid, row, column),
                               TC_FIELD(grid, levels->first[levels->of[row]], column)) != 0)
            return false;
    return true;
}

tc_status tc_column_determines(tc_context *context, const tc_grid *grid, size_t column,
                               size_t other, bool *determines)
{
    TC_SCRATCH(scratch, context);
    tc_levels levels;
    TC_TRY(tc_levels_find(&scratch, grid, column, &levels));
    *determines = tc_levels_determine(&levels, grid, other);
    return TC_OK;
}

bool tc_column_varies(const tc_grid *grid, size_t column)
{
    for (size_t row = 1; row < grid->rows; row++)
        if (tc_compare_trimmed(TC_FIELD(grid, row, column), TC_FIELD(grid, 0, column)) != 0)
            return true;
    return false;
}
