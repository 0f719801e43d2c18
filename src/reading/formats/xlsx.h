/* Excel workbooks. */
#ifndef TC_FORMATS_XLSX_H
#define TC_FORMATS_XLSX_H

#include "reading/formats/source.h"

/* Sets the source's text to one sheet, as TSV with a record for each of its rows. `sheet` comes as
 * a name, a number from 1, or NULL for the first that is not hidden, and leaves as the name. */
tc_status tc_xlsx_read(tc_pool *pool, const tc_bytes *bytes, const char **sheet,
                       tc_strings *warnings, tc_source *source);

#endif
