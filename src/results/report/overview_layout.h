/* An overview: a row for each of some groups, with its size, support, course, heat map, genes and
 * gene sets. */
#ifndef TC_REPORT_OVERVIEW_LAYOUT_H
#define TC_REPORT_OVERVIEW_LAYOUT_H

#include "results/report/view.h"

enum {
    TC_MOST_LINES = 5 /* of text in a row */
};

/* In points. Many journals take no smaller text. */
#define TC_SMALL_TEXT 6.0
#define TC_TEXT_LINE 7.0
#define TC_LEADER 8.0 /* the room for the line to a marked gene's name */

/* Genes are shown as z-scores, so that a weak group's shape is as clear as a strong one's. */
typedef struct {
    const tc_view_group *group;
    tc_matrix z;                  /* members x cells */
    double *mean, *lower, *upper; /* by cell: of the z-scores, with their quartiles */
    size_t marks;
    size_t *mark; /* the places of the marked genes among the members, rising */
    size_t terms;
    const tc_term *term[TC_MOST_LINES];
} tc_overview_row;

typedef struct {
    const tc_view *view;
    tc_overview_row *row;
    size_t rows;
    tc_axis z; /* which covers all rows */
    double width, height, row_height;
    size_t lines;
    /* The columns, over all rows. One that has nothing to show has no width. */
    tc_box name, size, support, course, range, heat, genes, terms;
} tc_overview;

tc_status tc_overview_measure(tc_pool *pool, const tc_view *view, tc_group_list list,
                              tc_overview *overview);

/* Fits the overview to a page of this size, which is made higher if the rows need it. Unless
 * `exact`, few rows get a lower page. */
void tc_overview_lay_out(tc_overview *overview, double width, double height, bool exact);

/* Gives the lines of a group's shape that fit under its name, and returns their number. They end at
 * the phrase's joints. The last has all the rest, so it may be wider than the room. */
typedef struct {
    char line[TC_MOST_LINES][160];
} tc_label_lines;
size_t tc_overview_label(const tc_overview *overview, const tc_view_group *group, double room,
                         tc_label_lines *label);

#endif
