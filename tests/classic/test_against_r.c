/* The answers are R's: see answers.R. */
#include <jansson.h>

#include "classic/helpers.h"
#include "inference/classic/choose.h"
#include "inference/classic/indices.h"
#include "inference/classic/mixture.h"

enum {
    POINTS = 90
};

static const char table_path[] = PROJECT_FOLDER "/tests/classic/points.tsv";

static tc_space points(void)
{
    const tc_data *data = read_data(table_path);
    return (tc_space){{data->genes, data->design.columns, data->value}, false};
}

/* A number or a list of them: answers[name], then its item `index` and its `field`, if given. */
static const double *answer(const char *name, size_t index, const char *field)
{
    json_t *root = json_load_file(PROJECT_FOLDER "/tests/classic/answers.json", 0, NULL);
    json_t *value = json_object_get(root, name);
    value = index == TC_NONE ? value : json_array_get(value, index);
    value = field ? json_object_get(value, field) : value;
    CHECK(value, "there is no answer %s", name);
    double *numbers = NEW(double, json_array_size(value) + 1);
    numbers[0] = json_number_value(value);
    for (size_t i = 0; i < json_array_size(value); i++)
        numbers[i] = json_number_value(json_array_get(value, i));
    json_decref(root);
    return numbers;
}

static const double *plain(const char *name)
{
    return answer(name, TC_NONE, NULL);
}

static size_t *as_labels(const double *numbers)
{
    size_t *labels = NEW(size_t, POINTS);
    for (size_t i = 0; i < POINTS; i++)
        labels[i] = (size_t)numbers[i] - 1;
    return labels;
}

static void check_pam(tc_space space, size_t k, const char *name, size_t index)
{
    tc_findings found = clustered(space, TC_METHOD_PAM, format("k=%zu", k));
    const double *expected = answer(name, index, "silhouette");
    double width[POINTS], mean, sum = 0;
    NEAR(found.objective, *answer(name, index, "total"), 1e-8);
    NEAR(adjusted_rand(found.labels, as_labels(answer(name, index, "labels")), POINTS), 1, 0);
    OK(tc_silhouette(context, space, found.labels, k, 2, width, &mean));
    for (size_t i = 0; i < POINTS; i++) {
        NEAR(width[i], expected[i], 1e-9);
        sum += expected[i];
    }
    NEAR(mean, sum / POINTS, 1e-9);
}

TEST(pam_and_its_silhouettes)
{
    tc_space shapes;
    for (size_t k = 2; k <= 6; k++)
        check_pam(points(), k, "pam", k - 2);
    OK(tc_space_of_correlation(pool, points().points, &shapes));
    check_pam(shapes, 4, "pam_correlation", TC_NONE);
}

static void check_tree(tc_space space, const char *linkage, const char *name, size_t index)
{
    tc_findings found = clustered(space, TC_METHOD_HCLUST, format("k=5 linkage=%s", linkage));
    const double *heights = answer(name, index, "heights");
    for (size_t i = 0; i + 1 < POINTS; i++)
        NEAR(found.tree.join[i].height, heights[i], 1e-9);
    NEAR(adjusted_rand(found.labels, as_labels(answer(name, index, "labels")), POINTS), 1, 0);
}

TEST(every_linkage)
{
    static const char *const linkages[] = {"single", "complete", "average", "ward"};
    tc_space shapes;
    for (size_t i = 0; i < TC_COUNT(linkages); i++)
        check_tree(points(), linkages[i], "trees", i);
    OK(tc_space_of_correlation(pool, points().points, &shapes));
    check_tree(shapes, "average", "tree_correlation", TC_NONE);
}

TEST(kmeans_reaches_the_best_of_500_starts)
{
    for (size_t k = 2; k <= 6; k++)
        NEAR(clustered(points(), TC_METHOD_KMEANS, format("k=%zu restarts=200", k)).objective,
             plain("kmeans")[k - 2], 1e-7);
}

TEST(each_mixture_from_the_same_start)
{
    tc_subspace subspace;
    OK(tc_subspace_find(pool, points().points, &subspace));
    for (size_t i = 0; i < TC_COVARIANCE_MODELS; i++) {
        tc_mixture mixture = {.model = (tc_covariance)(TC_COVARIANCE_EII + i), .k = 3};
        OK(tc_mixture_fit(context, &subspace, &mixture, as_labels(plain("truth")), NULL));
        NEAR(mixture.log_likelihood, *answer("mixtures", i, "log_likelihood"), 0.002);
        NEAR(mixture.bic, *answer("mixtures", i, "bic"), 0.004);
    }
    NEAR(clustered(points(), TC_METHOD_GMM, "max-k=6").bic, *plain("best_bic"), 0.05);
}

