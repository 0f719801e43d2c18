/* run.json: how a run was made, and its headline figures. */
#ifndef TC_STORE_MANIFEST_H
#define TC_STORE_MANIFEST_H

#include "results/store/folder.h"
#include "results/store/json.h"
#include "results/store/record.h"

tc_status tc_manifest_write(tc_folder *folder, const tc_run_record *record);

/* What the run.json of a comparison method shares: the opening of the whole, and of its object
 * "input". The caller closes both. */
void tc_manifest_open(tc_json *json, const char *command, uint64_t seed);
void tc_manifest_open_input(tc_json *json, const tc_data *data, size_t analysed);

#endif
