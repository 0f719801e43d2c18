#include "reading/load/values.h"

#include <math.h>
#include <string.h>

#include "reading/data/data.h"
#include "reading/formats/bounds.h"

typedef struct {
    size_t row, column; /* the first field that has the mark */
    size_t count;
    bool sure; /* in some field it cannot group thousands */
} mark_use;

static tc_status choose_mark(tc_reading *r, const tc_grid *grid, const tc_samples *samples,
                             char *mark)
{
    mark_use uses[2] = {{0}}, *point = &uses[0], *comma = &uses[1];
    size_t small = 0, large = 0; /* whole numbers without a mark, from 1 to 999 and above */
    for (size_t i = 0; i < grid->rows * samples->count; i++) {
        size_t row = i / samples->count, column = samples->sample[i % samples->count].column;
        const char *field = TC_FIELD(grid, row, column);
        size_t digits = strspn(field, "0123456789");
        if (digits > 0 && !field[digits] && *field != '0')
            ++*(digits > 3 ? &large : &small);
        for (size_t m = 0; m < 2; m++) {
            if (uses[m].sure || !strchr(field, ".,"[m]) || !tc_is_number(field))
                continue;
            uses[m] = uses[m].count ? uses[m] : (mark_use){row, .column = column};
            uses[m].count++;
            uses[m].sure = tc_field_read(field, ",."[m], true, &(double){0}) != TC_FIELD_NUMBER;
        }
    }
    const mark_use *use =
        comma->count > 0 && !(point->count > 0 && comma->sure && !point->sure) ? comma : point;
    *mark = comma->count > 0 ? ',' : '.';
    if (point->count > 0 && comma->count > 0)
        return tc_grid_refuse(
            r, grid, use->row, use->column,
            point->sure && comma->sure
                ? "has a decimal comma, and other values a decimal point; use one of them"
                : "is among values with both points and commas; if one of them groups thousands, "
                  "name the other with --decimal point or --decimal comma");
    if (use->count == 0 || use->sure || large > 0)
        return TC_OK;

    /* Every mark has three digits after it. Among whole numbers below 1000, that means thousands.
     */
    bool like_thousands = 10 * small >= use->count, continental = grid->records->separator == ';';
    if (use == comma ? !continental || like_thousands
                     : like_thousands && (continental || r->settings.counts))
        return tc_grid_refuse(r, grid, use->row, use->column,
                              "could have decimals or thousands; name the decimal mark with "
                              "--decimal point or --decimal comma");
    if (use == comma || !like_thousands || use->count < 5)
        return TC_OK;
    return TC_WARN(
        r,
        "%s: read \"%.40s\" with a decimal point; if points group thousands, give --decimal comma",
        tc_grid_path(grid), TC_FIELD(grid, use->row, use->column));
}

/* `code` has the numbers among the items of --missing, and NaN for the other items. */
static tc_field_kind read_value(const tc_reading *r, const double *code, const char *field,
                                char mark, double *value)
{
    tc_field_kind kind = tc_field_read(field, mark, r->settings.decimal != TC_DECIMAL_AUTO, value);
    for (size_t i = 0; kind == TC_FIELD_NUMBER && i < r->missing.count; i++)
        *value = *value == code[i] ? NAN : *value;
    if (kind != TC_FIELD_NUMBER && tc_listed_as_missing(r, field))
        return TC_FIELD_MISSING;
    return kind == TC_FIELD_TEXT && tc_means_no_value(field) ? TC_FIELD_UNDEFINED : kind;
}

tc_status tc_values_read(tc_reading *r, const tc_frame *frame, const tc_samples *samples,
                         double **values)
{
    /* Older programs write -999 for a missing value. Among others below this, it does not stand
     * out. */
    static const double least_value = -500;
    const tc_grid *grid = &frame->grid;
    const char *example = NULL, *coded = NULL;
    size_t undefined = 0, count = grid->rows * samples->count;
    double *code, suspect = 0, least = 0;
    char mark = r->settings.decimal == TC_DECIMAL_COMMA ? ',' : '.';
    if (count > TC_FIELD_LIMIT)
        return TC_REJECT(r, "%s: has more values than the limit of %d", tc_grid_path(grid),
                         TC_FIELD_LIMIT);
    TC_TRY(r->settings.decimal == TC_DECIMAL_AUTO ? choose_mark(r, grid, samples, &mark) : TC_OK);
    TC_NEW(r->pool, code, r->missing.count);
    TC_NEW(r->pool, *values, count);
    for (size_t i = 0; i < r->missing.count; i++)
        code[i] = tc_text_to_number(r->missing.item[i], &code[i]) ? code[i] : NAN;

    for (size_t i = 0; i < count; i++) {
        size_t row = i / samples->count, column = samples->sample[i % samples->count].column;
        const char *field = TC_FIELD(grid, row, column);
        double *value = &(*values)[i];
        tc_field_kind kind = read_value(r, code, field, mark, value);
        if (kind == TC_FIELD_TEXT)
            return tc_refuse_value(r, grid, row, column);
        if (fabs(*value) > TC_VALUE_LIMIT)
            return tc_grid_refuse(r, grid, row, column, "is too large");
        example = kind == TC_FIELD_UNDEFINED && undefined++ == 0 ? field : example;
        if (*value != -999 && *value != -9999) {
            least = *value < least ? *value : least;
        } else if (!coded) {
            coded = field;
            suspect = *value;
        }
    }
    if (coded && least >= least_value)
        TC_TRY(TC_WARN(r, "%s: %g was read as a value; if it means no value, give --missing %s",
                       tc_grid_place(r, grid, coded), suspect,
                       tc_quote(r, tc_join(r, r->settings.missing ? r->settings.missing : "", ",",
                                           tc_say(r, "%g", suspect)))));
    TC_TRY(mark == ',' ? tc_remark(r->pool, &r->layout, "decimal commas") : TC_OK);
    if (undefined == 0)
        return TC_OK;
    return TC_WARN(r,
                   "%s: \"%.20s\" counts as missing, as does every infinite, undefined or "
                   "undetected value (%zu in all)",
                   tc_grid_place(r, grid, example), example, undefined);
}
