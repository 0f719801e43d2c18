/* LAPACKE. R brings a LAPACK without it, so with TC_FORTRAN_LAPACK the four functions that we call
 * go to the Fortran routines directly, as LAPACKE's do for matrices by columns. Fortran takes every
 * argument by address, and the length of each character argument at the end. */
#ifndef TC_BASE_LAPACK_H
#define TC_BASE_LAPACK_H

#ifndef TC_FORTRAN_LAPACK
#include <lapacke.h>
#else
#include <stddef.h>

typedef int lapack_int;

void dpotrf_(const char *, const int *, double *, const int *, int *, size_t);
void dtrtri_(const char *, const char *, const int *, double *, const int *, int *, size_t, size_t);
void dgesvd_(const char *, const char *, const int *, const int *, double *, const int *, double *,
             double *, const int *, double *, const int *, double *, const int *, int *, size_t,
             size_t);
void dsygv_(const int *, const char *, const char *, const int *, double *, const int *, double *,
            const int *, double *, double *, const int *, int *, size_t, size_t);

#define LAPACKE_dpotrf_work(layout, ...) fortran_dpotrf(__VA_ARGS__)
#define LAPACKE_dtrtri_work(layout, ...) fortran_dtrtri(__VA_ARGS__)
#define LAPACKE_dgesvd_work(layout, ...) fortran_dgesvd(__VA_ARGS__)
#define LAPACKE_dsygv_work(layout, ...) fortran_dsygv(__VA_ARGS__)

static inline int fortran_dpotrf(char uplo, int n, double *a, int lda)
{
    int info;
    dpotrf_(&uplo, &n, a, &lda, &info, 1);
    return info;
}

static inline int fortran_dtrtri(char uplo, char diag, int n, double *a, int lda)
{
    int info;
    dtrtri_(&uplo, &diag, &n, a, &lda, &info, 1, 1);
    return info;
}

static inline int fortran_dgesvd(char jobu, char jobvt, int m, int n, double *a, int lda, double *s,
                                 double *u, int ldu, double *vt, int ldvt, double *work, int lwork)
{
    int info;
    dgesvd_(&jobu, &jobvt, &m, &n, a, &lda, s, u, &ldu, vt, &ldvt, work, &lwork, &info, 1, 1);
    return info;
}

static inline int fortran_dsygv(int itype, char jobz, char uplo, int n, double *a, int lda,
                                double *b, int ldb, double *w, double *work, int lwork)
{
    int info;
    dsygv_(&itype, &jobz, &uplo, &n, a, &lda, b, &ldb, w, work, &lwork, &info, 1, 1);
    return info;
}
#endif

#endif
