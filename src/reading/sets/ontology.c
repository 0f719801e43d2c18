#include "reading/sets/ontology.h"

#include <string.h>

#include "reading/sets/collection.h"
#include "reading/sets/lines.h"

tc_status tc_ontology_find(tc_pool *pool, tc_ontology *ontology, const char *id, size_t *term)
{
    size_t before = ontology->ids.words.count;
    TC_GROW(pool, ontology->term, ontology->term_capacity, before + 1);
    TC_TRY(tc_dictionary_add(pool, &ontology->ids, id, term));
    if (*term == before)
        ontology->term[*term].name = "";
    return TC_OK;
}

static tc_status add_link(tc_pool *pool, tc_ontology *ontology, size_t from, size_t to,
                          bool substitute)
{
    TC_GROW(pool, ontology->link, ontology->link_capacity, ontology->links + 1);
    ontology->link[ontology->links++] =
        (tc_ontology_link){to, ontology->term[from].link, substitute};
    ontology->term[from].link = ontology->links;
    return TC_OK;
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

static tc_status read_tag(tc_pool *pool, tc_ontology *ontology, size_t term, const char *tag,
                          char *value)
{
    if (strcmp(tag, "name") == 0)
        return tc_text_copy(pool, plain_text(value), &ontology->term[term].name);
    if (strcmp(tag, "namespace") == 0) {
        TC_TRY(tc_dictionary_add(pool, &ontology->spaces, take_word(&value),
                                 &ontology->term[term].space));
        ontology->term[term].space++;
    }
    if (strcmp(tag, "is_obsolete") == 0)
        ontology->term[term].retired = strcmp(take_word(&value), "true") == 0;

    bool parent = strcmp(tag, "is_a") == 0 ||
                  (strcmp(tag, "relationship") == 0 && strcmp(take_word(&value), "part_of") == 0);
    bool alias = strcmp(tag, "alt_id") == 0, successor = strcmp(tag, "replaced_by") == 0;
    size_t other;
    if (!parent && !alias && !successor)
        return TC_OK;

    const char *id = take_word(&value);
    if (!*id)
        return TC_OK;
    TC_TRY(tc_ontology_find(pool, ontology, id, &other));
    if (!alias)
        return add_link(pool, ontology, term, other, successor);

    /* An alt_id is a retired term, for which this one stands. */
    ontology->term[other].known = ontology->term[other].retired = true;
    return add_link(pool, ontology, other, term, true);
}

tc_status tc_ontology_read(tc_pool *pool, tc_source source, tc_ontology *ontology)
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
            return TC_REFUSE(pool->context, "%s, line %zu: is not \"tag: value\", as OBO needs",
                             source.path, lines.number);
        } else if (strcmp(tag, "id") == 0) {
            TC_TRY(tc_ontology_find(pool, ontology, take_word(&line), &term));
            ontology->term[term].known = true;
            found++;
        } else if (term == TC_NONE) {
            return TC_REFUSE(pool->context, "%s, line %zu: a [Term] must start with its id",
                             source.path, lines.number);
        } else {
            TC_TRY(read_tag(pool, ontology, term, tag, line));
        }
        if (ontology->ids.words.count > TC_SET_LIMIT)
            return TC_REFUSE(pool->context, "%s, line %zu: more terms than the limit of %d",
                             source.path, lines.number, TC_SET_LIMIT);
    }
    return found ? TC_OK : TC_REFUSE(pool->context, "%s: has no [Term]", source.path);
}

size_t tc_ontology_ancestors(const tc_ontology *ontology, size_t term, size_t stamp, size_t *mark,
                             size_t *reached, size_t length)
{
    if (mark[term] == stamp)
        return length;
    size_t next = length;
    mark[term] = stamp;
    reached[length++] = term;

    /* Breadth first, with `reached` as the queue. A retired term leads only to its substitutes, and
     * any other only to its parents. */
    while (next < length) {
        const tc_ontology_term *from = &ontology->term[reached[next++]];
        for (size_t at = from->link; at; at = ontology->link[at - 1].next) {
            const tc_ontology_link *link = &ontology->link[at - 1];
            size_t space = ontology->term[link->term].space;
            bool within = link->substitute || !space || !from->space || space == from->space;
            if (within && link->substitute == from->retired && mark[link->term] != stamp) {
                mark[link->term] = stamp;
                reached[length++] = link->term;
            }
        }
    }
    return length;
}
