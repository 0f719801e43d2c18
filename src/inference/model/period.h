/* The period for the periodic model, when the user gives none. */
#ifndef TC_MODEL_PERIOD_H
#define TC_MODEL_PERIOD_H

#include "reading/data/profiles.h"

/* The period whose sine waves, of any phase for each gene and condition, explain the most of the
 * genes' variation. It lies between 3 mean time steps and the length of the series plus one step.
 */
tc_status tc_period_fit(tc_context *context, const tc_profiles *profiles, double *period);

#endif
