/* The samples' principal components, and the samples that are suspect. */
#include <math.h>

#include "inference/interpret/sample_map.h"
#include "support/support.h"

static tc_sample_map map_of(const tc_data *data)
{
    tc_sample_map map;
    OK(tc_sample_map_find(pool, data, &created(data, "seed=1")->record.profiles, &map));
    return map;
}

/* The centred genes are 2 u, -2 u and v, for orthogonal u and v of length 2. */
TEST(components_of_a_table_whose_answer_is_plain)
{
    tc_sample_map map = map_of(read_data(
        write_file("t", "gene\t0\t1\t2\t3\na\t3\t3\t7\t7\nb\t2\t2\t-2\t-2\nc\t0\t2\t0\t2\n")));
    NEAR(map.share[0], 32.0 / 36, 1e-12);
    NEAR(map.share[1], 4.0 / 36, 1e-12);
    for (size_t k = 0; k < 4; k++) {
        NEAR(map.score[0][k], k < 2 ? -sqrt(8) : sqrt(8), 1e-12);
        NEAR(map.score[1][k], k % 2 ? 1 : -1, 1e-12);
    }
}

TEST(swapped_samples_are_marked_and_no_others)
{
    tc_data *data =
        simulated("planted", "n-genes=300 time-points=6 replicates=3 missing=0.02", NULL);
    size_t columns = data->design.columns;
    tc_sample_map sound = map_of(data);
    for (size_t row = 0; row < data->genes; row++) {
        double *value = data->value + row * columns, first = value[1];
        value[1] = value[10];
        value[10] = first;
    }
    data->suspect = NULL;
    tc_sample_map swapped = map_of(data);
    for (size_t k = 0; k < columns; k++) {
        assert_null(sound.suspect[k]);
        assert_int_equal(swapped.suspect[k] != NULL, k == 1 || k == 10);
    }
}

SUITE(CASE(components_of_a_table_whose_answer_is_plain),
      CASE(swapped_samples_are_marked_and_no_others))
