/* The options of the comparison methods. */
#ifndef TC_BASE_OPTIONS_CLASSIC_H
#define TC_BASE_OPTIONS_CLASSIC_H

#include <stdbool.h>
#include <stddef.h>

#include "tightcourse/partition.h"

/* The values of "method". Which list holds depends on the command. */
#define TC_METHOD_NAMES "tight-kmeans|kmeans|pam|cast|hclust|gmm"
#define TC_RULE_NAMES "clest|gap|gap-pc|silhouette|ch|kl|hartigan|bic"

typedef enum {
    TC_METHOD_TIGHT_KMEANS,
    TC_METHOD_KMEANS,
    TC_METHOD_PAM,
    TC_METHOD_CAST,
    TC_METHOD_HCLUST,
    TC_METHOD_GMM,
    TC_METHODS
} tc_method;

typedef enum {
    TC_RULE_CLEST,
    TC_RULE_GAP,
    TC_RULE_GAP_PC,
    TC_RULE_SILHOUETTE,
    TC_RULE_CH,
    TC_RULE_KL,
    TC_RULE_HARTIGAN,
    TC_RULE_BIC
} tc_rule;

/* The first choice of several options, which leaves the choice to the method. */
enum {
    TC_AUTO
};
enum {
    TC_BY_GENES,
    TC_BY_SAMPLES
};
enum {
    TC_MEASURE_EUCLIDEAN = 1,
    TC_MEASURE_CORRELATION,
    TC_MEASURE_WEIGHTED
};
enum {
    TC_ENGINE_KMEANS = 1,
    TC_ENGINE_PAM,
    TC_ENGINE_HCLUST
};
enum {
    TC_CENTRES_RANDOM = 1,
    TC_CENTRES_PLUS_PLUS,
    TC_CENTRES_AVERAGE,
    TC_CENTRES_EARLY_SINGLE,
    TC_CENTRES_EARLY_COMPLETE
};
enum {
    TC_LINKAGE_SINGLE,
    TC_LINKAGE_COMPLETE,
    TC_LINKAGE_AVERAGE,
    TC_LINKAGE_WARD
};
enum {
    TC_COVARIANCE_EII = 1,
    TC_COVARIANCE_VII,
    TC_COVARIANCE_EEI,
    TC_COVARIANCE_VVI,
    TC_COVARIANCE_EEE,
    TC_COVARIANCE_VVV,
    TC_COVARIANCE_MODELS = TC_COVARIANCE_VVV
};
enum {
    TC_REFERENCE_UNIFORM,
    TC_REFERENCE_PERMUTATION
};

typedef struct {
    const char *method, *save;
    size_t k, max_k;
    size_t by, most_variable, neighbours, measure;
    bool standardize_arrays;
    size_t engine, start, restarts, early_cut, linkage, covariance;
    double threshold;
    size_t k0, target, resamples, candidates, consecutive, min_members, k_stop;
    double alpha, beta, fraction, remain;
    bool hold_k0;
    size_t references, reference, splits;
    double learning, p_max, d_min;
    size_t unassigned;
    const char *methods, *labels;
} tc_classic_settings;

#endif
