/* A remedy that a message offers must work, and is not offered again. */
#include "support/examples.h"

typedef struct {
    const char *text, *options;
    const char *offer; /* as the message spells it, without its dashes */
    const char *value; /* the user's own, where the message cannot know it; or NULL */
    const char *expected;
} remedy;

/* The refusal, the warnings, and why there are no times. */
static const char *messages(const char *text, const char *words)
{
    tc_data *data;
    if (read_with(write_file("in.txt", text), words, &data) != TC_OK)
        return format("%s", tc_context_message(context));
    return format("%s%s", warnings, keep_data(data)->no_times ? data->no_times : "");
}

static const char *file_option(const char *option, const char *text)
{
    static size_t count;
    return format("%s=%s", option, write_file(format("file%zu", count++), text));
}

TEST(each_remedy_gives_the_right_reading)
{
    static const char two[] = "gene t0_r1 t2_r1|a 1 2|",
                      crossed[] = "gene x_t0_r1 x_t2_r1 y_t0_r1 y_t2_r1|a 1 2 3 4|";
    static const char by_g[] = "gene,time,g,value\na,0,x,1\na,2,x,2\na,0,y,3\na,2,y,4\n",
                      pq[] = "gene,p,q\na,1,2\n";
    const remedy remedies[] = {
        {"gene,0h,2h\na,1,fail\nb,1,2\n", "", "missing fail", NULL,
         "gene t0_r1 t2_r1|a 1 NA|b 1 2|"},
        {"gene,0h,2h\na,x,-999\nb,1,2\n", "missing=x", "missing x,-999", NULL,
         "gene t0_r1 t2_r1|a NA NA|b 1 2|"},
        {"gene;0h;2h\na;1,234;5\n", "", "decimal comma", NULL, "gene t0_r1 t2_r1|a 1.234 5|"},
        {"gene,0h,2h,0h_sd,2h_sd\na,1,2,3,4\n", "", "columns", "*h", two},
        {"sample,a,b\n0h,1,1\n2h,2,2\n4h,3,3\n", "", "transpose", "yes",
         "gene t0_r1 t2_r1 t4_r1|a 1 2 3|b 1 2 3|"},
        {"a,1.1,0.7\nb,1,2\n", "times=0,2", "no-header", "yes",
         "gene t0_r1 t2_r1|a 1.1 0.7|b 1 2|"},
        {"0h,2h,n\n1.5,2,7\n", "", "id-column", "n", "gene t0_r1 t2_r1|7 1.5 2|"},
        {"ID,gene,time,value\nm,a,0,1\nm,b,0,3\nm,a,2,2\nm,b,2,4\nm,c,2,5\nm,c,0,5\n", "",
         "id-column gene", NULL, "gene t0_r1 t2_r1|a 1 2|b 3 4|c 5 5|"},
        {"gene,time,count,tpm\na,0,7,1\na,2,8,2\n", "", "value-column", "tpm", two},
        {"gene\t0h\t2h\na\t1,234\t5\n", "", "decimal point", NULL, "gene t0_r1 t2_r1|a 1234 5|"},
        {"gene,0h,2h,3h\na,1,2,x\nb,1,2,3\n", "", "columns", "0h,2h",
         "gene t0_r1 t2_r1|a 1 2|b 1 2|"},
        {"gene,0h,2h,0h_norm,2h_norm\na,1,2,3,4\n", "", "columns", "*h", two},
        {"gene,0h_count,2h_count,0h_tpm,2h_tpm\na,3,4,1,2\n", "", "columns", "*tpm", two},
        {"gene,16:00,20:00,00:00\na,1,2,3\n", "", "times", "0,4,8",
         "gene t0_r1 t4_r1 t8_r1|a 1 2 3|"},
        {"gene,2h,1m\na,1,2\n", "", "times", "2h,1mo", "gene t2_r1 t730.5_r1|a 1 2|"},
        {"gene,0h,2h\ndiet,x,y\na,1,2\n", "", "condition-column diet", NULL,
         "gene x_t0_r1 y_t2_r1|a 1 2|"},
        {pq, file_option("samples", "sample,time,condition\np,0,early\nq,2,late\n"),
         "condition-column none", NULL, two},
        {"gene,0h_a,0h_b,2h_a,2h_b\na,1,3,2,4\n", "", "samples",
         write_file("sheet", "sample,condition\n0h_a,x\n0h_b,y\n2h_a,x\n2h_b,y\n"), crossed},
        {"gene,p,q,r\na,0,2,2\n",
         file_option("samples", "sample,time,donor,tech_rep\np,0,x,1\nq,0,x,2\nr,2,x,1\n"),
         "merge-technical", "yes", two},
        {"time,pH,g1,g2,g3,g4,g5,g6,g7,g8\n0,5,1,1,1,1,1,1,1,1\n2,5,2,2,2,2,2,2,2,2\n", "", "genes",
         write_file("genes", "g1\n"), "gene t0_r1 t2_r1|g1 1 2|"},
        {by_g, "", "condition-column g", NULL, crossed},
        {by_g, "", "replicate-column g", NULL, "gene t0_r1 t0_r2 t2_r1 t2_r2|a 1 3 2 4|"},
        {pq, file_option("samples", "sample,when\np,0\nq,2\n"), "time-column", "when", two},
        {"gene,p,q,r,s\na,1,2,3,4\n",
         file_option("samples", "sample,time,day\np,0,1\nq,2,1\nr,0,2\ns,2,2\n"),
         "time-column day,time", NULL, "gene t0_r1 t2_r1 t24_r1 t26_r1|a 1 2 3 4|"},
        {"gene,p,q,r,s\na,1,2,3,4\n",
         file_option("samples",
                     "sample,time,genotype,strain\np,0,x,x1\nq,0,x,x2\nr,0,y,y1\ns,0,y,y2\n"),
         "condition-column genotype", NULL, "gene x_t0_r1 x_t0_r2 y_t0_r1 y_t0_r2|a 1 2 3 4|"},
        {"gene,1,2\na,1,2\n", file_option("samples", "rep,time\n1,0\n2,2\n"), "sample-column",
         "rep", two},
        {pq, format("times=0,2 %s", file_option("gene-names", "ENST00007,a\n")), "name-column", "1",
         two}};
    for (const remedy *r = remedies; r < remedies + TC_COUNT(remedies); r++) {
        int length = (int)strcspn(r->offer, " ");
        const char *words = format("%s %.*s=%s", r->options, length, r->offer,
                                   r->value ? r->value : r->offer + length + 1);
        CONTAINS(messages(r->text, r->options), format("--%s", r->offer));
        assert_string_equal(dump(r->text, words), r->expected);
        CHECK(!strstr(messages(r->text, words), format("--%s", r->offer)), "%s offers %s again",
              r->text, r->offer);
    }
}

SUITE(CASE(each_remedy_gives_the_right_reading))
