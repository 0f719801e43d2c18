/* Gene sets for a run, or for any other grouping of a table's rows. */
#ifndef TC_RUN_ENRICH_H
#define TC_RUN_ENRICH_H

#include "jobs/run/run.h"

/* Whether the options say anything about gene sets. */
bool tc_sets_are_asked_for(const tc_options *options);

/* Brings `matched` up to date: with `sets`, or else with the files of the options, or else with no
 * more than their limits on size. `gene` is by row, and only its status counts. After a failure
 * `matched` is as it was. */
tc_status tc_sets_adopt(tc_pool *pool, const tc_gene_sets *sets, const tc_options *options,
                        const tc_data *data, const tc_gene_result *gene, tc_matched_sets *matched);

/* Tests the groups of a new summary, if the run has gene sets. */
tc_status tc_summary_enrich(tc_run *run);

#endif
