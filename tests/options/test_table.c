/* The table of options must agree with itself. */
#include "options/options.h"
#include "support/support.h"

TEST(the_help_lists_the_words_that_a_choice_takes)
{
    size_t choices = 0;
    for (size_t i = 0; i < tc_option_count(); i++) {
        const tc_option *option = tc_option_at(i);
        if (option->kind == TC_KIND_CHOICE) {
            tc_listed_words words = tc_word_list(option->words);
            assert_string_equal(option->info.argument, words.text);
            choices++;
        }
    }
    assert_true(choices > 0);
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

SUITE(CASE(the_help_lists_the_words_that_a_choice_takes),
      CASE(every_option_has_its_own_name_and_keeps_its_default),
      CASE(the_layers_get_the_shared_settings))
