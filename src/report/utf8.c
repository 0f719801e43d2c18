#include "report/utf8.h"

#include <stdbool.h>

uint32_t tc_utf8_next(const char **text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)*text;
    size_t length = byte[0] >= 0xf0 ? 4 : byte[0] >= 0xe0 ? 3 : byte[0] >= 0xc0 ? 2 : 1, read = 1;
    uint32_t character = byte[0] & (0x7fU >> length);
    for (; read < length && (byte[read] & 0xc0) == 0x80; read++)
        character = character << 6 | (byte[read] & 0x3fU);
    bool surrogate = character >= 0xd800 && character <= 0xdfff;
    if (length == 1 || read < length || byte[0] > 0xf4 || character < least[length] ||
        character > 0x10ffff || surrogate) {
        ++*text;
        return byte[0];
    }
    *text += length;
    bool reserved = (character & 0xfffe) == 0xfffe || (character >= 0xfdd0 && character <= 0xfdef);
    return reserved ? TC_REPLACEMENT_CHARACTER : character;
}

size_t tc_utf8_put(uint32_t character, char *bytes)
{
    static const uint32_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(lead[length] | character);
    return length;
}
