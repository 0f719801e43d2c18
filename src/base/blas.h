/* Keeps the system's BLAS to the calling thread. On threads of its own it would take all cores,
 * whatever "threads" says, and it would round differently with their number: the same seed would
 * then give other clusters in R or Python than in the program. */
#ifndef TC_BASE_BLAS_H
#define TC_BASE_BLAS_H

/* Holds until the scope ends. */
#define TC_USE_SERIAL_BLAS()                                                                       \
    int openmp_threads_ __attribute__((cleanup(tc_blas_restore), unused)) = tc_blas_limit()

int tc_blas_limit(void);
void tc_blas_restore(const int *openmp_threads);

#endif
