#include "reading/tables/descriptors.h"

#include <string.h>

#include "reading/tables/factors.h"

enum {
    MOST_JOINED = 12, /* rows of names */
    LAST_ROWS_JUDGED = 20,
    MOST_COVARIATES = 30 /* columns before the genes of a transposed table */
};

typedef struct {
    tc_reading *reading;
    tc_frame *frame;
    size_t above, declared;
    bool *numeric; /* by column */
    size_t joined; /* rows that have become names */
    tc_strings left_out, covariates;
} sorter;

/* A merged cell above the header leaves blanks to its right, which are filled. */
static tc_status read_labels(const sorter *w, size_t row, const char **label)
{
    const tc_grid *grid = &w->frame->grid;
    for (size_t k = 0; k < grid->columns; k++) {
        if (row < w->above && k > 1 && tc_is_blank(TC_FIELD(grid, row, k)))
            label[k] = label[k - 1];
        else
            TC_TRY(tc_trimmed_copy(w->reading->pool, TC_FIELD(grid, row, k), &label[k]));
    }
    return TC_OK;
}

static tc_status add_attribute(const sorter *w, size_t row)
{
    const char **level;
    TC_TRY(tc_frame_add_attribute(w->reading->pool, w->frame, TC_FIELD(&w->frame->grid, row, 0),
                                  &level));
    return read_labels(w, row, level);
}

static tc_status add_names(sorter *w, size_t row)
{
    tc_frame *frame = w->frame;
    const tc_grid *grid = &frame->grid;
    tc_pool *pool = w->reading->pool;
    const char **label, *place, *heading;
    if (++w->joined > MOST_JOINED)
        return tc_grid_refuse(pool, grid, TC_FIELD(grid, row, 0), frame->name[0],
                              "has no numbers, after many rows that had none");

    TC_NEW(pool, label, grid->columns);
    TC_TRY(read_labels(w, row, label));
    for (size_t k = 0; frame->other_name && k < grid->columns; k++)
        TC_TRY(tc_text_format(pool, &label[k], "%.200s%s%.200s", frame->other_name[k],
                              *frame->other_name[k] && *label[k] ? "_" : "", label[k]));
    frame->other_name = label;

    TC_TRY(tc_records_place(pool, grid->records, TC_FIELD(grid, row, grid->columns - 1), &place));
    TC_TRY(tc_shell_word(pool, TC_FIELD(grid, row, 0), &heading));
    return tc_text_format(
        pool, &frame->unused_row,
        "%s: this %s of labels was not used; if it tells conditions apart, %s%.80s", place,
        w->reading->settings.transpose ? "column" : "row",
        *heading ? "give --condition-column " : TC_SHEET_REMEDY, heading);
}

/* Judges the columns by the last rows, which are surely genes. */
static tc_status find_numeric_columns(sorter *w)
{
    const tc_grid *grid = &w->frame->grid;
    TC_NEW(w->reading->pool, w->numeric, grid->columns);
    for (size_t k = 1; k < grid->columns; k++) {
        size_t numbers = 0, texts = 0;
        for (size_t row = grid->rows - TC_MIN(grid->rows, (size_t)LAST_ROWS_JUDGED);
             row < grid->rows; row++) {
            tc_field_kind kind = tc_field_guess(TC_FIELD(grid, row, k), &(double){0});
            numbers += kind == TC_FIELD_NUMBER;
            texts += kind == TC_FIELD_TEXT;
        }
        w->numeric[k] = numbers > 0 && numbers >= texts;
    }
    return TC_OK;
}

/* Whether the row has words where the genes have numbers, as a row of units has. */
static bool is_text_row(const sorter *w, size_t row)
{
    const tc_grid *grid = &w->frame->grid;
    size_t texts = 0, columns = 0;
    for (size_t k = 1; k < grid->columns; k++) {
        const char *field = TC_FIELD(grid, row, k);
        tc_field_kind kind = w->numeric[k] ? tc_reading_guess(w->reading, field) : TC_FIELD_MISSING;
        if (kind == TC_FIELD_NUMBER)
            return false;
        texts += kind == TC_FIELD_TEXT && !tc_means_no_value(field);
        columns += w->numeric[k];
    }
    return 2 * texts > columns;
}

/* Below a header of several rows, pandas gives the ids' heading a row of its own. */
static bool is_void(const tc_grid *grid, size_t row, bool leading)
{
    const char *label = TC_FIELD(grid, row, 0);
    size_t k = 1;
    while (k < grid->columns && tc_field_is_missing(TC_FIELD(grid, row, k)))
        k++;
    return k == grid->columns &&
           (tc_is_blank(label) || (leading && tc_heading_is(label, tc_id_headings)));
}

