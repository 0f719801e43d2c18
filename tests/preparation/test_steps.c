/* Counts, logs and the choice of genes. Answers are from R 4.2 and DESeq2 1.38. */
#include "reading/data/profiles.h"
#include "reading/preparation/change.h"
#include "support/examples.h"

static tc_data *prepared(const char *text, const char *words)
{
    tc_data *data;
    OK(read_with(write_file("in.csv", text), words, &data));
    return keep_data(data);
}

static const char *reasons(const tc_data *data)
{
    const char *text = "";
    for (size_t row = 0; row < data->genes; row++) {
        tc_gene_status status = tc_row_status(data, row);
        text = format("%s%s%s", text, row ? " " : "",
                      status == TC_GENE_SCATTERED ? data->id[row] : tc_gene_status_name(status));
    }
    return text;
}

static const char counts[] =
    "gene,0,0,1,1,2,2\na,100,210,95,400,180,333\nb,20,35,60,170,15,22\nc,0,3,1,0,2,0\n"
    "d,510,990,430,1500,700,1200\ne,0,0,45,120,0,0\nf,33,80,29,77,140,260\ng,7,18,9,31,12,19\n"
    "h,1000,1800,2100,6000,300,650\ni,0,0,0,0,0,0\n";

TEST(size_factors_are_those_of_deseq2)
{
    static const double usual[] = {0.536439418046, 1.163760407466, 0.582696825312,
                                   2.144906706503, 0.858473339664, 1.414342503648};
    static const double poscounts[] = {0.456381022125, 1.058041332029, 0.494415334970,
                                       3.021911122815, 0.799804068964, 1.733055858369};
    const tc_data *data = prepared(counts, "counts");
    const tc_data *sparse = prepared(
        "gene,0,0,1,1,2,2\na,0,210,95,400,180,333\nb,20,0,60,170,15,22\nc,0,3,1,0,2,0\n"
        "d,510,990,0,1500,700,1200\ne,0,0,45,120,0,0\nf,33,80,29,0,140,260\ng,7,18,9,31,0,19\n"
        "h,1000,1800,2100,6000,300,0\ni,0,0,0,0,0,0\n",
        "counts");
    CONTAINS(warnings, "every gene has a zero");
    for (size_t k = 0; k < 6; k++) {
        NEAR(data->size_factor[k], usual[k], 1e-11);
        NEAR(sparse->size_factor[k], poscounts[k], 1e-11);
    }
    NEAR(data->value[7 * 6 + 3], log2(6000 / usual[3]), 0.01);
    assert_string_equal(reasons(data), "a b low_counts d e f g h low_counts");
    assert_string_equal(reasons(prepared(counts, "counts min-count=60")),
                        "a b low_counts d low_counts f low_counts h low_counts");
}

/* Counts of variance 0.04 x^2 + 2 x. After the transform, all should have the variance 0.04 /
 * ln(2)^2. */
TEST(the_log_of_counts_has_an_even_variance)
{
    enum {
        GENES = 3000,
        REPLICATES = 4,
        LEVELS = 3
    };
    static const double level[LEVELS] = {15, 150, 15000};
    tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, 0);
    char *text = NEW(char, (size_t)GENES * 100), *to = stpcpy(text, "gene,0,0,0,0");
    for (size_t gene = 0; gene < GENES; gene++) {
        double mean = level[gene % LEVELS], shape = 1 / (0.04 + 2 / mean);
        to += sprintf(to, "\ng%zu", gene);
        for (size_t k = 0; k < REPLICATES; k++)
            to += sprintf(to, ",%.0f", mean / shape * tc_random_gamma(&random, shape));
    }
    const tc_data *data = prepared(text, "counts min-count=0");
    double variance[LEVELS] = {0};
    for (size_t i = 0; i < (size_t)GENES * REPLICATES; i++) {
        double deviation =
            data->value[i] - tc_mean_observed(data->value + i - i % REPLICATES, REPLICATES);
        variance[i / REPLICATES % LEVELS] +=
            deviation * deviation * LEVELS / GENES / (REPLICATES - 1);
    }
    for (size_t i = 0; i < LEVELS; i++)
        NEAR(variance[i] * M_LN2 * M_LN2 / 0.04, 1, 0.15);
}

TEST(scales_are_changed_only_on_request)
{
    READINGS({"gene,0,1\na,0.5,8\nb,NA,1\n", "log2", "gene t0_r1 t1_r1|a -1 3|b NA 0|", NULL},
             {"gene,0,1,2\na,0,7,255\n", "log2", "gene t0_r1 t1_r1 t2_r1|a 0 3 8|", NULL},
             {"gene,0,1\na,-1,253\n", "log2 pseudocount=3", "gene t0_r1 t1_r1|a 1 8|", NULL},
             {"gene,0,1\na,0,70\n", "", "gene t0_r1 t1_r1|a 0 70|", "raw counts, give --counts"},
             {"gene,0,1\na,0.5,700\n", "", "gene t0_r1 t1_r1|a 0.5 700|", "give --log2"});
    prepared("gene,0,1\na,7.5,8.1\n", "log2");
    CONTAINS(warnings, "logs already");
    REFUSALS(
        {"gene,0,T1\na,1,-2\n", "log2", "\"a\" has -2 in \"T1\", and --log2 needs positive", NULL},
        {"gene,0,1\na,1,-2\n", "counts", "never negative", NULL},
        {"gene,0,T1\na,10,0\nb,40,0\n", "counts", "\"T1\" has no counts", NULL},
        {"gene,0,1\na,1,2\n", "counts", "no gene is left", NULL},
        {counts, "counts log2", "leave out --log2", NULL},
        {counts, "pseudocount=1", "goes with --log2", NULL});
}

