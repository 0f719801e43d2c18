/* Times, replicates and conditions from the samples' names. */
#include "reading/times/names.h"
#include "support/examples.h"

typedef struct {
    const char *const *name;
    size_t count;
    tc_named named;
} request;

static void read_names(tc_reading *reading, void *argument)
{
    request *asked = argument;
    asked->named = tc_names_read(reading, asked->name, asked->count);
}

/* Names parted by bars, read in both directions: "condition:time" for each, or the problem. */
static const char *reading_of(const char *header, bool backwards)
{
    const char *name[40], *reversed[40], *result = "";
    size_t count = 0;
    for (char *rest, *word = strtok_r((char *)format("%s", header), "|", &rest); word;
         word = strtok_r(NULL, "|", &rest))
        name[count++] = word;
    for (size_t k = 0; k < count; k++)
        reversed[k] = name[count - 1 - k];
    request asked = {backwards ? reversed : name, .count = count};
    OK(tc_reading_run(&(tc_reading){.pool = pool}, read_names, &asked));
    tc_named named = asked.named;
    if (named.problem)
        return format("problem: %s", named.problem);
    for (size_t i = 0; i < count; i++) {
        size_t k = backwards ? count - 1 - i : i;
        result = format("%s%s%s%s%g", result, i ? " " : "", named.condition[k],
                        *named.condition[k] ? ":" : "", named.time[k]);
    }
    return result;
}

