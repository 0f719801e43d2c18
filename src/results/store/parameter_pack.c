#include "results/store/parameter_pack.h"

#include <math.h>

#include "reading/data/design.h"

void tc_pack_parameters(tc_packer *packer, const tc_parameters *parameters)
{
    tc_pack_numbers(packer, parameters->value, TC_PARAMETERS);
    tc_pack_numbers(packer, &parameters->log_rho, 1);
}

void tc_unpack_parameters(tc_unpacker *unpacker, tc_parameters *parameters)
{
    for (size_t i = 0; i < TC_PARAMETERS; i++)
        parameters->value[i] = NAN;
    tc_unpack_numbers(unpacker, parameters->value,
                      unpacker->format == 1 ? (size_t)TC_PARAMETERS_OF_FORMAT_1 : TC_PARAMETERS);
    tc_unpack_numbers(unpacker, &parameters->log_rho, 1);
}

void tc_pack_covariance(tc_packer *packer, const tc_parameters *parameters)
{
    tc_matrix learned = parameters->learned;
    tc_pack_count(packer, parameters->learned_from);
    tc_pack_count(packer, learned.rows);
    for (size_t i = 0; i < learned.rows; i++)
        tc_pack_numbers(packer, &TC_AT(learned, i, 0), i + 1);
}

tc_status tc_unpack_covariance(tc_unpacker *unpacker, tc_pool *pool, tc_parameters *parameters)
{
    if (unpacker->format == 1)
        return TC_OK;
    parameters->learned_from = tc_unpack_count(unpacker, UINT32_MAX);
    size_t dims = tc_unpack_count(unpacker, TC_CELL_LIMIT);
    tc_matrix *learned = &parameters->learned;
    TC_TRY(tc_matrix_new(pool, dims, dims, learned));
    for (size_t i = 0; i < dims; i++)
        tc_unpack_numbers(unpacker, &TC_AT(*learned, i, 0), i + 1);
    tc_matrix_mirror(*learned);
    for (size_t i = 0; i < dims * dims; i++)
        unpacker->damaged |= !isfinite(learned->value[i]);
    return TC_OK;
}
