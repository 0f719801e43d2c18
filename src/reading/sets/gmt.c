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

void tc_gmt_read(tc_reading *r, tc_gene_sets *sets, char *text, bool described, tc_set_file *file)
{
    tc_lines lines = {text, 0};
    for (char *line; (line = tc_lines_next(&lines));) {
        if (*line == '#')
            continue;
        const char *name = tc_tidy(r, tc_line_take(&line, '\t'));
        if (!line)
            tc_reject(r, tc_line_place(r, file->path, lines.number),
                      "has no tab; a GMT line is a set's name, a description and the genes, with "
                      "tabs between");
        if (!*name)
            tc_reject(r, tc_line_place(r, file->path, lines.number), "the set has no name");
        tc_require(r, tc_set_begin(sets, file, name, described ? tc_line_take(&line, '\t') : ""));
        while (line) {
            char *gene = tc_line_take(&line, '\t');
            drop_weight(gene);
            if (*gene)
                tc_require(r, tc_set_add(sets, file, file->name.count - 1, gene));
        }
    }
}
