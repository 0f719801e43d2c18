#include "overview_job.h"

#include <math.h>

#include "inputs.h"
#include "run_jobs.h"

enum {
    CIRCLE_CORNERS = 24
};

/* On a tall device the figure grows to this many times its own height, and no more. */
static const double most_stretch = 2;

typedef struct {
    bridge_tables *answer;
    double scale;
} page;

static tc_status add_graphic(void *user, const tc_graphic *g)
{
    static const char *const kinds[] = {[TC_GRAPHIC_LINE] = "line",
                                        [TC_GRAPHIC_POLYGON] = "polygon",
                                        [TC_GRAPHIC_CIRCLE] = "polygon",
                                        [TC_GRAPHIC_TEXT] = "text",
                                        [TC_GRAPHIC_IMAGE] = "image"};
    const page *p = user;
    answer_text(p->answer, kinds[g->kind]);
    answer_count(p->answer, g->kind == TC_GRAPHIC_CIRCLE ? CIRCLE_CORNERS : g->points);
    answer_count(p->answer, g->colour);
    answer_number(p->answer, g->opacity);
    answer_number(p->answer, p->scale * g->line_width);
    answer_count(p->answer, g->dashed);
    answer_text(p->answer, g->text);
    answer_number(p->answer, p->scale * g->size);
    answer_count(p->answer, g->bold);
    answer_number(p->answer, g->anchor);
    answer_number(p->answer, g->angle);
    answer_count(p->answer, g->rows);
    answer_count(p->answer, g->columns);
    for (size_t corner = 0; corner < 2; corner++) {
        answer_number(p->answer, g->clip ? p->scale * g->clip[corner].x : NAN);
        answer_number(p->answer, g->clip ? p->scale * g->clip[corner].y : NAN);
    }
    return TC_OK;
}

static tc_status add_points(void *user, const tc_graphic *g)
{
    const page *p = user;
    bool circle = g->kind == TC_GRAPHIC_CIRCLE;
    for (size_t i = 0; i < (circle ? CIRCLE_CORNERS : g->points); i++) {
        double turn = 2 * M_PI * (double)i / CIRCLE_CORNERS;
        answer_number(p->answer,
                      p->scale * (circle ? g->point->x + g->size * cos(turn) : g->point[i].x));
        answer_number(p->answer,
                      p->scale * (circle ? g->point->y + g->size * sin(turn) : g->point[i].y));
    }
    return TC_OK;
}

static tc_status add_pixels(void *user, const tc_graphic *g)
{
    const page *p = user;
    for (size_t i = 0; i < g->rows * g->columns; i++)
        answer_count(p->answer, g->palette[g->pixel[i]]);
    return TC_OK;
}

tc_status job_overview(bridge_call *call)
{
    static const struct {
        const char *table, *heading;
        tc_graphic_callback add;
    } tables[] = {
        {"graphics",
         "kind:t points:i colour:i opacity:n line_width:n dashed:f text:t size:n bold:f anchor:n "
         "angle:n rows:i columns:i left:n top:n right:n bottom:n",
         add_graphic},
        {"points", "x:n y:n", add_points},
        {"pixels", "colour:i", add_pixels}};
    const double *size = input_numbers(call, "size");
    double width = 0, height = 0;
    page p = {&call->answer, 1};
    TRY(open_summarized(call));
    TRY(tc_run_overview(call->run, call->options, &width, &height, NULL, NULL));
    if (size) {
        p.scale = fmin(size[0] / width, size[1] / height);
        width = size[0] / p.scale;
        height = fmin(size[1] / p.scale, most_stretch * height);
    }

    answer_table(p.answer, "page", "width:n height:n");
    answer_number(p.answer, p.scale * width);
    answer_number(p.answer, p.scale * height);
    /* One table is open at a time, so the figure is drawn for each. Its warnings are needed once.
     */
    call->muted = true;
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        answer_table(p.answer, tables[i].table, tables[i].heading);
        TRY(tc_run_overview(call->run, call->options, &width, &height, tables[i].add, &p));
    }
    return TC_OK;
}
