/* Annotation files as people have them. */
#include <glob.h>

#include "base/sort.h"
#include "reading/sets/set_table.h"
#include "support/examples.h"
#include "support/gene_sets.h"

static const char *ids[] = {"a", "b", "c", "d"};
static const tc_data table = {.genes = TC_COUNT(ids), .id = ids};

static int by_name(const void *sets, size_t a, size_t b)
{
    const tc_set *set = sets;
    return strcmp(set[a].name, set[b].name);
}

/* As "name (description) id id|", in the order of the names; or the refusal. */
static const char *sets_of(const char *const *paths, size_t count, const tc_data *data,
                           bool described, const char **note)
{
    tc_matched_sets sets;
    const char *text = "";
    size_t *order;
    if (match_files(paths, count, data, NULL, &sets) != TC_OK)
        return tc_context_message(context);
    *note = sets.notes.item[0];
    OK(tc_sort_indices(pool, sets.count, by_name, sets.set, &order));
    for (size_t s = 0; s < sets.count; s++) {
        const tc_set *set = &sets.set[order[s]];
        text = format(described && *set->description ? "%s%s (%s)" : "%s%s", text, set->name,
                      set->description);
        for (size_t row = 0; row < data->genes; row++)
            for (size_t i = set->first; i < set->end; i++)
                text = sets.row[i] == row ? format("%s %s", text, data->id[row]) : text;
        text = format("%s|", text);
    }
    return text;
}

/* Each folder has a table, its sets as plain pairs, and the same sets in another form. */
TEST(each_form_gives_the_sets_of_its_clean_file)
{
    glob_t folders, files;
    const char *note;
    assert_int_equal(glob(PROJECT_FOLDER "/tests/sets/forms/*", 0, NULL, &folders), 0);
    for (size_t i = 0; i < folders.gl_pathc; i++) {
        const char *folder = folders.gl_pathv[i], *clean = format("%s/clean-sets.tsv", folder),
                   *path[4];
        size_t count = 0;
        assert_int_equal(glob(format("%s/*", folder), 0, NULL, &files), 0);
        for (size_t k = 0; k < files.gl_pathc; k++)
            if (strcmp(files.gl_pathv[k], clean) != 0 && !strstr(files.gl_pathv[k], "/data.tsv"))
                path[count++] = format("%s", files.gl_pathv[k]);
        globfree(&files);
        const tc_data *data = read_data(format("%s/data.tsv", folder));
        const char *wanted = sets_of(&clean, 1, data, false, &note),
                   *found = sets_of(path, count, data, false, &note);
        CHECK(strchr(wanted, '|') && strcmp(found, wanted) == 0, "%s gave %s\n not %s", folder,
              found, wanted);
    }
    globfree(&folders);
}

TEST(each_rule_decides_its_example)
{
    const tc_guess *tables[] = {tc_set_form_rules, tc_set_column_rules};
    for (size_t i = 0; i < TC_COUNT(tables); i++) {
        for (const tc_guess *rule = tables[i]; rule->name; rule++) {
            const char *path = write_file("sets", rule->example), *note = NULL,
                       *found = sets_of(&path, 1, &table, false, &note);
            CONTAINS(note ? note : found, format(i      ? "known by %s"
                                                 : note ? "read as %s"
                                                        : " %s",
                                                 rule->name));
        }
    }
}

TEST(forms_that_are_not_read_are_named)
{
    static const char *const files[][2] = {{"!gpa-version: 1.1\n", "is GPAD"},
                                           {"<?xml version=\"1.0\"?>\n", "is XML"},
                                           {"{}\n", "is JSON"}};
    for (size_t i = 0; i < TC_COUNT(files); i++) {
        const char *path = write_file("sets", files[i][0]), *note;
        CONTAINS(sets_of(&path, 1, &table, false, &note), files[i][1]);
    }
}

