/* Simulated tables with known clusters. */
#ifndef TIGHTCOURSE_SIMULATE_H
#define TIGHTCOURSE_SIMULATE_H

#include "tightcourse/options.h"

/* Writes data.tsv and labels.tsv to the folder "output". Designs: "planted", "smooth", "noise",
 * and from the papers "three-clusters", "fourteen-clusters", "six-curves", "dudoit1" to "dudoit8".
 */
TC_API tc_status tc_simulation_write(tc_context *context, const char *design,
                                     const tc_options *options);

#endif
