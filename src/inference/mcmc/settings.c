#include "inference/mcmc/settings.h"

const tc_word tc_sampler_words[] = {
    {"gibbs", TC_SAMPLER_GIBBS}, {"walk", TC_SAMPLER_WALK}, {"blocked", TC_SAMPLER_BLOCKED}, {0}};
