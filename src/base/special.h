/* Special functions and distributions, from GSL.
 *
 * Outside its domain a GSL function calls the process's error handler, which aborts unless the host
 * has replaced it. The handler is the host's, so these check the arguments, and give NaN instead.
 * The library calls GSL's special functions only from here. */
#ifndef TC_BASE_SPECIAL_H
#define TC_BASE_SPECIAL_H

/* For a finite x > 0. */
double tc_log_gamma(double x);
double tc_digamma(double x);
double tc_trigamma(double x);

/* The 97.5% quantile of Student's t, for at least 1 degree of freedom. */
double tc_t_quantile_975(double degrees);

/* P(F > f), for f >= 0 and at least 1 degree of freedom each. */
double tc_f_upper_tail(double f, double numerator_degrees, double denominator_degrees);

#endif
