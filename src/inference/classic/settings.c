#include "inference/classic/settings.h"

const tc_word tc_method_words[] = {{"tight-kmeans", TC_METHOD_TIGHT_KMEANS},
                                   {"kmeans", TC_METHOD_KMEANS},
                                   {"pam", TC_METHOD_PAM},
                                   {"cast", TC_METHOD_CAST},
                                   {"hclust", TC_METHOD_HCLUST},
                                   {"gmm", TC_METHOD_GMM},
                                   {0}};

const tc_word tc_rule_words[] = {
    {"clest", TC_RULE_CLEST},           {"gap", TC_RULE_GAP}, {"gap-pc", TC_RULE_GAP_PC},
    {"silhouette", TC_RULE_SILHOUETTE}, {"ch", TC_RULE_CH},   {"kl", TC_RULE_KL},
    {"hartigan", TC_RULE_HARTIGAN},     {"bic", TC_RULE_BIC}, {0}};

const tc_word tc_by_words[] = {{"genes", TC_BY_GENES}, {"samples", TC_BY_SAMPLES}, {0}};

const tc_word tc_measure_words[] = {{"auto", TC_MEASURE_AUTO},
                                    {"euclidean", TC_MEASURE_EUCLIDEAN},
                                    {"correlation", TC_MEASURE_CORRELATION},
                                    {"weighted", TC_MEASURE_WEIGHTED},
                                    {0}};

const tc_word tc_engine_kind_words[] = {{"auto", TC_ENGINE_AUTO},
                                        {"kmeans", TC_ENGINE_KMEANS},
                                        {"pam", TC_ENGINE_PAM},
                                        {"hclust", TC_ENGINE_HCLUST},
                                        {0}};

const tc_word tc_centres_words[] = {{"auto", TC_CENTRES_AUTO},
                                    {"random", TC_CENTRES_RANDOM},
                                    {"kmeans++", TC_CENTRES_PLUS_PLUS},
                                    {"average", TC_CENTRES_AVERAGE},
                                    {"early-single", TC_CENTRES_EARLY_SINGLE},
                                    {"early-complete", TC_CENTRES_EARLY_COMPLETE},
                                    {0}};

const tc_word tc_linkage_words[] = {{"single", TC_LINKAGE_SINGLE},
                                    {"complete", TC_LINKAGE_COMPLETE},
                                    {"average", TC_LINKAGE_AVERAGE},
                                    {"ward", TC_LINKAGE_WARD},
                                    {0}};

const tc_word tc_covariance_words[] = {{"auto", TC_COVARIANCE_AUTO}, {"EII", TC_COVARIANCE_EII},
                                       {"VII", TC_COVARIANCE_VII},   {"EEI", TC_COVARIANCE_EEI},
                                       {"VVI", TC_COVARIANCE_VVI},   {"EEE", TC_COVARIANCE_EEE},
                                       {"VVV", TC_COVARIANCE_VVV},   {0}};

const tc_word tc_reference_words[] = {
    {"uniform", TC_REFERENCE_UNIFORM}, {"permutation", TC_REFERENCE_PERMUTATION}, {0}};
