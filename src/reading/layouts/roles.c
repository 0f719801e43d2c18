#include "reading/layouts/roles.h"

#include <fnmatch.h>
#include <math.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "reading/times/times.h"

static const char counters[] = "spot|gid|x|unnamed0|index|row|no|nr|number";

struct tc_evidence {
    tc_reading *r;
    const tc_frame *frame;
    const tc_grid *grid;
    const tc_content *content; /* by column */
    const char *corner;
    size_t id; /* the column that a rule finds */
};
typedef struct tc_evidence evidence;

enum {
    COLUMN,
    BESIDE_NUMBERS, /* the first column stands in for a blank id */
    INTERVALS,      /* the column and the next two make the id */
    SUSPECT,
    NO_IDS
};

static bool is_text(tc_content c)
{
    return c.texts > c.numbers;
}

static bool is_exported(evidence *e)
{
    return (e->id = tc_grid_find_best(e->grid, e->frame->export->ids)) != TC_NONE;
}

static bool first_heads_ids(evidence *e)
{
    e->id = 0;
    return tc_heading_is(e->corner, tc_id_headings) || e->frame->role[0] == TC_ROLE_ANNOTATION;
}

/* A chromosome, a start and an end, after row numbers at most, and no other id. */
static bool are_intervals(evidence *e)
{
    const tc_grid *grid = e->grid;
    size_t k = e->id = (!*e->corner || tc_heading_is(e->corner, counters)) &&
                       tc_grid_counts_rows(grid, 0) && e->frame->shape != TC_SHAPE_HEADERLESS;
    bool found = k + 3 < grid->columns && tc_grid_find(grid, tc_id_headings) == TC_NONE;
    if (e->frame->shape != TC_SHAPE_HEADERLESS)
        return found && tc_heading_is(grid->heading[k], tc_chromosome_headings) &&
               tc_heading_is(grid->heading[k + 1], "start|chromstart|begin") &&
               tc_heading_is(grid->heading[k + 2], "end|chromend|stop");
    uint64_t start, end;
    for (size_t row = 0; found && row < grid->rows; row++)
        found = tc_text_to_count(TC_FIELD(grid, row, k + 1), &start) &&
                tc_text_to_count(TC_FIELD(grid, row, k + 2), &end) && start < end;
    return found && strncasecmp(TC_FIELD(grid, 0, k), "chr", 3) == 0;
}

static bool names_peaks(evidence *e)
{
    return are_intervals(e) &&
           (e->id = tc_grid_find(e->grid, "peak|peakid|peakname|region|regionid|intervalid")) !=
               TC_NONE;
}

/* Row numbers keep their gaps when R or pandas has filtered the rows. */
static bool first_numbers_rows(evidence *e)
{
    const char *next = e->frame->name[e->id = 1];
    bool filtered =
        !*e->corner && e->content[0].texts == 0 && tc_heading_is(next, "gene|geneid|id");
    bool counts =
        (!*e->corner || tc_heading_is(e->corner, counters)) && tc_grid_counts_rows(e->grid, 0);
    return (is_text(e->content[1]) || tc_heading_is(next, tc_id_headings)) &&
           (filtered || counts || tc_heading_is(e->corner, "spot|gid"));
}

static bool another_heads_ids(evidence *e)
{
    e->id = tc_grid_find(e->grid, tc_id_headings);
    return *e->corner && e->id != TC_NONE &&
           (!is_text(e->content[0]) || tc_heading_is(e->corner, tc_annotation_headings));
}

static bool first_is_measured(evidence *e)
{
    return !is_text(e->content[0]) && 2 * e->content[0].fractions > e->content[0].numbers;
}

