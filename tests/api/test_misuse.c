/* Slips that a caller is likely to make are refused, or harmless. */
#include "support/support.h"

TEST(null_in_a_table_or_an_option_is_refused)
{
    const char *ids[] = {"a", NULL}, *conditions[] = {"wt", NULL};
    double times[] = {0, 1}, values[] = {1, 2, 3, 4};
    tc_data *data;
    REFUSED(tc_data_create(context, 1, ids, 2, NULL, NULL, values, &data), "the times are NULL");
    REFUSED(tc_data_create(context, 2, ids, 2, times, NULL, values, &data), "row 2: the id");
    REFUSED(tc_data_create(context, 1, ids, 2, times, conditions, values, &data), "column 2");
    REFUSED(tc_options_set(options_of("seed=1"), "eta", NULL), "--eta: the value is NULL");
}

TEST(jobs_that_write_a_folder_need_no_callback)
{
    tc_data *data = simulated("planted", "n-genes=20", NULL);
    OK(tc_k_choose(context, data, options_of(format("method=ch save=%s", scratch_path("k"))), NULL,
                   NULL));
    CONTAINS(read_file(scratch_path("k/choose-k.tsv")), "k\tch");
    OK(tc_contest_run(context, data, options_of(format("methods=pam output=%s", scratch_path("c"))),
                      NULL, NULL));
    CONTAINS(read_file(scratch_path("c/contest.tsv")), "\npam\t");
}

SUITE(CASE(null_in_a_table_or_an_option_is_refused),
      CASE(jobs_that_write_a_folder_need_no_callback))
