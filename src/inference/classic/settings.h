/* The settings of the comparison methods. A value "auto" leaves the choice to the method. */
#ifndef TC_CLASSIC_SETTINGS_H
#define TC_CLASSIC_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "reading/data/settings.h"

typedef enum {
    TC_METHOD_TIGHT_KMEANS,
    TC_METHOD_KMEANS,
    TC_METHOD_PAM,
    TC_METHOD_CAST,
    TC_METHOD_HCLUST,
    TC_METHOD_GMM,
    TC_METHODS
} tc_method;
#define TC_METHOD_WORDS "tight-kmeans|kmeans|pam|cast|hclust|gmm"

/* For the number of clusters. */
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
#define TC_RULE_WORDS "clest|gap|gap-pc|silhouette|ch|kl|hartigan|bic"

typedef enum {
    TC_BY_GENES,
    TC_BY_SAMPLES
} tc_by;
#define TC_BY_WORDS "genes|samples"

typedef enum {
    TC_MEASURE_AUTO,
    TC_MEASURE_EUCLIDEAN,
    TC_MEASURE_CORRELATION,
    TC_MEASURE_WEIGHTED
} tc_measure;
#define TC_MEASURE_WORDS "auto|euclidean|correlation|weighted"

typedef enum {
    TC_ENGINE_AUTO,
    TC_ENGINE_KMEANS,
    TC_ENGINE_PAM,
    TC_ENGINE_HCLUST
} tc_engine_kind;
#define TC_ENGINE_KIND_WORDS "auto|kmeans|pam|hclust"

/* Where K-means starts. */
typedef enum {
    TC_CENTRES_AUTO,
    TC_CENTRES_RANDOM,
    TC_CENTRES_PLUS_PLUS,
    TC_CENTRES_AVERAGE,
    TC_CENTRES_EARLY_SINGLE,
    TC_CENTRES_EARLY_COMPLETE
} tc_centres;
#define TC_CENTRES_WORDS "auto|random|kmeans++|average|early-single|early-complete"

typedef enum {
    TC_LINKAGE_SINGLE,
    TC_LINKAGE_COMPLETE,
    TC_LINKAGE_AVERAGE,
    TC_LINKAGE_WARD
} tc_linkage;
#define TC_LINKAGE_WORDS "single|complete|average|ward"

typedef enum {
    TC_COVARIANCE_AUTO,
    TC_COVARIANCE_EII,
    TC_COVARIANCE_VII,
    TC_COVARIANCE_EEI,
    TC_COVARIANCE_VVI,
    TC_COVARIANCE_EEE,
    TC_COVARIANCE_VVV,
    TC_COVARIANCE_MODELS = TC_COVARIANCE_VVV
} tc_covariance;
#define TC_COVARIANCE_WORDS "auto|EII|VII|EEI|VVI|EEE|VVV"

typedef enum {
    TC_REFERENCE_UNIFORM,
    TC_REFERENCE_PERMUTATION
} tc_reference;
#define TC_REFERENCE_WORDS "uniform|permutation"

typedef struct {
    size_t k, max_k;

    /* The points. */
    tc_by by;
    tc_scale scale;
    tc_center center;
    tc_measure measure;
    bool standardize_arrays;
    size_t most_variable, neighbours;

    /* K-means, hierarchical clustering, CAST and mixtures. */
    tc_engine_kind engine;
    tc_centres start;
    size_t restarts, early_cut;
    tc_linkage linkage;
    double threshold;
    tc_covariance covariance;

    /* Tight clustering by resampling. */
    size_t k0, target, resamples, candidates, consecutive, min_members, k_stop;
    double alpha, beta, fraction, remain;
    bool hold_k0;

    /* Choosing k. */
    tc_reference reference;
    size_t references, splits;
    double learning, p_max, d_min;

    size_t seed, threads;
    bool nested; /* the method is one task of a larger job, and leaves the progress to that */
} tc_classic_settings;

#endif
