/* The hypergeometric distribution's upper tail, for millions of tests in one universe. GSL's takes
 * nine log-gammas for each, and underflows where large modules need their terms in order. */
#ifndef TC_SETS_HYPERGEOMETRIC_H
#define TC_SETS_HYPERGEOMETRIC_H

#include "base/pool.h"

typedef struct {
    size_t universe;
    double *log_factorial; /* from 0 to universe */
} tc_hypergeometric;

tc_status tc_hypergeometric_create(tc_pool *pool, size_t universe, tc_hypergeometric *h);

/* log P(X >= overlap), where X counts a set's genes in a random group of that size. The overlap
 * must be a possible one. */
double tc_hypergeometric_log_tail(const tc_hypergeometric *h, size_t overlap, size_t set_size,
                                  size_t group_size);

#endif
