#include "reading/layouts/wide_rows.h"

#include <string.h>

enum {
    MOST_JOINED = 12,    /* rows of names */
    MOST_COVARIATES = 30 /* columns before the genes of a turned table */
};

typedef struct tc_evidence {
    tc_reading *r;
    tc_frame *frame;
    const tc_grid *grid;
    size_t above, declared;
    bool turned;       /* then any row may describe the samples */
    bool *numeric;     /* by column */
    size_t row, genes; /* the row at hand, and the genes before it */
    const char *label; /* its first field */
} evidence;

enum {
    VOID,
    LEFT_OUT,
    NAMES,
    ATTRIBUTE,
    COVARIATE /* an attribute that could have passed for a gene */
};

/* Below a header of several rows, pandas gives the ids' heading a row of its own. */
static bool is_void(evidence *e)
{
    if (e->frame->export->shape == TC_SHAPE_TURNED && tc_is_blank(e->label))
        return true; /* the export gives every gene an id */
    for (size_t k = 1; k < e->grid->columns; k++)
        if (!tc_field_is_missing(TC_FIELD(e->grid, e->row, k)))
            return false;
    return tc_is_blank(e->label) || (e->genes == 0 && tc_heading_is(e->label, tc_id_headings));
}

static bool is_summary(evidence *e)
{
    return tc_is_summary_row(e->label);
}

static bool is_named_by_option(evidence *e)
{
    return tc_option_names(e->r, e->label);
}

const tc_guess tc_row_rules[] = {
    {"a row without values", "gene,0h,2h\n,NA,NA\na,1,2\n", is_void, .outcome = VOID},
    {"a summary of reads", "gene,0h,2h\na,1,2\n__no_feature,9,9\n", is_summary,
     .outcome = LEFT_OUT},
    {"a row that an option names", "gene,p,q\na,1,2\nwhen,0,2\n", is_named_by_option, ATTRIBUTE,
     .options = "time-column=when"},
    {0}};

/* Rep is also a gene, but not one whose values count replicates. */
static bool has_design_label(evidence *e)
{
    bool counts = tc_heading_is(e->label, tc_replicate_headings);
    uint64_t number;
    for (size_t k = 1; counts && k < e->grid->columns; k++)
        counts = !e->numeric[k] || (tc_text_to_count(TC_FIELD(e->grid, e->row, k), &number) &&
                                    number < e->grid->columns);
    return counts || tc_labels_time(e->label) || tc_labels_condition(e->label) ||
           tc_grouping_of(e->label) != TC_GROUPINGS ||
           tc_heading_is(e->label, "replicate|class|cluster|label");
}

/* Whether the row has words where the genes have numbers, as a row of units has. Under merged
 * cells, a first row with no id has the rest of the names, even if as numbers. */
static bool has_words(const evidence *e)
{
    size_t texts = 0, numbers = 0, columns = 0;
    bool merged = false, may_merge = e->row == e->above && e->frame->shape != TC_SHAPE_HEADERLESS &&
                                     !e->turned && tc_is_blank(e->label);
    for (size_t k = 1; k < e->grid->columns; k++) {
        const char *field = e->numeric[k] ? TC_FIELD(e->grid, e->row, k) : "";
        numbers += tc_is_number(field);
        texts += tc_is_stray_text(e->r, field);
        columns += e->numeric[k];
        merged |=
            e->numeric[k] && e->numeric[k - 1] && !*e->frame->name[k] && *e->frame->name[k - 1];
    }
    return (numbers == 0 && 2 * texts > columns) || (may_merge && merged);
}

static bool is_weight(evidence *e)
{
    return tc_heading_is(e->label, "eweight|eorder|gweight|gorder|length") ||
           (strcmp(e->label, "AID") == 0 && has_words(e));
}

static bool is_declared(evidence *e)
{
    return e->row < e->declared;
}

static bool has_names(evidence *e)
{
    return e->row < e->above || has_words(e);
}

static bool has_labels(evidence *e)
{
    return e->turned && !tc_heading_is(e->label, "sample|samplename|name|group") && has_names(e);
}

