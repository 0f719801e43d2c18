/* The settings that select tight clusters from the draws. */
#ifndef TC_TIGHT_SETTINGS_H
#define TC_TIGHT_SETTINGS_H

#include <stddef.h>

#include <stdbool.h>

typedef enum {
    TC_RANK_BY_EVIDENCE,
    TC_RANK_BY_STRENGTH,
    TC_RANK_BY_SUPPORT
} tc_rank_by;
#define TC_RANK_BY_WORDS "evidence|strength|support"

/* What the candidates for tight clusters, and the modules, are formed from. */
typedef enum {
    TC_GROUP_BY_PARTITION,
    TC_GROUP_BY_RELEVANCE
} tc_group_by;
#define TC_GROUP_BY_WORDS "partition|relevance"

/* How the modules are gathered into families. */
typedef enum {
    TC_FAMILY_BY_PATTERN,
    TC_FAMILY_BY_CORRELATION
} tc_family_by;
#define TC_FAMILY_BY_WORDS "pattern|correlation"

typedef struct {
    double eta, min_r2, min_support;
    bool trim;
    size_t min_size;
    size_t families;
    double family_correlation;
    tc_family_by family_by;
    tc_group_by group_by;
    tc_rank_by rank_by;
    size_t seed, threads;
} tc_selection_settings;

static inline bool tc_selection_needs_support(const tc_selection_settings *settings)
{
    return settings->min_support > 0 || settings->rank_by == TC_RANK_BY_SUPPORT;
}

#endif
