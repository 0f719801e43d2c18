#include "reading/preparation/linear_space.h"

#include <math.h>

#include "base/matrix.h"

/* A vector that keeps less than this share of its length is in the space, as in R's lm. */
static const double dependent_share = 1e-7;

static const double most_operations = 1e10;

tc_status tc_linear_space_new(tc_pool *pool, size_t samples, size_t terms, tc_linear_space *space)
{
    *space = (tc_linear_space){.samples = samples};
    TC_NEW(pool, space->vector, (TC_MIN(terms, samples) + 1) * samples);
    return TC_OK;
}

double *tc_linear_space_next(const tc_linear_space *space)
{
    return space->vector + space->rank * space->samples;
}

void tc_linear_space_remove(const tc_linear_space *space, double *value)
{
    tc_basis_project_out((tc_matrix){space->rank, space->samples, space->vector}, value);
}

bool tc_linear_space_accept(tc_linear_space *space)
{
    tc_matrix basis = {space->rank, space->samples, space->vector};
    double *next = tc_linear_space_next(space);
    bool rose =
        tc_basis_extend(&basis, next, dependent_share * tc_length(next, space->samples), NULL);
    space->rank = basis.rows;
    return rose;
}

void tc_linear_space_add_factor(tc_linear_space *space, const size_t *level_of, size_t levels)
{
    for (size_t level = 0; level < levels; level++) {
        double *indicator = tc_linear_space_next(space);
        for (size_t k = 0; k < space->samples; k++)
            indicator[k] = level_of[k] == level;
        tc_linear_space_accept(space);
    }
}

bool tc_linear_space_is_feasible(size_t samples, size_t terms)
{
    return (double)samples * (double)terms * (double)terms <= most_operations;
}
