/* The ways in which what the names leave, beside the time, could be no condition. */
#ifndef TC_NAMES_NAME_CONDITIONS_H
#define TC_NAMES_NAME_CONDITIONS_H

#include "reading/data/design.h"
#include "reading/names/name_parts.h"

/* For a reading with several conditions. `order` is that of tc_design_build. */
tc_status tc_names_check_conditions(tc_pool *pool, const tc_design *design, const size_t *order,
                                    const tc_name_parts *parts, tc_named *named);

#endif
