/* The defaults that depend on the method. They go into the options, so that run.json has them. */

#include "jobs/comparison/defaults.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "inference/classic/method_names.h"

/* Defaults of tight-kmeans, which change its results. k starts some way above the number of
 * clusters that is wanted or, without one, at the root of half the points, within limits. It may
 * then rise by K_RANGE - 2 + --consecutive. */
enum {
    K0_ABOVE_TARGET = 5,
    LEAST_K0 = 10,
    MOST_K0 = 30,
    K_RANGE = 15
};

/* Defaults of all methods, which change their results and which options replace. */
enum {
    RESTARTS = 20, /* of K-means, which keeps the best of its local optima */
    MAX_K = 10,
    CLEST_REFERENCES = 20, /* so that a p-value has steps of 0.05 */
    GAP_REFERENCES = 10    /* as in Dudoit and Fridlyand (2002) */
};

tc_status tc_options_decide(tc_options *options, const char *name, const char *value)
{
    const char *given = tc_options_get(options, name);
    return given && strcmp(given, "auto") != 0 ? TC_OK : tc_options_set(options, name, value);
}

static tc_status decide_count(tc_options *options, const char *name, size_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%zu", value);
    return tc_options_decide(options, name, text);
}

static tc_status complete_engine(tc_options *options, const char *engine)
{
    TC_TRY(tc_options_decide(options, "engine", engine));
    TC_TRY(tc_options_decide(options, "start", "kmeans++"));
    TC_TRY(decide_count(options, "restarts", RESTARTS));
    return decide_count(options, "max-k", MAX_K);
}

static tc_status complete_tight(tc_options *options, size_t points)
{
    tc_classic_settings c = tc_options_parse(options).classic;
    size_t target = c.target ? c.target : c.k, k0 = c.k0;
    size_t room = (size_t)lround(c.fraction * (double)points); /* the largest k possible */
    if (!k0) {
        k0 = target ? target + K0_ABOVE_TARGET
                    : (size_t)fmax(LEAST_K0, fmin(MOST_K0, round(sqrt((double)points / 2))));
        k0 = TC_MAX(2, TC_MIN(k0, room / 2));
    }

    if (k0 + c.consecutive - 1 > room)
        return TC_REFUSE(options->pool.context,
                         "tight-kmeans needs k from %zu to %zu at least, but a subsample has only "
                         "%zu points; lower --k0 or raise --fraction",
                         k0, k0 + c.consecutive - 1, room);
    if (c.max_k && c.max_k < k0 + c.consecutive - 1)
        return TC_REFUSE(options->pool.context,
                         "--max-k %zu is too low: with k0 = %zu, a set must last to k = %zu",
                         c.max_k, k0, k0 + c.consecutive - 1);

    if (target)
        TC_TRY(decide_count(options, "target", target));
    TC_TRY(decide_count(options, "k0", k0));
    TC_TRY(decide_count(options, "max-k", k0 + K_RANGE - 2 + c.consecutive));
    /* A cut into groups of one or two points would split true clusters, not shed scattered points.
     */
    TC_TRY(tc_options_decide(options, "start",
                             2 * c.early_cut * k0 <= room ? "early-single" : "kmeans++"));
    TC_TRY(decide_count(options, "restarts", 1));
    return complete_engine(options, "kmeans");
}

tc_status tc_method_complete(tc_options *options, tc_method method, size_t points)
{
    size_t k = tc_options_parse(options).classic.k;
    if (k > points)
        return TC_REFUSE(options->pool.context, "-k %zu is more than the %zu points to cluster", k,
                         points);
    if (method == TC_METHOD_TIGHT_KMEANS)
        return complete_tight(options, points);
    if (method != TC_METHOD_CAST && method != TC_METHOD_GMM)
        TC_TRY(tc_options_set(options, "engine", tc_method_name(method)));
    return complete_engine(options, "kmeans");
}

tc_status tc_rule_complete(tc_options *options, tc_rule rule)
{
    TC_TRY(decide_count(options, "references",
                        rule == TC_RULE_CLEST ? CLEST_REFERENCES : GAP_REFERENCES));
    return complete_engine(options,
                           rule == TC_RULE_CLEST || rule == TC_RULE_SILHOUETTE ? "pam" : "kmeans");
}
