#include "reading/sets/lists.h"

#include <string.h>

#include "base/words.h"
#include "reading/sets/lines.h"

static const char set_headings[] =
    "set|geneset|setname|setid|gsname|term|termid|pathway|pathwayid|go|goid|goterm|"
    "gotermaccession|category|complex|regulon|signature|phase";
static const char gene_headings[] =
    "gene|genes|geneid|genesymbol|symbol|genename|genestableid|ensemblgene|ensemblgeneid|"
    "entrezgene|entrezid|orf|locustag|target";
static const char description_headings[] = "description|gsdescription|termname|gotermname";

/* Enrichr writes "TP53,1.0". A whole number stays for now, since yeast has a gene ARG5,6: matching
 * tries the name without it. */
static void drop_weight(char *gene)
{
    char *comma = strrchr(gene, ',');
    if (comma && strpbrk(comma, ".eE") && tc_text_to_number(comma + 1, &(double){0}))
        *comma = '\0';
}

static tc_status read_gmt_line(tc_gene_sets *sets, char *line, size_t number)
{
    tc_context *context = sets->pool.context;
    const char *name = tc_line_take(&line, '\t');
    if (!line)
        return TC_REFUSE(context,
                         "%s, line %zu: has no tab; a GMT line is a set's name, a description "
                         "and the genes, with tabs between",
                         sets->reading, number);
    if (!*name)
        return TC_REFUSE(context, "%s, line %zu: the set has no name", sets->reading, number);

    TC_TRY(tc_sets_begin(sets, name, tc_line_take(&line, '\t')));
    while (line) {
        char *field = tc_line_take(&line, '\t');
        size_t gene;
        drop_weight(field);
        if (!*field)
            continue;
        TC_TRY(tc_sets_name_gene(sets, field, &gene));
        TC_TRY(tc_sets_add_member(sets, gene));
    }
    return TC_OK;
}

tc_status tc_gmt_read(tc_gene_sets *sets, tc_source source)
{
    tc_lines lines = {source.text, 0};
    for (char *line; (line = tc_lines_next(&lines));)
        if (*line != '#')
            TC_TRY(read_gmt_line(sets, line, lines.number));
    return TC_OK;
}

bool tc_set_table_is_header(const tc_record *record)
{
    return tc_record_find(record, set_headings) != TC_NONE &&
           tc_record_find(record, gene_headings) != TC_NONE;
}

typedef struct {
    size_t set, gene, description; /* the last may be TC_NONE */
    const tc_record *body;
    bool has_header; /* that names both columns */
} table_layout;

/* Finds the columns, and the first line of pairs. Without a header that names both columns the set
 * comes first, unless the first field is a heading for genes. */
static table_layout find_layout(const tc_records *records)
{
    const tc_record *first = records->record, *end = first + records->count;
    while (first + 1 < end && (tc_record_is_comment(first, 2) || tc_record_filled(first) < 2))
        first++;
    if (!tc_set_table_is_header(first)) {
        bool gene_first = tc_record_find(first, gene_headings) == 0;
        return (table_layout){gene_first, !gene_first, TC_NONE, first + gene_first, false};
    }

    size_t shift = first + 1 < end && first[1].count == first->count + 1; /* R's row names */
    size_t description = tc_record_find(first, description_headings);
    return (table_layout){tc_record_find(first, set_headings) + shift,
                          tc_record_find(first, gene_headings) + shift,
                          description == TC_NONE ? TC_NONE : description + shift, first + 1, true};
}

tc_status tc_set_table_read(tc_gene_sets *sets, const tc_records *records)
{
    TC_SCRATCH(scratch, sets->pool.context);
    table_layout layout = find_layout(records);
    tc_dictionary names = {0};
    tc_strings descriptions = {0};
    tc_memberships list = {0};
    for (const tc_record *r = layout.body; r < records->record + records->count; r++) {
        if (tc_record_is_comment(r, 2))
            continue;
        if (!layout.has_header && (r->count < 2 || tc_record_extent(r) > 2))
            return TC_REFUSE(scratch.context,
                             "%s, line %zu: has %zu field%s; a table of gene sets has two columns, "
                             "set and gene, or a header that names those",
                             sets->reading, r->line, r->count, tc_plural(r->count));

        const char *name, *member;
        size_t set, gene;
        TC_TRY(tc_trimmed_copy(&scratch, tc_record_field(r, layout.set), &name));
        TC_TRY(tc_trimmed_copy(&scratch, tc_record_field(r, layout.gene), &member));
        if (!*name || !*member || strcmp(name, "NA") == 0 || strchr(member, '\t'))
            continue;
        TC_TRY(tc_dictionary_add(&scratch, &names, name, &set));
        if (set == descriptions.count)
            TC_TRY(tc_strings_add(&scratch, &descriptions, tc_record_field(r, layout.description)));
        TC_TRY(tc_sets_name_gene(sets, member, &gene));
        TC_TRY(tc_memberships_add(&scratch, sets, &list, set, gene));
    }
    return tc_sets_add_all(sets, &list, names.words.count, names.words.item, descriptions.item);
}
