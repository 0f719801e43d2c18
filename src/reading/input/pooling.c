#include "reading/input/pooling.h"

#include <string.h>

#include "base/sort.h"
#include "reading/data/ids.h"
#include "reading/tables/levels.h"

typedef struct {
    tc_reading *reading;
    tc_pool *pool; /* for this check alone */
    const tc_frame *frame;
    const tc_input_description *description;
    const tc_samples *samples;
    size_t cells, *cell; /* by sample */
    size_t *first;       /* by cell: its first sample */
} checker;

/* A sample whose field differs from that of the first of its replicates, or TC_NONE. */
static size_t find_unlike(const checker *c, size_t column)
{
    const tc_grid *grid = &c->description->grid;
    const tc_input_sample *sample = c->samples->sample;
    for (size_t k = 0; k < c->samples->count; k++)
        if (tc_compare_trimmed(TC_FIELD(grid, sample[k].row, column),
                               TC_FIELD(grid, sample[c->first[c->cell[k]]].row, column)) != 0)
            return k;
    return TC_NONE;
}

/* A condition has several samples at each level, unlike a file's name or a measured covariate. */
static tc_status could_be_condition(const checker *c, size_t column, bool *could)
{
    static const char likely[] =
        "group|cond|dose|drug|diet|sex|type|line|status|stimulus|experiment";
    const tc_grid *grid = &c->description->grid;
    const char *heading = grid->heading[column];
    size_t shared = 0;
    tc_levels levels;
    *could = tc_heading_is(heading, likely) || tc_labels_condition(heading);
    if (*could || tc_grouping_of(heading) != TC_GROUPINGS ||
        tc_heading_is(heading, tc_replicate_headings) ||
        tc_heading_is(heading, "lane|run|flowcell|plate|date|rin|rqn|well|cage"))
        return TC_OK;

    if (c->samples->sample->group[TC_SUBJECT] && tc_heading_is(heading, "age|bmi|weight|height"))
        return TC_OK;

    /* A sample counts once, however many rows it has. */
    const tc_input_sample *sample = c->samples->sample;
    size_t *size;
    TC_TRY(tc_levels_find(c->pool, grid, column, &levels));
    TC_NEW(c->pool, size, levels.count);
    for (size_t k = 0; k < c->samples->count; k++)
        size[levels.of[sample[k].row]]++;
    for (size_t level = 0; level < levels.count; level++)
        shared += size[level] > 1 ? size[level] : 0;
    *could = 4 * shared >= 3 * c->samples->count;
    return TC_OK;
}

static tc_status check_column(const checker *c, size_t column)
{
    const tc_factors *f = &c->description->factors;
    const tc_grid *grid = f->grid;
    const char *heading = grid->heading[column], *list;
    size_t k = f->used[column] || tc_is_blank(heading) ? TC_NONE : find_unlike(c, column);
    bool could = false;
    TC_TRY(k == TC_NONE ? TC_OK : could_be_condition(c, column, &could));
    if (!could)
        return TC_OK;

    bool time = tc_labels_time(heading) || tc_heading_is(heading, tc_short_time_headings);
    if (!time) {
        TC_TRY(tc_factors_with(c->pool, f, column, &list));
    } else {
        /* The longer unit goes first. */
        const char *chosen = f->time.column == TC_NONE ? "" : grid->heading[f->time.column];
        bool first = tc_has_word(heading, "day|days|week|weeks");
        TC_TRY(tc_text_format(c->pool, &list, "%s%s%s", first ? heading : chosen,
                              *chosen ? "," : "", first ? chosen : heading));
        TC_TRY(tc_shell_word(c->pool, list, &list));
    }
    const tc_input_sample *sample = c->samples->sample;
    const char *role = time ? "time" : "condition";
    return TC_WARN(c->reading,
                   "%s: the column \"%.40s\" is not used, so \"%.40s\" and \"%.40s\" count as "
                   "replicates; to make it part of the column %s, give --%s-column %.200s",
                   grid->records->source.path, heading,
                   TC_FIELD(grid, sample[c->first[c->cell[k]]].row, column),
                   TC_FIELD(grid, sample[k].row, column), role, role, list);
}

/* The words of all names, each with the sample that has it. */
typedef struct {
    const char **word;
    size_t *sample;
    size_t count, word_capacity, sample_capacity;
} word_list;

