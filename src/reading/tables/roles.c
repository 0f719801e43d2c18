#include "reading/tables/roles.h"

#include <fnmatch.h>
#include <math.h>
#include <string.h>

#include "reading/data/ids.h"
#include "reading/formats/numbers.h"
#include "reading/names/times.h"
#include "reading/tables/levels.h"

enum {
    ENOUGH = 500 /* fields to judge a column by */
};

static const char counters[] = "spot|gid|x|unnamed0|index|row|no|nr|number";

typedef struct {
    size_t numbers, fractions, texts;
} census;

static census survey(const tc_reading *r, const tc_grid *grid, size_t column)
{
    census c = {0};
    for (size_t row = 0; row < grid->rows && c.numbers + c.texts < ENOUGH; row++) {
        double value;
        tc_field_kind kind = tc_field_guess(TC_FIELD(grid, row, column), &value);
        c.numbers += kind == TC_FIELD_NUMBER;
        c.fractions += kind == TC_FIELD_NUMBER && value != floor(value);
        c.texts += kind == TC_FIELD_TEXT && !tc_listed_as_missing(r, TC_FIELD(grid, row, column));
    }
    return c;
}

static bool is_text(census c)
{
    return c.texts > c.numbers;
}

static tc_status find_named_id(tc_reading *r, const tc_frame *frame, tc_roles *roles)
{
    const char *names;
    for (size_t k = 0; k < frame->grid.columns; k++) {
        roles->id = roles->spare_id = k;
        if (strcmp(frame->name[k], r->settings.id_column) == 0)
            return TC_OK;
    }
    TC_TRY(tc_list_names(r->pool, &(tc_strings){frame->name, frame->grid.columns, 0}, &names));
    return TC_REFUSE(r->pool->context, "--id-column: %s has no column \"%.80s\", but %s",
                     frame->grid.records->source.path, r->settings.id_column, names);
}

/* A first column of measurements, or of a few labels, gives way to the first one whose texts all
 * differ. */
static tc_status prefer_distinct(tc_reading *r, const tc_frame *frame, const census *seen,
                                 tc_roles *roles)
{
    enum {
        ROWS_A_LABEL = 10,
        MOST_TRIED = 5
    };
    TC_SCRATCH(scratch, r->pool->context);
    const tc_grid *grid = &frame->grid;
    tc_levels levels;
    TC_TRY(tc_levels_find(&scratch, grid, 0, &levels));
    if (is_text(seen[0]) && (grid->rows < 2 || levels.count > TC_MAX(grid->rows / ROWS_A_LABEL, 1)))
        return TC_OK;

    for (size_t k = 1, tried = 0; k < grid->columns && tried < MOST_TRIED && roles->id == 0; k++) {
        if (!is_text(seen[k]) || tc_name_has_time(frame->name[k]))
            continue;
        tried++;
        TC_TRY(tc_levels_find(&scratch, grid, k, &levels));
        if (levels.count == grid->rows)
            roles->id = roles->spare_id = k;
    }
    return TC_OK;
}