TEST(other_files_of_the_same_kinds)
{
    static const char both[] = "GO:1 a b|GO:2 a|",
                      named[] = "GO:1 (one thing) a b|GO:2 (two things) a|", plain[] = "S a b|T c|";
    static const char *const files[][2] = {
        /* SGD's slim file, TAIR's with NOT, BioMart, and Bioconductor's select() */
        {"a\tAA1\tS1\tP\tone thing\tGO:1\tORF|Verified\nb\t\tS2\tP\tone thing\tGO:1\tORF|Dubious\n"
         "a\tAA1\tS1\tF\ttwo things\tGO:2\tORF|Verified\nc\t\tS3\tP\tother\t\tORF|Verified\n",
         named},
        {"!x\na\tlocus:1\tinvolved in\tone thing\tGO:1\t\nb\tlocus:2\tinvolved in\tone "
         "thing\tGO:1\t\n"
         "a\tlocus:1\thas\ttwo things\tGO:2\t\nc\tlocus:3\tNOT involved in\ttwo things\tGO:2\t\n",
         named},
        {"Gene stable ID,GO term name,GO term accession,GO domain\na,one thing,GO:1,x\nb,one "
         "thing,GO:1,x\n"
         "a,two things,GO:2,y\nc,,,\n",
         named},
        {"\"\",\"SYMBOL\",\"GO\",\"EVIDENCE\",\"ONTOLOGY\"\n\"1\",\"a\",\"GO:1\",\"IEA\",\"BP\"\n"
         "\"2\",\"b\",\"GO:1\",\"IDA\",\"BP\"\n\"4\",\"a\",\"GO:2\",\"IEA\",\"MF\"\n\"5\",\"c\",NA,"
         "NA,NA\n",
         both},
        /* Blast2GO's table and its .annot, WEGO, InterProScan, Trinotate, UniProt and BiNGO */
        {"SeqName\tDescription\t#GO\tGO IDs\tGO Names\na\ta kinase\t2\tP:GO:1; F:GO:2\tP:x; F:y\n"
         "b\ta pump\t1\tP:GO:1\tP:x\nc\t---NA---\t\t\t\n",
         both},
        {"a\tGO:1\ta kinase\na\tGO:2\nb\tGO:1\ta pump\n", both},
        {"a\tGO:1\tGO:2\nb\tGO:1\nc\n", both},
        {"a\tmd5\t90\tPfam\tPF1\tan x\tGO:1(InterPro)|GO:2(PANTHER)\nb\tmd6\t80\tPfam\tPF2\ta "
         "y\tGO:1(InterPro)\n"
         "c\tmd7\t70\tCoils\tC\ta z\t-\n",
         both},
        {"#gene_id\ttranscript_id\tgene_ontology_BLASTX\na\ta1\tGO:1^process^x`GO:2^function^y\n"
         "b\tb1\tGO:1^process^x\nc\tc1\t.\n",
         both},
        {"Entry\tGene Names\tGene Ontology (biological process)\tGene Ontology (molecular "
         "function)\n"
         "P1\ta c\tx [GO:1]\ty, z [GO:2]\nP2\tb\tx [GO:1]\t\n",
         both},
        {"GO:1\ta\nGO:1\tb\nGO:2\ta\n", both},
        {"gene\tGO\na\t['GO:1', 'GO:2']\nb\t['GO:1']\nc\t[]\n", both},
        {"a GO:1,GO:2\nb GO:1\n", both},
        /* Lists of other sets or of genes, Reactome, and sets in columns */
        {"gene\tpathway\na\tS,T\nb\tS\nc\t-\n", "S a b|T a|"},
        {"gene\tpathway\na\tgrowth, slow\nb\tgrowth, slow\n", "growth, slow a b|"},
        {"term\tgene\nup; early\ta\nup; late\tb\nup; early\tc\n", "up; early a c|up; late b|"},
        {"term\tgenes\nS\ta, b, x\nT\tc\n", plain},
        {"ID\tDescription\tgeneID\nS\t\ta/b\nT\t\tc/x\n", plain},
        {"S\tfirst set\ta\nS\tfirst set\tb\nT\tsecond set\tc\n",
         "S (first set) a b|T (second set) c|"},
        {"a\tR-HSA-1001\thttps://x/1001\tone thing\tIEA\tHomo "
         "sapiens\nb\tR-HSA-1001\thttps://x/1001\tone thing\tTAS\tHomo sapiens\n"
         "c\tR-HSA-1002\thttps://x/1002\ttwo things\tIEA\tHomo sapiens\n",
         "R-HSA-1001 (one thing) a b|R-HSA-1002 (two things) c|"},
        {"S,T\na,c\nb,\n", plain},
        {"My lists,\nS,T\na,c\nb,\n", plain},
        {"S\tT\nfirst\tsecond\nc\ta\n\tb\n", "S (first) c|T (second) a b|"},
        {"hsa:a\tpath:S\nhsa:b\tpath:S\n", "path:S a b|"},
        {"dme:Dmel_a\tpath:S\ndme:Dmel_b\tpath:S\n", "path:S a b|"},
        {"A\tS\nB\tS\nC\tT\n", plain},
        /* Sets that are named after genes */
        {"source,confidence,target\nd,high,a\nd,low,b\nc,low,a\nc,low,d\n", NULL},
        {"a\tb\na\tc\nd\tb\n", "a b c|d b|"},
        {"a\ta\tb\tc\nd\td\tb\n", "a (a) b c|d (d) b|"},
        {"R\t\tTF\tX1\nS\t\ta\tb\nT\t\tc\tX2\n", plain},
        {"a_up\ta\tb\tc\nd_up\td\tb\n", "a_up (a) b c|d_up (d) b|"},
        {"GO:1\tone thing\ta\tb\nGO:2\ttwo things\ta\n", named},
        {"one\tGO:1\ta\tb\ntwo\tGO:2\ta\n", "one (GO:1) a b|two (GO:2) a|"}};
    for (size_t i = 0; i < TC_COUNT(files); i++) {
        const char *path = write_file("sets", files[i][0]), *note = "",
                   *found = sets_of(&path, 1, &table, true, &note);
        CHECK(files[i][1] ? strcmp(found, files[i][1]) == 0 : strstr(found, "--set-column") != NULL,
              "%s\ngave %s (%s)", files[i][0], found, note);
    }
}

TEST(obo_names_lose_their_modifiers_and_escapes)
{
    static const char *const names[][2] = {{"x y {source=\"a ! b}\", z=1} ! comment", "x y"},
                                           {"x\\Wy\\nz\\! \\{a=b\\}", "x y z! {a=b}"},
                                           {"2-{[a]b}c acid {x}", "2-{[a]b}c acid {x}"},
                                           {"5\\\" end\\: a\\\\b\t!c", "5\" end: a\\b"}};
    for (size_t i = 0; i < TC_COUNT(names); i++) {
        const char *paths[] = {write_file("t", "a\tPO:1\n"),
                               write_file("o",
                                          format("[Term]\nid: PO:1\nname: %s\n", names[i][0]))},
                   *note;
        assert_string_equal(sets_of(paths, 2, &table, true, &note),
                            format("PO:1 (%s) a|", names[i][1]));
    }
}

SUITE(CASE(each_form_gives_the_sets_of_its_clean_file), CASE(each_rule_decides_its_example),
      CASE(forms_that_are_not_read_are_named), CASE(other_files_of_the_same_kinds),
      CASE(obo_names_lose_their_modifiers_and_escapes))
