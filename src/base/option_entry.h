/* For the files that declare options: each macro fills in an entry's kind, field and range. */
#ifndef TC_BASE_OPTION_ENTRY_H
#define TC_BASE_OPTION_ENTRY_H

#include "base/options.h"

#define FLAG(field) TC_KIND_FLAG, offsetof(tc_settings, field), 0, 0
#define TEXT(field) TC_KIND_TEXT, offsetof(tc_settings, field), 0, 0
#define CHOICE(field) TC_KIND_CHOICE, offsetof(tc_settings, field), 0, 0
#define COUNT(field, least, most) TC_KIND_COUNT, offsetof(tc_settings, field), least, most
#define NUMBER(field, least, most) TC_KIND_NUMBER, offsetof(tc_settings, field), least, most

/* The groups that option_table.c puts in order. Each ends with an entry that has no name. */
extern const tc_option tc_input_options[], tc_classic_options[], tc_simulation_options[],
    tc_figure_options[];

#endif
