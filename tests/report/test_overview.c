/* The overview, judged by the graphics that tc_run_overview gives. */
#include "results/report/canvas.h"
#include "support/designs.h"

enum {
    MOST = 2000
};

typedef struct {
    size_t texts, lines;
    const char *text[MOST];
    tc_box box[MOST];   /* by text */
    double *line[MOST]; /* the heights of the lines that have a point for each of six times */
    double width, height;
} picture;

static tc_status record(void *user, const tc_graphic *g)
{
    picture *p = user;
    for (size_t i = 0; i < g->points; i++)
        assert_true(g->point[i].x >= 0 && g->point[i].x <= p->width && g->point[i].y >= 0 &&
                    g->point[i].y <= p->height);
    if (g->kind == TC_GRAPHIC_TEXT) {
        double width = tc_text_width((tc_font){g->size, .bold = g->bold}, g->text);
        assert_true(g->size >= 6 && p->texts < MOST);
        p->box[p->texts] = (tc_box){g->point->x - g->anchor * width, g->point->y - 0.72 * g->size,
                                    width, 0.72 * g->size};
        p->text[p->texts++] = format("%s", g->text);
    } else if (g->kind == TC_GRAPHIC_LINE && g->points == 6) {
        double *y = p->line[p->lines++] = NEW(double, 6);
        for (size_t i = 0; i < 6; i++)
            y[i] = g->point[i].y;
    }
    return TC_OK;
}

static picture *drawn(const tc_run *run, const char *words, double width, double height)
{
    picture *p = NEW(picture, 1);
    OK(tc_run_overview(run, options_of(words), &width, &height, NULL, NULL));
    *p = (picture){.width = width, .height = height};
    OK(tc_run_overview(run, options_of(words), &width, &height, record, p));
    return p;
}

static size_t count_of(const picture *p, const char *text)
{
    size_t count = 0;
    for (size_t i = 0; i < p->texts; i++)
        count += strcmp(p->text[i], text) == 0;
    return count;
}

static tc_run *planted_run(const char *design, const char *words, size_t **labels)
{
    return finished(simulated("planted", format("n-genes=120 time-points=6 %s", design), labels),
                    format("threads=1 chains=2 warmup=30 sweeps=30 repeats=2 %s", words));
}

/* Adds the set of a planted cluster's genes from number `first` to `end` - 1. */
static void add_set(tc_gene_sets *sets, const tc_run *run, const size_t *labels, const char *name,
                    size_t first, size_t end)
{
    const char *genes[120];
    size_t count = 0;
    for (size_t row = 0; row < 120; row++)
        if (labels[row] == 1)
            genes[count++] = tc_run_data(run)->id[row];
    assert_true(end <= count);
    OK(tc_gene_sets_add(sets, name, NULL, genes + first, end - first));
}

TEST(no_text_overlaps_or_leaves_the_page)
{
    size_t *labels;
    tc_run *run = planted_run("clusters=4 conditions=3", "families=16", &labels);
    tc_gene_sets *sets;
    OK(tc_gene_sets_create(context, &sets));
    add_set(sets, run, labels, format("a long name %0200d", 1), 0, 15);
    OK(tc_run_enrich(run, sets, options_of("background=all")));
    tc_gene_sets_free(sets);

    const char *all = "mark-genes=g1";
    for (size_t row = 1; row < 120; row++)
        all = format("%s,%s", all, tc_run_data(run)->id[row]);
    const picture *pictures[] = {drawn(run, "", 0, 0), drawn(run, all, 0, 0),
                                 drawn(run, "time-unit=minutes", 450, 330)};
    NEAR(pictures[0]->width / 72 * 25.4, 180, 0.2);
    for (size_t k = 0; k < TC_COUNT(pictures); k++) {
        const picture *p = pictures[k];
        for (const tc_box *a = p->box; a < p->box + p->texts; a++) {
            CHECK(a->x >= 0 && a->x + a->width <= p->width, "%s is cut", p->text[a - p->box]);
            for (const tc_box *b = p->box; b < a; b++)
                CHECK(a->x >= b->x + b->width || b->x >= a->x + a->width ||
                          a->y >= b->y + b->height || b->y >= a->y + a->height,
                      "%zu: %s meets %s", k, p->text[a - p->box], p->text[b - p->box]);
        }
    }
    REFUSED(tc_run_overview(run, NULL, &(double){90}, &(double){0}, NULL, NULL), "width must be");
}