/* The ids are in the first column, unless that numbers the rows, annotates them or holds values. */
static tc_status find_ids(tc_reading *r, const tc_frame *frame, const census *seen, tc_roles *roles)
{
    const tc_grid *grid = &frame->grid;
    const char *corner = frame->name[0], *path = grid->records->source.path;
    if (r->settings.id_column)
        return find_named_id(r, frame, roles);
    if (tc_heading_is(corner, tc_id_headings) || frame->annotates[0])
        return TC_OK;
    bool named_next = is_text(seen[1]) || tc_heading_is(frame->name[1], tc_id_headings);
    /* Row numbers keep their gaps when R or pandas has filtered the rows. */
    bool filtered =
        !*corner && seen[0].texts == 0 && tc_heading_is(frame->name[1], "gene|geneid|id");
    if (named_next &&
        (filtered || tc_heading_is(corner, "spot|gid") ||
         ((!*corner || tc_heading_is(corner, counters)) && tc_grid_counts_rows(grid, 0)))) {
        roles->id = 1;
        return TC_OK;
    }
    size_t headed = tc_grid_find(grid, tc_id_headings);
    if (is_text(seen[0]) && !tc_heading_is(corner, tc_annotation_headings))
        return prefer_distinct(r, frame, seen, roles);
    if (*corner && headed != TC_NONE) {
        roles->id = roles->spare_id = headed;
        return TC_OK;
    }
    bool measured = 2 * seen[0].fractions > seen[0].numbers;
    if (measured || is_text(seen[0]))
        TC_TRY(prefer_distinct(r, frame, seen, roles));
    if (roles->id != 0)
        return TC_OK;
    if (measured)
        return TC_REFUSE(
            r->pool->context,
            "%s: the first column holds measurements, not ids; add a column of ids or, "
            "if there is one, name it with --id-column%s",
            path, tc_labels_time(corner) ? "; if the rows are times, give --transpose" : "");
    if (!strpbrk(corner, "0123456789"))
        return TC_OK;
    return TC_WARN(r,
                   "%s: the numbers under \"%.60s\" were read as ids; if they are a sample, add a "
                   "column of ids",
                   path, corner);
}

/* A name with each run of digits as one 0: those of samples tend to share it. */
static tc_status outline_of(tc_pool *pool, const char *name, const char **outline)
{
    char *to;
    TC_NEW(pool, to, strlen(name) + 1);
    *outline = to;
    for (const char *at = name; *at; at++)
        if (!tc_is_digit(*at) || !tc_is_digit(at[1]))
            *to++ = (char)(tc_is_digit(*at) ? '0' : *at);
    return TC_OK;
}

/* A column of text that is named like the samples is a sample gone wrong, and is refused later. */
static tc_status recall_spoilt(tc_reading *r, const tc_frame *frame, const census *seen,
                               tc_role *role)
{
    const char **outline, *own;
    size_t samples = 0;
    tc_ids outlines;
    TC_NEW(r->pool, outline, frame->grid.columns);
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (role[k] == TC_ROLE_SAMPLE)
            TC_TRY(outline_of(r->pool, frame->name[k], &outline[samples++]));
    TC_TRY(tc_ids_index(r->pool, outline, samples, &outlines));
    size_t doubtful = TC_NONE;
    for (size_t k = 0; k < frame->grid.columns; k++) {
        const char *name = frame->name[k];
        if (role[k] != TC_ROLE_ANNOTATION || frame->annotates[k] || !is_text(seen[k]) ||
            tc_heading_is(name, tc_annotation_headings) || tc_heading_is(name, tc_id_headings))
            continue;
        TC_TRY(outline_of(r->pool, name, &own));
        if (strchr(own, '0') && (samples == 0 || tc_ids_find(&outlines, own, 0) != TC_NONE))
            role[k] = TC_ROLE_SAMPLE;
        else if (seen[k].fractions > 0 || tc_is_digit(*name))
            doubtful = k;
    }
    if (doubtful == TC_NONE)
        return TC_OK;
    return TC_WARN(r, "%s: the column \"%.60s\" is mostly text, and was left out as an annotation",
                   frame->grid.records->source.path, frame->name[doubtful]);
}

/* Whether the name is the ids' again, perhaps with the .1 that R and pandas add. */
static bool repeats_name(const char *name, tc_slice ids)
{
    if (strncmp(name, ids.start, ids.length) != 0)
        return false;
    name += ids.length;
    return *name == '\0' || (*name == '.' && name[strspn(name, ".0123456789")] == '\0');
}