/* A first column of measurements, or of a few labels, gives way to one whose texts all differ. */
static bool another_is_distinct(evidence *e)
{
    static const size_t rows_a_label = 10, most_tried = 5;
    size_t rows = e->grid->rows, tried = 0;
    bool labels = is_text(e->content[0]) && rows > 1 &&
                  tc_column_distinct(e->r, e->grid, 0) <= TC_MAX(rows / rows_a_label, 1);
    for (e->id = 1; (labels || first_is_measured(e)) && e->id < e->grid->columns; e->id++)
        if (is_text(e->content[e->id]) && !tc_name_has_time(e->frame->name[e->id]) &&
            tried++ < most_tried && tc_column_distinct(e->r, e->grid, e->id) == rows)
            return true;
    return false;
}

static bool first_may_be_sample(evidence *e)
{
    e->id = 0;
    return !is_text(e->content[0]) && strpbrk(e->corner, "0123456789");
}

const tc_guess tc_id_rules[] = {
    {"the export's ids", "CodeClass,Name,0h,2h\nEndogenous,a,1,2\n", is_exported, COLUMN, NULL},
    {"ids under their heading", "gene,0h,2h\na,1,2\n", first_heads_ids, COLUMN, NULL},
    {"named peaks", "chr,start,end,peak_id,0h,2h\nchr1,5,9,a,1,2\n", names_peaks, COLUMN, NULL},
    {"peaks without ids", "chr,start,end,0h,2h\nchr1,5,9,1,2\n", are_intervals, INTERVALS, NULL},
    {"ids after row numbers", ",what,0h,2h\n1,a,1,2\n", first_numbers_rows, BESIDE_NUMBERS, NULL},
    {"ids after annotations", "Cluster,Gene,0h,2h\nC1,a,1,2\n", another_heads_ids, COLUMN, NULL},
    {"ids that all differ", "kind,what,0h,2h\nx,a,1,2\nx,b,3,4\n", another_is_distinct, COLUMN,
     NULL},
    {"measurements first", NULL, first_is_measured, NO_IDS, NULL},
    {"numbers as ids", "s1,0h,2h\n7,1,2\n", first_may_be_sample, SUSPECT, NULL},
    {"ids first", "what,0h,2h\na,1,2\n", NULL, COLUMN, NULL},
    {0}};

/* Returns through `outcome` how the ids are to be taken. */
static tc_status find_ids(tc_reading *r, const tc_content *content, tc_frame *frame, int *outcome)
{
    evidence e = {r, frame, &frame->grid, content, .corner = frame->name[0]};
    const char *path = tc_grid_path(e.grid);
    if (r->settings.id_column)
        return tc_grid_option(r, e.grid, "id-column", r->settings.id_column, &frame->id_column);
    *outcome = tc_rules_decide(r, tc_id_rules, &e)->outcome;
    frame->id_column = e.id;
    for (size_t k = 1; *outcome == INTERVALS && k < 3; k++)
        frame->role[e.id + k] = TC_ROLE_ANNOTATION;
    if (*outcome == NO_IDS)
        return TC_REJECT(
            r,
            "%s: the first column holds measurements, not ids; add a column of ids or, if there is "
            "one, name it with --id-column%s",
            path, tc_labels_time(e.corner) ? "; if the rows are times, give --transpose" : "");
    if (*outcome != SUSPECT)
        return TC_OK;
    return TC_WARN(r,
                   "%s: the numbers under \"%.60s\" were read as ids; if they are a sample, add a "
                   "column of ids",
                   path, e.corner);
}

/* A column of text that is named like the samples is a sample gone wrong, and is refused later.
 * Turned over, the columns may be genes, and MAX is one. */
