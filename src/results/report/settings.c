#include "results/report/settings.h"

const tc_word tc_format_words[] = {{"svg", TC_FORMAT_SVG},
                                   {"pdf", TC_FORMAT_PDF},
                                   {"png", TC_FORMAT_PNG},
                                   {"all", TC_FORMAT_ALL},
                                   {0}};

const tc_word tc_value_axis_words[] = {{"scaled", TC_VALUES_SCALED}, {"data", TC_VALUES_DATA}, {0}};