/* The fly has the genes rin and Age, so only the outer columns count. */
static bool is_covariate(evidence *e)
{
    bool outer = e->genes == 0 || e->row + MOST_COVARIATES >= e->grid->rows;
    bool found = outer && tc_heading_is(e->label, tc_covariate_headings);
    for (size_t later = e->row + 1; later < TC_MIN(e->grid->rows / 2, (size_t)MOST_COVARIATES);
         later++)
        found |= tc_labels_time(TC_FIELD(e->grid, later, 0)) ||
                 tc_labels_condition(TC_FIELD(e->grid, later, 0));
    return e->turned && found;
}

const tc_guess tc_top_row_rules[] = {
    {"a row of the design", "gene,p,q\ntime,0,2\na,1,2\n", has_design_label, .outcome = ATTRIBUTE},
    {"Eisen's weights", "YORF,0h,2h\nEWEIGHT,1,1\na,1,2\n", is_weight, .outcome = LEFT_OUT},
    {"a row that the format declares", "#1.3\n1,2,0,1\nid,0h,2h\ndose,5,5\na,1,2\n", is_declared,
     .outcome = ATTRIBUTE},
    {"labels beside the genes", "time,diet,a,b\n0,x,1,3\n2,x,2,4\n", has_labels,
     .outcome = ATTRIBUTE},
    {"a second row of names", "gene,0,2\n,h,h\na,1,2\n", has_names, .outcome = NAMES},
    {"a covariate", "time,RIN,a,b\n0,9,1,3\n2,8,2,4\n", is_covariate, .outcome = COVARIATE},
    {0}};

/* Judges the columns by the last rows, which are surely genes. */
static void find_numeric_columns(const tc_grid *grid, bool *numeric)
{
    static const size_t rows_judged = 20;
    for (size_t k = 1; k < grid->columns; k++) {
        size_t numbers = 0, texts = 0;
        for (size_t row = grid->rows - TC_MIN(grid->rows, rows_judged); row < grid->rows; row++) {
            numbers += tc_is_number(TC_FIELD(grid, row, k));
            texts += tc_is_text(TC_FIELD(grid, row, k));
        }
        numeric[k] = numbers > 0 && numbers >= texts;
    }
}

/* Adds the row to the attributes, or to the other names. A merged cell above the header leaves
 * blanks to its right, which are filled. */
static void take_row(const evidence *e, int kind)
{
    tc_reading *r = e->r;
    tc_frame *frame = e->frame;
    const char *label = "", *word = tc_quote(r, e->label);
    if (kind == NAMES) {
        frame->other_name = frame->other_name ? frame->other_name : tc_blanks(r, e->grid->columns);
        frame->unused_row =
            tc_say(r, "%s: this %s of labels was not used; if it tells conditions apart, %s%.80s",
                   tc_grid_place(r, e->grid, TC_FIELD(e->grid, e->row, e->grid->columns - 1)),
                   e->turned ? "column" : "row",
                   *word ? "give --condition-column " : TC_SHEET_REMEDY, word);
    }
    for (size_t k = 0; k < e->grid->columns; k++) {
        const char *field = TC_FIELD(e->grid, e->row, k);
        label = e->row < e->above && k > 1 && tc_is_blank(field) ? label : tc_strip(r, field);
        if (kind == NAMES)
            frame->other_name[k] = tc_join(r, frame->other_name[k], "_", label);
        else
            tc_frame_describe(r, frame, e->label, k, label);
    }
}

/* In a turned table whose genes are all named alike, a first column that is not may be none. */
static void check_first_genes(tc_reading *r, const tc_grid *grid)
{
    static const size_t genes_compared = 8;
    size_t odd = 0;
    for (size_t row = 0; row < grid->rows; row++)
        if (!tc_same_outline(TC_FIELD(grid, row, 0), TC_FIELD(grid, grid->rows - 1, 0)) &&
            row > odd++)
            return;
    if (odd > 0 && odd <= MOST_COVARIATES && grid->rows >= odd + genes_compared &&
        !r->settings.genes)
        tc_caution(r, grid->path,
                   "read as genes, though not named like the others: %s; if they describe the "
                   "samples, list the genes with --genes",
                   tc_list(r, grid->column[0], odd));
}

