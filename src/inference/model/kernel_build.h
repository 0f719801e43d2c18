/* From a model, its parameters and the profiles to a kernel. */
#ifndef TC_MODEL_KERNEL_BUILD_H
#define TC_MODEL_KERNEL_BUILD_H

#include "inference/model/coordinates.h"
#include "inference/model/kernel.h"

/* O(genes * columns * dims), on one thread. */
tc_status tc_kernel_build(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                          const tc_profiles *profiles, tc_kernel *kernel);

/* The same without regions, which only the samplers need. */
tc_status tc_kernel_build_for_scores(tc_pool *pool, const tc_model *model,
                                     const tc_parameters *parameters, const tc_profiles *profiles,
                                     size_t threads, tc_kernel *kernel);

/* The same, for a rotation that is at hand. The kernel shares its memory. */
tc_status tc_kernel_build_rotated(tc_pool *pool, const tc_model *model, const tc_rotation *rotation,
                                  double log_rho, const tc_profiles *profiles, size_t threads,
                                  tc_kernel *kernel);

/* The steps of tc_kernel_build, for a fit that tries many parameters on the same genes. The first
 * makes room. The second fills it, as often as is wanted, and puts only the rotation into its pool.
 * It leaves the regions as they were, to be found anew, or described anew with the same genes. */
tc_status tc_kernel_create(tc_pool *pool, const tc_coordinates *coordinates, tc_kernel *kernel);
tc_status tc_kernel_update(tc_pool *pool, const tc_coordinates *coordinates,
                           const tc_parameters *parameters, size_t threads, tc_kernel *kernel);
tc_status tc_kernel_find_regions(tc_pool *pool, tc_kernel *kernel);
tc_status tc_kernel_describe_regions(tc_kernel *kernel, size_t threads);

#endif
