/* Partition files get the same tolerance as tables. */
#include "inference/partition/file.h"
#include "support/examples.h"

/* Each gene with the first gene of its cluster, or with - if it has none. */
static const char *partition_in(const char *text)
{
    tc_partition_file file;
    const char *result = "";
    *warnings = '\0';
    if (tc_partition_file_read(pool, write_file("in.txt", text), &file) != TC_OK)
        return tc_context_message(context);
    for (size_t i = 0; i < file.count; i++)
        result = format("%s%s%s", result, file.id[i],
                        file.label[i] == TC_NONE ? "-" : file.id[file.label[i]]);
    return result;
}

TEST(the_forms_of_a_partition_read_alike)
{
    static const char *const forms[] = {
        "gene\tcluster\tfamily\na\t1\t1\nb\t2\t1\nc\t1\t1\nd\t0\tNA\n",
        "Clusters\r\nMade by;me\r\n\r\nGene;Label\r\na;G1\r\nb;S\r\nc;G1 \r\nd;-\r\n",
        ",0\na,1.0\nb,2.0\nc,1\nd,\n",
        "\"x\"\n\"a\" 1\n\"b\" 2\n\"c\" 1\n\"d\" NA\n",
        "\"\",\"gene\",\"k\"\n\"1\",\"a\",1\n\"2\",\"b\",2\n\"3\",\"c\",1\n\"4\",\"d\",0\n",
        "cluster,gene\n1,a\n2,b\n1,c\n0,d\n",
        "gene,symbol,cluster\na,p,1\nb,p,2\nc,q,1\nd,q,0\n",
        "a 7\nb 2\nc 7\nd 0\n",
        "a,early\nb,late\nc,early\nd,NA\n",
    };
    for (size_t i = 0; i < TC_COUNT(forms); i++) {
        const char *found = partition_in(forms[i]);
        CHECK(strcmp(found, "aabbcad-") == 0 && !*warnings, "%s gave %s %s", forms[i], found,
              warnings);
    }
}

TEST(doubtful_labels_are_reported)
{
    assert_string_equal(partition_in("gene,cluster\na,1\nb,none\nc,1\n"), "aabbca");
    CONTAINS(warnings, "line 3: among numbers, the label \"none\"");
    assert_string_equal(partition_in("gene,score,cluster\na,1,1\nb,1,2\n"), "aaba");
    CONTAINS(warnings, "from column 2, not from \"cluster\"");
    CONTAINS(partition_in("gene\na\nb\n"), "expected a header, then a gene and a label");
    CONTAINS(partition_in("gene,cluster\na,1\nb\n"), "line 3, column 2");
}

SUITE(CASE(the_forms_of_a_partition_read_alike), CASE(doubtful_labels_are_reported))
