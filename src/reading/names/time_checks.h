/* The ways in which a time that is marked as one could still mean another. */
#ifndef TC_NAMES_TIME_CHECKS_H
#define TC_NAMES_TIME_CHECKS_H

#include "reading/names/name_parts.h"

/* Makes times of the numbers in E10.5, P7 and stage12, if every name has one and no other time, and
 * they do not look like the numbers of embryos or patients. */
void tc_names_mark_stages(tc_name_parts *parts, size_t count);

/* Where it has a doubt, it also changes the times to the likelier reading. */
tc_status tc_names_check_times(tc_pool *pool, const tc_name_parts *parts, tc_named *named);

#endif
