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

tc_status tc_gene_index_build(tc_pool *pool, const tc_data *data, tc_gene_index *index)
{
    const char **bare;
    TC_NEW(pool, bare, data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        tc_slice text = without_version(data->id[row]);
        bare[row] = "";
        if (text.start[text.length] == '.')
            TC_TRY(tc_text_format(pool, &bare[row], "%.*s", (int)text.length, text.start));
    }

    TC_TRY(tc_ids_index(pool, data->id, data->genes, &index->id));
    TC_TRY(tc_ids_index(pool, data->symbol, data->symbol ? data->genes : 0, &index->symbol));
    return tc_ids_index(pool, bare, data->genes, &index->unversioned);
}

size_t tc_gene_index_find(const tc_gene_index *index, const char *name, size_t occurrence)
{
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
    for (size_t i = 0; i < TC_COUNT(attempts); i++)
        if (!tc_is_blank(attempts[i].name) &&
            tc_ids_find(attempts[i].among, attempts[i].name, 0) != TC_NONE)
            return tc_ids_find(attempts[i].among, attempts[i].name, occurrence);
    return TC_NONE;
}
