/* The table of options must agree with itself. */
#include "options/options.h"
#include "support/support.h"

/* Words and values are matched by their order. */
TEST(the_words_of_a_choice_give_the_values_of_its_enum)
{
    tc_settings s =
        tc_options_parse(options_of("scale=pareto sampler=blocked figure-format=all "
                                    "unassigned=drop start=early-complete covariance=VVV "
                                    "linkage=ward size-factors=none rank-by=support"));
    assert_int_equal(s.model.scale, TC_SCALE_PARETO);
    assert_int_equal(s.mcmc.sampler, TC_SAMPLER_BLOCKED);
    assert_int_equal(s.figure.format, TC_FORMAT_ALL);
    assert_int_equal(s.comparison.unassigned, TC_UNASSIGNED_DROP);
    assert_int_equal(s.classic.start, TC_CENTRES_EARLY_COMPLETE);
    assert_int_equal(s.classic.covariance, TC_COVARIANCE_VVV);
    assert_int_equal(s.classic.linkage, TC_LINKAGE_WARD);
    assert_int_equal(s.input.size_factors, TC_SIZE_FACTORS_NONE);
    assert_int_equal(s.selection.rank_by, TC_RANK_BY_SUPPORT);
}

TEST(every_option_has_its_own_name_and_keeps_its_default)
{
    tc_options *options = options_of("");
    for (size_t i = 0; i < tc_option_count(); i++) {
        const tc_option_info *info = &tc_option_at(i)->info;
        assert_ptr_equal(tc_option_find(info->name), tc_option_at(i));
        if (info->fallback) {
            OK(tc_options_set(options, info->name, info->fallback));
            assert_string_equal(tc_options_get(options, info->name), info->fallback);
        }
    }
    assert_null(tc_option_at(tc_option_count()));
}

TEST(the_layers_get_the_shared_settings)
{
    tc_settings s = tc_options_parse(options_of("seed=7 threads=3 scale=pareto"));
    assert_true(s.classic.seed == 7 && s.mcmc.seed == 7 && s.selection.seed == 7 &&
                s.simulation.seed == 7);
    assert_true(s.classic.threads == 3 && s.mcmc.threads == 3 && s.selection.threads == 3 &&
                s.simulation.threads == 3 && s.figure.threads == 3);
    assert_int_equal(s.classic.scale, TC_SCALE_PARETO);
}

SUITE(CASE(the_words_of_a_choice_give_the_values_of_its_enum),
      CASE(every_option_has_its_own_name_and_keeps_its_default),
      CASE(the_layers_get_the_shared_settings))
