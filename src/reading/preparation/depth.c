#include "reading/preparation/depth.h"

#include <gsl/gsl_statistics_double.h>
#include <limits.h>
#include <math.h>

#include "base/random.h"

/* These only decide on warnings. Noise begins to form clusters where a cell has a half to a third
 * of the usual depth. Mere scatter in depth often reaches the first, so that counts only if it is
 * several standard errors beyond the scatter among replicates. */
static const double low_ratio = 2, low_errors = 4, shallow_ratio = 3, widest_ratio = 100;

/* Counting noise goes with 1 / depth, so a cell's depth is the harmonic mean of its samples'. */
static double depth_of(const tc_data *data, size_t cell)
{
    const tc_design *design = &data->design;
    double sum = 0;
    for (size_t k = design->first_column[cell]; k < design->first_column[cell + 1]; k++)
        sum += 1 / data->size_factor[k];
    return (double)tc_design_replicates(design, cell) / sum;
}

/* Of the difference in log depth between two cells; NaN without replicates. */
static double standard_error(const tc_data *data)
{
    const tc_design *design = &data->design;
    double squares = 0, columns = (double)design->columns, cells = (double)design->cells;
    for (size_t k = 0; k < design->columns; k++)
        squares += pow(log(data->size_factor[k] / depth_of(data, design->cell_of[k])), 2);
    return columns > cells ? sqrt(squares / (columns - cells) * 2 * cells / columns) : NAN;
}

tc_status tc_depth_check(tc_reading *r, const tc_data *data)
{
    const tc_design *design = &data->design;
    size_t least, most;
    gsl_stats_minmax_index(&least, &most, data->size_factor, 1, design->columns);
    double span = data->size_factor[most] / data->size_factor[least];
    if (span >= widest_ratio)
        return TC_WARN(r,
                       "%s: the size factors span %.0f-fold, so the sample \"%.80s\" may have "
                       "failed; leave it out with --drop%s",
                       data->source, span, data->sample_name[least],
                       data->transform.thinned ? "" : ", or give --equal-depth");
    if (data->transform.thinned || design->cells < 2)
        return TC_OK;

    /* The usual depth is the upper quartile, so that half of the cells may be shallow. */
    double *depth;
    TC_NEW(r->pool, depth, design->cells);
    for (size_t cell = 0; cell < design->cells; cell++)
        depth[cell] = depth_of(data, cell);
    size_t cell = gsl_stats_min_index(depth, 1, design->cells);
    double ratio = gsl_stats_select(depth, 1, design->cells, (3 * design->cells - 1) / 4) /
                   depth_of(data, cell);
    if (ratio < shallow_ratio &&
        !(ratio >= low_ratio && log(ratio) > low_errors * standard_error(data)))
        return TC_OK;

    const char *place;
    TC_TRY(tc_design_name_cell(r->pool, design, cell, &place));
    return TC_WARN(r,
                   "%s: %s was sequenced %.1f times less deeply than others, and its noise can "
                   "form clusters; --equal-depth thins all samples to one depth",
                   data->source, place, ratio);
}

/* A count's draw depends on its gene's id and its sample's size factor, and so not on the order of
 * the file. A baseline that conditions share is thinned alike in each. */
void tc_depth_equalise(tc_data *data)
{
    size_t columns = data->design.columns;
    double least = gsl_stats_min(data->size_factor, 1, columns);
    for (size_t row = 0; row < data->genes; row++) {
        uint64_t gene = tc_hash_text(data->id[row]);
        for (size_t k = 0; k < columns; k++) {
            double *count = &data->value[row * columns + k], share = least / data->size_factor[k];
            if (!(*count < UINT_MAX)) { /* missing, or too large for its noise to show */
                *count *= share;
                continue;
            }
            tc_random random = tc_random_open(gene, TC_STREAM_THINNING,
                                              (uint64_t)ldexp(share, 32) << 24 ^ (uint64_t)*count);
            double whole = floor(*count);
            *count = tc_random_binomial(&random, (unsigned)whole, share) + (*count - whole) * share;
        }
    }
}
