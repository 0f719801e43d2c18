/* Symbols and descriptions, and lists that use them. */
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

SUITE(CASE(the_table_gives_symbols_and_descriptions), CASE(a_file_of_names_goes_before_the_table),
      CASE(a_list_may_have_symbols_and_lack_versions))