static void take_rows(evidence *e)
{
    tc_reading *r = e->r;
    tc_grid *grid = &e->frame->grid;
    tc_strings labels[COVARIATE + 1] = {{0}}; /* by outcome */
    bool *taken = TC_ARRAY(r, bool, grid->rows);
    for (; e->row < grid->rows; e->row++) {
        e->label = TC_FIELD(grid, e->row, 0);
        const tc_guess *rule = tc_rules_decide(tc_row_rules, e);
        rule = rule || (e->genes > 0 && !e->turned) ? rule : tc_rules_decide(tc_top_row_rules, e);
        e->genes += !rule;
        if (!rule)
            continue;
        taken[e->row] = true;
        tc_append(r, &labels[tc_rule_follow(r, rule)], e->label);
        if (labels[NAMES].count > MOST_JOINED)
            tc_reject_field(r, grid, e->row, 0, "has no numbers, after many rows that had none");
        if (rule->outcome >= NAMES)
            take_row(e, rule->outcome);
    }
    tc_grid_remove(grid, taken);
    if (grid->rows == 0)
        tc_reject(r, grid->path, "the table has no genes");
    if (labels[COVARIATE].count > 0)
        tc_caution(r, grid->path, "left out as covariates of the samples, and not genes: %s",
                   tc_list(r, labels[COVARIATE].item, labels[COVARIATE].count));
    if (labels[LEFT_OUT].count > 0)
        tc_note(r, &r->layout, "not genes: %s",
                tc_list(r, labels[LEFT_OUT].item, labels[LEFT_OUT].count));
    if (e->turned)
        check_first_genes(r, grid);
}

/* A spreadsheet's merged cells leave a name, then blanks. That must happen evenly and more than
 * once, or the blank could be over a stray column. */
static void repeat_merged_names(tc_reading *r, const bool *numeric, tc_frame *frame)
{
    const char **name = frame->name;
    size_t columns = frame->grid.columns, runs = 0, span = 0;
    for (size_t k = 1, end = 1; k < columns; k = end) {
        for (end++; end < columns && !*name[end] && numeric[end];)
            end++;
        if (numeric[k] && (!*name[k] || (runs++ > 0 && end - k != span)))
            return;
        span = numeric[k] ? end - k : span;
    }
    if (runs < 2 || span < 2)
        return;
    for (size_t k = 2; k < columns; k++)
        name[k] = !*name[k] && numeric[k] && numeric[k - 1] ? name[k - 1] : name[k];
    tc_note(r, &r->layout, "each name spans %zu columns", span);
}

void tc_wide_rows_sort(tc_reading *r, size_t above, size_t declared, tc_frame *frame)
{
    bool turned = frame->shape == TC_SHAPE_TURNED, timed = false, conditioned = false;
    evidence e = {r, frame, &frame->grid, above, declared, .turned = turned};
    const char *corner = frame->name[0];
    e.numeric = TC_ARRAY(r, bool, frame->grid.columns);
    find_numeric_columns(&frame->grid, e.numeric);

    /* The names themselves are an attribute, if the corner says what they are. */
    bool says = tc_labels_condition(corner) || tc_grouping_of(corner) != TC_GROUPINGS ||
                tc_option_names(r, corner);
    for (size_t k = 0; turned && says && k < frame->grid.columns; k++)
        tc_frame_describe(r, frame, corner, k, frame->name[k]);
    take_rows(&e);
    repeat_merged_names(r, e.numeric, frame);
    for (size_t i = 0; i < frame->attributes.columns; i++) {
        timed |= tc_labels_time(frame->attributes.heading[i]);
        conditioned |= tc_labels_condition(frame->attributes.heading[i]);
    }
    for (size_t k = 0; !turned && k < frame->grid.columns; k++) {
        const char *name = frame->name[k], **other = frame->other_name;
        if (timed && !conditioned && tc_labels_condition(corner))
            tc_frame_describe(r, frame, corner, k, name);
        if (other)
            other[k] = tc_say(r, "%s_%s", above ? other[k] : name, above ? name : other[k]);
    }
}
