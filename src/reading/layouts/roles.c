#include "reading/layouts/roles.h"

#include <fnmatch.h>
#include <math.h>
#include <string.h>

#include "reading/times/times.h"

static const char counters[] = "spot|gid|x|unnamed0|index|row|no|nr|number";

typedef struct tc_evidence {
    tc_reading *r;
    const tc_frame *frame;
    const tc_grid *grid;
    const tc_content *content; /* by column */
    const char *corner;
    size_t id;         /* the column that a rule finds */
    size_t start, end; /* of a peak, whose chromosome is in that column */
} evidence;

enum {
    COLUMN,
    BESIDE_NUMBERS, /* the first column stands in for a blank id */
    INTERVALS,      /* the chromosome, start and end make the id */
    SUSPECT,
    NO_IDS
};

static bool is_text(tc_content c)
{
    return c.texts > c.numbers;
}

static bool counts_rows(const evidence *e)
{
    return (!*e->corner || tc_heading_is(e->corner, counters)) && tc_grid_counts_rows(e->grid, 0);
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

/* A chromosome, a start and an end in any order. Without a header they come first, as in a BED
 * file. A column such as gene or name does not give ids if many peaks share its texts. */
static bool are_intervals(evidence *e)
{
    const tc_grid *grid = e->grid;
    bool headed = e->frame->shape != TC_SHAPE_HEADERLESS, found = grid->columns > 3;
    e->id = headed ? tc_grid_find(grid, tc_chromosome_headings) : 0;
    e->start = headed ? tc_grid_find(grid, "start|chromstart|begin") : 1;
    e->end = headed ? tc_grid_find(grid, "end|chromend|stop") : 2;
    if (!found || e->id == TC_NONE || e->start == TC_NONE || e->end == TC_NONE)
        return false;
    uint64_t start, end;
    for (size_t row = 0; !headed && found && row < grid->rows; row++)
        found = tc_text_to_count(TC_FIELD(grid, row, 1), &start) &&
                tc_text_to_count(TC_FIELD(grid, row, 2), &end) && start < end;
    if (!headed)
        return found && tc_fits(TC_FIELD(grid, 0, 0), "chr*");
    size_t first = counts_rows(e), named = tc_grid_find(grid, tc_id_headings);
    const char *heading = e->frame->name[first];
    return (named == TC_NONE || 4 * tc_column_distinct(e->r, grid, named) < 3 * grid->rows) &&
           (first == e->id || first == e->start || tc_heading_is(heading, tc_annotation_headings) ||
            (!is_text(e->content[first]) && strpbrk(heading, "0123456789")));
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
    return (is_text(e->content[1]) || tc_heading_is(next, tc_id_headings)) &&
           (filtered || counts_rows(e) || tc_heading_is(e->corner, "spot|gid"));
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
    {"the export's ids", "CodeClass,Name,0h,2h\nEndogenous,a,1,2\n", is_exported,
     .outcome = COLUMN},
    {"ids under their heading", "gene,0h,2h\na,1,2\n", first_heads_ids, .outcome = COLUMN},
    {"named peaks", "chr,start,end,peak_id,0h,2h\nchr1,5,9,a,1,2\n", names_peaks,
     .outcome = COLUMN},
    {"peaks without ids", "end,0h,2h,start,chr\n9,1,2,5,chr1\n", are_intervals,
     .outcome = INTERVALS},
    {"ids after row numbers", ",what,0h,2h\n1,a,1,2\n", first_numbers_rows,
     .outcome = BESIDE_NUMBERS},
    {"ids after annotations", "Cluster,Gene,0h,2h\nC1,a,1,2\n", another_heads_ids,
     .outcome = COLUMN},
    {"ids that all differ", "kind,what,0h,2h\nx,a,1,2\nx,b,3,4\n", another_is_distinct,
     .outcome = COLUMN},
    {"measurements first", "0h,2h\n1.5,2\n", first_is_measured, NO_IDS,
     .message = "the first column holds measurements, not ids; add a column of ids or, if there is "
                "one, name it with --id-column"},
    {"numbers as ids", "s1,0h,2h\n7,1,2\n", first_may_be_sample, .outcome = SUSPECT},
    {"ids first", "what,0h,2h\na,1,2\n", .outcome = COLUMN},
    {0}};

/* Sets the column of ids, and returns how they are to be taken. */
static int find_ids(evidence *e)
{
    tc_reading *r = e->r;
    e->id = tc_grid_choose(r, e->grid, "--id-column", r->settings.id_column, TC_NONE);
    if (e->id != TC_NONE)
        return COLUMN;
    const tc_guess *rule = tc_rules_decide(tc_id_rules, e);
    if (rule->outcome == NO_IDS)
        tc_reject(r, e->grid->path, "%s%s", rule->message,
                  tc_labels_time(e->corner) ? "; if the rows are times, give --transpose" : "");
    if (rule->outcome == SUSPECT)
        tc_caution(r, e->grid->path,
                   "the numbers under \"%.60s\" were read as ids; if they are a sample, add a "
                   "column of ids",
                   e->corner);
    /* A BED file goes on with a name, a score and a strand. */
    bool bed = e->frame->shape == TC_SHAPE_HEADERLESS && e->grid->columns > 6 &&
               tc_fits(TC_FIELD(e->grid, 0, 5), "[-+.]");
    for (size_t k = 0; rule->outcome == INTERVALS && k < e->grid->columns; k++)
        if (k == e->start || k == e->end || (bed && k < 6) ||
            tc_heading_is(e->frame->name[k], "score"))
            e->frame->role[k] = TC_ROLE_ANNOTATION;
    return tc_rule_follow(r, rule);
}

/* A column of text that is named like the samples is a sample gone wrong, and is refused later.
 * Turned over, the columns may be genes, and MAX is one. */
static void find_samples(tc_reading *r, const tc_content *content, tc_frame *frame)
{
    static const size_t most_compared = 1000;
    const char **sample = tc_blanks(r, frame->grid.columns), *odd = NULL;
    size_t samples = 0;
    bool *text = TC_ARRAY(r, bool, frame->grid.columns); /* only its content sets it aside */
    for (size_t k = 0; k < frame->grid.columns; k++) {
        const char *name = frame->name[k];
        bool known = tc_heading_is(name, tc_annotation_headings) ||
                     tc_heading_is(name, tc_id_headings) ||
                     (k == 0 && (!*name || tc_heading_is(name, counters)));
        bool aside =
            (known && frame->shape != TC_SHAPE_TURNED) || tc_export_ignores(frame->export, name);
        if (frame->role[k] != TC_ROLE_SAMPLE)
            continue;
        text[k] = !aside && is_text(content[k]);
        if (aside || text[k])
            frame->role[k] = TC_ROLE_ANNOTATION;
        else if (content[k].numbers == 0)
            frame->role[k] = TC_ROLE_EMPTY;
        else
            sample[samples++] = name;
    }
    for (size_t k = 0; k < frame->grid.columns; k++) {
        const char *name = frame->name[k];
        bool alike = samples == 0;
        for (size_t i = 0; text[k] && i < TC_MIN(samples, most_compared); i++)
            alike |= tc_same_outline(name, sample[i]);
        if (text[k] && alike && strpbrk(name, "0123456789"))
            frame->role[k] = TC_ROLE_SAMPLE;
        else if (text[k] && (content[k].fractions > 0 || tc_is_digit(*name)))
            odd = name;
    }
    if (odd)
        tc_caution(r, frame->grid.path,
                   "the column \"%.60s\" is mostly text, and was left out as an annotation", odd);
}

/* Tables that were pasted side by side may each have their own order of genes. The second has the
 * ids' heading again, perhaps with the .1 that R and pandas add. */
static void refuse_second_table(tc_reading *r, const tc_frame *frame)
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
        if (frame->role[k] != TC_ROLE_SAMPLE)
            continue;
        for (size_t row = 0; again != TC_NONE && row < grid->rows; row++)
            if (tc_compare_trimmed(TC_FIELD(grid, row, again), TC_FIELD(grid, row, id)) != 0)
                tc_reject_field(r, grid, row, again,
                                "is not this row's id; if a second table starts here, give that a "
                                "file of its own, and if not, rename the column");
        again = TC_NONE;
        begun = true;
    }
}

