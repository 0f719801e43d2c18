/* Times the test for gene sets on one thread, in processor time: 20,000 genes, 15,000 sets, and 300
 * groups at each of the three levels.
 * usage: benchmark_enrichment FILE, which it overwrites with the sets */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/random.h"
#include "reading/sets/enrichment.h"

enum {
    GENES = 20000,
    GROUPS = 300,
    SETS = 15000
};

/* Sizes from 5 to 500, evenly on a log scale. Every tenth set leans towards one group. */
static bool write_sets(const char *path)
{
    tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, 0);
    FILE *file = fopen(path, "w");
    for (size_t set = 0; file && set < SETS; set++) {
        fprintf(file, "set%zu\t", set);
        for (size_t left = (size_t)(5 * pow(100, tc_random_uniform(&random))); left > 0; left--) {
            size_t gene = tc_random_below(&random, GENES);
            fprintf(file, "\tgene%zu",
                    set % 10 || left % 4 ? gene
                                         : gene % (GENES / GROUPS) * GROUPS + set / 10 % GROUPS);
        }
        fputc('\n', file);
    }
    return file && fclose(file) == 0;
}

static void print_step(const char *name, clock_t *since)
{
    printf("%s\t%.3f\n", name, (double)(clock() - *since) / CLOCKS_PER_SEC);
    *since = clock();
}

static tc_status time_steps(tc_context *context, tc_gene_sets *sets, const char *path)
{
    TC_SCRATCH(pool, context);
    tc_data data = {.genes = GENES};
    tc_gene_result *gene;
    bool *analysed;
    TC_NEW(&pool, data.id, GENES);
    TC_NEW(&pool, gene, GENES);
    TC_NEW(&pool, analysed, GENES);
    for (size_t row = 0; row < GENES; row++) {
        size_t group = row % GROUPS + 1;
        TC_TRY(tc_text_format(&pool, &data.id[row], "gene%zu", row));
        gene[row] = (tc_gene_result){TC_GENE_TIGHT, group, group, .module = group};
        analysed[row] = true;
    }

    tc_matched_sets matched;
    tc_enrichment enrichment;
    clock_t since = clock();
    puts("step\tseconds");
    TC_TRY(tc_gene_sets_read(sets, &path, 1));
    print_step("read", &since);
    TC_TRY(tc_sets_match(&pool, sets, &data, analysed, &matched));
    print_step("match", &since);
    matched.min_size = 5;
    matched.max_size = 500;
    TC_TRY(tc_enrichment_test(&pool, &matched, gene, GENES, &enrichment));
    print_step("test", &since);
    return TC_OK;
}

int main(int argc, char **argv)
{
    tc_context *context = tc_context_create();
    tc_gene_sets *sets = NULL;
    bool done = argc == 2 && write_sets(argv[1]) && tc_gene_sets_create(context, &sets) == TC_OK &&
                time_steps(context, sets, argv[1]) == TC_OK;
    if (!done)
        fprintf(stderr, "usage: benchmark_enrichment FILE\n%s\n",
                context ? tc_context_message(context) : "");
    tc_gene_sets_free(sets);
    tc_context_free(context);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
