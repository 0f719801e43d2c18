/* A clustering, described for the report in terms that suit any method. */
#ifndef TC_REPORT_DESCRIPTION_H
#define TC_REPORT_DESCRIPTION_H

#include "results/report/figure.h"
#include "results/store/record.h"

/* All text is plain, never markup. What is marked optional may be NULL or empty. */
typedef struct {
    const char *method; /* as a heading: "K-means" */
    const char *noun;   /* optional: "tight cluster"; the default is "cluster" */
    const tc_data *data;
    const tc_profiles *profiles;
    tc_scale scale; /* of the profiles */

    /* By input row. Only the status and the cluster are needed: a clustered gene is TC_GENE_TIGHT.
     * The probability is shown if `probability` names it. */
    const tc_gene_result *gene;
    const char *probability;    /* optional: a column's heading, as "Probability" */
    const char *why_no_cluster; /* optional: a sentence for the genes that are TC_GENE_SCATTERED */
    const char *if_none;        /* optional: what to try if there is no cluster */

    size_t clusters;
    const tc_enrichment *enrichment; /* optional */
    bool of_samples;                 /* the rows of `data` are samples */

    /* Optional: a summarized Bayesian run. It adds the chains, the wider groups, and fits with
     * bands in place of mean profiles. */
    const tc_run_record *run;

    /* Optional: the method's own figures, each with a title, a legend, and a name of lower-case
     * letters, digits and hyphens. They are drawn on several threads. */
    const tc_figure *figure;
    size_t figures;

    const char *methods;             /* a paragraph for a paper */
    tc_strings references, warnings; /* optional */
    const char *command;             /* optional */
} tc_report;

#endif