TEST(the_line_is_the_mean_of_the_z_scores)
{
    tc_run *run = planted_run("clusters=2", "families=1", NULL);
    const tc_data *data = tc_run_data(run);
    double mean[6] = {0};
    for (size_t row = 0; row < data->genes; row++) {
        double cell[6] = {0}, level = 0, squares = 0;
        for (size_t k = 0; k < data->design.columns; k++)
            cell[data->design.cell_of[k]] += row_of(data, row)[k];
        for (size_t t = 0; t < 6; t++)
            level += cell[t] / 6;
        for (size_t t = 0; t < 6; t++)
            squares += (cell[t] - level) * (cell[t] - level) / 6;
        for (size_t t = 0; t < 6; t++)
            mean[t] += (cell[t] - level) / sqrt(squares) / (double)data->genes;
    }

    /* The axis's labels give the scale. */
    const picture *p = drawn(run, "", 0, 0);
    size_t one = 0;
    while (strcmp(p->text[one], "\xe2\x88\x92\x31") != 0)
        one++;
    double low = p->box[one].y + p->box[one].height / 2,
           unit = (p->box[one].y - p->box[one + 1].y) / 2;
    assert_int_equal(p->lines, 1);
    for (size_t t = 0; t < 6; t++)
        NEAR((low - p->line[0][t]) / unit - 1, mean[t], 1e-9);
}

/* All genes fall in the control. Treatment lifts half of them at time 2, and lowers the others at
 * time 1, by less than the control falls. */
TEST(a_label_gives_the_response_in_full)
{
    enum {
        GENES = 40,
        COLUMNS = 24
    };
    static const double response[2][6] = {{0, 1.5, 3, 2.5, 2, 2}, {0, -3, -1, 0, 1, 1}};
    const char *id[GENES], *condition[COLUMNS];
    double time[COLUMNS], value[GENES * COLUMNS];
    tc_data *data;
    for (size_t i = 0; i < TC_COUNT(value); i++) {
        size_t gene = i / COLUMNS, k = i % COLUMNS, t = k % 6;
        id[gene] = format("g%zu", gene);
        time[k] = (double)t;
        condition[k] = k < 12 ? "mock" : "flagellin_and_drought";
        value[i] = -time[k] + (k < 12 ? 0 : response[gene % 2][t]) + 0.05 * sin((double)(i * i));
    }
    OK(tc_data_create(context, GENES, id, COLUMNS, time, condition, value, &data));
    tc_run *run = finished(keep_data(data), "threads=1 chains=2 warmup=30 sweeps=30 families=2");
    assert_string_equal(tc_run_describe(run)->control, "mock");

    /* The rows have room for two lines under each name. */
    const picture *p = drawn(run, "", 0, 95);
    const char *all = "";
    for (size_t i = 0; i < p->texts; i++)
        all = format("%s %s", all, p->text[i]);
    CONTAINS(all, "higher in flagellin_and_drought, most at 2");
    CONTAINS(all, "lower in flagellin_and_drought, most at 1");
}

/* The third set is like neither of the first two, and has no gene that they lack. */
TEST(a_term_that_says_nothing_new_is_left_out)
{
    size_t *labels;
    tc_run *run = planted_run("clusters=4 scattered=0", "families=4", &labels);
    tc_gene_sets *sets;
    OK(tc_gene_sets_create(context, &sets));
    add_set(sets, run, labels, "first", 0, 12);
    add_set(sets, run, labels, "second", 12, 22);
    add_set(sets, run, labels, "between", 8, 16);
    OK(tc_run_enrich(run, sets, options_of("background=all")));
    tc_gene_sets_free(sets);

    size_t between = 0;
    for (const tc_term *term; (term = tc_enrichment_term(tc_run_enrichment(run), between));
         between++)
        if (term->level == TC_LEVEL_FAMILY && strcmp(term->set, "between") == 0)
            assert_true(term->q_value < 0.05 && !term->repeats);
    const picture *p = drawn(run, "", 0, 0);
    assert_true(count_of(p, "first") == 1 && count_of(p, "second") == 1);
    assert_int_equal(count_of(p, "between"), 0);
}

SUITE(CASE(a_label_gives_the_response_in_full), CASE(no_text_overlaps_or_leaves_the_page),
      CASE(the_line_is_the_mean_of_the_z_scores), CASE(a_term_that_says_nothing_new_is_left_out))
