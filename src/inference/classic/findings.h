/* What a comparison method found. */
#ifndef TC_CLASSIC_FINDINGS_H
#define TC_CLASSIC_FINDINGS_H

#include "inference/classic/tree.h"

/* A field that the method does not have is NULL. A method is given zeros, with room for the labels.
 */
typedef struct {
    size_t clusters;
    size_t *labels;             /* from 0, or TC_NONE for a point in no cluster */
    const char *note;           /* what was chosen, or why the search stopped, in a sentence */
    const char *objective_name; /* of what the method optimises */
    double objective;
    size_t *medoid;         /* PAM, by cluster */
    size_t *found_at;       /* tight clustering, by cluster: the last k of its run */
    double *stability;      /* tight clustering, by cluster: its least Jaccard index in that run */
    double *probability;    /* mixtures, by point: that of its cluster */
    const char *covariance; /* mixtures: the model's name */
    double bic;
    tc_tree tree; /* hierarchical clustering */
} tc_findings;

#endif
