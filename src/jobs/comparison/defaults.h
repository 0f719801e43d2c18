/* The comparison methods' defaults. */
#ifndef TC_COMPARISON_DEFAULTS_H
#define TC_COMPARISON_DEFAULTS_H

#include "options/options.h"

/* Give the options that are unset or "auto" the values that a method, or a rule for k, takes for
 * that many points. Methods refuse settings that they cannot meet. */
tc_status tc_method_complete(tc_options *options, tc_method method, size_t points);

tc_status tc_rule_complete(tc_options *options, tc_rule rule);

/* Sets an option that is unset or "auto". */
tc_status tc_options_decide(tc_options *options, const char *name, const char *value);

#endif
