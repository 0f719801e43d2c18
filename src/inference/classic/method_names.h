/* What the comparison methods are called, and which options each reads. */
#ifndef TC_CLASSIC_METHOD_NAMES_H
#define TC_CLASSIC_METHOD_NAMES_H

#include "inference/classic/settings.h"

/* The method's name on the command line, and in prose. */
const char *tc_method_name(tc_method method);

const char *tc_method_title(tc_method method);

/* Whether an option is one that only other methods read. */
bool tc_method_ignores(tc_method method, const char *option);

#endif
