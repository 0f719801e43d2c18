/* The ways in which a reading of the names could be wrong. */
#ifndef TC_NAMES_NAME_CHECKS_H
#define TC_NAMES_NAME_CHECKS_H

#include "reading/names/name_parts.h"

/* Removes the .1, .2 that R and pandas add to repeated names, where these cannot be fractions. */
tc_status tc_names_undo_renaming(tc_pool *pool, tc_name_parts *parts, tc_named *named);

/* Looks for rival readings of the times and conditions. `marked`: words say which are times. */
tc_status tc_names_check(tc_pool *pool, const tc_name_parts *parts, bool marked, tc_named *named);

#endif
