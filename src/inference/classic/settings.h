/* The settings of the comparison methods. A value "auto" leaves the choice to the method. */
#ifndef TC_CLASSIC_SETTINGS_H
#define TC_CLASSIC_SETTINGS_H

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
extern const tc_word tc_method_words[];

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
extern const tc_word tc_rule_words[];

typedef enum {
    TC_BY_GENES,
    TC_BY_SAMPLES
} tc_by;
extern const tc_word tc_by_words[];

typedef enum {
    TC_MEASURE_AUTO,
    TC_MEASURE_EUCLIDEAN,
    TC_MEASURE_CORRELATION,
    TC_MEASURE_WEIGHTED
} tc_measure;
extern const tc_word tc_measure_words[];

typedef enum {
    TC_ENGINE_AUTO,
    TC_ENGINE_KMEANS,
    TC_ENGINE_PAM,
    TC_ENGINE_HCLUST
} tc_engine_kind;
extern const tc_word tc_engine_kind_words[];

/* Where K-means starts. */
typedef enum {
    TC_CENTRES_AUTO,
    TC_CENTRES_RANDOM,
    TC_CENTRES_PLUS_PLUS,
    TC_CENTRES_AVERAGE,
    TC_CENTRES_EARLY_SINGLE,
    TC_CENTRES_EARLY_COMPLETE
} tc_centres;
extern const tc_word tc_centres_words[];

typedef enum {
    TC_LINKAGE_SINGLE,
    TC_LINKAGE_COMPLETE,
    TC_LINKAGE_AVERAGE,
    TC_LINKAGE_WARD
} tc_linkage;
extern const tc_word tc_linkage_words[];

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
extern const tc_word tc_covariance_words[];

typedef enum {
    TC_REFERENCE_UNIFORM,
    TC_REFERENCE_PERMUTATION
} tc_reference;
extern const tc_word tc_reference_words[];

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
