/* Numbers distinct strings in the order of their first appearance. A long table or a file of gene
 * sets names the same few thousand genes millions of times, so this is a hash table. */
#ifndef TC_BASE_DICTIONARY_H
#define TC_BASE_DICTIONARY_H

#include <stdint.h>

#include "base/words.h"

/* It starts as zeros. */
typedef struct {
    tc_strings words;
    uint32_t *slot; /* 1 + a word's number, or 0 */
    size_t slots;   /* a power of 2 */
    char *spare;    /* the rest of the latest block of text */
    size_t spare_bytes;
} tc_dictionary;

/* The word's number. A new word is copied, and gets the next one. */
tc_status tc_dictionary_add(tc_pool *pool, tc_dictionary *dictionary, tc_slice word,
                            size_t *number);

#endif
