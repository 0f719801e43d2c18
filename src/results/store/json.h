/* Writes JSON to a stream. Nothing here can fail except the stream, which its owner checks. `key`
 * is NULL for the outermost object, and for the items of an array. */
#ifndef TC_STORE_JSON_H
#define TC_STORE_JSON_H

#include <stdint.h>
#include <stdio.h>

#include "base/text.h"

/* Start from the file and zeros. */
typedef struct {
    FILE *file;
    bool compact; /* it is not indented, and is safe inside a script element */
    int depth;
    char closer[8]; /* by depth: the bracket that is due */
    bool has_item;  /* the open object or array has one, so the next needs a comma */
} tc_json;

void tc_json_object(tc_json *json, const char *key);
void tc_json_array(tc_json *json, const char *key);
void tc_json_close(tc_json *json);

/* NULL gives null. A byte that is not UTF-8, as a path may have, is read as Latin-1. */
void tc_json_text(tc_json *json, const char *key, const char *text);
void tc_json_count(tc_json *json, const char *key, uint64_t count);
void tc_json_flag(tc_json *json, const char *key, bool flag);

/* In full, or to some significant digits. NaN and the infinities give null. */
void tc_json_number(tc_json *json, const char *key, double number);
void tc_json_rounded(tc_json *json, const char *key, double number, int digits);

/* An array, which is empty if `texts` is NULL. */
void tc_json_texts(tc_json *json, const char *key, const char *const *texts, size_t count);

#endif
