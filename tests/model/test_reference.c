#include "support/reference.h"

TEST(scores_agree_with_the_reference)
{
    for (size_t index = 0; index < CASES; index++) {
        const reference *r = reference_case(index);
        for (size_t probe = 0; probe < PROBES; probe++) {
            const char *text = "gene\tcluster\n";
            for (size_t row = GENES; row > 0; row--)
                text = format("%sg%zu\t%zu\n", text, row, r->probe[probe][row - 1] + 1);
            double objective;
            OK(tc_partition_score(context, r->data, write_file("partition.tsv", text),
                                  options_of(r->options), &objective));
            NEAR(objective, r->probe_objective[probe], 1e-8);
        }
    }
}

TEST(unassigned_and_absent_genes_are_singletons)
{
    const reference *r = reference_case(1);
    const char *path = write_file("partition.csv", "gene,label\ng1,0\ng2,0\ng3,NA\ng4,NA\ng5,\n");
    double objective;
    OK(tc_partition_score(context, r->data, path, options_of(r->options), &objective));
    NEAR(objective, r->probe_objective[1], 1e-8);
    CONTAINS(warnings, "does not list 3 of the genes");
}

TEST(score_names_what_it_lacks)
{
    const reference *r = reference_case(1);
    const char *path = write_file("partition.tsv", "gene\tcluster\ng1\t1\ng9\t1\n");
    double objective;
    REFUSED(tc_partition_score(context, r->data, path,
                               options_of("set=cluster_trend=1 set=gene_trend=1 set=noise_shape=2"),
                               &objective),
            "--set cluster_spline=X --set gene_spline=X --set noise_scale=X --log-rho X");
    REFUSED(tc_partition_score(context, r->data, path, options_of("model=periodic"), &objective),
            "period=X");
    REFUSED(tc_partition_score(context, r->data, path, options_of(r->options), &objective),
            "line 3, column 1: the gene \"g9\" is not in");
}

SUITE(CASE(scores_agree_with_the_reference), CASE(unassigned_and_absent_genes_are_singletons),
      CASE(score_names_what_it_lacks))
