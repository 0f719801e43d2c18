#include "reading/sets/ontology.h"

#include <string.h>

#include "reading/sets/lines.h"

tc_slice tc_go_term(const char *text)
{
    const char *at = strstr(text, "GO:");
    while (at && !tc_is_digit(at[3]))
        at = strstr(at + 3, "GO:");
    return at ? (tc_slice){at, 3 + strspn(at + 3, "0123456789")} : (tc_slice){"", 0};
}

/* The number of a term, which is added as unknown if it is new. */
static size_t find_term(tc_reading *r, tc_ontology *o, tc_slice id)
{
    size_t before = o->ids.words.count, term;
    if (before == o->capacity) {
        o->term = tc_pool_resize(r->pool, o->term, o->capacity = 2 * before + 1, sizeof *o->term);
        tc_require(r, o->term ? TC_OK : TC_ERROR_MEMORY);
    }
    tc_require(r, tc_dictionary_add(r->pool, &o->ids, id, &term));
    if (term == before)
        o->term[term].name = "";
    return term;
}

/* The next word of a value such as "part_of GO:0005634 {source=..} ! nucleus". */
static char *take_word(char **value)
{
    char *word = *value + strspn(*value, " \t"), *end = word + strcspn(word, " \t!{");
    *value = end + (*end == ' ' || *end == '\t');
    *end = '\0';
    return word;
}

/* A value without its comment, which starts at a ! after a blank, and without its trailing
 * modifiers {name=value}; and with its escapes undone. Escaped marks are text, and so are braces
 * that have no = or do not close the value, as in the names of chemicals. */
static char *plain_text(char *value)
{
    char *to = value, *modifiers = NULL;
    bool quoted = false, closed = false, assigns = false;
    for (const char *from = value; *from; from++) {
        if (*from == '!' && !quoted && (from == value || from[-1] == ' ' || from[-1] == '\t'))
            break;
        if (*from == '\\' && from[1]) {
            from++;
            *to++ = (char)(strchr("nWt", *from) ? ' ' : *from);
            closed = false;
            continue;
        }
        if (*from == '{' && !quoted) {
            modifiers = to;
            assigns = false;
        }
        quoted ^= modifiers && *from == '"';
        assigns |= *from == '=';
        closed = *from == '}' ? !quoted : closed && (*from == ' ' || *from == '\t');
        *to++ = *from;
    }
    *(modifiers && closed && assigns ? modifiers : to) = '\0';
    return tc_line_take(&value, '\n');
}

static void read_tag(tc_reading *r, tc_ontology *o, size_t term, const char *tag, char *value)
{
    if (strcmp(tag, "name") == 0)
        o->term[term].name = plain_text(value);
    if (strcmp(tag, "namespace") == 0)
        o->term[term].space = take_word(&value);
    if (strcmp(tag, "is_obsolete") == 0)
        o->term[term].retired = strcmp(take_word(&value), "true") == 0;

    bool parent = strcmp(tag, "is_a") == 0 ||
                  (strcmp(tag, "relationship") == 0 && strcmp(take_word(&value), "part_of") == 0);
    bool alias = strcmp(tag, "alt_id") == 0;
    const char *id = parent || alias || strcmp(tag, "replaced_by") == 0 ? take_word(&value) : "";
    if (!*id)
        return;
    size_t other = find_term(r, o, tc_whole(id));
    if (alias) /* it is a retired term, for which this one stands */
        o->term[other].known = o->term[other].retired = true;
    tc_require(r, tc_pairs_add(r->pool, parent ? &o->parents : &o->substitutes,
                               alias ? other : term, alias ? term : other));
}

void tc_ontology_read(tc_reading *r, tc_source source, tc_ontology *o)
{
    tc_lines lines = {source.text, 0};
    size_t term = TC_NONE, found = 0;
    bool in_term = false;
    for (char *line; (line = tc_lines_next(&lines));) {
        const char *tag = tc_line_take(&line, ':');
        if (*tag == '[') {
            in_term = strncmp(tag, "[Term]", 6) == 0;
            term = TC_NONE;
        } else if (!in_term || *tag == '!') {
            continue;
        } else if (!line) {
            tc_reject(r, tc_line_place(r, source.path, lines.number),
                      "is not \"tag: value\", as OBO needs");
        } else if (strcmp(tag, "id") == 0) {
            term = find_term(r, o, tc_whole(take_word(&line)));
            o->term[term].known = true;
            found++;
        } else if (term == TC_NONE) {
            tc_reject(r, tc_line_place(r, source.path, lines.number),
                      "a [Term] must start with its id");
        } else {
            read_tag(r, o, term, tag, line);
        }
        if (o->ids.words.count > TC_SET_LIMIT)
            tc_reject(r, tc_line_place(r, source.path, lines.number),
                      "more terms than the limit of %d", TC_SET_LIMIT);
    }
    if (!found)
        tc_reject(r, source.path, "has no [Term]");
}

