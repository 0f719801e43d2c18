#include "base/parallel.h"

#include "base/c_locale.h"

#ifdef _OPENMP
#include <limits.h>
#include <omp.h>
#include <pthread.h>

/* GCC's OpenMP keeps a team's threads for the next team. A child process has none of them, and
 * would wait for them for ever. So they are dismissed before a fork, and both processes start new
 * ones when they next need them. LLVM's OpenMP does this itself, and GCC before 9 cannot. */
#if __GNUC__ >= 9
static void dismiss_threads(void)
{
    omp_pause_resource_all(omp_pause_soft);
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(dismiss_threads, NULL, NULL);
}
#endif

static int team_size(size_t threads, size_t count)
{
    size_t wanted = threads ? threads : (size_t)omp_get_max_threads();
    return (int)TC_MAX(1, TC_MIN(wanted, count));
}
#endif

int tc_parallel_limit(int threads)
{
#ifdef _OPENMP
    int before = omp_get_max_threads();
    omp_set_num_threads(threads);
    return before;
#else
    return threads;
#endif
}

static void work(size_t count, tc_task task, void *job, atomic_size_t *next, atomic_int *failure)
{
    TC_USE_C_LOCALE();
    while (atomic_load(failure) == TC_OK) {
        size_t index = atomic_fetch_add(next, 1);
        if (index >= count)
            return;
        tc_status status = task(job, index);
        if (status != TC_OK)
            atomic_store(failure, (int)status);
    }
}

#ifdef _OPENMP
/* Set while this thread runs one of a pair. The team exists then, and gets its work as OpenMP's
 * tasks. */
static _Thread_local bool in_pair;

static void work_in_team(size_t count, tc_task task, void *job, atomic_size_t *next,
                         atomic_int *failure)
{
    bool was_helper = tc_thread_is_helper(), was_in_pair = in_pair;
    tc_thread_set_helper(was_helper || omp_get_thread_num() != 0);
    in_pair = false;
    work(count, task, job, next, failure);
    in_pair = was_in_pair;
    tc_thread_set_helper(was_helper);
}
#endif

tc_status tc_parallel_run(size_t threads, size_t count, tc_task task, void *job)
{
    atomic_size_t next = 0;
    atomic_int failure = TC_OK;
#ifdef _OPENMP
    if (in_pair) {
        for (int i = 1; i < team_size(threads == 1 ? 1 : (size_t)omp_get_num_threads(), count);
             i++) {
#pragma omp task shared(next, failure)
            work_in_team(count, task, job, &next, &failure);
        }
        work_in_team(count, task, job, &next, &failure);
#pragma omp taskwait
    } else {
#pragma omp parallel num_threads(team_size(threads, count))
        work_in_team(count, task, job, &next, &failure);
    }
#else
    (void)threads;
    work(count, task, job, &next, &failure);
#endif
    return (tc_status)atomic_load(&failure);
}

tc_status tc_parallel_pair(size_t threads, tc_task task, void *job)
{
#ifdef _OPENMP
    tc_status status[2] = {TC_OK, TC_OK};
#pragma omp parallel num_threads(team_size(threads, INT_MAX))
    {
        TC_USE_C_LOCALE();
        bool was_helper = tc_thread_is_helper(), was_in_pair = in_pair;
        tc_thread_set_helper(was_helper || omp_get_thread_num() != 0);
        in_pair = true;
        for (int i = omp_get_thread_num(); i < 2; i += omp_get_num_threads())
            if ((status[i] = task(job, (size_t)i)) != TC_OK)
                break;
        in_pair = was_in_pair;
        tc_thread_set_helper(was_helper);
    }
    return status[0] != TC_OK ? status[0] : status[1];
#else
    return tc_parallel_run(threads, 2, task, job);
#endif
}

typedef struct {
    tc_allocating_task task;
    void *job;
    tc_pool *pool; /* by task */
} allocating;

static tc_status run_with_pool(void *job, size_t index)
{
    const allocating *a = job;
    return a->task(a->job, index, &a->pool[index]);
}

tc_status tc_parallel_allocate(tc_pool *pool, size_t threads, size_t count, tc_allocating_task task,
                               void *job)
{
    TC_SCRATCH(scratch, pool->context);
    allocating a = {task, .job = job};
    TC_NEW(&scratch, a.pool, count);
    for (size_t i = 0; i < count; i++)
        a.pool[i].context = pool->context;
    tc_status status = tc_parallel_run(threads, count, run_with_pool, &a);
    for (size_t i = 0; i < count; i++)
        tc_pool_absorb(pool, &a.pool[i]);
    return status;
}

typedef struct {
    tc_range_task task;
    void *job;
    size_t count, ranges;
} ranged;

static tc_status run_range(void *job, size_t index)
{
    const ranged *r = job;
    return r->task(r->job, r->count * index / r->ranges, r->count * (index + 1) / r->ranges);
}

tc_status tc_parallel_ranges(size_t threads, size_t count, tc_range_task task, void *job)
{
    ranged r = {task, job, count, TC_MIN(64, (count + 63) / 64)};
    return tc_parallel_run(threads, r.ranges, run_range, &r);
}
