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

static char choose_mark(tc_reading *r, const tc_grid *grid, const tc_samples *samples)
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
    if (point->count > 0 && comma->count > 0)
        tc_reject_field(
            r, grid, use->row, use->column,
            point->sure && comma->sure
                ? "has a decimal comma, and other values a decimal point; use one of them"
                : "is among values with both points and commas; if one of them groups thousands, "
                  "name the other with --decimal point or --decimal comma");
    if (use->count == 0 || use->sure || large > 0)
        return use == comma ? ',' : '.';

    /* Every mark has three digits after it. Among whole numbers below 1000, that means thousands.
     */
    bool like_thousands = 10 * small >= use->count,
         continental = grid->records && grid->records->separator == ';';
    if (use == comma ? !continental || like_thousands
                     : like_thousands && (continental || r->settings.counts))
        tc_reject_field(r, grid, use->row, use->column,
                        "could have decimals or thousands; name the decimal mark with "
                        "--decimal point or --decimal comma");
    if (use == point && like_thousands && use->count >= 5)
        tc_caution(
            r, grid->path,
            "read \"%.40s\" with a decimal point; if points group thousands, give --decimal comma",
            TC_FIELD(grid, use->row, use->column));
    return use == comma ? ',' : '.';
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

void tc_values_read(tc_reading *r, const tc_frame *frame, const tc_samples *samples)
{
    /* Older programs write -999 for a missing value. Among others below this, it does not stand
     * out. */
    static const double least_value = -500;
    const tc_grid *grid = &frame->grid;
    const char *example = NULL, *coded = NULL;
    size_t undefined = 0, count = grid->rows * samples->count;
    double *code = TC_ARRAY(r, double, r->missing.count), suspect = 0, least = 0;
    char mark = r->settings.decimal == TC_DECIMAL_COMMA ? ',' : '.';
    if (count > TC_FIELD_LIMIT)
        tc_reject(r, grid->path, "has more values than the limit of %d", TC_FIELD_LIMIT);
    if (r->settings.decimal == TC_DECIMAL_AUTO)
        mark = choose_mark(r, grid, samples);
    for (size_t k = 0; k < samples->count; k++)
        samples->sample[k].value = TC_ARRAY(r, double, grid->rows);
    for (size_t i = 0; i < r->missing.count; i++)
        code[i] = tc_text_to_number(r->missing.item[i], &code[i]) ? code[i] : NAN;

    for (size_t i = 0; i < count; i++) {
        size_t row = i / samples->count, column = samples->sample[i % samples->count].column;
        const char *field = TC_FIELD(grid, row, column);
        double *value = &samples->sample[i % samples->count].value[row];
        tc_field_kind kind = read_value(r, code, field, mark, value);
        if (kind == TC_FIELD_TEXT)
            tc_reject_value(r, grid, row, column, tc_frame_is_wide(frame));
        if (fabs(*value) > TC_VALUE_LIMIT)
            tc_reject_field(r, grid, row, column, "is too large");
        example = kind == TC_FIELD_UNDEFINED && undefined++ == 0 ? field : example;
        if (*value != -999 && *value != -9999) {
            least = *value < least ? *value : least;
        } else if (!coded) {
            coded = field;
            suspect = *value;
        }
    }
    if (coded && least >= least_value)
        tc_caution(r, tc_grid_place(r, grid, coded),
                   "%g was read as a value; if it means no value, give --missing %s", suspect,
                   tc_quote(r, tc_join(r, r->settings.missing, ",", tc_say(r, "%g", suspect))));
    if (mark == ',')
        tc_note(r, &r->layout, "decimal commas");
    if (example)
        tc_caution(r, tc_grid_place(r, grid, example),
                   "\"%.20s\" counts as missing, as does every infinite, undefined or undetected "
                   "value (%zu in all)",
                   example, undefined);
}
