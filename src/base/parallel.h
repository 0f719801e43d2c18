/* Independent tasks on threads. This is the only place that knows OpenMP. */
#ifndef TC_BASE_PARALLEL_H
#define TC_BASE_PARALLEL_H

#include "base/pool.h"

/* A task's result must depend on its index alone, never on the thread or the order. */
typedef tc_status (*tc_task)(void *job, size_t index);

/* Runs tasks 0 to count - 1 on up to `threads` threads (0: all cores). A failure skips the rest. */
tc_status tc_parallel_run(size_t threads, size_t count, tc_task task, void *job);

/* The same for tasks whose results take memory. A pool serves one thread, so each task is given its
 * own, whose blocks join `pool` at the end. */
typedef tc_status (*tc_allocating_task)(void *job, size_t index, tc_pool *own);
tc_status tc_parallel_allocate(tc_pool *pool, size_t threads, size_t count, tc_allocating_task task,
                               void *job);

/* Cuts 0 to count - 1 into ranges, whose bounds depend on the count alone, and runs those. */
typedef tc_status (*tc_range_task)(void *job, size_t first, size_t end);
tc_status tc_parallel_ranges(size_t threads, size_t count, tc_range_task task, void *job);

/* Runs two different jobs side by side: task 0 on the calling thread, and task 1 on another if
 * there is one. The threads that are idle, or done, join in whatever tasks those two run. */
tc_status tc_parallel_pair(size_t threads, tc_task task, void *job);

/* Sets how many threads the calling thread's OpenMP regions get, and returns the number before. */
int tc_parallel_limit(int threads);

#endif