bool tc_ontology_annotate(tc_reading *r, tc_ontology *o, const tc_set_file *file, bool always)
{
    size_t *term = TC_ARRAY(r, size_t, file->name.count);
    bool taken = always;
    for (size_t i = 0; i < file->name.count; i++) {
        tc_slice go = tc_go_term(file->name.item[i]);
        term[i] = find_term(r, o, go.length ? go : tc_whole(file->name.item[i]));
        tc_ontology_term *own = &o->term[term[i]];
        taken |= own->known;
        own->name = own->known ? own->name : file->description.item[i];
    }
    for (size_t i = 0; taken && i < file->members.count; i++) {
        struct tc_pair member = file->members.item[i];
        tc_require(r, tc_pairs_add(r->pool, &o->annotations, member.to, term[member.from]));
    }
    return taken;
}

static tc_lists grouped(tc_reading *r, const tc_pairs *pairs, size_t count)
{
    tc_lists lists;
    tc_require(r, tc_pairs_group(r->pool, pairs, count, &lists));
    return lists;
}

/* A breadth-first walk over the terms of one gene after another. */
typedef struct {
    const tc_ontology_term *term;
    size_t gene, *queue, length;
    size_t *reached_by; /* by term: the latest gene, plus 1. This ends any cycle. */
} walk;

/* Queues the new terms that `from` leads to, within the namespace unless that is NULL. */
static void follow(walk *w, const tc_lists *links, size_t from, const char *space)
{
    for (size_t i = links->first[from]; i < links->first[from + 1]; i++) {
        size_t to = links->to[i];
        bool within = !space || !w->term[to].space || strcmp(space, w->term[to].space) == 0;
        if (within && w->reached_by[to] != w->gene + 1) {
            w->reached_by[to] = w->gene + 1;
            w->queue[w->length++] = to;
        }
    }
}

/* Each gene, with its terms and all that they imply. A retired term leads only to its substitutes,
 * and any other only to its parents in its own namespace, so the full Gene Ontology gives the sets
 * of the basic one. */
static tc_pairs imply(tc_reading *r, const tc_ontology *o, size_t genes, tc_pool *pool)
{
    size_t terms = o->ids.words.count;
    walk w = {o->term, .queue = TC_ARRAY(r, size_t, terms),
              .reached_by = TC_ARRAY(r, size_t, terms)};
    tc_lists own = grouped(r, &o->annotations, genes), parents = grouped(r, &o->parents, terms),
             substitutes = grouped(r, &o->substitutes, terms);
    tc_pairs members = {0};
    for (; w.gene < genes; w.gene++) {
        w.length = 0;
        follow(&w, &own, w.gene, NULL);
        for (size_t next = 0; next < w.length; next++) {
            size_t term = w.queue[next];
            if (o->term[term].retired) {
                follow(&w, &substitutes, term, NULL);
            } else {
                follow(&w, &parents, term, o->term[term].space);
                tc_require(r, tc_pairs_add(pool, &members, term, w.gene));
            }
        }
    }
    return members;
}

void tc_ontology_make_sets(tc_reading *r, const tc_ontology *o, tc_gene_sets *sets,
                           tc_set_file *file)
{
    size_t terms = o->ids.words.count, unknown = 0, example = 0;
    size_t *set_of = TC_ARRAY(r, size_t, terms);
    bool *annotated = TC_ARRAY(r, bool, terms), *filled = TC_ARRAY(r, bool, terms);
    file->members = imply(r, o, sets->genes.words.count, &sets->pool);
    for (size_t i = 0; i < o->annotations.count; i++)
        annotated[o->annotations.item[i].to] = true;
    for (size_t i = 0; i < file->members.count; i++)
        filled[file->members.item[i].from] = true;
    for (size_t term = 0; term < terms; term++) {
        example = annotated[term] && !o->term[term].known && unknown++ == 0 ? term : example;
        set_of[term] = file->name.count;
        if (filled[term])
            tc_require(r, tc_set_begin(sets, file, o->ids.words.item[term], o->term[term].name));
    }
    for (size_t i = 0; i < file->members.count; i++)
        file->members.item[i].from = (uint32_t)set_of[file->members.item[i].from];
    /* Without an OBO file no term is known, and the caller has said so. */
    if (unknown > 0 && unknown < terms)
        tc_caution(r, file->path,
                   "the OBO file lacks %zu term%s, such as %.60s, which then have no name and no "
                   "parents; take both files from the same release",
                   unknown, tc_plural(unknown), o->ids.words.item[example]);
}
