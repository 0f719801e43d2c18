/* The design: which columns are replicates of which time, in which condition. */
#ifndef TC_DATA_DESIGN_H
#define TC_DATA_DESIGN_H

#include <math.h>

#include "base/pool.h"

/* The models cost cells^3 to set up, and the fit cells^2 for each cluster. */
enum {
    TC_CELL_LIMIT = 1000
};

/* A grouping of the columns, whose effect on each gene is a nuisance. */
typedef struct {
    size_t levels;     /* 0 if the design has no such grouping */
    size_t *level_of;  /* by column */
    const char **name; /* by level, in natural order */
} tc_grouping;

typedef enum {
    TC_SUBJECT,
    TC_BATCH,
    TC_GROUPINGS
} tc_grouping_kind;

/* A cell is one time in one condition. Cells are sorted by the condition's name, s2 before s10, and
 * then by time, and a cell's columns are adjacent. Samples without times are each a condition with
 * one cell. */
typedef struct {
    size_t columns, cells, conditions;
    size_t *first_column;        /* by cell, and one more */
    size_t *first_cell;          /* by condition, and one more */
    size_t *cell_of;             /* by column */
    size_t *condition_of;        /* by cell */
    double *time;                /* by cell; NaN for samples without times */
    size_t times;                /* the distinct ones of all conditions */
    size_t *time_rank;           /* by cell: its time's rank among those, from 0 */
    const char **condition_name; /* "" for a lone condition with no name */
    tc_grouping grouping[TC_GROUPINGS];
    /* The columns of a cell only hold each gene's replicates, and are not samples that the genes
     * share: so it is in a long table without a replicate column. */
    bool anonymous_replicates;
    /* By column: the first column that holds the same sample. NULL if nobody has looked. */
    size_t *original;
    /* A gene's level in each condition is a nuisance, as under --center condition. */
    bool levels_by_condition;
} tc_design;

/* Sorts the columns into cells: column k of the design is column (*order)[k] of the input. */
tc_status tc_design_build(tc_pool *pool, size_t columns, const double *times,
                          const char *const *conditions, tc_design *design, size_t **order);

/* Gives the design a grouping, from a name for each column of the input, or none if `names` is
 * NULL. `order` is that of tc_design_build. */
tc_status tc_design_group(tc_pool *pool, tc_design *design, tc_grouping_kind kind,
                          const char *const *names, const size_t *order);

/* The reverse: the name of each column's level, or NULL if the design lacks the grouping. */
tc_status tc_design_group_names(tc_pool *pool, const tc_design *design, tc_grouping_kind kind,
                                const char *const **names);

static inline bool tc_design_has_groupings(const tc_design *design)
{
    return design->grouping[TC_SUBJECT].levels > 0 || design->grouping[TC_BATCH].levels > 0;
}

static inline bool tc_design_is_copy(const tc_design *design, size_t column)
{
    return design->original && design->original[column] != column;
}

size_t tc_design_copies(const tc_design *design);

/* The columns that are not copies. */
static inline size_t tc_design_samples(const tc_design *design)
{
    return design->columns - tc_design_copies(design);
}

/* Whether there are more distinct samples than cells. */
static inline bool tc_design_has_replicates(const tc_design *design)
{
    return tc_design_samples(design) > design->cells;
}

static inline size_t tc_design_replicates(const tc_design *design, size_t cell)
{
    return design->first_column[cell + 1] - design->first_column[cell];
}

static inline size_t tc_design_condition_of(const tc_design *design, size_t cell)
{
    return design->condition_of[cell];
}

static inline bool tc_design_has_times(const tc_design *design)
{
    return !isnan(design->time[0]);
}

/* A tc_comparison of a design's columns: by cell, subject and batch. Nothing tells columns apart
 * that are in one place. */
int tc_by_place(const void *data, size_t a, size_t b);

/* As "time 30 of ko". */
tc_status tc_design_name_cell(tc_pool *pool, const tc_design *design, size_t cell,
                              const char **text);

/* As "6 times, 2 to 3 replicates, 2 conditions". */
tc_status tc_design_describe(tc_pool *pool, const tc_design *design, const char **text);

/* As "ko at times 0, 30; wt at times 0, 15, 30", cut short if long. `unit` may be NULL. */
tc_status tc_design_list(tc_pool *pool, const tc_design *design, const char *unit,
                         const char **text);

#endif
