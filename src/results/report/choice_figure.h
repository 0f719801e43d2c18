/* The figure of `choose-k`. It keeps a pointer to what it is given. */
#ifndef TC_REPORT_CHOICE_FIGURE_H
#define TC_REPORT_CHOICE_FIGURE_H

#include "inference/classic/choose.h"
#include "results/report/figure.h"

typedef struct {
    tc_rule rule;
    const tc_choice *choice;
} tc_rule_result;

tc_figure tc_choice_figure(const tc_rule_result *result);

#endif
