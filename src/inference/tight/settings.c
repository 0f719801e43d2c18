#include "inference/tight/settings.h"

const tc_word tc_rank_by_words[] = {{"evidence", TC_RANK_BY_EVIDENCE},
                                    {"strength", TC_RANK_BY_STRENGTH},
                                    {"support", TC_RANK_BY_SUPPORT},
                                    {0}};

const tc_word tc_group_by_words[] = {
    {"partition", TC_GROUP_BY_PARTITION}, {"relevance", TC_GROUP_BY_RELEVANCE}, {0}};

const tc_word tc_family_by_words[] = {
    {"pattern", TC_FAMILY_BY_PATTERN}, {"correlation", TC_FAMILY_BY_CORRELATION}, {0}};