/* As rep, B, iii or a barcode. */
static bool marks_replicate(tc_slice word)
{
    enum {
        SHORTEST_BARCODE = 6
    };
    tc_slice stem = {word.start, word.length - 1};
    return word.length < 2 || tc_slice_is(word, "ii|iii|iv|vi|rep|repl|replicate|br|biorep") ||
           tc_slice_is(stem, "rep|replicate") ||
           (word.length >= SHORTEST_BARCODE && strspn(word.start, "ACGTN") >= word.length);
}

static tc_status add_word(tc_pool *pool, word_list *list, tc_slice word, size_t sample)
{
    char *copy;
    TC_GROW(pool, list->word, list->word_capacity, list->count + 1);
    TC_GROW(pool, list->sample, list->sample_capacity, list->count + 1);
    TC_NEW(pool, copy, word.length + 1);
    for (size_t i = 0; i < word.length; i++)
        copy[i] = tc_lower(word.start[i]);
    list->word[list->count] = copy;
    list->sample[list->count++] = sample;
    return TC_OK;
}

static tc_status list_words(const checker *c, const tc_named *named, word_list *list)
{
    bool *seen; /* by column: a shared baseline counts once */
    TC_NEW(c->pool, seen, c->frame->grid.columns);
    for (size_t k = 0; k < c->samples->count; k++) {
        const tc_input_sample *s = &c->samples->sample[k];
        if (seen[s->column])
            continue;
        seen[s->column] = true;

        /* The condition that the names suggest may also differ by a number or a letter, as 10uM or
         * M. */
        const char *condition = named->conditions && (!named->doubt || named->has_control)
                                    ? named->condition[s->row]
                                    : "";
        if (*condition && !tc_slice_is(tc_trimmed(condition), "a|b|c|d|e|f|i|ii|iii|iv|v|vi"))
            TC_TRY(add_word(c->pool, list, tc_trimmed(condition), k));

        for (const char *at = s->title ? s->title : s->name; *at;) {
            tc_slice word = {at, 0};
            while (at[word.length] == '+' ||
                   (tc_is_word_character(at[word.length]) && !tc_is_digit(at[word.length])))
                word.length++;
            bool unit = at > (s->title ? s->title : s->name) && tc_is_digit(at[-1]) &&
                        tc_slice_is(word, "hr|hrs|min|mins|hour|hours|day|days");
            if (!marks_replicate(word) && !unit)
                TC_TRY(add_word(c->pool, list, word, k));
            at += TC_MAX(word.length, 1);
        }
    }
    return TC_OK;
}

static const char *label_of(const tc_input_sample *sample, size_t kind)
{
    return kind < TC_GROUPINGS ? sample->group[kind] : sample->replicate;
}

/* Whether the samples with a word are of one subject, batch or replicate, which the other is not.
 */
static bool is_explained(const checker *c, const size_t *holder, size_t holders, size_t other)
{
    const tc_input_sample *sample = c->samples->sample;
    for (size_t kind = 0; kind <= TC_GROUPINGS; kind++) {
        const char *label = label_of(&sample[holder[0]], kind);
        bool alike = label && strcmp(label, label_of(&sample[other], kind)) != 0;
        for (size_t i = 1; alike && i < holders; i++)
            alike = strcmp(label, label_of(&sample[holder[i]], kind)) == 0;
        if (alike)
            return true;
    }
    return false;
}

/* Finds a replicate of one of a word's holders that lacks it, or leaves pair[0] as TC_NONE. `stamp`
 * is by column, and `next` by sample: the one after it in its cell. */
static void find_pair(const checker *c, const size_t *holder, size_t holders, const size_t *next,
                      size_t *stamp, size_t pair[2])
{
    const tc_input_sample *sample = c->samples->sample;
    size_t *cell_stamp = stamp + c->frame->grid.columns, mark = ++cell_stamp[c->cells];
    for (size_t i = 0; i < holders; i++)
        stamp[sample[holder[i]].column] = mark;

    for (size_t i = 0; i < holders; i++) {
        size_t cell = c->cell[holder[i]], other = c->first[cell];
        if (cell_stamp[cell] == mark)
            continue;
        cell_stamp[cell] = mark;
        while (other != TC_NONE && stamp[sample[other].column] == mark)
            other = next[other];
        if (other == TC_NONE)
            continue;
        if (!is_explained(c, holder, holders, other)) {
            pair[0] = TC_MIN(holder[i], other);
            pair[1] = TC_MAX(holder[i], other);
        }
        return;
    }
}

