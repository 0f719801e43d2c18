/* Families, against planted patterns. The groups are given, so that no chain is needed. */
#include "inference/tight/families.h"
#include "inference/tight/linkage.h"
#include "support/designs.h"

enum {
    TIMES = 8,
    REPLICATES = 3
};

typedef struct {
    tc_data *data;
    size_t *group, *tight; /* by row */
    tc_family_facts facts;
    size_t *family; /* by row */
    size_t families, *size;
} planting;

static planting planted(size_t genes)
{
    planting p = {table_of(even_samples(TIMES, REPLICATES), genes), NEW(size_t, genes),
                  .tight = NEW(size_t, genes)};
    for (size_t row = 0; row < genes; row++)
        p.tight[row] = TC_NONE;
    return p;
}

/* A wave of so many half periods, with noise of 0.3. */
static void plant(planting *p, size_t row, size_t group, double amplitude, double halves,
                  double phase)
{
    tc_random random = tc_random_open(3, TC_STREAM_SIMULATE, row);
    p->group[row] = group;
    for (size_t k = 0; k < p->data->design.columns; k++) {
        double time = ((double)p->data->design.cell_of[k] + 0.5) / TIMES;
        row_of(p->data, row)[k] =
            amplitude * cos(M_PI * halves * time + phase) + 0.3 * tc_random_normal(&random);
    }
}

static void find(planting *p, const char *words)
{
    const tc_run *run = created(p->data, words);
    size_t genes = p->data->genes, *group = NEW(size_t, genes), *tight = NEW(size_t, genes);
    size_t *family = NEW(size_t, genes);
    const size_t *row = run->record.profiles.row;
    for (size_t gene = 0; gene < genes; gene++) {
        group[gene] = p->group[row[gene]];
        tight[gene] = p->tight[row[gene]];
    }
    OK(tc_families_find(context, &run->record.profiles, &run->record.settings.selection, tight,
                        group, family, &p->facts));
    p->family = NEW(size_t, genes);
    p->size = NEW(size_t, genes);
    p->families = 0;
    for (size_t gene = 0; gene < genes; gene++) {
        p->family[row[gene]] = family[gene];
        p->size[family[gene]]++;
        p->families = TC_MAX(p->families, family[gene] + 1);
    }
}

/* Four shapes in three modules each, of 100 genes; then 1,200 flat genes. Their group has caught a
 * tight cluster of the first shape, and 20 loose genes of the second. */
TEST(flat_genes_form_the_last_family_and_stay_out_of_the_others)
{
    planting p = planted(2425);
    for (size_t row = 0; row < 1200; row++)
        plant(&p, row, row % 12, 1 + 0.5 * (double)(row % 3), 1 + (double)(row % 4), 0);
    for (size_t row = 1200; row < 2425; row++) {
        plant(&p, row, 12, row < 2400 ? 0 : 1, row < 2420 ? 2 : 1, 0);
        p.tight[row] = row < 2420 ? TC_NONE : 0;
    }

    for (size_t i = 0; i < 2; i++) {
        find(&p, i ? "families=5" : "");
        assert_int_equal(p.families, 5);
        assert_true(p.facts.last_is_flat);
        size_t strays = 0;
        for (size_t row = 0; row < 2425; row++) {
            size_t shape = row < 1200 ? row % 4 : row < 2420 ? 1 : 0;
            if (row >= 1200 && row < 2400)
                strays += p.family[row] != 4;
            else
                assert_true(p.family[row] == p.family[shape] && p.family[row] != 4);
        }
        /* About one is expected: 5% of those that leave. */
        assert_true(strays <= 5);
    }
    find(&p, "family-correlation=0.5");
    assert_false(p.facts.last_is_flat);
}

