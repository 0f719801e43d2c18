/* A canonical order of the samples, for the model that treats each sample as a unit. */
#ifndef TC_DATA_SAMPLE_ORDER_H
#define TC_DATA_SAMPLE_ORDER_H

#include "reading/data/data.h"

/* Orders the columns of each cell by subject, by batch, and then by their content: place k takes
 * column (*order)[k] of the data. The order of the file's rows and columns does not enter. */
tc_status tc_samples_order(tc_pool *pool, const tc_data *data, size_t **order);

/* The data's design with its columns in that order, and with the columns marked that only repeat
 * another sample of the same time, as a baseline does that is given once for each condition.
 * A few genes cannot show which those are. So `original` may give the marks of a larger table,
 * which the data must then bear out; otherwise it is NULL. */
tc_status tc_samples_design(tc_pool *pool, const tc_data *data, const size_t *order,
                            const size_t *original, tc_design *design);

/* The order in which `data` has the samples of `model_data`, which has the order `model_order`
 * (NULL for that of its columns): by their content if the values are the same, else by their names
 * if those are, and else by their position among the replicates. Refuses another design. */
tc_status tc_samples_match(tc_pool *pool, const tc_data *data, const tc_data *model_data,
                           const size_t *model_order, size_t **order);

#endif
