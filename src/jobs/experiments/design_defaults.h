/* The defaults of the papers' simulation designs. */
#ifndef TC_EXPERIMENTS_DESIGN_DEFAULTS_H
#define TC_EXPERIMENTS_DESIGN_DEFAULTS_H

#include "options/options.h"

/* Gives the options that a design reads its own defaults. */
tc_status tc_published_defaults(size_t design, tc_options *options);

#endif
