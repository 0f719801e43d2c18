/* Guesses a text's separator. No single line can be trusted: there are titles, decimal commas, and
 * semicolons inside annotations. */
#ifndef TC_FORMATS_SEPARATOR_H
#define TC_FORMATS_SEPARATOR_H

#include <stdbool.h>

/* The separator that cuts the first lines most evenly. */
char tc_separator_guess(const char *text);

/* Whether a line starts as a comment may, and as only a comment does. */
bool tc_line_is_marked(const char *line);
bool tc_line_is_remark(const char *line);

#endif