TEST(names_with_one_reading_are_read)
{
    static const char *const headers[][2] = {
        {"0|0|10|10", "0 0 10 10"},
        {"-1|0|0,5|1e1|2", "-1 0 0.5 10 2"},
        {"0|0.1|0.2|0.5|1", "0 0.1 0.2 0.5 1"},
        {"0h|30min|2h|1d", "0 0.5 2 24"},
        {"0|30 min|1h30min|2 hours", "0 0.5 1.5 2"},
        {"30s|1m|5m", "30 60 300"},
        {"1d|1wk|2w", "1 7 14"},
        {"0:00|0:30|1:00|10:15:00", "0 0.5 1 10.25"},
        {"0min_1|0min_2|30min_1|30min_2", "0 0 30 30"},
        {"WT_1day_1|WT_1day_2|WT_3days_1|WT_1wk_1", "1 1 3 7"},
        {"0 hr 1|0 hr 2|6 hr 1|6_hr_2", "0 0 6 6"},
        {"0h1|0h2|30min1|30min2", "0 0 0.5 0.5"},
        {"Col0day3|Col0day6", "3 6"},
        {"Col0 day 1|Col0 day 2|mut day 1|mut day 2", "Col0:1 Col0:2 mut:1 mut:2"},
        {"wt_P0|wt_P5|ko_P0|ko_P5", "wt_P:0 wt_P:5 ko_P:0 ko_P:5"},
        {"0h|0p5h|1p25h", "0 0.5 1.25"},
        {"0hA|0hB|2hA|2hB", "0 0 2 2"},
        {"0hR1|0hR2|2hrR1", "0 0 2"},
        {"E10.5_1|E10.5_2|E12.5_1", "10.5 10.5 12.5"},
        {"wt_E9.5|wt_E11.5|ko_E9.5|ko_E11.5", "wt:9.5 wt:11.5 ko:9.5 ko:11.5"},
        {"E12|E14|E16|P0|P4", "12 14 16 19 23"},
        {"P1_rep1|P1_rep2|P7_rep1|P28_rep1", "1 1 7 28"},
        {"stage10|stage11|stage13", "10 11 13"},
        {"0h|5m|30m|1h", "0 0.0833333 0.5 1"},
        {"00h|05h|10h", "0 5 10"},
        {"Day.0|Day.2|Day.7", "0 2 7"},
        {"S1_0h_r1|S2_0h_r2|S3_2h_r1", "0 0 2"},
        {"wt_0h_1_S1_L001_R1_001.fastq.gz|wt_0h_2_S2_L001_R1_001.fastq.gz|wt_2h_1_S3_L002_R1_001."
         "fq",
         "0 0 2"},
        {"GSM11_0h_ATCACG|GSM12_0h_CGATGT|GSM13_2h_TTAGGC", "0 0 2"},
        {"0h_1Aligned.out.bam|0h_2Aligned.out.bam|2h_1Aligned.out.bam|2h_2Aligned.out.bam",
         "0 0 2 2"},
        {"0h_1_trimmed|0h_2_trimmed|2h_1_trimmed|2h_2_trimmed", "0 0 2 2"},
        {"T0|T2|T10", "0 2 10"},
        {"t:0|t:10|t=20|time 30", "0 10 20 30"},
        {"ZT3|ZT15|zt27", "3 15 27"},
        {"00d|04d|12d", "0 4 12"},
        {"6hpi|24hpi|2dpi", "6 24 48"},
        {"day7_rep2|day7_rep1|day14_rep1", "7 7 14"},
        {"Rep1_D0|Rep2_D0|Rep1_D3", "0 0 3"},
        {"rep1.0h|rep2.0h|rep1.12h", "0 0 12"},
        {"T0R1|T0R2|T5R1", "0 0 5"},
        {"T0 R1|T0 R2|T5 R1", "0 0 5"},
        {"TP1_1|TP1_2|TP2_1|TP10_1", "1 1 2 10"},
        {"0h-1|0h-2|2h-1|2h-2", "0 0 2 2"},
        {"0_1|0_2|10_1|10_2", "0 0 10 10"},
        {"0...2|0...3|10...4", "0 0 10"},
        {"0h_A|0h_B|2h_A|2h_B", "0 0 2 2"},
        {"0a|0b|0c|0d|10a|10d", "0 0 0 0 10 10"},
        {"T0_A|T0_D|T0_B|T0_C|T6_A|T6_B|T6_C|T6_D", "0 0 0 0 6 6 6 6"},
        {"T6A|T6B|T6C|T6D|T9A|T9B|T9C|T9D", "6 6 6 6 9 9 9 9"},
        {"day2_a|day2_b|day2_c|day2_d|day2_e|day2_f|day2_g|day2_h", "2 2 2 2 2 2 2 2"},
        {"day-1|day0|day1", "-1 0 1"},
        {"day-1|day-2|day-3", "1 2 3"},
        {"WT_-1h|WT_0h|WT_.5h", "-1 0 0.5"},
        {"alpha0|alpha7|alpha14", "0 7 14"},
        {"cdc15_10|cdc15_30|cdc15_50", "10 30 50"},
        {"cdc28_0|cdc28_10|cdc28_20", "0 10 20"},
        {"YPS183.T0|YPS183.T24", "0 24"},
        {"H9_D0|H9_D3", "0 3"},
        {"H0|H2|H24", "0 2 24"},
        {"120|180|1440", "120 180 1440"},
        {"0|0,125|1,25", "0 0.125 1.25"},
        {"wt_0h_tpm|wt_2h_tpm|ko_0h_tpm|ko_2h_tpm", "wt_tpm:0 wt_tpm:2 ko_tpm:0 ko_tpm:2"},
        {"X0|X0.1|X10|X10.1", "0 0 10 10"},
        {"X0|X0.1|X0.2|X0.5|X0.5.1|X10|X10.1", "0 0 0 0.5 0.5 10 10"},
        {"X0|X0.5|X1|X2", "0 0.5 1 2"},
        {"X0h|X0h.1|X0.5h|X0.5h.1", "0 0 0.5 0.5"},
        {"T0|T0.1|T10|T10.1", "0 0 10 10"},
        {"WT_D0_1|WT_D0_2|WT_D5_1|KO_D0_1|KO_D5_3", "WT:0 WT:0 WT:5 KO:0 KO:5"},
        {"WT-0h|WT-2h|KO-0h|KO-4h", "WT:0 WT:2 KO:0 KO:4"},
        {"0h WT|2h WT|0h KO|2h KO", "WT:0 WT:2 KO:0 KO:2"},
        {"WT - 0h|WT - 2h|KO - 0h|KO - 2h", "WT:0 WT:2 KO:0 KO:2"},
        {"logFC (2h)|logFC (4h)", "2 4"},
        {"T0_M|T2_M|T0_F|T2_F", "M:0 M:2 F:0 F:2"},
        {"WT_0_1|WT_0_2|WT_6_1|KO_0_1|KO_6_1", "WT:0 WT:0 WT:6 KO:0 KO:6"},
        {"wt_0h_lps|wt_2h_lps|wt_0h_pbs|wt_2h_pbs", "wt_lps:0 wt_lps:2 wt_pbs:0 wt_pbs:2"},
        {"Dox+_0h|Dox+_2h|Dox-_0h|Dox-_2h", "Dox+:0 Dox+:2 Dox-:0 Dox-:2"},
        {"-Dox_0h|-Dox_2h|+Dox_0h|+Dox_2h", "-Dox:0 -Dox:2 +Dox:0 +Dox:2"},
        {"0h_-Dox|2h_-Dox|0h_Dox|2h_Dox", "-Dox:0 -Dox:2 Dox:0 Dox:2"},
        {"dose1_0h_r1|dose1_2h_r1|dose2_0h_r1|dose2_2h_r1", "dose1:0 dose1:2 dose2:0 dose2:2"},
        {"k_o_t0_r1|2h_t1e-05_r1|2h_t-3_r2", "k_o:0 2h:1e-05 2h:-3"},
        {"map/a/wt_0h_1.sorted.bam|map/b/wt_0h_2.sorted.bam|map/c/wt_6h_1.sorted.bam", "0 0 6"},
    };
    for (size_t i = 0; i < 2 * TC_COUNT(headers); i++) {
        const char *found = reading_of(headers[i / 2][0], i % 2);
        CHECK(strcmp(found, headers[i / 2][1]) == 0, "%s gave %s", headers[i / 2][0], found);
    }
}

