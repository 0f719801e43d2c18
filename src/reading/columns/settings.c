#include "reading/columns/settings.h"

const tc_word tc_decimal_words[] = {
    {"auto", TC_DECIMAL_AUTO}, {"point", TC_DECIMAL_POINT}, {"comma", TC_DECIMAL_COMMA}, {0}};

const tc_word tc_test_words[] = {{"time", TC_TEST_TIME}, {"difference", TC_TEST_DIFFERENCE}, {0}};

const tc_word tc_variances_words[] = {
    {"moderated", TC_VARIANCES_MODERATED}, {"own", TC_VARIANCES_OWN}, {0}};

const tc_word tc_size_factors_words[] = {{"stable", TC_SIZE_FACTORS_STABLE},
                                         {"median", TC_SIZE_FACTORS_MEDIAN},
                                         {"none", TC_SIZE_FACTORS_NONE},
                                         {0}};
