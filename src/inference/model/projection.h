/* From a gene's coordinates to the kernel's z, t and directions of its gaps. */
#ifndef TC_MODEL_PROJECTION_H
#define TC_MODEL_PROJECTION_H

#include "inference/model/coordinates.h"
#include "inference/model/kernel.h"

/* Fills z, t, gap_direction and gap_constant, for the kernel's rotation. */
tc_status tc_genes_project(tc_context *context, const tc_coordinates *coordinates, size_t threads,
                           tc_kernel *kernel);

#endif
