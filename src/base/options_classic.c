#include "base/option_entry.h"

const tc_option tc_classic_options[] = {
    {{"unassigned", 0, TC_TOPIC_COMPARE, "alone|group|drop", "alone",
      "count unassigned genes as singletons, as one cluster, or not at all"},
     CHOICE(classic.unassigned)},
    {.kind = TC_KIND_FLAG},
};
