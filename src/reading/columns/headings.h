/* The headings that we know, as lists for tc_heading_is. */
#ifndef TC_COLUMNS_HEADINGS_H
#define TC_COLUMNS_HEADINGS_H

#include "base/words.h"
#include "reading/data/design.h"

/* The headings of a column of ids, of times, of conditions and of chromosomes. */
extern const char tc_id_headings[], tc_time_headings[], tc_condition_headings[],
    tc_chromosome_headings[];

extern const char tc_sample_headings[], tc_replicate_headings[], tc_technical_headings[];
extern const char *const tc_grouping_headings[TC_GROUPINGS];

/* Columns of a wide table that may hold numbers, and are no samples. */
extern const char tc_annotation_headings[];

/* What is measured of a sample or its donor, and is no gene. */
extern const char tc_covariate_headings[];

/* The values of a long table. The lesser ones count only where there is none of the others. */
extern const char tc_value_headings[], tc_lesser_value_headings[];

/* Words for values in which 0 means that nothing was measured. */
extern const char tc_intensity_words[];

/* These head times too, where they cannot be the names of genes. */
extern const char tc_short_time_headings[];

/* Labels of the rows that describe the columns. */
bool tc_labels_time(const char *label);
bool tc_labels_condition(const char *label);

/* The grouping that the heading names, or TC_GROUPINGS. */
tc_grouping_kind tc_grouping_of(const char *heading);

/* Whether it heads a sample's name, time, condition, replicate, subject or batch. */
bool tc_describes_samples(const char *heading);

/* Whether the id is that of a line in which HTSeq or STAR sums up the reads of no gene. */
bool tc_is_summary_row(const char *id);

#endif