TEST(names_with_rival_readings_or_none_are_not)
{
    static const char *const headers[][2] = {
        {"liver|lung", "names no time"},
        {"control|1h|2h", "names no time"},
        {"S01|S02|S03", "names no time"},
        {"sample0|sample1|sample2", "names no time"},
        {"GSM100|GSM102|GSM104", "names no time"},
        {"0uM|10uM|20uM", "names no time"},
        {"c1|c2|c3", "just count samples"},
        {"ctrl_0|ctrl_1|lps_0|lps_1", "just count samples"},
        {"H1|H2|D1|D2", "a unit or a group"},
        {"logFC_2h|padj_2h|logFC_4h|padj_4h", "a statistic"},
        {"0h Signal|0h p-value|2h Signal|2h p-value", "a statistic"},
        {"0h_avg|0h_stderr|2h_avg|2h_stderr", "a statistic"},
        {"0h_1_count|0h_1_fpkm|2h_1_count|2h_1_fpkm", "another unit"},
        {"H460_1|H460_2|H1299_1|H1299_2", "a unit or a group"},
        {"E1|E2|P1|P2", "problem"},
        {"P1_1|P1_2|P2_1|P2_2", "just count samples"},
        {"3W_1|3D_1|6W_1|6D_1", "a unit or a condition"},
        {"1_hour_1|1_hour_2|2_hour_1", "two numbers"},
        {"D1.1uM|D3.1uM|D1.10uM|D3.10uM", "part two numbers"},
        {"wt_0h|wt_2h|wt_0h_norm|wt_2h_norm", "another measure"},
        {"0h_1|0h_2|0h_mean|2h_1|2h_2|2h_mean", "another measure"},
        {"0S|0D|6S|6D", "a unit or a condition"},
        {"0h|05h|1h|2h", "leading zero"},
        {"T0|T025|T1|T2", "leading zero"},
        {"0h|24h|1m|3m|6m", "minutes or months"},
        {"Day.2|Day0|Day3", "minus sign"},
        {"T.30|T0|T15", "minus sign"},
        {"WT_.2h|WT_0h|WT_4h", "minus sign"},
        {"X.5h|X0h|X4h", "minus sign"},
        {"0h_raw|0h_norm|2h_raw|2h_norm", "another unit"},
        {"0h_S1|0h_S2|2h_S1|2h_S2", "a condition from a replicate"},
        {"dose0_24h|dose10_24h|dose20_24h", "problem"},
        {"pre_2h|pre_1h|post_1h|post_2h", "part of its time"},
        {"8:00 AM|10:00 AM|12:00 PM|4:00 PM", "part of its time"},
        {"0min|1,440min|2,880min", "decimals or thousands"},
        {"AT1G01010|AT1G01020|AT1G01030", "names no time"},
        {"101|102|201|202", "just count samples"},
        {"20240105|20240110|20240115", "just count samples"},
        {"X1|X2|X3", "just count samples"},
        {"P12|P37|P58", "just count samples"},
        {"HBR_1|HBR_2|UHR_1|UHR_2", "just count samples"},
        {"1_1|1_2|2_1|2_2", "just count samples"},
        {"cdc28.0|cdc28.10|cdc28.100", "problem"},
        {"cdc28.0h|cdc28.10h", "part two numbers"},
        {"WT.1.0h|WT.1.12h|WT.2.0h|WT.2.12h", "part two numbers"},
        {"0|0.1|10|10.1", "fraction of its time"},
        {"X0|X0.1|X1|X10", "fraction of its time"},
        {"T0.1|T0.2|T10.1|T10.2", "fraction of its time"},
        {"X.1|X0|X1", "problem"},
        {"0|30|2h", "problem"},
        {"T1|T2|3h", "does not go with"},
        {"1d|1m|2m", "minutes or months"},
        {"ZT0|ZT12|CT0|CT12", "does not go with"},
        {"D1_0h|D1_6h|D2_0h|D2_6h", "two numbers"},
        {"WT1_0h|WT2_0h|WT1_2h|WT2_2h", "a condition from a replicate"},
        {"WT_1_D0|WT_2_D0|WT_1_D2|WT_2_D2", "a condition from a replicate"},
        {"wt_0h|wt_2h|WT_0h|WT_2h", "a condition from a replicate"},
        {"0h_1|0h_10|2h_1|2h_10", "a condition from a replicate"},
        {"0h|0_5h|1h|2h", "a condition from a replicate"},
        {"0-2h|2-4h|4-6h", "a condition from a replicate"},
        {"2024-01-05|2024-01-10|2024-01-15", "problem"},
        {"05/01/2024|10/01/2024|15/01/2024", "problem"},
    };
    for (size_t i = 0; i < 2 * TC_COUNT(headers); i++) {
        const char *found = reading_of(headers[i / 2][0], i % 2);
        CHECK(strstr(found, headers[i / 2][1]), "%s gave %s", headers[i / 2][0], found);
    }
}

