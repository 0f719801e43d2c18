/* The maximum of a function of one variable that may have several peaks. */
#ifndef TC_BASE_LINE_SEARCH_H
#define TC_BASE_LINE_SEARCH_H

#include <stddef.h>

typedef double (*tc_function)(void *data, double x);

/* Takes the best of `steps` + 1 even points from `low` to `high`, then narrows down around it. */
double tc_line_maximise(tc_function function, void *data, double low, double high, size_t steps);

#endif
