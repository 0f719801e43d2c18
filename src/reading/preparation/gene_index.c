#include "reading/preparation/gene_index.h"

#include <stdio.h>
#include <string.h>

#include "base/words.h"

enum {
    LONGEST_VERSIONED_ID = 64
};

/* A version follows a number, so 1.5 and Nkx2.5 have none, but NM_000546.6 has. */
static tc_slice without_version(const char *id)
{
    static const size_t fewest_digits = 4;
    tc_slice text = tc_trimmed(id);
    size_t point = text.length, digits = 0;
    while (point > 0 && tc_is_digit(text.start[point - 1]))
        point--;
    if (point == 0 || point == text.length || text.start[--point] != '.')
        return text;

    while (digits < point && tc_is_digit(text.start[point - digits - 1]))
        digits++;
    return digits >= fewest_digits && digits < point ? (tc_slice){text.start, point} : text;
}

typedef struct {
    const char **text;
    size_t *row;
    size_t count, capacity, row_capacity;
} part_list;

/* Adds the parts between bars of the first name in a group, unless that is the whole text. */
static tc_status add_parts(tc_pool *pool, const char *text, size_t row, part_list *parts)
{
    const char *slashes = strstr(text, " /// "),
               *marks = strncmp(text, "ENS", 3) == 0 ? "|_;" : "|;";
    const char *end = slashes ? slashes : text + strcspn(text, ";");
    for (const char *at = text, *part; at < end && (slashes || strpbrk(text, marks));) {
        size_t length = TC_MIN(strcspn(at, marks), (size_t)(end - at));
        TC_TRY(tc_text_format(pool, &part, "%.*s", (int)length, at));
        at += length + 1;
        /* UniProt's databases, and the lengths and placeholders of GENCODE, name no gene. */
        if (tc_slice_is(tc_trimmed(part), "|sp|tr|-|?") ||
            (parts->count > 1 && parts->row[parts->count - 2] == row && tc_is_digit(*part)))
            continue;
        tc_slice bare = without_version(part);
        TC_GROW(pool, parts->text, parts->capacity, parts->count + 1);
        TC_GROW(pool, parts->row, parts->row_capacity, parts->count + 1);
        TC_TRY(
            tc_text_format(pool, &parts->text[parts->count], "%.*s", (int)bare.length, bare.start));
        parts->row[parts->count++] = row;
    }
    return TC_OK;
}

tc_status tc_gene_index_build(tc_pool *pool, const tc_data *data, tc_gene_index *index)
{
    const char **bare;
    part_list parts = {0};
    TC_NEW(pool, bare, data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        tc_slice text = without_version(data->id[row]);
        bare[row] = "";
        TC_TRY(add_parts(pool, data->id[row], row, &parts));
        TC_TRY(data->symbol ? add_parts(pool, data->symbol[row], row, &parts) : TC_OK);
        if (text.start[text.length] == '.')
            TC_TRY(tc_text_format(pool, &bare[row], "%.*s", (int)text.length, text.start));
    }

    *index = (tc_gene_index){.row_of_part = parts.row};
    TC_TRY(tc_ids_index(pool, parts.text, parts.count, &index->part));
    TC_TRY(tc_ids_index(pool, data->id, data->genes, &index->id));
    TC_TRY(tc_ids_index(pool, data->symbol, data->symbol ? data->genes : 0, &index->symbol));
    return tc_ids_index(pool, bare, data->genes, &index->unversioned);
}

/* `to` has room for the text. */
static const char *upper_copy(const char *text, char *to)
{
    for (size_t i = 0; (to[i] = text[i]); i++)
        to[i] = (char)(to[i] >= 'a' && to[i] <= 'z' ? to[i] - 'a' + 'A' : to[i]);
    return to;
}

tc_status tc_gene_index_add_caseless(tc_pool *pool, const tc_data *data, tc_gene_index *index)
{
    const char **text; /* the ids, and then the symbols */
    TC_NEW(pool, text, 2 * data->genes);
    TC_NEW(pool, index->caseless, 1);
    for (size_t i = 0; i < (data->symbol ? 2 : 1) * data->genes; i++) {
        const char *own = i < data->genes ? data->id[i] : data->symbol[i - data->genes];
        char *room;
        TC_NEW(pool, room, strlen(own) + 1);
        text[i] = upper_copy(own, room);
    }
    tc_data upper = {
        .genes = data->genes, .id = text, .symbol = data->symbol ? text + data->genes : NULL};
    TC_TRY(tc_gene_index_build(pool, &upper, index->caseless));
    index->caseless->upper = true;
    return TC_OK;
}

static size_t find(const tc_gene_index *index, const char *name, size_t occurrence)
{
    char upper[TC_MESSAGE_SIZE];
    name = index->upper && strlen(name) < sizeof upper ? upper_copy(name, upper) : name;
    char bare[LONGEST_VERSIONED_ID];
    tc_slice text = without_version(name);
    bool versioned = text.start[text.length] == '.' && text.length < sizeof bare;
    snprintf(bare, sizeof bare, "%.*s", versioned ? (int)text.length : 0, text.start);

    /* Only Ensembl's versions are all of one gene. Elsewhere .1 and .2 may be two isoforms. */
    const struct {
        const tc_ids *among;
        const char *name;
    } attempts[] = {{&index->id, name},
                    {&index->symbol, name},
                    {&index->unversioned, name},
                    {&index->id, bare},
                    {&index->unversioned, strncmp(bare, "ENS", 3) == 0 ? bare : ""}};
    const tc_ids *whole = NULL;
    const char *key = "", *part = versioned ? bare : name;
    for (size_t i = 0; i < TC_COUNT(attempts) && !whole; i++) {
        key = attempts[i].name;
        whole = !tc_is_blank(key) && tc_ids_find(attempts[i].among, key, 0) != TC_NONE
                    ? attempts[i].among
                    : NULL;
    }
    size_t row = whole ? tc_ids_find(whole, key, occurrence) : TC_NONE, wholes = 0;
    if (row != TC_NONE || tc_ids_find(&index->part, part, 0) == TC_NONE)
        return row;
    while (whole && tc_ids_find(whole, key, wholes) != TC_NONE)
        wholes++;
    size_t found = tc_ids_find(&index->part, part, occurrence - wholes);
    return found == TC_NONE ? TC_NONE : index->row_of_part[found];
}

size_t tc_gene_index_find(const tc_gene_index *index, const char *name, size_t occurrence)
{
    size_t prefix = strspn(name, "abcdefghijklmnopqrstuvwxyz-"),
           digits = strspn(name, "0123456789");
    char whole[LONGEST_VERSIONED_ID];
    const char *plain = prefix > 1 && name[prefix] == ':' ? name + prefix + 1 : name;
    /* KEGG's ids of the fly and the worm have a second prefix. */
    plain += strncmp(plain, "Dmel_", 5) == 0 || strncmp(plain, "CELE_", 5) == 0 ? 5 : 0;
    /* pandas writes the numbers of a column with gaps as 7157.0. */
    if (strcmp(name + digits, ".0") == 0 &&
        snprintf(whole, sizeof whole, "%.*s", (int)digits, name) > 0)
        plain = whole;
    return find(index, plain != name && find(index, name, 0) == TC_NONE ? plain : name, occurrence);
}
