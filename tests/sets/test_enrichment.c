/* The test for gene sets, against R (answers.R) and against chance. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "reading/formats/records.h"
#include "reading/sets/hypergeometric.h"
#include "reading/sets/terms.h"
#include "support/gene_sets.h"

/* The records after the header. */
static tc_records fixture(const char *name)
{
    tc_records records;
    OK(tc_records_read(pool, format(PROJECT_FOLDER "/tests/sets/%s", name), &records));
    records.record++;
    records.count--;
    return records;
}

static double number(const tc_record *record, size_t column)
{
    return strtod(record->field[column], NULL);
}

static size_t count(const tc_record *record, size_t column)
{
    return (size_t)number(record, column);
}

TEST(tails_are_those_of_phyper)
{
    tc_records tails = fixture("tails.tsv");
    for (const tc_record *r = tails.record; r < tails.record + tails.count; r++) {
        tc_hypergeometric h;
        TC_SCRATCH(scratch, context);
        OK(tc_hypergeometric_create(&scratch, count(r, 0), &h));
        NEAR(tc_hypergeometric_log_tail(&h, count(r, 3), count(r, 1), count(r, 2)), number(r, 4),
             1e-9);
    }
}

TEST(terms_are_those_of_phyper_and_p_adjust)
{
    tc_records genes = fixture("groups.tsv"), terms = fixture("terms.tsv");
    tc_data data = {.genes = genes.count, .id = NEW(const char *, genes.count)};
    tc_gene_result *gene = NEW(tc_gene_result, genes.count);
    bool *analysed = NEW(bool, genes.count);
    for (size_t row = 0; row < genes.count; row++) {
        const tc_record *r = &genes.record[row];
        data.id[row] = r->field[0];
        analysed[row] = count(r, 1);
        gene[row] = (tc_gene_result){analysed[row] ? TC_GENE_SCATTERED : TC_GENE_EMPTY, count(r, 2),
                                     count(r, 4), .module = count(r, 3)};
    }

    tc_matched_sets sets;
    tc_enrichment enrichment;
    OK(match_files((const char *[]){PROJECT_FOLDER "/tests/sets/sets.gmt"}, 1, &data, analysed,
                   &sets));
    sets.min_size = 5;
    sets.max_size = 50;
    sets.background = TC_BACKGROUND_ALL;
    OK(tc_enrichment_test(pool, &sets, gene, genes.count, &enrichment));
    assert_int_equal(enrichment.facts.universe, 360);
    assert_int_equal(enrichment.facts.terms, terms.count);

    for (const tc_record *r = terms.record; r < terms.record + terms.count; r++) {
        const tc_term *term;
        tc_level level = (tc_level)tc_text_find_choice("cluster|module|family", r->field[0]);
        size_t left = tc_enrichment_of_group(&enrichment, level, count(r, 1), &term);
        for (; left > 0 && strcmp(term->set, r->field[2]) != 0; left--)
            term++;
        CHECK(left > 0, "line %zu is not listed", r->line);
        assert_int_equal(term->overlap, count(r, 3));
        assert_int_equal(term->group_size, count(r, 4));
        assert_int_equal(term->set_size, count(r, 5));
        NEAR(term->fold, number(r, 3) / number(r, 4) / (number(r, 5) / 360), 1e-12);
        NEAR(term->p_value / number(r, 6), 1, 1e-9);
        NEAR(term->q_value / number(r, 7), 1, 1e-9);
        for (size_t i = 0; i < term->overlap; i++)
            assert_int_equal(tc_gene_group(&gene[term->gene[i]], level), term->group);
    }
}

/* Small clusters and small sets: most pairs have no overlap, and leaving those out of the number of
 * tests would give a false term in most seeds. */
TEST(random_sets_are_seldom_significant)
{
    enum {
        GENES = 2000,
        SETS = 200,
        SIZE = 12,
        SEEDS = 400
    };
    tc_gene_result *gene = NEW(tc_gene_result, GENES);
    tc_matched_sets sets = {SETS,
                            NEW(tc_set, SETS),
                            NEW(uint32_t, (size_t)SETS * SIZE),
                            .file = &(tc_matched_file){"", SETS, SETS},
                            .files = 1,
                            .min_size = 5,
                            .max_size = 500,
                            .background = TC_BACKGROUND_ALL};
    uint32_t *deck = NEW(uint32_t, GENES);
    for (size_t row = 0; row < GENES; row++) {
        gene[row] = (tc_gene_result){TC_GENE_SCATTERED, .cluster = row < 600 ? row / 10 + 1 : 0};
        deck[row] = (uint32_t)row;
    }

    size_t significant = 0, listed = 0;
    for (size_t seed = 0; seed < SEEDS; seed++) {
        TC_SCRATCH(scratch, context);
        tc_random random = tc_random_open(seed, TC_STREAM_SIMULATE, 0);
        for (size_t i = 0; i < (size_t)SETS * SIZE; i++) {
            size_t place = i % SIZE, pick = place + tc_random_below(&random, GENES - place);
            sets.row[i] = deck[pick];
            deck[pick] = deck[place];
            deck[place] = sets.row[i];
            sets.set[i / SIZE] = (tc_set){"s", "", i - place, i + 1};
        }
        tc_enrichment enrichment;
        double least = 1;
        OK(tc_enrichment_test(&scratch, &sets, gene, GENES, &enrichment));
        for (size_t i = 0; i < enrichment.facts.terms; i++)
            least = fmin(least, enrichment.term[i].q_value);
        significant += least < 0.05;
        listed += least < 0.25;
    }
    CHECK(significant <= SEEDS / 20 && listed > 0, "%zu and %zu of %d seeds", significant, listed,
          SEEDS);
}

