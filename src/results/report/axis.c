#include "results/report/axis.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

tc_axis tc_axis_named(const char *label)
{
    return (tc_axis){.low = NAN, .high = NAN, .label = label};
}

tc_axis tc_axis_categories(const char *label, const char *const *names, size_t count)
{
    return (tc_axis){-0.5, (double)count - 0.5, label, .ticks = count, .name = names};
}

void tc_axis_include(tc_axis *axis, double value)
{
    if (isfinite(value) && (!axis->log || value > 0)) {
        axis->low = fmin(axis->low, value);
        axis->high = fmax(axis->high, value);
    }
}

void tc_axis_cover(tc_axis *axis, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        tc_axis_include(axis, values[i]);
}

tc_axis tc_axis_settled(tc_axis axis)
{
    if (!isfinite(axis.high - axis.low) || (axis.log && fmin(axis.low, axis.high) <= 0)) {
        axis.low = axis.log ? 1 : 0;
        axis.high = axis.log ? 10 : 1;
    } else if (fabs(axis.high - axis.low) <= 1e-11 * fabs(axis.low) + 1e-300) {
        double reach = axis.log ? axis.low / 2 : fmax(1, 0.01 * fabs(axis.low));
        axis.low -= reach;
        axis.high += axis.log ? 2 * reach : reach;
    }
    return axis;
}

tc_axis tc_axis_padded(tc_axis axis, double share)
{
    axis = tc_axis_settled(axis);
    if (axis.log) {
        double factor = pow(axis.high / axis.low, share);
        axis.low /= factor;
        axis.high *= factor;
    } else {
        double margin = share * (axis.high - axis.low);
        axis.low -= margin;
        axis.high += margin;
    }
    return axis;
}

double tc_axis_share(const tc_axis *axis, double value)
{
    return axis->log ? log(value / axis->low) / log(axis->high / axis->low)
                     : (value - axis->low) / (axis->high - axis->low);
}

/* Negative `decimals` ask for the shortest form. */
void tc_tick_text(double value, int decimals, char text[TC_TICK_BYTES])
{
    char digits[24];
    if (decimals < 0 || decimals > 6 || fabs(value) >= 1e9)
        snprintf(digits, sizeof digits, "%.10g", fabs(value));
    else
        snprintf(digits, sizeof digits, "%.*f", value == 0 ? 0 : decimals, fabs(value));
    size_t whole = strspn(digits, "0123456789");
    size_t length = (size_t)snprintf(text, TC_TICK_BYTES, "%s", value < 0 ? "\xe2\x88\x92" : "");
    for (size_t i = 0; digits[i]; i++) {
        if (i > 0 && i < whole && (whole - i) % 3 == 0)
            text[length++] = ',';
        text[length++] = digits[i];
    }
    text[length] = '\0';
}

static void add_tick(tc_round_ticks *ticks, double value, int decimals)
{
    if (ticks->count < TC_TICK_LIMIT) {
        ticks->at[ticks->count] = value;
        tc_tick_text(value, decimals, ticks->text[ticks->count++]);
    }
}

static void linear_ticks(double low, double high, double wanted, bool whole, tc_round_ticks *ticks)
{
    static const double multiples[] = {10, 5, 2, 1, 0.5, 0.2};
    double spacing = (high - low) / wanted, power = pow(10, floor(log10(spacing)));
    ticks->count = 0;
    /* The longest step that is near the wanted one, and gives enough ticks. */
    size_t enough = wanted > 2 ? 3 : 2;
    for (size_t i = 0; i < sizeof multiples / sizeof *multiples && ticks->count < enough; i++) {
        double step = whole ? fmax(1, multiples[i] * power) : multiples[i] * power;
        if (multiples[i] * power > 1.6 * spacing)
            continue;
        double first = ceil(low / step - 1e-9), last = floor(high / step + 1e-9);
        ticks->count = 0;
        for (int k = 0; k < TC_TICK_LIMIT && first + k <= last; k++)
            add_tick(ticks, (first + k) * step, (int)fmax(0, -floor(log10(step) + 1e-9)));
    }
}

static void log_ticks(double low, double high, double wanted, tc_round_ticks *ticks)
{
    static const double multiples[] = {1, 2, 5};
    double decades = log10(high / low);
    int stride = (int)fmax(1, ceil(decades / wanted - 0.25));
    size_t each = 3 * decades <= wanted + 1 || decades < 2 ? 3 : 1;
    for (int power = (int)floor(log10(low)); power <= (int)ceil(log10(high)); power++) {
        for (size_t i = 0; i < each && power % stride == 0; i++) {
            double value = multiples[i] * pow(10, power);
            if (value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9))
                add_tick(ticks, value, -1);
        }
    }
}

void tc_axis_ticks(const tc_axis *axis, double wanted, tc_round_ticks *ticks)
{
    double low = fmin(axis->low, axis->high), high = fmax(axis->low, axis->high);
    wanted = fmin(fmax(wanted, 2), 10);
    ticks->count = 0;
    if (axis->log)
        log_ticks(low, high, wanted, ticks);
    if (ticks->count < 2)
        linear_ticks(low, high, wanted, axis->whole, ticks);
}
