#include "jobs/comparison/settings.h"

const tc_word tc_unassigned_words[] = {{"alone", TC_UNASSIGNED_ALONE},
                                       {"group", TC_UNASSIGNED_GROUP},
                                       {"drop", TC_UNASSIGNED_DROP},
                                       {0}};
