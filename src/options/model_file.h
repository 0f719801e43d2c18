/* Reading a model file, which defines a model and may give options their defaults. */
#ifndef TC_OPTIONS_MODEL_FILE_H
#define TC_OPTIONS_MODEL_FILE_H

#include "base/embedded.h"
#include "inference/model/definition.h"
#include "options/options.h"

/* The text of a built-in model, or else of a file. */
tc_status tc_definition_find(tc_pool *pool, const char *name_or_path, const char **text);

/* Reads a definition, fills `options` with its defaults, and fixes the parameters that they set.
 * `origin` names the text in messages. */
tc_status tc_definition_parse(tc_pool *pool, const char *origin, const char *text,
                              tc_options *options, tc_definition *definition);

#endif
