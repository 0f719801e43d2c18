/* run.json: how a run was made, and its headline figures. */
#ifndef TC_STORE_MANIFEST_H
#define TC_STORE_MANIFEST_H

#include "results/store/folder.h"
#include "results/store/record.h"

tc_status tc_manifest_write(tc_folder *folder, const tc_run_record *record);

#endif