static tc_choice chosen(tc_rule rule, const char *words)
{
    tc_options *options = options_of(format("engine=pam max-k=6 %s", words));
    tc_choice choice;
    OK(tc_rule_complete(options, rule));
    tc_settings settings = tc_options_parse(options);
    OK(tc_choose_k(pool, points(), rule, &settings.classic, &choice));
    return choice;
}

TEST(the_indices_for_k)
{
    static const char *const names[] = {"ch", "kl", "hartigan"};
    for (size_t i = 0; i < TC_COUNT(names); i++) {
        tc_choice choice = chosen((tc_rule)(TC_RULE_CH + i), "seed=1");
        for (size_t k = 2; k <= 6; k++)
            NEAR(TC_AT(choice.table, k - 1, 0), plain(names[i])[k - 2], 1e-7);
    }
}

/* A standard deviation of 0.07 over 400 and 2,000 references leaves an error of 0.004. */
TEST(the_gap_within_its_sampling_error)
{
    static const char *const names[] = {"gap", "gap_pc"};
    for (size_t i = 0; i < TC_COUNT(names); i++) {
        tc_choice choice = chosen((tc_rule)(TC_RULE_GAP + i), "references=400");
        for (size_t k = 1; k <= 6; k++) {
            NEAR(TC_AT(choice.table, k - 1, 0), answer(names[i], TC_NONE, "gap")[k - 1], 0.015);
            NEAR(TC_AT(choice.table, k - 1, 1), answer(names[i], TC_NONE, "se")[k - 1], 0.01);
        }
        assert_int_equal(choice.k, 3);
    }
}

/* The index of 30 test points moves in steps of about 0.06, so its median is known no better. The
 * means over 200 references, here and in R, may differ by four standard errors. */
TEST(clest_within_its_sampling_error)
{
    tc_choice data = chosen(TC_RULE_CLEST, "splits=2000 references=2");
    tc_choice references = chosen(TC_RULE_CLEST, "references=200");
    for (size_t k = 2; k <= 6; k++) {
        const double *row = &TC_AT(references.table, k - 1, 0);
        NEAR(TC_AT(data.table, k - 1, 1), plain("clest_data")[k - 2], 0.06);
        NEAR(row[2], plain("clest_references")[k - 2], 4 * row[3] * sqrt(2.0 / 200));
    }
    assert_int_equal(references.k, 3);
}

TEST(the_measures_of_a_partition_file)
{
    const size_t *truth = as_labels(plain("truth"));
    const char *text = "gene\tclass\n";
    tc_validation ways[TC_UNASSIGNED_WAYS];
    size_t way;
    for (size_t i = POINTS; i-- > 0;)
        text = format("%sg%zu\tc%zu\n", text, i + 1, truth[i]);
    OK(tc_partition_validate(context, read_data(table_path), write_file("truth.tsv", text),
                             options_of("method=pam"), ways, &way));
    NEAR(ways[way].homogeneity, *plain("homogeneity"), 1e-9);
    NEAR(ways[way].separation, *plain("separation"), 1e-9);
    NEAR(ways[way].within_distance, *plain("within_distance"), 1e-9);
    NEAR(ways[way].between_distance, *plain("between_distance"), 1e-9);
    NEAR(ways[way].figure_of_merit, *plain("figure_of_merit"), 1e-9);
    NEAR(ways[way].adjusted_figure_of_merit, *plain("figure_of_merit") * sqrt(90.0 / 87), 1e-9);
    NEAR(adjusted_rand(truth, as_labels(answer("pam", 2, "labels")), POINTS),
         *plain("adjusted_rand"), 1e-9);
}

SUITE(CASE(pam_and_its_silhouettes), CASE(every_linkage),
      CASE(kmeans_reaches_the_best_of_500_starts), CASE(each_mixture_from_the_same_start),
      CASE(the_indices_for_k), CASE(the_gap_within_its_sampling_error),
      CASE(clest_within_its_sampling_error), CASE(the_measures_of_a_partition_file))
