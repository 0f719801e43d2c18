/* The input table, as draws/setup.gz holds it. */
#ifndef TC_STORE_DATA_PACK_H
#define TC_STORE_DATA_PACK_H

#include "reading/data/data.h"
#include "results/store/pack.h"

tc_status tc_pack_data(tc_pack *pack, const tc_data *data);

/* Free the data with tc_data_free, even after a failure. */
tc_status tc_unpack_data(tc_pack *pack, tc_data **data);

#endif
