/* Status codes, messages, warnings and progress. The library reports through a context and never
 * prints. A context serves one call at a time, and must outlive everything made with it. */
#ifndef TIGHTCOURSE_CONTEXT_H
#define TIGHTCOURSE_CONTEXT_H

#include <stdbool.h>

#include "tightcourse/export.h"

typedef enum {
    TC_OK = 0,
    TC_ERROR_INPUT,   /* a file or an option is wrong: the caller can mend it */
    TC_ERROR_MEMORY,  /* an allocation failed */
    TC_ERROR_SYSTEM,  /* a write or another system call failed */
    TC_ERROR_NUMERIC, /* a factorisation failed */
    TC_CANCELLED      /* the progress callback asked to stop */
} tc_status;

typedef struct tc_context tc_context;

/* Gets the phase's name and the share of the whole call that is done. Return false to cancel. */
typedef bool (*tc_progress_callback)(void *user, const char *phase, double done);
typedef void (*tc_warning_callback)(void *user, const char *message);

/* As "1.2.3". The string is static. */
TC_API const char *tc_version(void);

/* NULL when out of memory. Free it with tc_context_free. */
TC_API tc_context *tc_context_create(void);
TC_API void tc_context_free(tc_context *context);

/* The place and the cause of the latest failure. The string belongs to the context, and the next
 * failure overwrites it. */
TC_API const char *tc_context_message(const tc_context *context);

/* Both callbacks run on the thread that called the library, and get `user` as it is. Their strings
 * last until they return. A NULL `callback` turns one off. */
TC_API void tc_context_on_progress(tc_context *context, tc_progress_callback callback, void *user);
TC_API void tc_context_on_warning(tc_context *context, tc_warning_callback callback, void *user);

#endif
