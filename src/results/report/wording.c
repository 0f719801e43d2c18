#include "results/report/wording.h"

#include <string.h>
#include <strings.h>

const char *tc_level_title(tc_level level)
{
    static const char *const titles[TC_LEVELS] = {"Cluster", "Module", "Family"};
    return titles[level];
}

const char *tc_view_units(const tc_view *view)
{
    return view->own_unit ? TC_OWN_UNITS : view->units;
}

/* Adds `lead` and a time to a phrase, as in "oscillating, first peak at 6 h". */
static tc_status add_time(tc_pool *pool, const tc_view *view, const char *lead, double time,
                          const char **phrase)
{
    char text[TC_TICK_BYTES];
    tc_tick_text(time, -1, text);
    return tc_text_format(pool, phrase, "%s%s at %s%s%.20s", *phrase, lead, text,
                          view->time_unit ? " " : "", view->time_unit ? view->time_unit : "");
}

/* As "higher in LPS, most at 6 h": the condition that is furthest from the control, by the sum of
 * squares over the sampled times, and its largest difference. */
static tc_status name_response(tc_pool *pool, const tc_view *view, tc_view_group *group)
{
    const char *treated = "";
    double largest = 0, most_squares = -1;
    for (const tc_strip_pair *p = view->pair; p < view->pair + view->pairs && p->a == 0; p++) {
        const tc_view_point *point = view->point + p->curve.first, *top = point;
        double squares = 0, extreme = 0;
        for (size_t i = 0; i < p->curve.count; i++) {
            double difference = point[i].sampled ? group->description->mean[point[i].value] : 0;
            squares += difference * difference;
            if (fabs(difference) > fabs(extreme)) {
                extreme = difference;
                top = &point[i];
            }
        }
        if (squares > most_squares) {
            most_squares = squares;
            largest = extreme;
            treated = view->strip[p->b].name;
            group->peak = top->time;
        }
    }
    TC_TRY(tc_text_format(pool, &group->shape, "%s in %.60s", largest > 0 ? "higher" : "lower",
                          treated));
    return add_time(pool, view, ", most", group->peak, &group->shape);
}

/* A description has the shape in the condition that moves most. Where the conditions differ, that
 * one is named; and if it is the control, the response of the others says more. */
tc_status tc_name_shape(tc_pool *pool, const tc_view *view, tc_view_group *group)
{
    /* Conditions that differ by more than this share of the amplitude do not share one shape. */
    static const double telling_difference = 0.4;
    const tc_description *d = group->description;
    group->peak = d->shape.first_peak;
    group->shape = group->flat ? "flat, hardly changes" : d->shape.name ? d->shape.name : "";
    if (!d->shape.name || group->flat)
        return TC_OK;

    bool differs = d->facts.difference > telling_difference * group->amplitude &&
                   strcmp(d->shape.name, "steady offset") != 0;
    if (differs && view->control && strcmp(d->facts.condition, view->control) == 0)
        return name_response(pool, view, group);
    if (!isnan(d->shape.turn_time))
        TC_TRY(add_time(pool, view, d->shape.transient ? "" : ", first peak", d->shape.turn_time,
                        &group->shape));
    if (differs)
        TC_TRY(
            tc_text_format(pool, &group->shape, "%s in %.60s", group->shape, d->facts.condition));
    return TC_OK;
}

tc_status tc_leading_genes(tc_pool *pool, const tc_view *view, const tc_view_group *group,
                           tc_font font, size_t *used, const char **line)
{
    const tc_group_facts *facts = &group->description->facts;
    double room = font.room;
    font.room = 0;
    for (*line = ""; *used < facts->size; ++*used) {
        const char *longer, *gene = tc_data_label(view->report->data, facts->gene[*used]);
        TC_TRY(tc_text_format(pool, &longer, "%s%s%.80s", *line, **line ? ", " : "", gene));
        if (**line && tc_text_width(font, longer) > room)
            break;
        *line = longer;
    }
    return TC_OK;
}

static bool has_gene(const tc_term *term, size_t row)
{
    size_t low = 0;
    for (size_t left = term->overlap; left > 1; left -= left / 2)
        low += term->gene[low + left / 2] <= row ? left / 2 : 0;
    return term->gene[low] == row;
}

/* A term says little new if the listed ones have most of its genes between them, or if it is one of
 * them made somewhat wider. */
static bool says_little_new(const tc_term *term, const tc_term *const *listed, size_t count)
{
    size_t known = 0;
    for (size_t i = 0; i < term->overlap; i++) {
        size_t k = 0;
        while (k < count && !has_gene(listed[k], term->gene[i]))
            k++;
        known += k < count;
    }
    for (size_t k = 0; k < count; k++) {
        size_t shared = 0;
        for (size_t i = 0; i < listed[k]->overlap; i++)
            shared += has_gene(term, listed[k]->gene[i]);
        if (4 * shared > 3 * listed[k]->overlap || strcasecmp(term->label, listed[k]->label) == 0)
            return true;
    }
    return 2 * known > term->overlap;
}

size_t tc_best_terms(const tc_view *view, const tc_view_group *group, const tc_term **term,
                     size_t most)
{
    const tc_term *all;
    size_t count =
        tc_enrichment_of_group(view->report->enrichment, group->level, group->number, &all);
    size_t found = 0;
    for (size_t i = 0; i < count && found < most && all[i].q_value < TC_SHOWN_Q; i++)
        if (!all[i].repeats && !says_little_new(&all[i], term, found))
            term[found++] = &all[i];
    return found;
}

static const struct {
    const char *words, *reason;
} statuses[] = {
    [TC_GENE_TIGHT] = {"clustered", ""},
    [TC_GENE_KEPT] = {"kept", "It is here because --keep names it, and is not tight on its own."},
    [TC_GENE_SCATTERED] = {"scattered", "The method assigned it to no cluster."},
    [TC_GENE_EMPTY] = {"empty", "The row has no values."},
    [TC_GENE_TOO_SPARSE] = {"too sparse",
                            "Too few values or times were measured to give a profile."},
    [TC_GENE_CONSTANT] = {"constant", "All values are equal, so the profile has no shape."},
    [TC_GENE_EXACT_FIT] = {"exact fit",
                           "The model's trend fits with no residual, which it cannot score."},
    [TC_GENE_LOW_COUNTS] = {"low counts", "The counts are too low to show a profile."},
    [TC_GENE_NOT_LISTED] = {"not listed", "The id is absent from the list given with --genes."},
    [TC_GENE_NOT_TOP] = {"not top", "It ranks below the genes that --top keeps."},
    [TC_GENE_NOT_SIGNIFICANT] = {"not significant",
                                 "Its change over time is not significant at --max-fdr."}};

const char *tc_view_status(const tc_view *view, tc_gene_status status)
{
    bool own_word = (size_t)status >= TC_COUNT(statuses) ||
                    (status == TC_GENE_TIGHT && strstr(view->noun, "tight"));
    return own_word ? tc_gene_status_name(status) : statuses[status].words;
}

const char *tc_view_reason(const tc_view *view, tc_gene_status status)
{
    if (status == TC_GENE_SCATTERED && view->report->why_no_cluster)
        return view->report->why_no_cluster;
    return (size_t)status < TC_COUNT(statuses) ? statuses[status].reason : "";
}
