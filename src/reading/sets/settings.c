#include "reading/sets/settings.h"

const tc_word tc_background_words[] = {{"auto", TC_BACKGROUND_AUTO},
                                       {"annotated", TC_BACKGROUND_ANNOTATED},
                                       {"all", TC_BACKGROUND_ALL},
                                       {0}};
