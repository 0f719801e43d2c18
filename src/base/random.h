/* Random streams: the xoshiro256++ generator of Blackman and Vigna, seeded through SplitMix64.
 * GSL's own generators keep 32 bits of a seed, and their saved state is not portable. */
#ifndef TC_BASE_RANDOM_H
#define TC_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t word[4];
} tc_random;

/* Each use of randomness has streams of its own, so that none disturbs another. */
typedef enum {
    TC_STREAM_CHAIN = 1,
    TC_STREAM_FIT,
    TC_STREAM_SCAN,
    TC_STREAM_SEARCH,
    TC_STREAM_UNIFORM,
    TC_STREAM_SIMULATE,
    TC_STREAM_NULL,
    TC_STREAM_CLUSTER,
    TC_STREAM_RESAMPLE,
    TC_STREAM_CHOOSE_K,
    TC_STREAM_CONVERGE,
    TC_STREAM_THINNING
} tc_stream;

tc_random tc_random_open(uint64_t seed, tc_stream stream, uint64_t index);

/* The finaliser of SplitMix64: one to one, and each bit of x sways each bit of the result. */
static inline uint64_t tc_scramble(uint64_t x)
{
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return x ^ x >> 31;
}

static inline uint64_t tc_hash_text(const char *text)
{
    uint64_t hash = 0;
    for (; *text; text++)
        hash = tc_scramble(hash + (unsigned char)*text);
    return hash;
}

static inline uint64_t tc_random_bits(tc_random *random)
{
    uint64_t *w = random->word;
    uint64_t sum = w[0] + w[3];
    uint64_t result = (sum << 23 | sum >> 41) + w[0];
    uint64_t shifted = w[1] << 17;
    w[2] ^= w[0];
    w[3] ^= w[1];
    w[1] ^= w[2];
    w[0] ^= w[3];
    w[2] ^= shifted;
    w[3] = w[3] << 45 | w[3] >> 19;
    return result;
}

/* Uniform on the open interval (0, 1). */
static inline double tc_random_uniform(tc_random *random)
{
    return ((double)(int64_t)(tc_random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

/* Uniform on 0 to count - 1, with a bias below count / 2^64. */
static inline size_t tc_random_below(tc_random *random, size_t count)
{
    __extension__ typedef unsigned __int128 wide;
    return (size_t)((wide)tc_random_bits(random) * count >> 64);
}

double tc_random_normal(tc_random *random);

/* Gamma with unit scale. */
double tc_random_gamma(tc_random *random, double shape);

/* The successes in `trials` trials of a probability from 0 to 1. */
unsigned tc_random_binomial(tc_random *random, unsigned trials, double probability);

void tc_random_shuffle(tc_random *random, size_t *items, size_t count);

#endif
