/* Symbols and descriptions, and lists that use them. */
#include <glob.h>

#include "reading/preparation/gene_list.h"
#include "support/examples.h"

static const tc_data *read_text(const char *text, const char *words)
{
    tc_data *data;
    OK(read_with(write_file("in.csv", text), words, &data));
    return keep_data(data);
}

/* As "symbol:description|", for each gene. */
static const char *names_of(const char *text, const char *words)
{
    const tc_data *data = read_text(text, words);
    const char *names = "";
    for (size_t row = 0; row < data->genes; row++)
        names = format("%s%s:%s|", names, data->symbol ? data->symbol[row] : "none",
                       data->about ? data->about[row] : "none");
    return names;
}

TEST(the_table_gives_symbols_and_descriptions)
{
    static const char *const tables[][2] = {
        {"gene,0,1\na,1,2\n", "none:none|"},
        {"id,gene_name,0,1\na, Per1 ,1,2\nb,NA,1,2\n", "Per1:none|:none|"},
        {"id,0,1,GENENAME,SYMBOL\na,1,2,period 1,Per1\n", "Per1:period 1|"},
        {"Name,Description,0,1\na,Per1,1,2\n", "Per1:none|"},
        {"id,description,0,1\na,a kinase,1,2\nb,actin,1,2\n", "none:a kinase|none:actin|"},
        {"gene,symbol,time,value\na,Per1,0,1\nb,Cry1,0,2\nb,Cry1,1,3\na,Per1,1,4\n",
         "Per1:none|Cry1:none|"},
    };
    for (size_t i = 0; i < TC_COUNT(tables); i++)
        assert_string_equal(names_of(tables[i][0], ""), tables[i][1]);
    assert_string_equal(names_of("id,symbol,0,1\na,A,1,2\n",
                                 format("replicate-files=%s",
                                        write_file("more", "id,symbol,0,1\nb,B,1,2\na,A,3,4\n"))),
                        "A:none|B:none|");
}

TEST(a_file_of_names_goes_before_the_table)
{
    static const char table[] = "id,symbol,0,1\nENSG00001.4,old,1,2\nb,Cry1,1,2\n";
    static const char *const files[][2] = {
        {"ENSG00001\tPer1\nz\tZ\nENSG00001\tPer2\n", "Per1:none|Cry1:none|"},
        {"ENSG00001.5,Per1,period 1\n", "Per1:period 1|Cry1:|"},
        {"Gene description\tGene name\tGene stable ID\nperiod 1\tPer1\tENSG00001\n",
         "Per1:period 1|Cry1:|"},
        {"\"symbol\"\n\"b\" \"Cry2\"\n", "old:none|Cry2:none|"},
    };
    for (size_t i = 0; i < TC_COUNT(files); i++)
        assert_string_equal(
            names_of(table, format("gene-names=%s", write_file("names", files[i][0]))),
            files[i][1]);
    REFUSALS({table, format("gene-names=%s", write_file("names", "y,Y\nz,Z\n")),
              "its ids look like \"z\"", NULL});
}

/* Each folder has a table, its names as a clean file, and the same names in another form. */
TEST(each_form_gives_the_names_of_its_clean_file)
{
    glob_t files;
    assert_int_equal(glob(PROJECT_FOLDER "/tests/input/names/*/[gnt]*", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i],
                   *folder = format("%.*s", (int)(strrchr(path, '/') - path), path);
        const char *table = read_file(format("%s/data.tsv", folder));
        const char *found =
            names_of(table, format("gene-names=%s", write_file("own", read_file(path))));
        assert_string_equal(
            found,
            names_of(table,
                     format("gene-names=%s",
                            write_file("clean", read_file(format("%s/clean-names.tsv", folder))))));
    }
    globfree(&files);
}