/* Under merged cells, a first row with no id has the rest of the names, even if as numbers. */
static bool completes_header(const sorter *w, size_t row)
{
    const tc_grid *grid = &w->frame->grid;
    const tc_input_settings *settings = &w->reading->settings;
    if (row != w->above || settings->transpose || settings->no_header ||
        !tc_is_blank(TC_FIELD(grid, row, 0)))
        return false;
    for (size_t k = 2; k < grid->columns; k++)
        if (w->numeric[k] && w->numeric[k - 1] && !*w->frame->name[k] && *w->frame->name[k - 1])
            return true;
    return false;
}

/* Rep is also a gene, but not one with such values. */
static bool numbers_replicates(const sorter *w, size_t row)
{
    const tc_grid *grid = &w->frame->grid;
    uint64_t number;
    if (!tc_heading_is(TC_FIELD(grid, row, 0), tc_replicate_headings))
        return false;
    for (size_t k = 1; k < grid->columns; k++)
        if (w->numeric[k] &&
            !(tc_text_to_count(TC_FIELD(grid, row, k), &number) && number < grid->columns))
            return false;
    return true;
}

typedef enum {
    GENE,
    VOID,
    LEFT_OUT,
    ATTRIBUTE,
    COVARIATE, /* an attribute that could have passed for a gene */
    NAMES
} row_kind;

/* `leading`: no gene has come yet. Turned over, a table may describe its samples anywhere. */
static row_kind kind_of(const sorter *w, size_t row, bool leading)
{
    const tc_grid *grid = &w->frame->grid;
    const char *label = TC_FIELD(grid, row, 0);
    bool turned = w->reading->settings.transpose;
    if (is_void(grid, row, leading))
        return VOID;
    if (tc_is_summary_row(label))
        return LEFT_OUT;
    if (tc_option_names(w->reading, label))
        return ATTRIBUTE;
    if (!leading && !turned)
        return GENE;

    if (tc_labels_time(label) || tc_labels_condition(label) ||
        tc_grouping_of(label) != TC_GROUPINGS || numbers_replicates(w, row) ||
        tc_heading_is(label, "replicate|class|cluster|label"))
        return ATTRIBUTE;
    bool text = is_text_row(w, row) || completes_header(w, row);
    if (tc_heading_is(label, "eweight|eorder|gweight|gorder|length") ||
        (text && strcmp(label, "AID") == 0))
        return LEFT_OUT;
    if (row < w->declared)
        return ATTRIBUTE;
    if (row < w->above || text)
        return turned && !tc_heading_is(label, "sample|samplename|name|group") ? ATTRIBUTE : NAMES;

    /* The fly has the genes rin and Age, so only the outer columns count. */
    bool outer = leading || row + MOST_COVARIATES >= grid->rows;
    if (turned && outer && tc_heading_is(label, tc_covariate_headings))
        return COVARIATE;
    for (size_t later = row + 1; turned && later < TC_MIN(grid->rows / 2, (size_t)MOST_COVARIATES);
         later++)
        if (tc_labels_time(TC_FIELD(grid, later, 0)) ||
            tc_labels_condition(TC_FIELD(grid, later, 0)))
            return COVARIATE;
    return GENE;
}

static tc_status take_row(sorter *w, size_t row, row_kind kind)
{
    const char *label = TC_FIELD(&w->frame->grid, row, 0);
    if (kind == LEFT_OUT || kind == COVARIATE)
        TC_TRY(tc_strings_add(w->reading->pool, kind == LEFT_OUT ? &w->left_out : &w->covariates,
                              label));
    if (kind == ATTRIBUTE || kind == COVARIATE)
        return add_attribute(w, row);
    return kind == NAMES ? add_names(w, row) : TC_OK;
}

/* In a transposed table whose genes are all named alike, a first column that is not may be none. */
static tc_status check_first_gene(const sorter *w)
{
    enum {
        GENES_COMPARED = 8
    };
    const tc_grid *grid = &w->frame->grid;
    const char *last = TC_FIELD(grid, grid->rows - 1, 0);
    tc_strings odd = {0};
    const char *names;
    for (size_t row = 0; row < grid->rows; row++) {
        if (tc_same_outline(TC_FIELD(grid, row, 0), last))
            continue;
        if (row > odd.count || row == MOST_COVARIATES)
            return TC_OK;
        TC_TRY(tc_strings_add(w->reading->pool, &odd, TC_FIELD(grid, row, 0)));
    }
    if (odd.count == 0 || grid->rows < odd.count + GENES_COMPARED)
        return TC_OK;

    TC_TRY(tc_list_names(w->reading->pool, &odd, &names));
    return TC_WARN(w->reading,
                   "%s: read as genes, though not named like the others: %s; if they describe the "
                   "samples, list the genes with --genes",
                   tc_frame_path(w->frame), names);
}

