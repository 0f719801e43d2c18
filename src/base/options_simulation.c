#include "base/option_entry.h"

const tc_option tc_simulation_options[] = {
    {{"clusters", 0, TC_TOPIC_SIMULATE, "K", NULL,
      "planted clusters (default: half the square root of the genes)"},
     COUNT(simulation.clusters, 1, 1e7)},
    {{"scattered", 0, TC_TOPIC_SIMULATE, "X", "0.3333", "the share of genes in no cluster"},
     NUMBER(simulation.scattered, 0, 1)},
    {{"time-points", 0, TC_TOPIC_SIMULATE, "P", "12", "the number of times"},
     COUNT(simulation.time_points, 2, 1000)},
    {{"replicates", 0, TC_TOPIC_SIMULATE, "R", "2", "replicates at each time"},
     COUNT(simulation.replicates, 1, 1000)},
    {{"conditions", 0, TC_TOPIC_SIMULATE, "C", "1", "the number of conditions"},
     COUNT(simulation.conditions, 1, 26)},
    {{"noise", 0, TC_TOPIC_SIMULATE, "SD", "0.35",
      "measurement noise; a curve has standard deviation 1"},
     NUMBER(simulation.noise, 0, 1e6)},
    {{"spread", 0, TC_TOPIC_SIMULATE, "SD", "0.15",
      "how far a gene's own curve strays from its cluster's"},
     NUMBER(simulation.spread, 0, 1e6)},
    {{"missing", 0, TC_TOPIC_SIMULATE, "X", "0", "the share of values left out"},
     NUMBER(simulation.missing, 0, 1)},
    {.kind = TC_KIND_FLAG},
};
