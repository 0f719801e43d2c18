/* A zip archive of XML parts, as an xlsx file is. The parts are streamed, never held whole. */
#ifndef TC_FORMATS_PACKAGE_H
#define TC_FORMATS_PACKAGE_H

#include "reading/formats/source.h"

typedef struct {
    tc_pool *pool;
    const char *path; /* for messages */
    const tc_bytes *bytes;
} tc_package;

/* Names come without their prefixes. Only `open` is required. */
typedef struct {
    tc_status (*open)(void *user, const char *name, const char **attributes);
    tc_status (*close)(void *user, const char *name);
    tc_status (*text)(void *user, const char *text, size_t length);
    void *user;
    bool optional; /* the part may be absent */
} tc_xml_handlers;

tc_status tc_package_parse(const tc_package *package, const char *part, tc_xml_handlers handlers);

/* The attribute's value, or "". */
const char *tc_xml_attribute(const char **attributes, const char *name);

/* Whether the attribute is there, and true. */
bool tc_xml_flag(const char **attributes, const char *name);

#endif
