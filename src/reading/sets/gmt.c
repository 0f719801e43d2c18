#include "reading/sets/gmt.h"

#include <string.h>

#include "reading/sets/lines.h"

/* Enrichr writes "TP53,1.0". A whole number stays for now, since yeast has a gene ARG5,6: matching
 * tries the name without it. */
static void drop_weight(char *gene)
{
    char *comma = strrchr(gene, ',');
    if (comma && strpbrk(comma, ".eE") && tc_text_to_number(comma + 1, &(double){0}))
        *comma = '\0';
}

tc_status tc_gmt_read(tc_reading *r, tc_gene_sets *sets, tc_source source, bool described)
{
    tc_lines lines = {source.text, 0};
    for (char *line; (line = tc_lines_next(&lines));) {
        if (*line == '#')
            continue;
        const char *name = tc_tidy(r, tc_line_take(&line, '\t'));
        if (!line)
            return TC_REJECT(r,
                             "%s, line %zu: has no tab; a GMT line is a set's name, a description "
                             "and the genes, with tabs between",
                             source.path, lines.number);
        if (!*name)
            return TC_REJECT(r, "%s, line %zu: the set has no name", source.path, lines.number);
        TC_TRY(tc_sets_begin(sets, name, described ? tc_line_take(&line, '\t') : ""));
        for (size_t gene; line;) {
            char *field = tc_line_take(&line, '\t');
            drop_weight(field);
            if (*field) {
                TC_TRY(tc_sets_name_gene(sets, field, &gene));
                TC_TRY(tc_sets_add_member(sets, gene));
            }
        }
    }
    return TC_OK;
}
