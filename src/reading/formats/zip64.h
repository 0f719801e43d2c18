/* Some programs write the 64-bit form of a zip archive whatever its size, and minizip 1.1 misreads
 * that form on 64-bit systems. */
#ifndef TC_FORMATS_ZIP64_H
#define TC_FORMATS_ZIP64_H

#include "reading/formats/bytes.h"

/* Moves each entry's sizes and offset from its zip64 field to the usual ones, where they fit. An
 * archive that is damaged stays so. See sections 4.3.12 to 4.3.16 and 4.5.3 of PKWARE's APPNOTE. */
void tc_zip64_narrow(tc_bytes *archive);

#endif
