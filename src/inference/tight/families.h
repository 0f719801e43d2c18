/* Families: a few broad patterns, which cover all genes. */
#ifndef TC_TIGHT_FAMILIES_H
#define TC_TIGHT_FAMILIES_H

#include "inference/tight/settings.h"
#include "reading/data/profiles.h"

typedef struct {
    bool last_is_flat; /* that family has the genes that hardly change, whatever their number */
    bool by_ward;      /* and not by average linkage on the correlation */
} tc_family_facts;

/* Gives each gene a family, numbered from 0 by falling size.
 *
 * `group` labels every gene with the group that its module would be made from, and `tight` with its
 * tight cluster or TC_NONE. The groups are changed so that each tight cluster lies in one of them,
 * and each that tc_modules_describe accepts lies in one family. */
tc_status tc_families_find(tc_context *context, const tc_profiles *profiles,
                           const tc_selection_settings *settings, const size_t *tight,
                           size_t *group, size_t *family, tc_family_facts *facts);

#endif
