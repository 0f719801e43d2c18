#include "base/dictionary.h"

#include <string.h>

/* These trade memory for speed, and change no result. */
enum {
    FIRST_SLOTS = 64,
    GROWTH = 4, /* of the slots, when half of them are taken */
    BLOCK_BYTES = 1 << 14
};

/* 64-bit FNV-1a, with its better mixed high half folded onto the low one. */
static size_t hash(tc_slice word)
{
    uint64_t sum = 0xcbf29ce484222325U;
    for (size_t i = 0; i < word.length; i++)
        sum = (sum ^ (unsigned char)word.start[i]) * 0x100000001b3U;
    return (size_t)(sum ^ sum >> 32);
}

/* The slot that has the word, or the empty one where it belongs. */
static uint32_t *slot_of(const tc_dictionary *dictionary, tc_slice word)
{
    for (size_t at = hash(word);; at++) {
        uint32_t *slot = &dictionary->slot[at & (dictionary->slots - 1)];
        const char *own = *slot ? dictionary->words.item[*slot - 1] : NULL;
        if (!own || (strncmp(own, word.start, word.length) == 0 && !own[word.length]))
            return slot;
    }
}

static tc_status enlarge(tc_pool *pool, tc_dictionary *dictionary)
{
    size_t slots = TC_MAX((size_t)FIRST_SLOTS, GROWTH * dictionary->slots);
    uint32_t *slot;
    TC_NEW(pool, slot, slots);
    dictionary->slot = slot;
    dictionary->slots = slots;
    for (size_t i = 0; i < dictionary->words.count; i++)
        *slot_of(dictionary, tc_whole(dictionary->words.item[i])) = (uint32_t)i + 1;
    return TC_OK;
}

/* Words lie side by side, so that those of a whole genome stay in the processor's cache. */
static tc_status keep_word(tc_pool *pool, tc_dictionary *dictionary, tc_slice word)
{
    tc_strings *words = &dictionary->words;
    size_t size = word.length + 1;
    TC_GROW(pool, words->item, words->capacity, words->count + 1);
    if (size > dictionary->spare_bytes) {
        dictionary->spare_bytes = 0;
        TC_NEW(pool, dictionary->spare, size + BLOCK_BYTES);
        dictionary->spare_bytes = size + BLOCK_BYTES;
    }
    words->item[words->count++] = memcpy(dictionary->spare, word.start, word.length);
    dictionary->spare += size;
    dictionary->spare_bytes -= size;
    return TC_OK;
}

tc_status tc_dictionary_add(tc_pool *pool, tc_dictionary *dictionary, tc_slice word, size_t *number)
{
    if (2 * dictionary->words.count >= dictionary->slots)
        TC_TRY(enlarge(pool, dictionary));
    uint32_t *slot = slot_of(dictionary, word);
    if (*slot == 0) {
        TC_TRY(keep_word(pool, dictionary, word));
        *slot = (uint32_t)dictionary->words.count;
    }
    *number = *slot - 1;
    return TC_OK;
}
