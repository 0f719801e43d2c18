/* The samples on their principal components, where one that is swapped or bad shows. */
#ifndef TC_REPORT_SAMPLES_H
#define TC_REPORT_SAMPLES_H

#include "results/report/gallery.h"

/* Adds nothing where the columns are not samples, or are too few or too many to draw. */
tc_status tc_gallery_add_samples(tc_gallery *gallery);

#endif
