/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for RTLD_DEFAULT */
#define _GNU_SOURCE 1
#define _DARWIN_C_SOURCE 1
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "base/blas.h"

#include <dlfcn.h>
#include <pthread.h>

#include "base/parallel.h"

/* A BLAS that is built with OpenMP follows the calling thread's limit. An OpenBLAS that is built
 * with pthreads has one limit for the process, so the first call to arrive lowers it, and the last
 * to leave puts it back. */
static struct {
    int (*get_threads)(void);
    void (*set_threads)(int); /* NULL for any other BLAS */
    int calls, threads_before;
} openblas;
static pthread_once_t looked_up = PTHREAD_ONCE_INIT;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* ISO C has no cast from dlsym's result to a function. */
typedef union {
    void *address;
    int (*get)(void);
    void (*set)(int);
} function;

/* Which BLAS the system has is known only at run time. */
static void look_up_openblas(void)
{
    const int built_with_pthreads = 1;
    function kind = {dlsym(RTLD_DEFAULT, "openblas_get_parallel")},
             getter = {dlsym(RTLD_DEFAULT, "openblas_get_num_threads")},
             setter = {dlsym(RTLD_DEFAULT, "openblas_set_num_threads")};
    if (kind.address && getter.address && kind.get() == built_with_pthreads) {
        openblas.get_threads = getter.get;
        openblas.set_threads = setter.set;
    }
}

int tc_blas_limit(void)
{
    pthread_once(&looked_up, look_up_openblas);
    if (openblas.set_threads) {
        pthread_mutex_lock(&lock);
        if (openblas.calls++ == 0) {
            openblas.threads_before = openblas.get_threads();
            openblas.set_threads(1);
        }
        pthread_mutex_unlock(&lock);
    }
    return tc_parallel_limit(1);
}

void tc_blas_restore(const int *openmp_threads)
{
    tc_parallel_limit(*openmp_threads);
    if (openblas.set_threads) {
        pthread_mutex_lock(&lock);
        if (--openblas.calls == 0)
            openblas.set_threads(openblas.threads_before);
        pthread_mutex_unlock(&lock);
    }
}
