#include "reading/input/values.h"

#include <math.h>
#include <string.h>

#include "reading/data/data.h"
#include "reading/formats/bounds.h"

typedef struct {
    const char *example; /* the first field that has the mark */
    const char *name;    /* of its column */
    size_t count;
    bool sure; /* in some field it cannot group thousands */
} mark_use;

typedef struct {
    mark_use point, comma;
    size_t small, large; /* whole numbers without a mark, from 1 to 999 and above */
} evidence;

static void note_use(mark_use *use, const char *field, const char *name, char other)
{
    double value;
    if (use->sure || tc_field_guess(field, &value) != TC_FIELD_NUMBER)
        return;
    use->sure = tc_field_read(field, other, true, &value) != TC_FIELD_NUMBER;
    if (use->count++ == 0) {
        use->example = field;
        use->name = name;
    }
}

static evidence weigh(const tc_frame *frame, const tc_samples *samples)
{
    evidence e = {0};
    for (size_t row = 0; row < frame->grid.rows; row++) {
        for (size_t k = 0; k < samples->count; k++) {
            const char *field = TC_FIELD(&frame->grid, row, samples->sample[k].column);
            const char *name = frame->name[samples->sample[k].column];
            bool point = strchr(field, '.'), comma = strchr(field, ',');
            size_t digits = strspn(field, "0123456789");
            if (point)
                note_use(&e.point, field, name, ',');
            if (comma)
                note_use(&e.comma, field, name, '.');
            if (digits > 0 && field[digits] == '\0' && *field != '0')
                ++*(digits > 3 ? &e.large : &e.small);
        }
    }
    return e;
}

static tc_status choose_mark(tc_reading *r, const tc_frame *frame, const tc_samples *samples,
                             char *mark)
{
    const tc_grid *grid = &frame->grid;
    evidence e = weigh(frame, samples);
    bool continental = grid->records->separator == ';';
    *mark = e.comma.count > 0 ? ',' : '.';
    const mark_use *use = *mark == ',' ? &e.comma : &e.point;
    if (e.point.count > 0 && e.comma.count > 0) {
        use = e.point.sure && !e.comma.sure   ? &e.comma
              : e.comma.sure && !e.point.sure ? &e.point
                                              : use;
        return tc_grid_refuse(
            r->pool, grid, use->example, use->name,
            e.point.sure && e.comma.sure
                ? "has a decimal comma, and other values a decimal point; use one of them"
                : "is among values with both points and commas; if one of them groups "
                  "thousands, name the other with --decimal point or --decimal comma");
    }
    if (use->count == 0 || use->sure || e.large > 0)
        return TC_OK;
    /* Every mark has three digits after it. Among whole numbers below 1000, that means thousands.
     */
    bool like_thousands = 10 * e.small >= use->count;
    if (*mark == ',' ? !continental || like_thousands
                     : like_thousands && (continental || r->settings.counts))
        return tc_grid_refuse(
            r->pool, grid, use->example, use->name,
            "could have decimals or thousands; name the decimal mark with --decimal point "
            "or --decimal comma");
    if (*mark == ',' || !like_thousands || use->count < 5)
        return TC_OK;
    return TC_WARN(
        r,
        "%s: read \"%.40s\" with a decimal point; if points group thousands, give --decimal comma",
        grid->records->source.path, use->example);
}

/* Older programs write these for a missing value. */
static tc_status check_codes(tc_reading *r, const tc_frame *frame, const tc_samples *samples,
                             const double *value)
{
    static const double least_value = -500; /* among lower ones, a code does not stand out */
    const char *field = NULL, *place;
    double code = 0;
    for (size_t row = 0; row < frame->grid.rows; row++) {
        for (size_t k = 0; k < samples->count; k++, value++) {
            bool is_code = *value == -999 || *value == -9999;
            if (!is_code && *value < least_value)
                return TC_OK;
            if (is_code && !field) {
                field = TC_FIELD(&frame->grid, row, samples->sample[k].column);
                code = *value;
            }
        }
    }
    if (!field)
        return TC_OK;

    TC_TRY(tc_records_place(r->pool, frame->grid.records, field, &place));
    return TC_WARN(r, "%s: %g was read as a value; if it means no value, give --missing %g", place,
                   code, code);
}

/* The numbers among the items of --missing, and NaN for the other items. */
static tc_status read_codes(tc_reading *r, double **code)
{
    TC_NEW(r->pool, *code, r->missing.count);
    for (size_t i = 0; i < r->missing.count; i++)
        if (!tc_text_to_number(r->missing.item[i], &(*code)[i]))
            (*code)[i] = NAN;
    return TC_OK;
}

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
    const tc_grid *grid = &frame->grid;
    const char *example = NULL, *place;
    size_t undefined = 0;
    double *code;
    char mark = r->settings.decimal == TC_DECIMAL_COMMA ? ',' : '.';
    if (grid->rows * samples->count > TC_FIELD_LIMIT)
        return TC_REFUSE(r->pool->context, "%s: has more values than the limit of %d",
                         tc_frame_path(frame), TC_FIELD_LIMIT);
    if (r->settings.decimal == TC_DECIMAL_AUTO)
        TC_TRY(choose_mark(r, frame, samples, &mark));
    TC_TRY(read_codes(r, &code));

    TC_NEW(r->pool, *values, grid->rows * samples->count);
    double *value = *values;
    for (size_t row = 0; row < grid->rows; row++) {
        for (const tc_input_sample *s = samples->sample; s < samples->sample + samples->count;
             s++, value++) {
            const char *field = TC_FIELD(grid, row, s->column);
            tc_field_kind kind = read_value(r, code, field, mark, value);
            if (kind == TC_FIELD_TEXT)
                return tc_refuse_value(r->pool, grid, field, frame->name[s->column]);
            if (fabs(*value) > TC_VALUE_LIMIT)
                return tc_grid_refuse(r->pool, grid, field, frame->name[s->column], "is too large");
            if (kind == TC_FIELD_UNDEFINED && undefined++ == 0)
                example = field;
        }
    }

    TC_TRY(check_codes(r, frame, samples, *values));
    if (mark == ',')
        TC_TRY(tc_remark(r->pool, &r->layout, "decimal commas"));
    if (undefined == 0)
        return TC_OK;
    TC_TRY(tc_records_place(r->pool, grid->records, example, &place));
    return TC_WARN(
        r,
        "%s: \"%.20s\" counts as missing, as does every infinite, undefined or undetected "
        "value (%zu in all)",
        place, example, undefined);
}
