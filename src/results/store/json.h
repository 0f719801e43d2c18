/* Writes indented JSON to a stream. Nothing here can fail except the stream, which its owner
 * checks. `key` is NULL for the outermost object, and for the items of an array. */
#ifndef TC_STORE_JSON_H
#define TC_STORE_JSON_H

#include <stdint.h>
#include <stdio.h>

#include "base/text.h"

/* Start from the file and zeros. */
typedef struct {
    FILE *file;
    int depth;
    bool has_item; /* the open object or array has one, so the next needs a comma */
} tc_json;

void tc_json_open(tc_json *json, const char *key);
void tc_json_close(tc_json *json);

/* NULL gives null. A byte that is not UTF-8, as a path may have, becomes a question mark. */
void tc_json_put_text(tc_json *json, const char *key, const char *text);

/* NaN and the infinities give null. */
void tc_json_put_number(tc_json *json, const char *key, double number);
void tc_json_put_count(tc_json *json, const char *key, uint64_t count);
void tc_json_put_flag(tc_json *json, const char *key, bool flag);

/* One array of the texts of `count` lists. */
void tc_json_put_texts(tc_json *json, const char *key, const tc_strings *lists, size_t count);

enum {
    TC_JSON_KEY_SIZE = 64
};

/* An option's key: its name, with underscores for its dashes. */
void tc_json_option_key(const char *name, char key[TC_JSON_KEY_SIZE]);

#endif
