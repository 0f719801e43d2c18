/* Jansson reads back what our writer writes. */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

#include "results/store/json.h"
#include "support/support.h"

TEST(awkward_values_survive)
{
    const char *items[] = {"a\"b\\c\n\t\x01", "\xc3\xa9 \xff"};
    tc_json json = {.file = tmpfile()};
    tc_json_object(&json, NULL);
    tc_json_texts(&json, "texts", items, 2);
    tc_json_texts(&json, "none", NULL, 2);
    tc_json_object(&json, "empty");
    tc_json_close(&json);
    tc_json_number(&json, "third", 1.0 / 3);
    tc_json_number(&json, "whole", -2);
    tc_json_number(&json, "huge", 1e300);
    tc_json_number(&json, "infinite", INFINITY);
    tc_json_count(&json, "count", 1ULL << 60);
    tc_json_flag(&json, "flag", true);
    tc_json_text(&json, "absent", NULL);
    tc_json_close(&json);

    rewind(json.file);
    json_t *read = json_loadf(json.file, JSON_REJECT_DUPLICATES, NULL);
    json_t *wanted =
        json_pack("{s[ss]s[]s{}sfsfsfsnsIsbsn}", "texts", items[0], "\xc3\xa9 \xc3\xbf", "none",
                  "empty", "third", 1.0 / 3, "whole", -2.0, "huge", 1e300, "infinite", "count",
                  (json_int_t)1 << 60, "flag", 1, "absent");
    assert_true(json_equal(read, wanted));
    json_decref(read);
    json_decref(wanted);
    fclose(json.file);
}

SUITE(CASE(awkward_values_survive))
