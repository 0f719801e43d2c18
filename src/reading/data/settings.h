/* How the genes are scaled. */
#ifndef TC_DATA_SETTINGS_H
#define TC_DATA_SETTINGS_H

/* Stored runs rely on the values. */
typedef enum {
    TC_SCALE_NONE,
    TC_SCALE_CENTER,
    TC_SCALE_Z,
    TC_SCALE_PARETO
} tc_scale;
#define TC_SCALE_WORDS "none|center|z|pareto"

/* Whose mean is taken from a gene's values. */
typedef enum {
    TC_CENTER_GENE,
    TC_CENTER_CONDITION
} tc_center;
#define TC_CENTER_WORDS "gene|condition"

#endif
