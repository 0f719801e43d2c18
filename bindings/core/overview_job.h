/* The library's overview figure, for the host to draw with its own devices. */
#ifndef BRIDGE_OVERVIEW_JOB_H
#define BRIDGE_OVERVIEW_JOB_H

#include "call.h"

/* Fits the figure to the vector "size", a width and a height in points, if there is one. Answers
 * with the tables "page", for its size, and "graphics", whose columns are those of tc_graphic. Each
 * graphic takes its `points` rows of "points" and, if it is an image, its `rows` x `columns` rows
 * of "pixels". A circle comes as a polygon. */
tc_status job_overview(bridge_call *call);

#endif
