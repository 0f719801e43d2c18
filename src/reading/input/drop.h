/* --drop: leaves samples out by name. */
#ifndef TC_INPUT_DROP_H
#define TC_INPUT_DROP_H

#include "reading/input/table.h"

tc_status tc_table_drop_samples(tc_reading *reading, tc_table *table);

#endif
