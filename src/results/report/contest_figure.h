/* The figure of `contest`. It keeps a pointer to what it is given. */
#ifndef TC_REPORT_CONTEST_FIGURE_H
#define TC_REPORT_CONTEST_FIGURE_H

#include "results/report/figure.h"
#include "results/store/contest_files.h"

tc_figure tc_contest_figure(const tc_contest_record *record);

#endif
