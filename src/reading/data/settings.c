#include "reading/data/settings.h"

const tc_word tc_scale_words[] = {{"none", TC_SCALE_NONE},
                                  {"center", TC_SCALE_CENTER},
                                  {"z", TC_SCALE_Z},
                                  {"pareto", TC_SCALE_PARETO},
                                  {0}};

const tc_word tc_center_words[] = {
    {"gene", TC_CENTER_GENE}, {"condition", TC_CENTER_CONDITION}, {0}};
