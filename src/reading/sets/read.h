/* Reads files of gene sets. Each file's form is found once, from positive evidence. */
#ifndef TC_SETS_READ_H
#define TC_SETS_READ_H

#include "reading/columns/reading.h"
#include "reading/data/data.h"
#include "reading/sets/collection.h"
#include "reading/sets/settings.h"

/* The examples are files for the genes a, b, c and d. */
extern const tc_guess tc_set_form_rules[];

/* As tc_gene_sets_read, with the table's genes as evidence. `data` may be NULL. */
tc_status tc_sets_read(tc_gene_sets *sets, const char *const *paths, size_t count,
                       const tc_data *data, const tc_set_settings *settings);

#endif