TEST(tests_of_change_are_those_of_r)
{
    static const struct {
        const char *text;
        double f, p;
    } answers[] = {
        {"gene,0,0,1,1,2,2\na,1,1.4,2.2,2.9,2.1,1.7\n", 6.75308641975, 0.0774840476455},
        {"gene,0,0,1,1,2,2\na,NA,1,2.2,2.9,2.1,1.2\n", 2.73538461538, 0.267710049423},
        {"gene,a_T0,a_T0,a_T1,a_T1,b_T0,b_T0,b_T1,b_T1\na,1,1.4,2.2,2.9,7,7.5,7.1,8.3\n",
         3.46153846154, 0.134100376909},
        /* anova(lm(y ~ poly(rank, 3))), and with a gap, degree 2 */
        {"gene,0,1,2,4,8,16,32,64\na,0.1,0.9,1.4,1.2,0.3,-0.8,-1.1,-0.6\n", 33.0135655471,
         0.00278872180589},
        {"gene,0,1,2,4,8,16,32,64\na,0.1,0.9,NA,1.2,0.3,-0.8,-1.1,-0.6\nb,1,1,1,1,1,1,1,1\n",
         2.99824598671, 0.160112315948},
    };
    for (size_t i = 0; i < TC_COUNT(answers); i++) {
        tc_changes changes;
        OK(tc_change_test(pool, prepared(answers[i].text, ""), TC_TEST_TIME, TC_VARIANCES_OWN,
                          &changes));
        NEAR(changes.gene->f, answers[i].f, 1e-9);
        NEAR(changes.gene->p, answers[i].p, 1e-10);
    }
}

/* p.adjust gives a to f 0.0367, 0.0497, 0.0497, 0.158, 0.351, 0.900. That b passes is owed to c. */
static const char steps[] = "gene,0,0,1,1\nf,0,1,0.1,1.1\nb,0,1,4.5,5.5\nflat,2,2,2,2\na,0,1,9,"
                            "10\nd,0,1,2,3\nc,0,1,4.4,5.4\ne,0,1,1,2\n";

TEST(every_dropped_gene_has_its_reason)
{
    assert_string_equal(reasons(prepared(steps, "top=2")),
                        "not_top b constant a not_top not_top not_top");
    assert_string_equal(reasons(prepared(steps, "top=99")), "f b constant a d c e");
    assert_string_equal(reasons(prepared(steps, "max-fdr=0.05")),
                        "not_significant b constant a not_significant c not_significant");
    assert_string_equal(
        reasons(prepared(steps, "max-fdr=0.05 top=1")),
        "not_significant not_top constant a not_significant not_top not_significant");
    const char *list = write_file("list.txt", "e\nd\nf\n");
    assert_string_equal(reasons(prepared(steps, format("genes=%s top=1", list))),
                        "not_top not_listed not_listed not_listed d not_listed not_top");
    assert_string_equal(reasons(prepared("gene,p,q,r\nlow,1,2,3\nhigh,1,5,9\n", "top=1")),
                        "not_top high");
    REFUSALS({steps, "max-fdr=0.01", "no gene is left", NULL},
             {"gene,p,q,r\na,1,2,3\n", "max-fdr=0.1", "needs times or replicates", NULL});
}

TEST(ties_do_not_go_by_the_order_of_the_file)
{
    assert_string_equal(
        reasons(
            prepared("gene,0,0,0,1,1,1\ny,.1,.2,.3,.7,.9,1.3\nx,.3,.2,.1,1.3,.7,.9\n", "top=1")),
        "not_top x");
    assert_string_equal(
        reasons(
            prepared("gene,1,0,1,0,1,0\nx,.7,.1,.9,.2,1.3,.3\ny,1.3,.3,.7,.2,.9,.1\n", "top=1")),
        "x not_top");
}

TEST(a_list_of_genes_can_be_any_table)
{
    static const char table[] = "gene,0,1,2\na,1,2,3\nb c,1,2,4\nd,1,2,5\na,3,2,1\n";
    static const char *const lists[][2] = {
        {"a\nb c\n", ""},
        {"\xef\xbb\xbfGene ID\r\n a \r\n\r\n# old\r\nb c", ""},
        {"a,b c", ""},
        {"\"baseMean\" \"padj\"\n\"a\" 10 0.01\n\"b c\" 20 0.02\n", ""},
        {";logFC;symbol\n1;2,5;a\n2;1,5;b c\n", ""},
        {"a\nb c\nz\n", "1 id is not in the data: \"z\""},
        {"gene,padj\na,0.01\nb c,0.9\n", "whatever its other columns say"},
    };
    for (size_t i = 0; i < TC_COUNT(lists); i++) {
        assert_string_equal(
            reasons(prepared(table, format("genes=%s", write_file("list", lists[i][0])))),
            "a b c not_listed a");
        CHECK(*lists[i][1] ? strstr(warnings, lists[i][1]) != NULL : !*warnings, "%s warned: %s",
              lists[i][0], warnings);
    }
    REFUSALS({table, format("genes=%s", write_file("list", "A\nD\n")),
              "the ids there look like \"a\"", NULL});
}

SUITE(CASE(size_factors_are_those_of_deseq2), CASE(the_log_of_counts_has_an_even_variance),
      CASE(scales_are_changed_only_on_request), CASE(tests_of_change_are_those_of_r),
      CASE(every_dropped_gene_has_its_reason), CASE(ties_do_not_go_by_the_order_of_the_file),
      CASE(a_list_of_genes_can_be_any_table))
