#include "reading/tables/settings.h"

const tc_word tc_decimal_words[] = {
    {"auto", TC_DECIMAL_AUTO}, {"point", TC_DECIMAL_POINT}, {"comma", TC_DECIMAL_COMMA}, {0}};

const tc_word tc_test_words[] = {{"time", TC_TEST_TIME}, {"difference", TC_TEST_DIFFERENCE}, {0}};
