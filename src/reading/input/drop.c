#include "reading/input/drop.h"

#include "reading/data/data.h"

/* A name may have a comma of its own, so the whole list may be one name. */
static tc_status split_names(tc_reading *r, const tc_samples *samples, tc_strings *names)
{
    *names = (tc_strings){0};
    for (size_t k = 0; k < samples->count; k++)
        if (tc_compare_trimmed(samples->sample[k].name, r->settings.drop) == 0)
            return tc_strings_add(r->pool, names, r->settings.drop);
    return tc_split_list(r->pool, r->settings.drop, names);
}

static tc_status refuse_name(tc_reading *r, const tc_table *t, const char *name)
{
    tc_strings known = {0};
    const char *list;
    for (size_t k = 0; k < t->samples.count; k++)
        TC_TRY(tc_strings_add(r->pool, &known, t->samples.sample[k].name));
    TC_TRY(tc_list_names(r->pool, &known, &list));
    return TC_REFUSE(r->pool->context, "--drop: %s has no sample \"%.80s\"; its samples are %s",
                     t->path, name, list);
}

/* A baseline that conditions share is several samples of one column. Two columns of one name cannot
 * be told apart. */
static tc_status mark_named(tc_reading *r, const tc_table *t, const char *name, bool *dropped)
{
    const tc_input_sample *found = NULL;
    for (size_t k = 0; k < t->samples.count; k++) {
        const tc_input_sample *s = &t->samples.sample[k];
        if (tc_compare_trimmed(s->name, name) != 0)
            continue;
        if (found && found->column != s->column)
            return TC_REFUSE(r->pool->context,
                             "--drop: %s has several samples named \"%.80s\"; rename the one to "
                             "leave out",
                             t->path, name);
        found = s;
        dropped[k] = true;
    }
    return found ? TC_OK : refuse_name(r, t, name);
}

tc_status tc_table_drop_samples(tc_reading *r, tc_table *t)
{
    /* New genes for a run may come without the samples that it dropped. */
    const tc_data *run = r->settings.like;
    if (!r->settings.drop || (run && t->samples.count <= run->design.columns))
        return TC_OK;
    size_t count = t->samples.count, kept = 0;
    tc_strings names;
    bool *dropped;
    TC_NEW(r->pool, dropped, count);
    TC_TRY(split_names(r, &t->samples, &names));
    for (size_t i = 0; i < names.count; i++)
        TC_TRY(mark_named(r, t, names.item[i], dropped));

    double *to = t->value;
    for (size_t i = 0; i < t->genes * count; i++)
        if (!dropped[i % count])
            *to++ = t->value[i];

    /* The table's `listed` may share the old array. */
    tc_input_sample *rest;
    TC_NEW(r->pool, rest, count);
    for (size_t k = 0; k < count; k++)
        if (!dropped[k])
            rest[kept++] = t->samples.sample[k];
    t->samples.sample = rest;
    t->samples.count = kept;
    if (kept == 0)
        return TC_REFUSE(r->pool->context, "--drop: leaves no sample of %s", t->path);
    return tc_remark(r->pool, &r->design, "dropped %.400s", r->settings.drop);
}
