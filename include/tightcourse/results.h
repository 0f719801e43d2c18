/* What a run found. The library owns these records, and may add fields at their ends. */
#ifndef TIGHTCOURSE_RESULTS_H
#define TIGHTCOURSE_RESULTS_H

#include <stddef.h>

#include "tightcourse/context.h"

typedef enum {
    TC_GENE_TIGHT,
    TC_GENE_KEPT,      /* named by "keep", and not tight on its own merits */
    TC_GENE_SCATTERED, /* analysed, and in no tight cluster */
    /* The rest are reasons for setting a gene aside. */
    TC_GENE_EMPTY,
    TC_GENE_TOO_SPARSE,
    TC_GENE_CONSTANT,
    TC_GENE_EXACT_FIT,      /* joo2010 only: the trend leaves no residual */
    TC_GENE_LOW_COUNTS,     /* barely expressed, under "counts" */
    TC_GENE_NOT_LISTED,     /* absent from the list "genes" */
    TC_GENE_NOT_TOP,        /* outside the "top" genes */
    TC_GENE_NOT_SIGNIFICANT /* above "max-fdr" */
} tc_gene_status;

/* The word that genes.tsv has for a status. */
TC_API const char *tc_gene_status_name(tc_gene_status status);

/* Conventions of the summary and the report. A group should repeat if its support reaches the
 * first, and the members whose own support reaches the second are its core. */
#define TC_GOOD_SUPPORT 0.5
#define TC_CORE_SUPPORT 0.8

/* Clusters, modules and families count from 1, and 0 means none. */
typedef struct {
    tc_gene_status status;
    size_t cluster;
    size_t family;
    size_t nearest;     /* its own tight cluster, or else the closest */
    double probability; /* mean relevance probability to the others in `nearest`; NaN if none */
    size_t partition;   /* its cluster in the best partition of all analysed genes */
    size_t module;      /* the wider group that it belongs to */
    /* The share of simulated repeats in which it stays with its tight cluster or, if it has none,
     * with its module. The next two are for its module and its family. NaN without repeats. */
    double support, module_support, family_support;
} tc_gene_result;

typedef struct {
    size_t size;
    size_t family;
    double mean_rp;
    double r2;
    double log_evidence;
    double q_value;   /* NaN without null runs */
    double rp_spread; /* the range of mean_rp over the chains */
    size_t module;
    double amplitude; /* the range of its curve, in the data's own unit */
    double strength;  /* its evidence for each gene; docs/method.md has the formula */
    /* Of the genes that either half of the chains would put in it, the share that both would. */
    double agreement;
    /* How well it would repeat in another experiment: the mean Jaccard index of its best match in
     * simulated repeats, from 0 to 1. NaN without repeats. */
    double support;
} tc_cluster_result;

/* A module holds whole tight clusters, or none, and lies in one family. */
typedef struct {
    size_t size;
    size_t family;
    double r2;
    double amplitude;
    size_t clusters; /* the number of tight ones in it */
    double support;
} tc_module_result;

/* A family holds whole modules, and the genes in no module that are most like them. */
typedef struct {
    size_t size;
    size_t modules, clusters; /* the numbers of those in it */
    double r2;
    double amplitude;
    double support;
    bool flat; /* its genes hardly change, or share no change; only the last family can be flat */
} tc_family_result;

/* The three kinds of group, from the narrowest to the widest. */
typedef enum {
    TC_LEVEL_CLUSTER,
    TC_LEVEL_MODULE,
    TC_LEVEL_FAMILY
} tc_level;

enum {
    TC_LEVELS = TC_LEVEL_FAMILY + 1
};

/* "cluster", "module" or "family"; NULL for any other value. */
TC_API const char *tc_level_name(tc_level level);

/* Why the chains stopped where they did. */
typedef enum {
    TC_STOP_FIXED,     /* their length was set beforehand */
    TC_STOP_CONVERGED, /* they met the limits of the stopping rule */
    TC_STOP_CAP,       /* they reached "max-sweeps" or "max-chains" without meeting them */
    TC_STOP_UNFINISHED /* they ran as separate jobs, and "resume" has yet to apply the rule */
} tc_stop;

/* "fixed", "converged", "cap" or "unfinished"; NULL for any other value. */
TC_API const char *tc_stop_name(tc_stop stop);

typedef struct {
    const char *model;
    size_t analysed; /* genes that were not set aside */
    size_t chains;
    size_t draws; /* over all chains */
    double log_rho;
    double rhat; /* the larger of lp__'s and n_clusters'; NaN if neither is defined */
    size_t clusters;
    size_t clustered; /* genes in them */
    size_t families;
    double log_objective; /* of the best partition */
    double rp_spread; /* how far the chains' relevance probabilities differ; NaN for one chain */
    bool converged;
    const char *verdict; /* on the chains, in a sentence or two */
    size_t modules;
    /* The adjusted Rand index that these tight clusters should have with another seed's; or NaN. */
    double agreement;
    size_t sweeps; /* that each chain made after the warm-up */
    size_t thin;   /* every this many of them gave a draw */
    tc_stop stopped;
    double ess; /* the smaller bulk effective sample size of lp__ and n_clusters; or NaN */
    const char *stability; /* `agreement`, the run's and its clusters', in words; "" if it is NaN */
    bool short_chains;     /* many of them, each from a start of its own; see docs/diagnostics.md */
    double nested_rhat;    /* as `rhat`; NaN unless the chains are short */
    size_t repeats;        /* the simulated ones behind `support`; 0 if that is NaN */
    const char *outlook;   /* what would repeat in another experiment, or why that is not known */
    /* The condition that the others are compared with. NULL before the summary, and if there is no
     * other to compare. */
    const char *control;
} tc_run_facts;

/* One variable of the traces. A figure is NaN where the trace is constant or too short. */
typedef struct {
    double mean, sd, rhat, ess_bulk, ess_tail;
    double nested_rhat; /* of many short chains */
} tc_diagnosis;

/* One value of log rho, with means over the chains. */
typedef struct {
    double log_rho;
    double stable_genes;
    double clusters;      /* in the best partition that a chain visited */
    double log_objective; /* of that partition */
    bool chosen;
} tc_scan_row;

#endif