/* Sixty modules whose phases shade into each other, and five stray genes that are like none. */
TEST(a_continuum_is_cut_into_patterns_of_useful_size)
{
    planting p = planted(3005);
    for (size_t row = 0; row < 3005; row++)
        plant(&p, row, row / 50, 1, row < 3000 ? 2 : 7, 0.025 * (double)(size_t)(row / 50));
    find(&p, "family-by=correlation");
    assert_int_equal(p.size[0], 3000);

    static const size_t asked[] = {0, 2, 7, 20};
    for (size_t i = 0; i < TC_COUNT(asked); i++) {
        find(&p, format("families=%zu", asked[i]));
        assert_true(asked[i] ? p.families == asked[i] : p.families >= 6 && p.families <= 16);
        assert_true(p.size[0] <= (asked[i] ? 6010 / asked[i] + 200 : 3005 / 5));
        assert_true(p.size[p.families - 1] >= 50);
        for (size_t row = 0; row < 3005; row++)
            assert_int_equal(p.family[row], p.family[row / 50 * 50]);
        for (size_t k = 1; k < p.families; k++)
            assert_true(p.size[k] <= p.size[k - 1]);
    }
}

/* Six shapes that do not correlate, their opposites, and shifted copies of all twelve. */
TEST(a_short_list_keeps_its_shapes_up_to_sixteen)
{
    planting p = planted(240);
    for (size_t row = 0; row < 240; row++)
        plant(&p, row, row % 24, row % 12 < 6 ? 2 : -2, 1 + (double)(row % 6), 0);
    find(&p, "");
    assert_int_equal(p.families, 12);
    for (size_t row = 0; row < 240; row++)
        assert_int_equal(p.family[row], p.family[row % 12]);

    for (size_t row = 0; row < 240; row++)
        plant(&p, row, row % 24, row % 12 < 6 ? 2 : -2, 1 + (double)(row % 6),
              row % 24 < 12 ? 0 : 1.5);
    find(&p, "family-by=pattern family-correlation=0.99");
    assert_int_equal(p.families, 16);
}

TEST(pure_noise_is_one_flat_family)
{
    planting p = planted(100);
    for (size_t alone = 0; alone < 2; alone++) {
        for (size_t row = 0; row < 100; row++)
            plant(&p, row, alone * row, 0, 1, 0);
        find(&p, "families=3");
        assert_true(p.families == 1 && p.facts.last_is_flat);
    }

    /* Genes that are alone because each has a curve of its own are not flat. */
    for (size_t row = 0; row < 100; row++)
        plant(&p, row, row, 1, 1 + (double)(row % 5), (double)row);
    find(&p, "");
    assert_false(p.facts.last_is_flat);
}

TEST(a_few_changing_genes_keep_their_shapes_among_many_flat_ones)
{
    planting p = planted(3040);
    for (size_t row = 0; row < 3040; row++)
        plant(&p, row, row < 40 ? row % 4 : 4, row < 40 ? 1 : 0, 1 + (double)(row % 4), 0);
    find(&p, "");
    assert_true(p.families == 5 && p.facts.last_is_flat && p.size[4] >= 2997);
    for (size_t row = 0; row < 40; row++)
        assert_true(p.family[row] == p.family[row % 4] && p.family[row] != 4);
}

/* Each height is the rise in the weighted sum of squares, so together they are the whole of it. */
TEST(wards_heights_add_up_to_the_sum_of_squares)
{
    tc_random random = tc_random_open(4, TC_STREAM_SIMULATE, 0);
    tc_matrix points = random_points(30, 4, &random);
    double weight[30], mean[4] = {0}, total = 0, squares = 0, heights = 0;
    for (size_t i = 0; i < 30; i++) {
        tc_standardise(&TC_AT(points, i, 0), 4, &TC_AT(points, i, 0));
        total += weight[i] = 1 + (double)(i % 5);
    }
    for (size_t i = 0; i < 30; i++)
        tc_add_scaled(mean, weight[i] / total, &TC_AT(points, i, 0), 4);
    for (size_t i = 0; i < 30; i++)
        squares += weight[i] * tc_distance2(mean, &TC_AT(points, i, 0), 4);
    tc_tree tree;
    OK(tc_linkage_by_ward(pool, points, weight, INFINITY, &tree));
    for (size_t i = 0; i < 29; i++)
        heights += tree.join[i].height;
    NEAR(heights, squares, 1e-10);
}

SUITE(CASE(flat_genes_form_the_last_family_and_stay_out_of_the_others),
      CASE(a_continuum_is_cut_into_patterns_of_useful_size),
      CASE(a_short_list_keeps_its_shapes_up_to_sixteen), CASE(pure_noise_is_one_flat_family),
      CASE(a_few_changing_genes_keep_their_shapes_among_many_flat_ones),
      CASE(wards_heights_add_up_to_the_sum_of_squares))
