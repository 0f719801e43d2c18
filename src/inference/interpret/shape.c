#include "inference/interpret/shape.h"

#include <math.h>

/* The constants below are conventions. They change the names and the order of shapes, and no
 * cluster. */

/* A curve turns where it goes back by more than this share of its range. */
static const double turning_share = 0.35;

/* A curve that moves by less than this share of the range over all conditions is a steady offset
 * between them. */
static const double flat_share = 0.2;

/* A curve that goes one way and then over twice as far the other way is named for the second. */
static const double false_start_share = 0.5;

/* With fewer times than this, two turns are a response that overshoots rather than a cycle. */
enum {
    TIMES_OF_A_CYCLE = 8
};

/* One condition's curve. */
typedef struct {
    const tc_time_point *point;
    const double *value;
    size_t points, times;
    size_t lowest, highest; /* among the sampled points */
} condition_curve;

static condition_curve curve_of(const tc_time_grid *grid, size_t condition, const double *value)
{
    size_t first = grid->first[condition];
    condition_curve c = {grid->point + first, value + first,
                         .points = grid->first[condition + 1] - first};
    for (size_t i = 0; i < c.points; i++) {
        if (c.point[i].cell == TC_NONE)
            continue;
        c.times++;
        c.lowest = c.value[i] < c.value[c.lowest] || isnan(c.value[c.lowest]) ? i : c.lowest;
        c.highest = c.value[i] > c.value[c.highest] || isnan(c.value[c.highest]) ? i : c.highest;
    }
    return c;
}

static double range_of(const condition_curve *c)
{
    return c->value[c->highest] - c->value[c->lowest];
}

/* A curve as a series of rises and falls. A reversal of less than turning_share starts no new one.
 */
typedef struct {
    size_t count;
    bool first_rises;
    double first_change; /* how far the first one rises or falls */
    size_t first_crest;  /* where the first rise ends */
} stretches;

static stretches find_stretches(const condition_curve *c)
{
    const double *value = c->value, turn = turning_share * range_of(c);
    stretches s = {0};
    size_t start = 0, rises = 0;
    while (start + 1 < c->points && isnan(value[start]))
        start++;

    /* The extremes are those since the last turn. */
    size_t highest = start, lowest = start;
    bool rising = false;
    for (size_t i = start; i < c->points; i++) {
        if (c->point[i].cell == TC_NONE)
            continue;
        highest = value[i] > value[highest] ? i : highest;
        lowest = value[i] < value[lowest] ? i : lowest;
        bool turns_up = (s.count == 0 || !rising) && value[i] - value[lowest] > turn;
        bool turns_down = (s.count == 0 || rising) && value[highest] - value[i] > turn;
        if (turns_up || turns_down) {
            if (s.count++ == 0) {
                s.first_rises = turns_up;
                start = turns_up ? lowest : highest;
            }
            rising = turns_up;
            rises += turns_up;
            highest = lowest = i;
        }

        if (s.count == 1)
            s.first_change = fabs(value[rising ? highest : lowest] - value[start]);
        if (rising && rises == 1)
            s.first_crest = highest;
    }
    return s;
}

/* The mean rank of the points within one time of the peak, weighted by their height. It puts curves
 * that peak at the same sampled time in order. If the peak is at either end, all points count. */
static double lateness_of(const condition_curve *c, size_t peak)
{
    double sum = 0, moment = 0;
    for (size_t i = 0; i < c->points; i++) {
        double weight = fmax(c->value[i] - c->value[c->lowest], 0);
        if (fabs(c->point[i].rank - c->point[peak].rank) > 1 && peak > 0 && peak + 1 < c->points)
            continue;
        sum += weight;
        moment += weight * c->point[i].rank;
    }
    return moment / sum;
}

static void name_shape(const condition_curve *c, tc_shape *shape)
{
    stretches s = find_stretches(c);
    size_t peak = c->highest;
    bool false_start = s.count == 2 && s.first_change < false_start_share * range_of(c);
    bool peaks = s.count == 2
                     ? s.first_rises
                     : c->value[c->highest] - c->value[0] > c->value[0] - c->value[c->lowest];

    if (s.count <= 1 || false_start) {
        shape->name = s.first_rises != false_start ? "rising" : "falling";
    } else if (s.count > 3 || (s.count == 3 && c->times >= TIMES_OF_A_CYCLE)) {
        shape->name = "oscillating";
        peak = s.first_crest;
        shape->turn_time = c->point[peak].time;
    } else {
        shape->name = peaks ? "transient peak" : "transient dip";
        shape->turn_time = c->point[peaks ? c->highest : c->lowest].time;
        shape->transient = true;
        if (!peaks) {
            shape->first_peak = shape->turn_time;
            shape->lateness = c->point[c->points - 1].rank + c->point[c->lowest].rank;
            return;
        }
    }
    shape->first_peak = c->point[peak].time;
    shape->lateness = lateness_of(c, peak);
}

tc_shape tc_shape_find(const tc_time_grid *grid, size_t conditions, const double *value)
{
    tc_shape shape = {.peak_time = NAN, .turn_time = NAN, .first_peak = NAN, .lateness = NAN};
    condition_curve widest = {0};
    double low = INFINITY, high = -INFINITY;
    for (size_t condition = 0; condition < conditions; condition++) {
        condition_curve c = curve_of(grid, condition, value);
        low = fmin(low, c.value[c.lowest]);
        high = fmax(high, c.value[c.highest]);
        if (c.times > 1 && (!widest.point || range_of(&c) > range_of(&widest))) {
            widest = c;
            shape.condition = condition;
        }
    }
    if (!widest.point)
        return shape;

    shape.name = "steady offset";
    if (range_of(&widest) > flat_share * (high - low)) {
        shape.peak_time = widest.point[widest.highest].time;
        name_shape(&widest, &shape);
    }
    return shape;
}