TEST(other_files_of_names)
{
    static const char table[] = "id,0,1\nENSG00001,1,2\nENSG00002,1,2\n",
                      both[] = "A1:none|B1:none|";
    static const char *const files[][3] = {
        {"hgnc_id\tsymbol\tname\tlocus_group\talias_symbol\tensembl_gene_id\nHGNC:1\tA1\tone "
         "thing\tprotein-coding gene\tX\tENSG00001\n"
         "HGNC:2\tB1\ttwo things\tother\tY\tENSG00002\n",
         "", "A1:one thing|B1:two things|"},
        {"TXNAME,GENEID,SYMBOL\nENST00007,ENSG00001,A1\nENST00008,ENSG00002,B1\n", "", both},
        {"A1\tENSG00001\nB1\tENSG00002\n", "", both},
        {"ENSG00001\tA1\tGene Expression\nENSG00002\tB1\tGene Expression\n", "", both},
        {"\"V1\" \"V2\"\n\"1\" \"ENSG00001\" \"A1\"\n\"2\" \"ENSG00002\" \"B1\"\n", "", both},
        {"ENSG00001\t1\t500\t+\tA1\nENSG00002\t1\t900\t+\tB1\n", "", both},
        {"##gff-version 3\n1\tx\tgene\t1\t9\t.\t+\t.\tID=gene:ENSG00001;Name=A1;gene_id=ENSG00001\n"
         "1\tx\tmRNA\t1\t9\t.\t+\t.\tID=transcript:T1;Parent=gene:ENSG00001;Name=A1-201\n###\n"
         "1\tx\tgene\t1\t9\t.\t+\t.\tID=gene:ENSG00002;Name=B1;gene_id=ENSG00002\n",
         "", both},
        {"ENSG00001,NM_0001\nENSG00002,NM_0002\n", "", "NM_0001:none|NM_0002:none|"},
        {"ENSG00001,A1\nENSG00002,A1\n", "", "A1:none|A1:none|"},
        {"ENSG00001,CG1001,2L\nENSG00002,CG1002,2R\nENSG00003,CG1003,2L\nENSG00004,CG1004,2R\n"
         "ENSG00005,CG1005,2L\n",
         "", "CG1001:none|CG1002:none|"},
        {"id,symbol,entrez\nENSG00001,A1,71\nENSG00002,B1,72\n", "name-column=entrez",
         "71:none|72:none|"},
        {"ENSG00001,A1,x1\nENSG00002,B1,x2\n", "name-column=3", "x1:none|x2:none|"}};
    for (size_t i = 0; i < TC_COUNT(files); i++)
        assert_string_equal(names_of(table, format("gene-names=%s %s",
                                                   write_file("names", files[i][0]), files[i][1])),
                            files[i][2]);
    REFUSALS(
        {table,
         format("gene-names=%s", write_file("names", "ENST00007,ENSG00001\nENST00008,ENSG00002\n")),
         "choose one with --name-column", NULL});
}

TEST(a_list_may_have_symbols_and_lack_versions)
{
    const tc_data *data = read_text("id,symbol,0,1\nENSG00001.4,A,1,2\nAT1G01010.1,B,1,2\nc,B,1,2\n"
                                    "d,c,1,2\nNkx2.5,E,1,2\n",
                                    "");
    static const char *const lists[][2] = {
        {"symbol\nB\n", "AT1G01010.1 c "},
        {"c\nENSG00001\n", "c ENSG00001.4 "},
        {"A\nAT1G01010.2\nNkx2\n", "ENSG00001.4 AT1G01010.2 Nkx2 "}};
    for (size_t i = 0; i < TC_COUNT(lists); i++) {
        tc_gene_list list;
        const char *ids = "";
        OK(tc_gene_list_read(pool, write_file("list", lists[i][0]), data, &(tc_strings){0}, &list));
        for (size_t k = 0; k < list.ids.count; k++)
            ids = format("%s%s ", ids, list.ids.item[k]);
        assert_string_equal(ids, lists[i][1]);
    }
}

TEST(gff3_has_escapes_and_ncbi_numbers)
{
    const char *names = write_file("n", "1\tx\tgene\t1\t9\t.\t+\t.\tID=gene-A;Dbxref=GeneID:7157,"
                                        "HGNC:1;Name=A;description=one%2C two 5%\n");
    tc_data *data;
    OK(read_with(write_file("in", "gene,0,1\n7157,1,2\n"), format("gene-names=%s", names), &data));
    assert_string_equal(keep_data(data)->symbol[0], "A");
    assert_string_equal(data->about[0], "one, two 5%");
}

SUITE(CASE(gff3_has_escapes_and_ncbi_numbers), CASE(the_table_gives_symbols_and_descriptions),
      CASE(a_file_of_names_goes_before_the_table),
      CASE(each_form_gives_the_names_of_its_clean_file), CASE(other_files_of_names),
      CASE(a_list_may_have_symbols_and_lack_versions))
