#include "base/option_entry.h"

const tc_option tc_figure_options[] = {
    {{"no-report", 0, TC_TOPIC_REPORT, NULL, NULL, "write the tables only"},
     FLAG(figure.no_report)},
    {.kind = TC_KIND_FLAG},
};
