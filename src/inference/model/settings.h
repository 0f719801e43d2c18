/* The settings of the model. */
#ifndef TC_MODEL_SETTINGS_H
#define TC_MODEL_SETTINGS_H

#include "reading/data/settings.h"

/* Stored runs rely on the values. */
typedef enum {
    TC_TIME_RANK,
    TC_TIME_REAL
} tc_time_scale;
#define TC_TIME_SCALE_WORDS "rank|real"

typedef struct {
    const char *name; /* of a built-in model, or the path of a model file */
    tc_scale scale;
    tc_center center;
    tc_time_scale time_scale;
} tc_model_settings;

#endif
