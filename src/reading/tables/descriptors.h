/* The rows of a wide table that are not genes, but describe the samples or sum them up. */
#ifndef TC_TABLES_DESCRIPTORS_H
#define TC_TABLES_DESCRIPTORS_H

#include "reading/tables/frame.h"

/* Takes them out of the frame's grid, and makes attributes or other names of them. The first
 * `above` rows stood above the header, and the format declares the first `declared` to be no genes.
 */
tc_status tc_descriptors_take(tc_reading *reading, size_t above, size_t declared, tc_frame *frame);

#endif