/* A word that only one sample has is that sample's own name. */
static tc_status check_names(const checker *c, const tc_named *named)
{
    word_list list = {0};
    size_t count = c->samples->count, pair[2] = {TC_NONE, TC_NONE};
    size_t *order, *holder, *next, *last, *stamp;
    TC_TRY(list_words(c, named, &list));
    TC_TRY(tc_sort_indices(c->pool, list.count, tc_by_string, list.word, &order));
    TC_NEW(c->pool, holder, list.count);
    TC_NEW(c->pool, stamp, c->frame->grid.columns + c->cells + 1);
    TC_NEW(c->pool, next, count);
    TC_NEW(c->pool, last, c->cells);
    for (size_t k = 0; k < count; k++) {
        next[k] = TC_NONE;
        if (c->first[c->cell[k]] != k)
            next[last[c->cell[k]]] = k;
        last[c->cell[k]] = k;
    }

    for (size_t from = 0, to = 0; from < list.count && pair[0] == TC_NONE; from = to) {
        size_t holders = 0;
        for (; to < list.count && strcmp(list.word[order[to]], list.word[order[from]]) == 0; to++)
            if (holders == 0 || holder[holders - 1] != list.sample[order[to]])
                holder[holders++] = list.sample[order[to]];
        if (holders > 1)
            find_pair(c, holder, holders, next, stamp, pair);
    }
    if (pair[0] == TC_NONE)
        return TC_OK;

    const tc_input_sample *a = &c->samples->sample[pair[0]], *b = &c->samples->sample[pair[1]];
    return TC_WARN(c->reading,
                   "%s: \"%.60s\" and \"%.60s\" count as replicates, though their names differ; if "
                   "they are of two conditions or subjects, %s",
                   tc_frame_path(c->frame), a->title ? a->title : a->name,
                   b->title ? b->title : b->name,
                   c->description->from_sheet ? "say so in the sheet's column condition or subject"
                                              : TC_SHEET_REMEDY);
}

/* Replicates that share a replicate's number differ in something that nothing names. In maSigPro's
 * sheets, though, all replicates of a cell share it. */
static tc_status check_numbers(const checker *c)
{
    const tc_input_description *d = c->description;
    const tc_input_sample *sample = c->samples->sample;
    const char **key;
    tc_ids keys;
    if (!d->from_sheet || d->factors.replicate == TC_NONE ||
        (find_unlike(c, d->factors.replicate) == TC_NONE &&
         tc_column_varies(&d->grid, d->factors.replicate)))
        return TC_OK;

    TC_NEW(c->pool, key, c->samples->count);
    for (size_t k = 0; k < c->samples->count; k++) {
        const char *const *group = sample[k].group;
        TC_TRY(tc_text_format(c->pool, &key[k], "%zu\n%s\n%s\n%s", c->cell[k], sample[k].replicate,
                              group[TC_SUBJECT] ? group[TC_SUBJECT] : "",
                              group[TC_BATCH] ? group[TC_BATCH] : ""));
    }
    TC_TRY(tc_ids_index(c->pool, key, c->samples->count, &keys));
    for (size_t k = 0; k < c->samples->count; k++) {
        size_t twin = tc_ids_find(&keys, key[k], 1);
        if (twin != TC_NONE && !sample[k].library)
            return TC_WARN(
                c->reading,
                "%s: \"%.60s\" and \"%.60s\" have the same time, condition and replicate; "
                "if a column sets them apart, name it with --condition-column",
                d->grid.records->source.path, sample[k].name, sample[twin].name);
    }
    return TC_OK;
}

tc_status tc_pooling_check(tc_reading *r, const tc_frame *frame,
                           const tc_input_description *description, const tc_named *named,
                           const tc_samples *samples)
{
    TC_SCRATCH(scratch, r->pool->context);
    checker c = {r, &scratch, frame, description, .samples = samples};
    tc_design design;
    TC_TRY(tc_samples_cells(&scratch, samples, &design, &c.cell));
    if (design.cells == design.columns)
        return TC_OK;
    c.cells = design.cells;
    TC_NEW(&scratch, c.first, c.cells);
    for (size_t k = samples->count; k-- > 0;)
        c.first[c.cell[k]] = k;

    size_t warned = r->warnings.count;
    for (size_t column = 0; column < description->grid.columns; column++)
        TC_TRY(check_column(&c, column));
    if (r->warnings.count == warned)
        TC_TRY(check_names(&c, named));
    return r->warnings.count == warned ? check_numbers(&c) : TC_OK;
}