/* --columns. A name given in full also overrules our judgement of its column. */
static void choose(tc_reading *r, tc_frame *frame)
{
    tc_role *role = frame->role;
    tc_strings patterns = tc_split_list(r, r->settings.columns, ',');
    bool *chosen = TC_ARRAY(r, bool, frame->grid.columns);
    for (size_t i = 0; i < patterns.count; i++) {
        const char *pattern = patterns.item[i];
        bool found = false;
        for (size_t k = 0; k < frame->grid.columns; k++)
            if ((role[k] != TC_ROLE_ID && strcmp(pattern, frame->name[k]) == 0) ||
                (role[k] == TC_ROLE_SAMPLE && fnmatch(pattern, frame->name[k], 0) == 0))
                found = chosen[k] = true;
        if (!found)
            tc_reject(r, "--columns", "no column of values in %s matches \"%.80s\"",
                      frame->grid.path, pattern);
    }
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (role[k] != TC_ROLE_ID && !(chosen[k] && role[k] == TC_ROLE_EMPTY))
            role[k] = chosen[k] ? TC_ROLE_SAMPLE : TC_ROLE_UNCHOSEN;
    tc_note(r, &r->layout, "only the columns %.200s", r->settings.columns);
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

static void set_statistics_aside(tc_reading *r, tc_frame *frame)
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
                tc_append(r, &aside, frame->name[k]);
            }
        }
    }
    if (aside.count > 0)
        tc_caution(r, frame->grid.path,
                   "left out %zu column%s of statistics or other measures: %s; --columns chooses "
                   "the columns to read",
                   aside.count, tc_plural(aside.count), tc_list(r, aside.item, aside.count));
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
    static const char months[] = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    return tc_is_digit(*id) &&
           (tc_fits(id, "[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]") ||
            (tc_fits(id, "?-*|?[0-9]-*") && tc_slice_is(tc_trimmed(strchr(id, '-') + 1), months)));
}

