#include "inference/model/settings.h"

const tc_word tc_time_scale_words[] = {{"rank", TC_TIME_RANK}, {"real", TC_TIME_REAL}, {0}};
