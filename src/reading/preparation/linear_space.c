#include "reading/preparation/linear_space.h"

/* A vector that keeps less than this share of its length is in the space, as in R's lm. */
static const double dependent_share = 1e-7;

static const double most_operations = 1e10;

tc_status tc_linear_space_new(tc_pool *pool, size_t samples, size_t terms, tc_matrix *space)
{
    TC_TRY(tc_matrix_new(pool, TC_MIN(terms, samples) + 1, samples, space));
    tc_linear_space_reset(space, samples);
    return TC_OK;
}

void tc_linear_space_reset(tc_matrix *space, size_t samples)
{
    *space = (tc_matrix){1, samples, space->value};
    for (size_t k = 0; k < samples; k++)
        space->value[k] = 1 / sqrt((double)samples);
}

double *tc_linear_space_next(const tc_matrix *space)
{
    return &TC_AT(*space, space->rows, 0);
}

bool tc_linear_space_accept(tc_matrix *space)
{
    double *next = tc_linear_space_next(space);
    return tc_basis_extend(space, next, dependent_share * tc_length(next, space->columns), NULL);
}

void tc_linear_space_add_factor(tc_matrix *space, const size_t *level_of, size_t levels,
                                const size_t *cell_of)
{
    for (size_t level = 0; level < levels; level++) {
        double *indicator = tc_linear_space_next(space);
        for (size_t k = 0; k < space->columns; k++)
            indicator[k] = level_of[cell_of ? cell_of[k] : k] == level;
        tc_linear_space_accept(space);
    }
}

bool tc_linear_space_is_feasible(size_t samples, size_t terms)
{
    return (double)samples * (double)terms * (double)terms <= most_operations;
}
