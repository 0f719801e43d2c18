/* A model's parameters within a packed file. */
#ifndef TC_STORE_PARAMETER_PACK_H
#define TC_STORE_PARAMETER_PACK_H

#include "inference/model/definition.h"
#include "results/store/pack.h"

/* Format 1 has the parameters before this one, and no covariance. */
enum {
    TC_PARAMETERS_OF_FORMAT_1 = TC_CLUSTER_SAMPLE
};

/* The values and log rho. */
void tc_pack_parameters(tc_packer *packer, const tc_parameters *parameters);
void tc_unpack_parameters(tc_unpacker *unpacker, tc_parameters *parameters);

/* The learned covariance, which may be absent. */
void tc_pack_covariance(tc_packer *packer, const tc_parameters *parameters);
tc_status tc_unpack_covariance(tc_unpacker *unpacker, tc_pool *pool, tc_parameters *parameters);

#endif
