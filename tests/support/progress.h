/* A progress callback that counts the steps of one phase, and can cancel at one of them. */
#ifndef TESTS_SUPPORT_PROGRESS_H
#define TESTS_SUPPORT_PROGRESS_H

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *phase;
    int cancel_at, steps;
    double done;
} step_counter;

/* A call that only looks for a cancellation is no step. */
static inline bool count_steps(void *user, const char *phase, double done)
{
    step_counter *counter = user;
    if (strcmp(phase, counter->phase) != 0 || done == counter->done)
        return true;
    counter->done = done;
    return ++counter->steps != counter->cancel_at;
}

#endif
