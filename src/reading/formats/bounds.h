/* The limits on an input file, which docs/input.md states. */
#ifndef TC_FORMATS_BOUNDS_H
#define TC_FORMATS_BOUNDS_H

enum {
    TC_SIZE_LIMIT = 1000000000, /* bytes, unpacked */
    TC_LINE_LIMIT = 16000000,   /* bytes */
    TC_ROW_LIMIT = 20000000,
    TC_COLUMN_LIMIT = 200000,
    TC_FIELD_LIMIT = 100000000 /* rows x columns */
};

#endif
