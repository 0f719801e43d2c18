/* The closing summary. */
#include "cli/findings.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#include "cli/print.h"
#include "cli/progress.h"

enum {
    GROUPS_SHOWN = 5, /* of each level */
    GENES_SHOWN = 3,
    ROOM_FOR_GENES = 24, /* what a line of 80 columns leaves */
    ROOM_FOR_TERM = 54
};

/* These are conventions of the summary, and change no table. */
static const double significant_q = 0.05; /* a gene set is named below this q-value */
static const double distinct_q = 0.1; /* a cluster stands out from the null tables up to this one */

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

void print_chains(const invocation *call)
{
    const tc_run_facts *facts = tc_run_describe(call->run);
    clear_progress();
    printf("Data:     %s\n", tc_data_describe(tc_run_data(call->run)));
    for (size_t i = 0; tc_data_note(tc_run_data(call->run), i); i++)
        print_wrapped(stdout, tc_data_note(tc_run_data(call->run), i), printf("%10s", ""), 10);
    printf("Model:    %s, log rho %.3g\n", facts->model, facts->log_rho);
    printf("Chains:   %zu draw%s from %zu %schain%s", facts->draws, plural(facts->draws),
           facts->chains, facts->short_chains ? "short " : "", plural(facts->chains));
    printf(" of %zu sweep%s%s", facts->sweeps, plural(facts->sweeps),
           facts->stopped == TC_STOP_CONVERGED ? ", which were enough"
           : facts->stopped == TC_STOP_CAP     ? ", the most allowed"
                                               : "");
    printf("; %.1f s in all\n", seconds_now() - call->began);
}

void print_verdict(const invocation *call)
{
    const tc_run_facts *facts = tc_run_describe(call->run);
    clear_progress();
    if (!call->quiet)
        print_wrapped(stdout, facts->verdict, printf("Verdict:  "), 10);
    /* On a terminal the line above is warning enough. */
    if (!facts->converged && (call->quiet || !isatty(STDOUT_FILENO)))
        fprintf(stderr, "tightcourse: warning: %s\n", facts->verdict);
}

static void print_set_aside(const tc_run *run)
{
    size_t genes = tc_data_genes(tc_run_data(run));
    const char *lead = "Left out: ";
    for (tc_gene_status status = TC_GENE_EMPTY; tc_gene_status_name(status); status++) {
        size_t count = 0;
        for (size_t row = 0; row < genes; row++)
            count += tc_run_gene(run, row)->status == status;
        if (count > 0) {
            printf("%s%zu %s", lead, count, tc_gene_status_name(status));
            lead = ", ";
        }
    }
    if (genes > tc_run_describe(run)->analysed)
        putchar('\n');
}

/* A name is a file's text, so its control characters are not passed to the terminal. It is cut
 * after `room` characters. */
static void print_name(const char *name, size_t room)
{
    for (size_t characters = 0; *name; name++) {
        characters += (*name & 0xc0) != 0x80;
        if (characters > room) {
            fputs("..", stdout);
            return;
        }
        putchar((unsigned char)*name < ' ' ? '?' : *name);
    }
}

static void print_genes(const tc_data *data, const size_t *row, size_t count)
{
    size_t shown = 0, width = 0;
    for (; shown < count && shown < GENES_SHOWN; shown++) {
        const char *name = tc_data_symbol(data, row[shown]);
        name = name ? name : tc_data_id(data, row[shown]);
        width += strlen(name) + (shown ? 2 : 0);
        if (shown > 0 && width > ROOM_FOR_GENES)
            break;
        fputs(shown ? ", " : "", stdout);
        print_name(name, ROOM_FOR_GENES);
    }
    puts(count == 0 ? "none" : count > shown ? ", .." : "");
}

/* The best term of a group, or NULL if it has no significant one. */
static const tc_term *best_term(const tc_enrichment *enrichment, tc_level level, size_t number)
{
    const tc_term *term;
    for (size_t i = 0; (term = tc_enrichment_term(enrichment, i)); i++)
        if (term->level == level && term->group == number)
            return term->q_value < significant_q ? term : NULL;
    return NULL;
}

static void print_group(const tc_run *run, tc_level level, size_t number)
{
    const tc_group_facts *group = tc_run_group(run, level, number);
    double amplitude = level == TC_LEVEL_CLUSTER  ? tc_run_cluster(run, number)->amplitude
                       : level == TC_LEVEL_MODULE ? tc_run_module(run, number)->amplitude
                                                  : tc_run_family(run, number)->amplitude;
    bool has_support = !isnan(group->support);
    printf("  %7zu %5zu ", number, group->size);
    printf(has_support ? "%8.2f" : "       -", group->support);
    printf(" %10.3g  %-14s  ", amplitude, group->shape ? group->shape : "-");
    print_genes(tc_run_data(run), has_support ? group->core_gene : group->gene,
                has_support ? group->core_size : group->size);

    const tc_term *term = best_term(tc_run_enrichment(run), level, number);
    if (!term)
        return;
    printf("  %7s %5zu in ", "", term->overlap);
    print_name(term->label, ROOM_FOR_TERM);
    putchar('\n');
}

