/* Simulated tables: planted smooth clusters among scattered genes, and tables with no clusters. */
#ifndef TC_SIMULATE_PLANTED_H
#define TC_SIMULATE_PLANTED_H

#include "jobs/simulate/settings.h"
#include "reading/data/data.h"

/* `labels` gets each row's cluster from 1, or 0. Free the data with tc_data_free. */
tc_status tc_simulate(tc_pool *pool, const char *design, const tc_simulation_settings *settings,
                      tc_data **data, size_t **labels);

#endif