static tc_status find_samples(tc_reading *r, const tc_content *content, tc_frame *frame)
{
    static const size_t most_compared = 1000;
    const char *ignored = frame->export->ignored, **sample, *odd = NULL;
    size_t samples = 0;
    bool *open; /* by column: neither the format nor its heading says what it is */
    TC_NEW(r->pool, sample, frame->grid.columns);
    TC_NEW(r->pool, open, frame->grid.columns);
    for (size_t k = 0; k < frame->grid.columns; k++) {
        const char *name = frame->name[k];
        bool known = tc_heading_is(name, tc_annotation_headings) ||
                     tc_heading_is(name, tc_id_headings) ||

                     (k == 0 && (!*name || tc_heading_is(name, counters)));
        open[k] = frame->role[k] == TC_ROLE_SAMPLE && (!known || frame->shape == TC_SHAPE_TURNED) &&
                  !(ignored && tc_heading_is(name, ignored));
        if (frame->role[k] != TC_ROLE_ID)
            frame->role[k] = !open[k] || is_text(content[k]) ? TC_ROLE_ANNOTATION
                             : content[k].numbers            ? TC_ROLE_SAMPLE
                                                             : TC_ROLE_EMPTY;
        sample[samples] = name;
        samples += frame->role[k] == TC_ROLE_SAMPLE;
    }
    for (size_t k = 0; k < frame->grid.columns; k++) {
        const char *name = frame->name[k];
        bool text = open[k] && frame->role[k] == TC_ROLE_ANNOTATION, alike = samples == 0;
        for (size_t i = 0; text && i < TC_MIN(samples, most_compared); i++)
            alike |= tc_same_outline(name, sample[i]);
        if (text && alike && strpbrk(name, "0123456789"))
            frame->role[k] = TC_ROLE_SAMPLE;
        else if (text && (content[k].fractions > 0 || tc_is_digit(*name)))
            odd = name;
    }
    return odd ? TC_WARN(
                     r,
                     "%s: the column \"%.60s\" is mostly text, and was left out as an annotation",
                     tc_grid_path(&frame->grid), odd)
               : TC_OK;
}

/* Tables that were pasted side by side may each have their own order of genes. The second has the
 * ids' heading again, perhaps with the .1 that R and pandas add. */
static tc_status refuse_second_table(tc_reading *r, const tc_frame *frame)
{
    const tc_grid *grid = &frame->grid;
    size_t id = frame->id_column, length = strlen(frame->name[id]), again = TC_NONE;
    bool begun = false;
    for (size_t k = id + 1; k < grid->columns; k++) {
        const char *rest =
            strncmp(frame->name[k], frame->name[id], length) ? "?" : frame->name[k] + length;
        if (begun && frame->role[k] == TC_ROLE_ANNOTATION && strchr(".", *rest) &&
            !rest[strspn(rest, ".0123456789")])
            again = k;
        for (size_t row = 0;
             frame->role[k] == TC_ROLE_SAMPLE && again != TC_NONE && row < grid->rows; row++)
            if (tc_compare_trimmed(TC_FIELD(grid, row, again), TC_FIELD(grid, row, id)) != 0)
                return tc_grid_refuse(r, grid, row, again,
                                      "is not this row's id; if a second table starts here, give "
                                      "that a file of its own, and if not, rename the column");
        again = frame->role[k] == TC_ROLE_SAMPLE ? TC_NONE : again;
        begun |= frame->role[k] == TC_ROLE_SAMPLE;
    }
    return TC_OK;
}

/* --columns. A name given in full also overrules our judgement of its column. */
static tc_status choose(tc_reading *r, tc_frame *frame)
{
    tc_role *role = frame->role;
    tc_strings patterns;
    bool *chosen;
    TC_NEW(r->pool, chosen, frame->grid.columns);
    TC_TRY(tc_split_list(r->pool, r->settings.columns, &patterns));
    for (const char **pattern = patterns.item; pattern < patterns.item + patterns.count;
         pattern++) {
        bool found = false;
        for (size_t k = 0; k < frame->grid.columns; k++)
            if (role[k] != TC_ROLE_ID &&
                (strcmp(*pattern, frame->name[k]) == 0 ||
                 (role[k] == TC_ROLE_SAMPLE && fnmatch(*pattern, frame->name[k], 0) == 0)))
                found = chosen[k] = true;
        if (!found)
            return TC_REJECT(r, "--columns: no column of values in %s matches \"%.80s\"",
                             tc_grid_path(&frame->grid), *pattern);
    }
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (role[k] != TC_ROLE_ID && !(chosen[k] && role[k] == TC_ROLE_EMPTY))
            role[k] = chosen[k] ? TC_ROLE_SAMPLE : TC_ROLE_UNCHOSEN;
    return tc_remark(r->pool, &r->layout, "only the columns %.200s", r->settings.columns);
}