/* Tables that were pasted side by side may each have their own order of genes. */
static tc_status refuse_second_table(tc_reading *r, const tc_frame *frame, const tc_roles *roles)
{
    const tc_grid *grid = &frame->grid;
    tc_slice ids = tc_trimmed(frame->name[roles->id]);
    size_t again = TC_NONE;
    bool begun = false;
    for (size_t k = roles->id + 1; k < grid->columns; k++) {
        if (begun && roles->role[k] == TC_ROLE_ANNOTATION && repeats_name(frame->name[k], ids))
            again = k;
        if (roles->role[k] != TC_ROLE_SAMPLE)
            continue;
        for (size_t row = 0; again != TC_NONE && row < grid->rows; row++)
            if (tc_compare_trimmed(TC_FIELD(grid, row, again), TC_FIELD(grid, row, roles->id)) != 0)
                return tc_grid_refuse(r->pool, grid, TC_FIELD(grid, row, again), frame->name[again],
                                      "is not this row's id; if a second table starts here, give "
                                      "that a file of its own, and if not, rename the column");
        again = TC_NONE;
        begun = true;
    }
    return TC_OK;
}

/* A name given in full also overrules our judgement of its column. */
static tc_status choose(tc_reading *r, const tc_frame *frame, tc_role *role)
{
    tc_strings patterns;
    bool *chosen;
    TC_NEW(r->pool, chosen, frame->grid.columns);
    TC_TRY(tc_split_list(r->pool, r->settings.columns, &patterns));
    for (size_t i = 0; i < patterns.count; i++) {
        bool found = false;
        for (size_t k = 0; k < frame->grid.columns; k++) {
            bool match =
                role[k] != TC_ROLE_ID &&
                (strcmp(patterns.item[i], frame->name[k]) == 0 ||
                 (role[k] == TC_ROLE_SAMPLE && fnmatch(patterns.item[i], frame->name[k], 0) == 0));
            chosen[k] = chosen[k] || match;
            found = found || match;
        }
        if (!found)
            return TC_REFUSE(r->pool->context,
                             "--columns: no column of values in %s matches \"%.80s\"",
                             frame->grid.records->source.path, patterns.item[i]);
    }
    for (size_t k = 0; k < frame->grid.columns; k++)
        if (role[k] != TC_ROLE_ID && !(chosen[k] && role[k] == TC_ROLE_EMPTY))
            role[k] = chosen[k] ? TC_ROLE_SAMPLE : TC_ROLE_UNCHOSEN;
    return tc_remark(r->pool, &r->layout, "only the columns %.200s", r->settings.columns);
}

static tc_role role_of(const tc_reading *r, const tc_frame *frame, size_t k, census c)
{
    const char *name = frame->name[k];
    /* Turned over, the columns may be genes, and MAX is one. */
    bool known = !r->settings.transpose &&
                 (tc_heading_is(name, tc_annotation_headings) ||
                  tc_heading_is(name, tc_id_headings) || (k == 0 && tc_heading_is(name, counters)));
    if (frame->annotates[k] || known || is_text(c))
        return TC_ROLE_ANNOTATION;
    return c.numbers == 0 ? TC_ROLE_EMPTY : TC_ROLE_SAMPLE;
}

tc_status tc_roles_assign(tc_reading *r, const tc_frame *frame, tc_roles *roles)
{
    const tc_grid *grid = &frame->grid;
    bool wide = frame->layout == TC_LAYOUT_WIDE;
    census *seen;
    *roles = (tc_roles){0};
    TC_NEW(r->pool, roles->role, grid->columns);
    TC_NEW(r->pool, seen, grid->columns);
    for (size_t k = 0; k < grid->columns; k++) {
        seen[k] = survey(r, grid, k);
        bool empty = seen[k].numbers + seen[k].texts == 0;
        roles->role[k] = wide    ? role_of(r, frame, k, seen[k])
                         : empty ? TC_ROLE_EMPTY
                                 : TC_ROLE_SAMPLE;
    }
    if (wide)
        TC_TRY(find_ids(r, frame, seen, roles));
    if (roles->id != 0 && !*frame->name[0])
        roles->role[0] = TC_ROLE_ANNOTATION;
    roles->role[roles->spare_id] = TC_ROLE_ANNOTATION;
    roles->role[roles->id] = TC_ROLE_ID;
    if (!wide)
        return TC_OK;
    TC_TRY(recall_spoilt(r, frame, seen, roles->role));
    TC_TRY(r->settings.transpose ? TC_OK : refuse_second_table(r, frame, roles));
    return r->settings.columns ? choose(r, frame, roles->role) : TC_OK;
}