static tc_status take_rows(sorter *w)
{
    tc_grid *grid = &w->frame->grid;
    size_t genes = 0;
    TC_TRY(find_numeric_columns(w));
    for (size_t row = 0; row < grid->rows; row++) {
        row_kind kind = kind_of(w, row, genes == 0);
        TC_TRY(take_row(w, row, kind));
        if (kind == GENE)
            memmove(&TC_FIELD(grid, genes++, 0), &TC_FIELD(grid, row, 0),
                    grid->columns * sizeof *grid->field);
    }
    grid->rows = genes;
    grid->line = NULL;
    if (genes == 0)
        return TC_REFUSE(w->reading->pool->context, "%s: the table has no genes",
                         w->frame->grid.records->source.path);

    const char *names;
    TC_TRY(tc_list_names(w->reading->pool, &w->covariates, &names));
    if (w->covariates.count > 0)
        TC_TRY(TC_WARN(w->reading, "%s: left out as covariates of the samples, and not genes: %s",
                       tc_frame_path(w->frame), names));
    if (w->reading->settings.transpose)
        TC_TRY(check_first_gene(w));
    if (w->left_out.count == 0)
        return TC_OK;
    TC_TRY(tc_list_names(w->reading->pool, &w->left_out, &names));
    return tc_remark(w->reading->pool, &w->reading->layout, "not genes: %s", names);
}

/* A spreadsheet's merged cells leave a name, then blanks. That must happen evenly and more than
 * once, or the blank could be over a stray column. */
static tc_status repeat_merged_names(sorter *w)
{
    const char **name = w->frame->name;
    size_t columns = w->frame->grid.columns, runs = 0, span = 0;
    for (size_t k = 1, end; k < columns; k = end) {
        end = k + 1;
        while (end < columns && !*name[end] && w->numeric[end])
            end++;
        if (w->numeric[k] && (!*name[k] || (runs++ > 0 && end - k != span)))
            return TC_OK;
        span = w->numeric[k] ? end - k : span;
    }
    if (runs < 2 || span < 2)
        return TC_OK;
    for (size_t k = 2; k < columns; k++)
        name[k] = !*name[k] && w->numeric[k] && w->numeric[k - 1] ? name[k - 1] : name[k];
    return tc_remark(w->reading->pool, &w->reading->layout, "each name spans %zu columns", span);
}

/* The names themselves are an attribute, if the corner says what they are. */
static tc_status add_corner(const sorter *w)
{
    tc_frame *frame = w->frame;
    const char **level;
    TC_TRY(tc_frame_add_attribute(w->reading->pool, frame, frame->name[0], &level));
    memcpy(level, frame->name, frame->grid.columns * sizeof *level);
    return TC_OK;
}

tc_status tc_descriptors_take(tc_reading *reading, size_t above, size_t declared, tc_frame *frame)
{
    sorter w = {reading, frame, above, .declared = declared};
    const char *corner = frame->name[0];
    bool turned = reading->settings.transpose, timed = false, conditioned = false;
    if (turned && (tc_labels_condition(corner) || tc_grouping_of(corner) != TC_GROUPINGS ||
                   tc_option_names(reading, corner)))
        TC_TRY(add_corner(&w));
    TC_TRY(take_rows(&w));
    TC_TRY(repeat_merged_names(&w));

    for (size_t i = 0; i < frame->attributes; i++) {
        timed |= tc_labels_time(frame->attribute[i].heading);
        conditioned |= tc_labels_condition(frame->attribute[i].heading);
    }
    if (!turned && timed && !conditioned && tc_labels_condition(corner))
        TC_TRY(add_corner(&w));

    for (size_t k = 0; frame->other_name && !turned && k < frame->grid.columns; k++) {
        const char **other = &frame->other_name[k], *name = frame->name[k];
        TC_TRY(tc_text_format(reading->pool, other, "%s_%s", above ? *other : name,
                              above ? name : *other));
    }
    return TC_OK;
}