/* R writes 100000 as 1e+05. A position is whole, so a mark before three digits groups thousands. */
static const char *position(tc_reading *r, const char *field)
{
    double value, other;
    tc_field_read(field, '.', true, &value);
    tc_field_read(field, ',', true, &other);
    value = fmax(value, other);
    return value == floor(value) ? tc_say(r, "%.0f", value) : tc_strip(r, field);
}

/* The ids are as they were typed, except for peaks and the blanks beside row numbers. */
static void check_ids(const evidence *e, int outcome)
{
    tc_reading *r = e->r;
    const char *date = NULL, **id = e->frame->genes.text[TC_ID];
    size_t blanks = 0;
    for (size_t row = 0; row < e->grid->rows; row++) {
        blanks += tc_is_blank(id[row]);
        date = !date && is_date(id[row]) ? id[row] : date;
        if (outcome == BESIDE_NUMBERS && tc_is_blank(id[row]))
            id[row] = TC_FIELD(e->grid, row, 0);
        if (outcome == INTERVALS)
            id[row] = tc_say(r, "%s:%s-%s", tc_strip(r, id[row]),
                             position(r, TC_FIELD(e->grid, row, e->start)),
                             position(r, TC_FIELD(e->grid, row, e->end)));
    }
    if (date)
        tc_caution(r, e->grid->path,
                   "the id \"%s\" is kept, but may be a gene's name that a spreadsheet made a date",
                   date);
    if (outcome == INTERVALS)
        tc_note(r, &r->layout, "ids from the chromosome, start and end");
    else if (e->id != 0)
        tc_note(r, &r->layout, "ids from \"%.40s\"", e->frame->name[e->id]);
    if (blanks > 0)
        tc_caution(r, e->grid->path, "%zu row%s no id%s", blanks, blanks == 1 ? " has" : "s have",
                   outcome == BESIDE_NUMBERS ? ", so the first column stands in" : "");
}

void tc_roles_assign(tc_reading *r, tc_frame *frame)
{
    const tc_input_settings *s = &r->settings;
    tc_grid *grid = &frame->grid;
    tc_content *content = TC_ARRAY(r, tc_content, grid->columns);
    evidence e = {r, frame, grid, content, .corner = frame->name[0]};
    bool wide = tc_frame_is_wide(frame), turned = frame->shape == TC_SHAPE_TURNED;
    for (size_t k = 0; k < grid->columns; k++) {
        content[k] = tc_column_content(r, grid, k);
        if (!wide && content[k].numbers + content[k].texts == 0)
            frame->role[k] = TC_ROLE_EMPTY;
    }
    int outcome = wide ? find_ids(&e) : COLUMN;
    frame->role[frame->id_column = e.id] = TC_ROLE_ID;
    if (wide) {
        size_t column[TC_GENE_TEXTS] = {e.id};
        find_samples(r, content, frame);
        if (!turned)
            refuse_second_table(r, frame);
        tc_controls_remove(r, frame->export, e.id, true, grid);
        if (s->columns)
            choose(r, frame);
        else if (!turned &&
                 !(s->times && tc_times_fit(frame, tc_split_list(r, s->times, ',').count)))
            set_statistics_aside(r, frame);
        for (size_t k = 0; k < grid->columns; k++)
            grid->taken[k] = frame->role[k] == TC_ROLE_ID || frame->role[k] == TC_ROLE_SAMPLE;
        tc_annotations_find(r, grid, column);
        frame->genes = tc_genes_in(r, grid, column);
    }
    check_ids(&e, outcome);
}
