/* The panels of profiles. */
#ifndef TC_REPORT_PANELS_H
#define TC_REPORT_PANELS_H

#include "results/report/gallery.h"

tc_status tc_gallery_add_panels(tc_gallery *gallery);

#endif