/* A group's place in the order of falling support, from 0. Without support, that of the numbers. */
static size_t place_of(const tc_run *run, tc_level level, size_t number)
{
    const tc_group_facts *other;
    double own = tc_run_group(run, level, number)->support;
    size_t place = 0;
    for (size_t k = 1; (other = tc_run_group(run, level, k)); k++)
        place += other->support > own || (!(other->support < own) && k < number);
    return place;
}

static void print_level(const tc_run *run, tc_level level, size_t count)
{
    bool has_support = tc_run_describe(run)->repeats > 0;
    size_t shown = count > GROUPS_SHOWN + 1 ? GROUPS_SHOWN : count, more_supported = 0;
    size_t best[GROUPS_SHOWN + 1] = {0};
    for (size_t number = 1; number <= count; number++) {
        size_t place = place_of(run, level, number);
        if (place < shown)
            best[place] = number;
        else
            more_supported += tc_run_group(run, level, number)->support >= TC_GOOD_SUPPORT;
    }

    printf("\n  %7s  size  support  amplitude  shape           %s genes\n", tc_level_name(level),
           has_support ? "core" : "central");
    for (size_t place = 0; place < shown; place++)
        print_group(run, level, best[place]);
    if (count > shown)
        printf(more_supported ? "  and %zu more, of which %zu should repeat\n" : "  and %zu more\n",
               count - shown, more_supported);
}

void print_gene_sets(const tc_enrichment *enrichment)
{
    const tc_term *term;
    size_t enriched = 0, latest = 0;
    if (!enrichment)
        return;
    for (size_t i = 0;
         (term = tc_enrichment_term(enrichment, i)) && term->level == TC_LEVEL_CLUSTER; i++) {
        enriched += term->group != latest && term->q_value < significant_q;
        latest = term->group;
    }

    size_t tested = tc_enrichment_describe(enrichment)->tested;
    printf("Sets:     %zu tested; %zu cluster%s one at q < %g (see enrichment.tsv)\n", tested,
           enriched, enriched == 1 ? " has" : "s have", significant_q);
    for (size_t i = 0; tc_enrichment_note(enrichment, i); i++)
        print_wrapped(stdout, tc_enrichment_note(enrichment, i), printf("%10s", ""), 10);
}

static void print_significance(const tc_run *run)
{
    size_t clusters = tc_run_describe(run)->clusters, significant = 0;
    char text[256];
    if (clusters == 0 || isnan(tc_run_cluster(run, 1)->q_value))
        return;
    for (size_t number = 1; number <= clusters; number++)
        significant += tc_run_cluster(run, number)->q_value <= distinct_q;
    snprintf(
        text, sizeof text,
        "%zu of the %zu clusters have more evidence than tables without clusters give (q <= %g). "
        "That mostly follows a cluster's size: to choose among them, use support.",
        significant, clusters, distinct_q);
    print_wrapped(stdout, text, printf("Chance:   "), 10);
}

/* A wider level is listed only if it has other groups than the one before. */
static void print_groups(const tc_run *run)
{
    const tc_run_facts *facts = tc_run_describe(run);
    if (facts->clusters > 0)
        printf("Found %zu tight cluster%s, with %zu of the %zu genes.\n", facts->clusters,
               plural(facts->clusters), facts->clustered, facts->analysed);
    else
        printf("No tight clusters were found: no group among the %zu gene%s moves together\n"
               "clearly enough. A lower %s asks for less.\n",
               facts->analysed, plural(facts->analysed),
               facts->repeats > 0 ? "--eta, --min-r2 or --min-support" : "--eta or --min-r2");
    if (facts->modules == 0)
        return;
    printf("The wider groups are %zu module%s and %zu famil%s.\n\n", facts->modules,
           plural(facts->modules), facts->families, facts->families == 1 ? "y" : "ies");
    print_wrapped(stdout, facts->outlook, 0, 0);

    if (facts->clusters > 0)
        print_level(run, TC_LEVEL_CLUSTER, facts->clusters);
    if (facts->modules != facts->clusters)
        print_level(run, TC_LEVEL_MODULE, facts->modules);
    if (facts->families < facts->modules)
        print_level(run, TC_LEVEL_FAMILY, facts->families);
}

void print_findings(const invocation *call, const char *folder)
{
    const tc_run_facts *facts = tc_run_describe(call->run);
    if (call->quiet) {
        print_verdict(call);
        return;
    }

    print_chains(call);
    print_set_aside(call->run);
    if (facts->control) {
        fputs("Control:  ", stdout);
        print_name(facts->control, ROOM_FOR_GENES);
        puts("; --reference chooses another condition");
    }
    putchar('\n');

    print_groups(call->run);
    putchar('\n');

    print_gene_sets(tc_run_enrichment(call->run));
    print_significance(call->run);
    print_verdict(call);
    /* The verdict on short chains has this already. */
    if (*facts->stability && !facts->short_chains)
        print_wrapped(stdout, facts->stability, printf("Seeds:    "), 10);
    if (call->warnings > 0)
        printf("Warnings: %zu, above; read %s before you trust the clusters\n", call->warnings,
               call->warnings == 1 ? "it" : "them");

    printf("Open:     %s/%s, or %s/genes.tsv for each gene\n", folder,
           folder_has(folder, "report.html") ? "report.html in a browser" : "clusters.tsv", folder);
}
