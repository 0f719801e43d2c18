/* run.json: how a run was made, and its headline figures. */
#ifndef TC_STORE_MANIFEST_H
#define TC_STORE_MANIFEST_H

#include "store/folder.h"
#include "store/record.h"

tc_status tc_manifest_write(tc_folder *folder, const tc_run_record *record);

#endif
