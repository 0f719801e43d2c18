/* The main job: create a run, sample, summarize, then read the results or save them. */
#ifndef TIGHTCOURSE_RUN_H
#define TIGHTCOURSE_RUN_H

#include "tightcourse/data.h"
#include "tightcourse/results.h"

typedef struct tc_run tc_run;

/* Checks the options against the data, and the folder "output" if there is one. It writes nothing.
 * With "resume", the run is the one that the folder holds, as far as it came.
 * `data` must outlive the run. Free the run with tc_run_free. */
TC_API tc_status tc_run_create(tc_context *context, const tc_data *data, const tc_options *options,
                               tc_run **run);

/* Opens a saved run, with its draws. For its clusters, call tc_run_summarize, which repeats no
 * search. Free it with tc_run_free. */
TC_API tc_status tc_run_open(tc_context *context, const char *folder, tc_run **run);
TC_API void tc_run_free(tc_run *run);

/* Fits the parameters and runs the chains, with checkpoints in the folder "output" if there is one.
 * That folder is closed to other processes until the run is saved or freed. After TC_CANCELLED it
 * can be called again. */
TC_API tc_status tc_run_sample(tc_run *run);

/* Finds the tight clusters in the draws. Selection options in `changes` replace the run's own.
 * If it is slow or cancelled, it keeps its finished searches and null runs in the folder "output",
 * where the same summary of the same draws will find them. */
TC_API tc_status tc_run_summarize(tc_run *run, const tc_options *changes);

/* Writes the run to its folder, and removes the report of earlier tables. `command` is recorded in
 * run.json and may be NULL. */
TC_API tc_status tc_run_save(tc_run *run, const char *command);

/* Makes `folder` the "output" of a sampled run, and saves all of the run there. A folder that holds
 * a finished run is refused unless `replace` is true, and the run then keeps the folder it had. */
TC_API tc_status tc_run_save_as(tc_run *run, const char *folder, bool replace, const char *command);

/* The table that the run analysed, and the facts of the run so far. Neither is to be freed, and
 * both last as long as the run. */
TC_API const tc_data *tc_run_data(const tc_run *run);
TC_API const tc_run_facts *tc_run_describe(const tc_run *run);

/* Results, by input row and by cluster number from 1. NULL out of range or before a summary.
 * The records belong to the run, and last until its next summary. */
TC_API const tc_gene_result *tc_run_gene(const tc_run *run, size_t gene);
TC_API const tc_cluster_result *tc_run_cluster(const tc_run *run, size_t number);

/* A module by its number, from 1. NULL past the last, or before the run is summarized. */
TC_API const tc_module_result *tc_run_module(const tc_run *run, size_t number);

/* The same for a family. */
TC_API const tc_family_result *tc_run_family(const tc_run *run, size_t number);

typedef void (*tc_diagnosis_callback)(void *user, const char *variable,
                                      const tc_diagnosis *diagnosis);

/* Gives R-hat and the effective sample sizes of each column of the traces, in one call of
 * `callback` each. What it gets lasts until it returns. The run must be sampled. */
TC_API tc_status tc_run_diagnose(const tc_run *run, tc_diagnosis_callback callback, void *user);

/* Writes the traces to the run's folder again, in the form that Tracer reads. */
TC_API tc_status tc_run_save_tracer(const tc_run *run);

/* Gets two input rows, a < b, and their relevance probability. Return false to cancel. */
typedef bool (*tc_pair_callback)(void *user, size_t gene_a, size_t gene_b, double rp);

/* Lists the pairs whose relevance probability is at least the option "min-rp", or else eta. */
TC_API tc_status tc_run_pairs(const tc_run *run, const tc_options *options,
                              tc_pair_callback callback, void *user);

/* The exact log objective of a partition file. The parameters come from the options "set" and
 * "log-rho", or from the saved run "from". An unassigned gene is a singleton. `path` may name a
 * list of tc_context_add_list. */
TC_API tc_status tc_partition_score(tc_context *context, const tc_data *data, const char *path,
                                    const tc_options *options, double *log_objective);

typedef void (*tc_scan_callback)(void *user, const tc_scan_row *row);

/* Counts the stable genes over a grid of log rho: step 1 of Algorithm 3. `callback` gets each row,
 * which lasts until it returns. */
TC_API tc_status tc_rho_scan(tc_context *context, const tc_data *data, const tc_options *options,
                             tc_scan_callback callback, void *user);

#endif