/* A file of `sets` sets of ten consecutive genes. */
static const char *file_of_sets(const char *name, size_t sets)
{
    const char *text = "";
    for (size_t gene = 0; gene < 10 * sets; gene++)
        text = gene % 10 ? format("%s\tg%zu", text, gene)
                         : format("%s\n%s%zu\t-\tg%zu", text, name, gene / 10, gene);
    return write_file(format("%s.gmt", name), format("%s\n", text + 1));
}

/* Cluster 1 is all 200 annotated genes of 1,000, and module 1 the first set and ten genes in none.
 */
TEST(a_collection_has_its_annotated_genes_as_background)
{
    tc_data data = {.genes = 1000, .id = NEW(const char *, 1000)};
    tc_gene_result *gene = NEW(tc_gene_result, data.genes);
    for (size_t row = 0; row < data.genes; row++) {
        data.id[row] = format("g%zu", row);
        gene[row] = (tc_gene_result){TC_GENE_SCATTERED, .cluster = row < 200,
                                     .module = row < 10 || row >= 990};
    }
    tc_matched_sets sets;
    tc_enrichment enrichment;
    const tc_term *term;
    OK(match_files((const char *[]){file_of_sets("pathway", 20), file_of_sets("list", 1)}, 2, &data,
                   NULL, &sets));
    sets.max_size = 500;
    OK(tc_enrichment_test(pool, &sets, gene, data.genes, &enrichment));
    CONTAINS(tc_enrichment_note(&enrichment, 2), "the 200 annotated genes for");
    CONTAINS(tc_enrichment_note(&enrichment, 2), "all 1000 analysed genes for");

    /* Being annotated is no finding. */
    assert_int_equal(tc_enrichment_of_group(&enrichment, TC_LEVEL_CLUSTER, 1, &term), 1);
    assert_string_equal(term->set, "list0");

    /* phyper(9, 10, 990, 20, FALSE) and phyper(9, 10, 190, 10, FALSE), among 21 tests. */
    assert_int_equal(tc_enrichment_of_group(&enrichment, TC_LEVEL_MODULE, 1, &term), 2);
    assert_true(term[0].universe == 1000 && term[0].group_size == 20);
    assert_true(term[1].universe == 200 && term[1].group_size == 10);
    NEAR(term[0].p_value / 7.0140203e-19, 1, 1e-6);
    NEAR(term[1].p_value / 4.4541437e-17, 1, 1e-6);
    NEAR(term[1].q_value / term[1].p_value, 21.0 / 2, 1e-9);
    NEAR(term[1].fold, 20, 1e-9);

    sets.background = TC_BACKGROUND_ALL;
    OK(tc_enrichment_test(pool, &sets, gene, data.genes, &enrichment));
    assert_int_equal(tc_enrichment_of_group(&enrichment, TC_LEVEL_CLUSTER, 1, &term), 21);
}

TEST(a_term_is_folded_under_the_better_one_that_it_repeats)
{
    const size_t best[] = {0, 1, 2, 3}, mostly[] = {1, 2, 3, 4}, wider[] = {0, 1, 2, 3, 5, 6},
                 part[] = {5, 6};
    tc_term term[] = {{.group = 1, .overlap = 4, .gene = best},
                      {.group = 1, .overlap = 4, .gene = mostly},
                      {.group = 1, .overlap = 6, .gene = wider},
                      {.group = 1, .overlap = 2, .gene = part},
                      {TC_LEVEL_MODULE, 1, .overlap = 4, .gene = best}};
    const size_t expected[] = {0, 1, 0, 3, 0};
    OK(tc_terms_mark_repeats(context, term, TC_COUNT(term), 7));
    for (size_t i = 0; i < TC_COUNT(term); i++)
        assert_int_equal(term[i].repeats, expected[i]);
}

TEST(labels_are_words_rather_than_accessions)
{
    const char *const cases[][3] = {
        {"GO:0006412", "translation", "translation"},
        {"GO:0006412", "", "GO:0006412"},
        {"translation (GO:0006412)", "", "translation"},
        {"Mitotic Prophase R-HSA-68875", "R-HSA-68875", "Mitotic Prophase"},
        {"HSF1", "a study of 2006", "HSF1"},
        {"Smith 2006", "", "Smith 2006"},
        {"MODULE_1234", "https://example.org/1234", "MODULE_1234"}};
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        const char *label;
        OK(tc_set_label(pool, &(tc_set){cases[i][0], cases[i][1], 0, 0}, &label));
        assert_string_equal(label, cases[i][2]);
    }
}

SUITE(CASE(tails_are_those_of_phyper), CASE(terms_are_those_of_phyper_and_p_adjust),
      CASE(random_sets_are_seldom_significant),
      CASE(a_collection_has_its_annotated_genes_as_background),
      CASE(a_term_is_folded_under_the_better_one_that_it_repeats),
      CASE(labels_are_words_rather_than_accessions))