/* What edgeR, limma, DESeq2 and MetaCycle put beside the samples. Each kind is set aside only if
 * enough samples remain. Samples could have the first kind's names, but not among others that have
 * times; and its short names count only as a whole, since B may be a replicate. */
static const struct statistic {
    const char *words, *headings;
    size_t fewest; /* samples that must remain */
} statistics[] = {
    {NULL, NULL, 3}, /* all but the export's measure */
    {"statistic|coef|logcpm|aveexpr|basemean|dispersion|jtk|ars|rain|period|adjphase|amplitude|"
     "peptides|coverage|meta2d|meta3d",
     "t|b|f|lr|p|q|z|lag|amp|per|mesor|acrophase", 3},
    {"pvalue|pval|padj|adjpval|fdr|qvalue|qval|lfcse|bhq|adjp", NULL, 2},
    {"logfc|log2fc|log2foldchange|foldchange|lfc", NULL, 3}};

static bool is_statistic(const tc_frame *frame, const struct statistic *kind, size_t k)
{
    const char *name = frame->name[k];
    if (!kind->words)
        return frame->export->measure && !tc_export_has_measure(frame->export, name);
    return kind->headings ? tc_heading_is(name, kind->headings) ||
                                (tc_has_word(name, kind->words) &&
                                 (!tc_seems_timed(name) || tc_has_word(name, "meta2d|meta3d")))
                          : tc_has_word(name, kind->words);
}

static tc_status set_statistics_aside(tc_reading *r, tc_frame *frame)
{
    tc_strings aside = {0};
    for (const struct statistic *kind = statistics; kind < statistics + TC_COUNT(statistics);
         kind++) {
        size_t remaining = 0;
        for (size_t k = 0; k < frame->grid.columns; k++)
            remaining += frame->role[k] == TC_ROLE_SAMPLE && !is_statistic(frame, kind, k) &&
                         (!kind->headings || tc_seems_timed(frame->name[k]));
        for (size_t k = 0; remaining >= kind->fewest && k < frame->grid.columns; k++) {
            if (frame->role[k] == TC_ROLE_SAMPLE && is_statistic(frame, kind, k)) {
                frame->role[k] = TC_ROLE_ANNOTATION;
                TC_TRY(tc_strings_add(r->pool, &aside, frame->name[k]));
            }
        }
    }
    if (aside.count == 0)
        return TC_OK;
    return TC_WARN(r,
                   "%s: left out %zu column%s of statistics or other measures: %s; --columns "
                   "chooses the columns to read",
                   tc_grid_path(&frame->grid), aside.count, tc_plural(aside.count),
                   tc_list(r, aside.item, aside.count));
}

bool tc_times_fit(const tc_frame *frame, size_t items)
{
    size_t samples = 0, empty = 0;
    for (size_t k = 0; k < frame->grid.columns; k++) {
        samples += frame->role[k] == TC_ROLE_SAMPLE;
        empty += frame->role[k] == TC_ROLE_EMPTY && *frame->name[k];
    }
    return items == samples || items == samples + empty;
}

/* Excel turns MARCH1 and SEPT2 into these. */
static bool is_date(const char *id)
{
    size_t digits = strspn(id, "0123456789");
    if (digits == 4 && strlen(id) == 10)
        return id[4] == '-' && id[7] == '-' && strspn(id, "0123456789-") == 10;
    return digits > 0 && digits < 3 && id[digits] == '-' &&
           tc_slice_is(tc_trimmed(id + digits + 1),
                       "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec");
}

