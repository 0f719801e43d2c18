/* Finding rows by id. A repeated id is matched by its order of occurrence, and blanks at an id's
 * ends do not count. */
#ifndef TC_DATA_IDS_H
#define TC_DATA_IDS_H

#include "base/pool.h"

typedef struct {
    const char *const *id;
    size_t count;
    size_t *sorted; /* rows by id, and equal ids by row */
    size_t *taken;  /* at the first position of each id: how often tc_ids_take gave it out */
} tc_ids;

tc_status tc_ids_index(tc_pool *pool, const char *const *id, size_t count, tc_ids *ids);

/* The row of an id's occurrence, counted from 0, or TC_NONE. O(log count). */
size_t tc_ids_find(const tc_ids *ids, const char *id, size_t occurrence);

/* The first row with this id that no earlier call gave out, or TC_NONE. */
size_t tc_ids_take(tc_ids *ids, const char *id);

#endif
