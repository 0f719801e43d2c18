#include "base/option_entry.h"

const tc_option tc_input_options[] = {
    {{"samples", 0, TC_TOPIC_DATA, "FILE", NULL,
      "a table with the columns sample, time and, optionally, condition"},
     TEXT(input.samples)},
    {{"times", 0, TC_TOPIC_DATA, "LIST", NULL, "each column's time, as 0,0,1,1,2,2"},
     TEXT(input.times)},
    {.kind = TC_KIND_FLAG},
};
