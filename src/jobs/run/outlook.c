#include "jobs/run/outlook.h"

typedef struct {
    size_t supported, all;
} tally;

/* A flat family is no finding, even if it repeats, so it is left out. */
static tally count_groups(const tc_summary *summary, tc_level level)
{
    size_t all[TC_LEVELS] = {summary->clusters, summary->modules.count,
                             summary->families - summary->family_facts.last_is_flat};
    tally t = {0, all[level]};
    for (size_t k = 0; k < t.all; k++)
        t.supported += summary->support[level].of_group[k] >= TC_GOOD_SUPPORT;
    return t;
}

static bool mostly_repeats(tally t)
{
    return 2 * t.supported > t.all;
}

/* What the clusters with little support are. */
static const char *the_others(tally clusters)
{
    if (clusters.supported == clusters.all)
        return "";
    if (mostly_repeats(clusters))
        return " The other clusters have borders that would move.";
    return " The other clusters are good neighbourhoods with arbitrary borders: their genes are "
           "alike, but another experiment would divide them differently. That is usual where "
           "profiles shade into each other.";
}

static const char *advice(tally clusters, tally modules, tally families)
{
    if (clusters.supported == clusters.all)
        return "";
    if (mostly_repeats(clusters))
        return " Choose single genes by their support.";
    if (mostly_repeats(modules))
        return " Build on the modules, and choose single genes by their support.";
    if (mostly_repeats(families))
        return " Build on the families, and choose single genes by their support.";
    return " Build on the shapes and the enriched terms more than on the lists, and choose single "
           "genes by their support.";
}

tc_status tc_outlook_state(tc_run *run)
{
    tc_run_record *record = &run->record;
    tc_run_facts *facts = &record->facts;
    if (facts->repeats == 0) {
        facts->outlook =
            record->settings.run.repeats == 0
                ? "It is not known which groups would repeat in another experiment. To find out, "
                  "summarize with --repeats 10."
                : "It is not known which groups would repeat in another experiment: the table has "
                  "too few replicates and times to tell its noise from its curves.";
        return TC_OK;
    }

    tally clusters = count_groups(&record->summary, TC_LEVEL_CLUSTER),
          modules = count_groups(&record->summary, TC_LEVEL_MODULE),
          families = count_groups(&record->summary, TC_LEVEL_FAMILY);
    return tc_text_format(
        &run->summary_pool, &facts->outlook,
        "Another experiment would probably show %zu of the %zu tight cluster%s, %zu of the %zu "
        "module%s and %zu of the %zu changing famil%s again (support of %g or more, in %zu "
        "simulated repeat%s).%s%s%s",
        clusters.supported, clusters.all, tc_plural(clusters.all), modules.supported, modules.all,
        tc_plural(modules.all), families.supported, families.all, families.all == 1 ? "y" : "ies",
        TC_GOOD_SUPPORT, facts->repeats, tc_plural(facts->repeats), the_others(clusters),
        advice(clusters, modules, families),
        record->noise_source == TC_NOISE_ABOUT_CURVES
            ? " With few or no replicates, the noise was taken from the scatter about smooth "
              "curves, so support is less certain."
            : "");
}
