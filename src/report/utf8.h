/* Ids come from files, so their bytes may be anything. */
#ifndef TC_REPORT_UTF8_H
#define TC_REPORT_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum {
    TC_REPLACEMENT_CHARACTER = 0xfffd
};

/* Takes one character from text that has not ended. A byte that is not UTF-8 is read as Latin-1,
 * and a noncharacter, which Cairo and HTML refuse, becomes the replacement character. */
uint32_t tc_utf8_next(const char **text);

/* Writes 1 to 4 bytes, and returns how many. */
size_t tc_utf8_put(uint32_t character, char *bytes);

#endif
