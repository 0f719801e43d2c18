/* The vector paths of the lanes. The build compiles this file once for each instruction set. */
#include "inference/model/lane_path.h"
#include "inference/model/vector.h"

enum {
    PARTS = TC_LANES / WIDTH /* vectors in a row of a block */
};

#define ROW(start, row) ((start)[(size_t)(row)*PARTS])

/* A score is one long chain of dependent steps, so GROUP of them advance together. */
enum {
    GROUP = 4
};

INLINE void score_group(const tc_lanes *lanes, size_t first, size_t count, const tc_point *point,
                        bool ball)
{
    const vector *at[GROUP];
    vector sum[GROUP];
    EACH (k, count) {
        at[k] = (const vector *)tc_lanes_start(lanes, (first + k) * WIDTH);
        sum[k] = (vector){0};
    }
    for (size_t j = 0, row = TC_ROW_COORDINATES; j < lanes->dims; j++, row += 2) {
        EACH (k, count) {
            vector difference = ROW(at[k], row) * point->z[j] - ROW(at[k], row + 1);
            sum[k] += difference * difference;
        }
    }
    EACH (k, count) {
        if (ball) {
            vector separation = square_root(sum[k]) - ROW(at[k], TC_ROW_LEAST_ROOT) * point->radius;
            separation = larger(separation, (vector){0});
            sum[k] = separation * separation;
        }
        sum[k] += ROW(at[k], TC_ROW_PRECISION) * point->rest;
        vector log_weight =
            ROW(at[k], TC_ROW_OFFSET) -
            ROW(at[k], TC_ROW_SHAPE) * vector_log2(ROW(at[k], TC_ROW_BASE) + sum[k]);
        log_weight = larger(log_weight, broadcast(-(float)TC_MOST_LOG_WEIGHT));
        ((integers *)lanes->score)[first + k] =
            truncated(smaller(log_weight, broadcast((float)TC_MOST_LOG_WEIGHT)));
    }
}

INLINE void score_all(const tc_lanes *lanes, const tc_point *point, bool ball)
{
    const tc_lanes own = *lanes; /* copies, which the stores cannot alias */
    const tc_point gene = {point->z, point->rest, ball ? point->radius : 0};
    size_t parts = (own.count + WIDTH - 1) / WIDTH, first = 0;
    for (; first + GROUP <= parts; first += GROUP)
        score_group(&own, first, GROUP, &gene, ball);
    if (parts - first == 3)
        score_group(&own, first, 3, &gene, ball);
    else if (parts - first == 2)
        score_group(&own, first, 2, &gene, ball);
    else if (parts - first == 1)
        score_group(&own, first, 1, &gene, ball);
}

static void score(const tc_lanes *lanes, const tc_point *point)
{
    score_all(lanes, point, false);
}

static void score_region(const tc_lanes *lanes, const tc_point *point)
{
    score_all(lanes, point, true);
}

static void weigh(const tc_lanes *lanes, const tc_point *point, const int32_t excluded[2],
                  tc_log_weight least_top, tc_weights *weights)
{
    static const int32_t ramp[TC_LANES]
        __attribute__((aligned(64))) = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    score_all(lanes, point, false);

    /* Exclude the two lanes and the padding, and find the largest score. */
    const int32_t first = excluded[0], second = excluded[1], count = (int32_t)lanes->count;
    size_t parts = (lanes->count + TC_LANES - 1) / TC_LANES * PARTS;
    integers *scores = (integers *)lanes->score, lane = *(const integers *)ramp;
    integers most = least_top + (integers){0};
    for (size_t part = 0; part < parts; part++, lane += WIDTH) {
        integers open = (lane != first) & (lane != second) & (lane < count);
        integers log_weight = (scores[part] & open) | (TC_EXCLUDED & ~open);
        most = larger_integers(most, log_weight);
        scores[part] = log_weight;
    }

    /* Sum the weights as tc_relative_weight gives them. */
    tc_log_weight top = weights->top = tc_log_weight_ceiling(largest_integer(most));
    doubles total = {0};
    for (size_t k = 0; k < PARTS; k++) {
        doubles low = {0}, high = {0};
        for (size_t part = k; part < parts; part += PARTS) {
            integers biased = scores[part] + (TC_EXPONENT_BIAS - top);
            vector weight = (vector)((biased & (biased >= TC_LOG_TWO)) << TC_MANTISSA_SHIFT);
            low += WIDEN(weight, 0);
            high += WIDEN(weight, 1);
        }
        memcpy(weights->column + k * WIDTH, &low, sizeof low);
        memcpy(weights->column + k * WIDTH + WIDTH / 2, &high, sizeof high);
        total += low + high;
    }
    weights->total = total_of(total);
}

const tc_lane_path NAMED(tc_lane_path) = {
    PATH_NAME, score, score_region, weigh, &NAMED(tc_tile_path), NAMED(tc_divide)};