/* R writes 100000 as 1e+05. */
static const char *position(tc_reading *r, const char *field)
{
    double value;
    return tc_field_guess(field, &value) == TC_FIELD_NUMBER && value == floor(value)
               ? tc_say(r, "%.0f", value)
               : tc_strip(r, field);
}

static tc_status take_ids(tc_reading *r, int outcome, tc_frame *frame)
{
    const tc_grid *grid = &frame->grid;
    const char *date = NULL, *path = tc_grid_path(grid);
    size_t k = frame->id_column, blanks = 0;
    TC_NEW(r->pool, frame->id, grid->rows);
    for (size_t row = 0; row < grid->rows; row++) {
        const char *id = TC_FIELD(grid, row, k);
        blanks += tc_is_blank(id);
        date = !date && is_date(id) ? id : date;
        frame->id[row] = outcome == BESIDE_NUMBERS && tc_is_blank(id) ? TC_FIELD(grid, row, 0) : id;
        if (outcome == INTERVALS)
            frame->id[row] =
                tc_say(r, "%s:%s-%s", tc_strip(r, id), position(r, TC_FIELD(grid, row, k + 1)),
                       position(r, TC_FIELD(grid, row, k + 2)));
    }
    if (date)
        TC_TRY(TC_WARN(
            r, "%s: the id \"%s\" is kept, but may be a gene's name that a spreadsheet made a date",
            path, date));
    if (outcome == INTERVALS)
        TC_TRY(tc_remark(r->pool, &r->layout, "ids from the chromosome, start and end"));
    else if (k != 0)
        TC_TRY(tc_remark(r->pool, &r->layout, "ids from \"%.40s\"", frame->name[k]));
    if (blanks == 0)
        return TC_OK;
    return TC_WARN(r, "%s: %zu row%s no id%s", path, blanks, blanks == 1 ? " has" : "s have",
                   outcome == BESIDE_NUMBERS ? ", so the first column stands in" : "");
}

tc_status tc_roles_assign(tc_reading *r, tc_frame *frame)
{
    const tc_input_settings *s = &r->settings;
    tc_grid *grid = &frame->grid;
    tc_content *content;
    tc_strings times = {0};
    size_t column[TC_ANNOTATIONS];
    int outcome = COLUMN;
    bool *taken, turned = frame->shape == TC_SHAPE_TURNED;
    TC_NEW(r->pool, content, grid->columns);
    TC_NEW(r->pool, taken, grid->columns);
    for (size_t k = 0; k < grid->columns; k++) {
        content[k] = tc_column_content(r, grid, k);
        if (!frame->wide && content[k].numbers + content[k].texts == 0)
            frame->role[k] = TC_ROLE_EMPTY;
    }
    TC_TRY(frame->wide ? find_ids(r, content, frame, &outcome) : TC_OK);
    frame->role[frame->id_column] = TC_ROLE_ID;
    if (!frame->wide)
        return take_ids(r, outcome, frame);

    TC_TRY(find_samples(r, content, frame));
    TC_TRY(turned ? TC_OK : refuse_second_table(r, frame));
    TC_TRY(tc_controls_remove(r, frame->export, frame->id_column, true, grid));
    TC_TRY(s->times ? tc_split_list(r->pool, s->times, &times) : TC_OK);
    if (s->columns)
        TC_TRY(choose(r, frame));
    else if (!turned && !(s->times && tc_times_fit(frame, times.count)))
        TC_TRY(set_statistics_aside(r, frame));
    for (size_t k = 0; k < grid->columns; k++)
        taken[k] = frame->role[k] == TC_ROLE_ID || frame->role[k] == TC_ROLE_SAMPLE;
    tc_annotations_find(r, grid, taken, column);
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
        frame->annotation[kind] = column[kind] == TC_NONE ? NULL : grid->column[column[kind]];
    return take_ids(r, outcome, frame);
}
