#include "jobs/experiments/design_defaults.h"

#include "jobs/simulate/published.h"

tc_status tc_published_defaults(size_t design, tc_options *options)
{
    if (design == TC_DESIGN_SIX_CURVES) {
        TC_TRY(tc_options_suggest(options, "noise", "0.5"));
        return tc_options_suggest(options, "last-noise", tc_options_get(options, "noise"));
    }
    TC_TRY(tc_options_suggest(options, "n-genes", "200"));
    return tc_options_suggest(options, "scattered", "0.25");
}
