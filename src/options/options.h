/* Options as text, and their parsed form. They are layered: the caller's, then the model file's,
 * then the defaults that depend on the data, then the table's. */
#ifndef TC_OPTIONS_OPTIONS_H
#define TC_OPTIONS_OPTIONS_H

#include "base/text.h"
#include "options/table.h"

/* The options that shape a run's results. Where those go, and how loudly, is not among them. */
enum {
    TC_TOPICS_OF_A_RUN = TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_CHAINS | TC_TOPIC_SELECTION
};

struct tc_options {
    tc_pool pool;
    tc_strings assignments; /* the values of "set", oldest first */
    const char *text[];     /* by position in the table */
};

/* Copies the options of `from` (which may be NULL) that have one of the topics. */
tc_status tc_options_merge(tc_options *options, const tc_options *from, unsigned topics);

/* An option's value, or else its default, or NULL. */
const char *tc_options_text(const tc_options *options, const tc_option *option);

/* Whether two sets give an option the same value, however it is written. */
bool tc_options_agree(const tc_option *option, const tc_options *a, const tc_options *b);

/* Sets an option unless it has a value. */
tc_status tc_options_suggest(tc_options *options, const char *name, const char *value);

/* Leaves an option of the table without a value. */
void tc_options_unset(tc_options *options, const char *name);

/* The strings in the result belong to the options, which may be NULL. */
tc_settings tc_options_parse(const tc_options *options);

#endif
