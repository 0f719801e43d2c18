#include "results/store/clustering_record.h"

size_t tc_clustering_record_label(const tc_clustering_record *record, size_t input)
{
    size_t point = record->point[input];
    size_t label = point == TC_NONE ? TC_NONE : record->findings.labels[point];
    return label == TC_NONE ? 0 : label + 1;
}
