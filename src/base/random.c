#include "base/random.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

static uint64_t split_mix(uint64_t x)
{
    return tc_scramble(x + 0x9e3779b97f4a7c15U);
}

tc_random tc_random_open(uint64_t seed, tc_stream stream, uint64_t index)
{
    tc_random random;
    uint64_t key = split_mix(split_mix(split_mix(seed) + (uint64_t)stream) + index);
    for (size_t i = 0; i < 4; i++)
        random.word[i] = key = split_mix(key);
    return random;
}

static unsigned long get_bits(void *state)
{
    return (unsigned long)(tc_random_bits(state) >> 32);
}

static double get_uniform(void *state)
{
    return tc_random_uniform(state);
}

/* Lets GSL's distributions draw from our streams. */
static const gsl_rng_type adapter = {
    .name = "tightcourse",
    .max = UINT32_MAX,
    .size = sizeof(tc_random),
    .get = get_bits,
    .get_double = get_uniform,
};

double tc_random_normal(tc_random *random)
{
    return gsl_ran_gaussian_ziggurat(&(gsl_rng){&adapter, random}, 1);
}

double tc_random_gamma(tc_random *random, double shape)
{
    return gsl_ran_gamma(&(gsl_rng){&adapter, random}, shape, 1);
}

unsigned tc_random_binomial(tc_random *random, unsigned trials, double probability)
{
    return gsl_ran_binomial(&(gsl_rng){&adapter, random}, probability, trials);
}

void tc_random_shuffle(tc_random *random, size_t *items, size_t count)
{
    for (; count > 1; count--) {
        size_t chosen = tc_random_below(random, count);
        size_t last = items[count - 1];
        items[count - 1] = items[chosen];
        items[chosen] = last;
    }
}
