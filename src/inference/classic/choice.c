#include "inference/classic/choice.h"

#include <math.h>

tc_status tc_choice_begin(tc_pool *pool, const char *heading, size_t most_k, tc_choice *choice)
{
    size_t columns = 1;
    for (const char *at = heading; *at; at++)
        columns += *at == '\t';
    *choice = (tc_choice){.k = 1, .heading = heading, .threshold = NAN};
    TC_TRY(tc_matrix_new(pool, most_k, columns, &choice->table));
    for (size_t i = 0; i < most_k * columns; i++)
        choice->table.value[i] = NAN;
    return TC_OK;
}