TEST(a_problem_comes_with_the_option_that_settles_it)
{
    static const char text[] = "gene,0,0.1,10,10.1\na,1,2,3,4\n";
    CONTAINS(read_data(write_file("in.csv", text))->no_times, "give --times 0,0,10,10 ");
    CONTAINS(read_data(write_file("days.csv", "gene,20240105,20240106\na,1,2\n"))->no_times,
             "give --times 20240105,20240106 ");
    READINGS({text, "times=0,0,10,10", "gene t0_r1 t0_r2 t10_r1 t10_r2|a 1 2 3 4|", NULL},
             {text, "times=1h,NA,30min,0", "gene t0_r1 t0.5_r1 t1_r1|a 4 3 1|", NULL},
             {"gene,a,gap,b\ng,1,,2\n", "times=0,1,2", "gene t0_r1 t2_r1|g 1 2|", "no values"},
             {"gene,a,gap,b\ng,1,,2\n", "times=0,2", "gene t0_r1 t2_r1|g 1 2|", "no values"},
             {"gene,wt_0h,wt_1h,ko_0h\ng,1,2,3\n", "times=0,1,0", "gene t0_r1 t0_r2 t1_r1|g 1 3 2|",
              "\"wt_0h\" and \"ko_0h\" count as replicates"},
             {"gene,score,0h,1h\ng,1,2,3\n", "", "gene 0h 1h score|g 2 3 1|",
              "\"score\" is not named like"},
             {"gene,score,0h,1h\ng,1,2,3\n", "columns=*h", "gene t0_r1 t1_r1|g 2 3|", NULL});
    REFUSALS({text, "times=1,2,3", "lists 3 times, but", NULL},
             {text, "times=1,NA,x,2", "item 3: \"x\"", NULL},
             {text, "times=1,,2,3", "item 2", NULL}, {text, "times=1,2h,3,4", "item 1", NULL},
             {text, "columns=wt*", "matches \"wt*\"", NULL});
}

TEST(replicates_are_ordered_by_their_numbers)
{
    READINGS({"gene,wt_t2_r1,ko_t0_r1,wt_t0_r10,ko_t5_r1,wt_t0_r2\na,1,2,3,4,5\n", "",
              "gene ko_t0_r1 ko_t5_r1 wt_t0_r1 wt_t0_r2 wt_t2_r1|a 2 4 5 3 1|", NULL},
             {"gene,X10.1,X0,X10,X0.1\na,1,2,3,4\n", "",
              "gene t0_r1 t0_r2 t10_r1 t10_r2|a 2 4 3 1|", NULL},
             {"gene,0h_b,0h_a,2h_a\ng,1,2,3\n", "", "gene t0_r1 t0_r2 t2_r1|g 2 1 3|",
              "read as replicates"});
}

TEST(a_likely_reading_is_taken_with_a_warning)
{
    READINGS({"gene,16:00,20:00,00:00\ng,1,2,3\n", "", "gene t0_r1 t16_r1 t20_r1|g 3 1 2|",
              "pass midnight"},
             {"gene,0:00,18:00,0:00\ng,1,2,3\n", "", "gene t0_r1 t0_r2 t18_r1|g 1 3 2|", NULL},
             {"gene,0h_I,0h_II,2h_I,2h_II\ng,1,2,3,4\n", "",
              "gene I_t0_r1 I_t2_r1 II_t0_r1 II_t2_r1|g 1 3 2 4|", "read as conditions"});
}

SUITE(CASE(names_with_one_reading_are_read), CASE(names_with_rival_readings_or_none_are_not),
      CASE(a_problem_comes_with_the_option_that_settles_it),
      CASE(replicates_are_ordered_by_their_numbers), CASE(a_likely_reading_is_taken_with_a_warning))
