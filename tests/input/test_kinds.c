/* Other cases of the kinds in tests/input/cases. */
#include "support/examples.h"

static const char plain[] = "gene t0_r1 t2_r1 t8_r1|a 1 2 3|";
static const char doubled[] = "gene t0_r1 t0_r2 t5_r1 t5_r2|a 1 2 3 4|";
static const char crossed[] = "gene ko_t0_r1 ko_t5_r1 wt_t0_r1 wt_t5_r1|a 3 4 1 2|";
static const char shared[] = "gene A_t0_r1 A_t5_r1 B_t0_r1 B_t5_r1|a 1 2 1 3|";

static const char *sheet(const char *text, const char *words)
{
    static size_t count;
    return format("samples=%s %s", write_file(format("sheet%zu", count++), text), words);
}

TEST(results_beside_the_samples_are_left_out)
{
    static const char warning[] = "of statistics or other measures";
    READINGS(
        {"gene,logFC,logCPM,LR,PValue,FDR,0h,2h,8h\na,1,2,3,0.1,0.2,1,2,3\n", "", plain, warning},
        {"gene,0h,2h,8h,t,P.Value,B,logFC.2h\na,1,2,3,4,0.1,5,6\n", "", plain, warning},
        {"CycID,JTK_pvalue,JTK_period,meta2d_AMP,ZT0,ZT2,ZT8\na,0.1,24,3,1,2,3\n", "", plain,
         warning},
        {"gene,logFC_0h,FDR_0h,logFC_2h,FDR_2h,logFC_8h,FDR_8h\na,1,.1,2,.1,3,.1\n", "", plain,
         warning},
        {"gene,0_A,0_B,5_A,5_B,9_A\na,1,2,3,4,5\n", "",
         "gene t0_r1 t0_r2 t5_r1 t5_r2 t9_r1|a 1 2 3 4 5|", "read as replicates"},
        {"gene,s1,s2,s3,F\na,1,2,3,4\n", "times=0,2,8,NA", plain, NULL},
        {"gene,0h,2h,8h,F\na,1,2,3,4\n", "times=0,2,8", plain, warning},
        {"Protein IDs,Intensity,iBAQ 0h,Intensity 0h,Intensity 2h,Intensity 8h,Peptides 0h\n"
         "a,6,9,1,2,3,7\n",
         "", plain, warning},
        {"id,0h,2h,8h,Decoy\na,1,2,3,False\nb,1,2,3,True\nCON__c,1,2,3,False\n", "", plain,
         "left out 2 rows"});
}

TEST(words_and_zeros_can_mean_no_value)
{
    static const char gap[] = "gene t0_r1 t2_r1 t8_r1|a NA 2 3|b 4 5 6|";
    READINGS({"gene,0h,2h,8h\na,n.d.,2,3\nb,4,5,6\n", "", gap, "counts as missing"},
             {"gene,0h,2h,8h\na,<LOD,2,3\nb,4,5,6\n", "", gap, "counts as missing"},
             {"gene,0h,2h,8h\na,<0.01,2,3\nb,4,5,6\n", "missing=<*", gap, NULL},
             {"gene,0h,2h,8h\na,-999.0,2,3\nb,4,5,6\n", "missing=fail,-999", gap, NULL},
             {"gene,0,2,8\na,0,4,8\nb,16,32,64\n", "missing=0 log2", gap, NULL},
             {"gene,time,intensity\na,0,0\na,2,4\n", "log2", "gene t0_r1 t2_r1|a NA 2|", "zeros"},
             {"gene,0,2\na,0,1023\n", "log2 pseudocount=1", "gene t0_r1 t2_r1|a 0 10|", NULL},
             {"gene,0,2\na,0,24.5\n", "", "gene t0_r1 t2_r1|a 0 24.5|", "--missing 0"},
             {"gene,0h,2h\na,ND,ND\nb,1,2\n", "", "gene t0_r1 t2_r1|a NA NA|b 1 2|", "missing"},
             {"gene,0h,2h\na,x,x\nb,x,2\nc,1,2\n", "missing=X",
              "gene t0_r1 t2_r1|a NA NA|b NA 2|c 1 2|", NULL});
}

TEST(sheets_are_taken_as_they_come)
{
    static const char three[] = "gene,p,q,r\na,1,2,3\n", four[] = "gene,p,q,r,s\na,1,2,3,4\n";
    READINGS(
        {three, sheet("sample,lane,time\np,1,0\np,2,0\nq,1,2\nq,2,2\nr,1,8\nr,2,8\n", ""), plain,
         NULL},
        {three, sheet("id,days_post_infection,age\np,0,50\nq,2,61\nr,8,44\n", ""), plain, NULL},
        {three, sheet("id,time:ch1\np,0 h after LPS\nq,2 h after LPS\nr,8 h after LPS\n", ""),
         plain, NULL},
        {three, sheet("sample,stage\np,L0\nq,L2\nr,L8\n", ""), plain, NULL},
        {three, sheet("sample,time\np,0h\nq,05h\nr,1h\n", ""), "gene t0_r1 t1_r1 t5_r1|a 1 3 2|",
         "if it is a fraction"},
        {four, sheet("sample,group\np,wt_0h\nq,wt_5h\nr,ko_0h\ns,ko_5h\n", ""), crossed, NULL},
        {three, sheet("sample,time,condition\np,0,\nq,5,A\nr,5,B\n", ""), shared, NULL},
        {three,
         sheet("sample,time,lane,index\np,0,1,x\np,0,2,x\nq,0,1,y\nq,0,2,y\nr,5,1,z\nr,5,2,z\n",
               ""),
         "gene t0_r1 t0_r2 t5_r1|a 1 2 3|", NULL},
        {three, sheet("id,harvest\np,0h\nq,2h\nr,8h\n", ""), plain, NULL},
        {three, sheet("id,when\np,0\nq,2\nr,8\n", "time-column=when"), plain, NULL},
        {three, sheet("sample,time\np,Baseline\nq,2h\nr,8h\n", ""), plain, "was read as time 0"},
        {three, sheet("sample,day,ZT\np,1,0\nq,1,2\nr,1,8\n", ""), plain, NULL},
        {three, sheet("sample,stage\np,E10.5\nq,E14.5\nr,P2\n", ""),
         "gene t10.5_r1 t14.5_r1 t21_r1|a 1 2 3|", "P0 as day 19"},
        {three, sheet("sample,run,time\nx,p,0\ny,q,2\nz,r,8\n", ""), plain, NULL},
        {"gene,p_S1.bam,q_S2.bam,r_S3.bam\na,1,2,3\n", sheet("sample,time\np,0\nq,2\nr,8\n", ""),
         plain, "as parts"},
        {"gene,x_0h,x_5h,y_0h,y_5h\na,1,2,3,4\n",
         sheet("sample,genotype\nx_0h,wt\nx_5h,wt\ny_0h,ko\ny_5h,ko\n", ""), crossed, NULL},
        {"gene,Dox._0h,Dox._2h,Dox._8h\na,1,2,3\n",
         sheet("sample,time\nDox+_0h,0\nDox+_2h,2\nDox+_8h,8\n", ""), plain, NULL},
        {three, sheet("sample,time,A,B\np,0,1,1\nq,5,1,0\nr,5,0,1\n", ""), shared, NULL},
        {three, sheet("sample,time,condition\np,0,none\nq,5,A\nr,5,B\n", "baseline=none"), shared,
         NULL},
        {"gene,ctrl_0h,A_5h,B_5h,B_9h\na,1,2,3,4\n", "baseline=ctrl",
         "gene A_t0_r1 A_t5_r1 B_t0_r1 B_t5_r1 B_t9_r1|a 1 2 1 3 4|", NULL},
        {four,
         sheet("sample,time,strain,treatment\np,0,x,mock\nq,5,x,lps\nr,0,y,mock\ns,5,y,lps\n",
               "baseline=mock"),
         "gene x_lps_t0_r1 x_lps_t5_r1 y_lps_t0_r1 y_lps_t5_r1|a 1 2 3 4|", NULL},
        {four, sheet("run,sample,lane,time\np,x,1,0\nq,x,2,0\nr,y,1,5\ns,y,2,5\n", ""),
         "gene t0_r1 t5_r1|a 1.5 3.5|", "lanes"},
        {"gene,0h_S1_L001,0h_S1_L002,5h_S2_L001,5h_S2_L002\na,1,2,3,4\n", "",
         "gene t0_r1 t5_r1|a 1.5 3.5|", "lanes"});
    REFUSALS(
        {three, sheet("sample,time\np,0\nq,2\nr,8\n", "time-column=hour"), "--time-column: ", NULL},
        {three, sheet("sample,time\np,2h pre\nq,2h post\nr,8h post\n", ""), "not a time", NULL},
        {three, sheet("sample,time\np,#DIV/0!\nq,2\nr,8\n", ""), "not a time", NULL},
        {"id,a,b\np,1,2\nq,3,4\n", sheet("sample,time\np,0\nq,2\n", ""), "--transpose", NULL},
        {"gene,0h_Dox+,2h_Dox+\na,1,2\n", sheet("sample,time\n0h_Dox,0\n2h_Dox,2\n", ""),
         "do not match", NULL},
        {three, sheet("sample,time,condition\np,0,A\nq,5,A\nr,5,B\n", "baseline=C"),
         "its conditions are \"A\", \"B\"", NULL});
}

TEST(nothing_is_pooled_or_split_in_silence)
{
    static const char pooled[] = "gene t0_r1 t0_r2 t5_r1 t5_r2|a 1 3 2 4|";
    READINGS(
        {"gene,ko/0h.bam,ko/5h.bam,wt/0h.bam,wt/5h.bam\na,1,2,3,4\n", "", pooled, "names differ"},
        {"gene,Dox+_a,Dox+_b,Dox-_a,Dox-_b\na,1,2,3,4\n", "times=0,5,0,5", pooled, "names differ"},
        {"gene,T0_M,T5_M,T0_F,T5_F\na,1,2,3,4\n", "times=0,5,0,5", pooled, "names differ"},
        {"gene,A_0h,A_5h,B_0h,B_5h\na,1,2,3,4\n", "times=0,5,0,5", pooled, NULL},
        {"gene,ann_0h,ann_5h,bob_0h,bob_5h\na,1,2,3,4\n",
         sheet("sample,time,donor\nann_0h,0,1\nann_5h,5,1\nbob_0h,0,2\nbob_5h,5,2\n", ""), pooled,
         NULL},
        {"sample,time,diet,a,b\np,0,fat,1,1\nq,5,fat,2,1\nr,0,chow,3,1\ns,5,chow,4,1\n", "",
         "gene t0_r1 t0_r2 t5_r1 t5_r2|a 1 3 2 4|b 1 1 1 1|", "--condition-column diet"},
        {"gene,x_A_0h,x_A_5h,x_B_0h,x_B_5h\na,1,2,3,4\n", "",
         "gene x_A_t0_r1 x_A_t5_r1 x_B_t0_r1 x_B_t5_r1|a 1 2 3 4|", "if they mark replicates"},
        {"gene,1h,2h,1d,2d\na,1,2,3,4\n", "", "gene t1_r1 t2_r1 t24_r1 t48_r1|a 1 2 3 4|",
         "every number comes with each letter"},
        {"gene,2h,1m,3m\na,1,2,3\n", "", "gene t0.0166666666666667_r1 t0.05_r1 t2_r1|a 2 3 1|",
         "if it is months"});

    const char *text = "gene,x_0h,y_0h,x_5h,y_5h\n";
    for (int i = 1; i <= 50; i++)
        text = format("%sg%d,%d.5,%.3f,%d,%d\n", text, i, i, i * 0.731, i % 7, i % 5);
    dump(text, "");
    CONTAINS(warnings, "\"x_0h\" and \"y_0h\" rank the genes exactly alike");
}

TEST(a_label_says_only_what_it_is_for)
{
    static const char four[] = "gene,p,q,r,s\na,1,2,3,4\n";
    READINGS(
        {four, sheet("sample,time,condition\np,0,wt_0h\nq,5,wt_5h\nr,0,ko_0h\ns,5,ko_5h\n", ""),
         crossed, NULL},
        {four, sheet("sample,time,condition\np,0,wt0\nq,5,wt5\nr,0,ko0\ns,5,ko5\n", ""), crossed,
         NULL},
        {four, sheet("sample,time,condition\np,0,T0\nq,0,T0\nr,5,T1\ns,5,T1\n", ""), doubled, NULL},
        {four, sheet("sample,time,condition\np,0,early\nq,0,early\nr,5,late\ns,5,late\n", ""),
         "gene early_t0_r1 early_t0_r2 late_t5_r1 late_t5_r2|a 1 2 3 4|",
         "--condition-column none"},
        {four,
         sheet("sample,time,condition\np,0,early\nq,0,early\nr,5,late\ns,5,late\n",
               "condition-column=none"),
         doubled, NULL},
        {four,
         sheet("sample,time,condition\np,0,wt\xe2\x80\x8b\nq,5,wt\nr,0,\xef\xbb\xbfko\ns,5,"
               "ko\xc2\xa0\n",
               ""),
         crossed, NULL},
        {four, sheet("sample,time,condition\np,0,a\xc2\xa0 b\nq,0,a b\nr,5,a b\ns,5,a  b\n", ""),
         doubled, NULL},
        {four, sheet("sample,timepoint,harvest\np,T1,0h\nq,T2,2h\nr,T3,8h\ns,T3,8h\n", ""),
         "gene t0_r1 t2_r1 t8_r1 t8_r2|a 1 2 3 4|", "only counts them"},
        {four, sheet("sample,time,minutes\np,1,60\nq,2,120\nr,3,180\ns,3,180\n", ""),
         "gene t1_r1 t2_r1 t3_r1 t3_r2|a 1 2 3 4|", NULL},
        {four, sheet("sample,time,rep\np,0,1\nq,0,1\nr,5,1\ns,5,1\n", "merge-technical"),
         "gene t0_r1 t5_r1|a 1.5 3.5|", NULL});
}

TEST(long_tables_have_any_headings)
{
    READINGS(
        {"Metabolite,Time,Replicate,Area\na,0,1,1\na,0,2,2\na,5,1,3\na,5,2,4\n", "", doubled, NULL},
        {"Protein,Condition,BioReplicate,Run,Intensity\na,0h,1,p,1\na,0h,2,q,2\na,5h,1,r,3\na,5h,2,"
         "s,4\n",
         "", doubled, NULL},
        {"subject,visit,analyte,conc\nx,0,a,1\ny,0,a,2\nx,5,a,3\ny,5,a,4\n", "", doubled, NULL},
        {"Well,Sample Name,Target "
         "Name,CT\nA1,0h,a,20.1\nA2,0h,a,21.9\nA3,2h,a,22\nA4,2h,a,Undetermined\n",
         "", "gene t0_r1 t2_r1|a 21 22|", "wells of one sample"},
        {"R.Condition,R.Replicate,PG.ProteinGroups,PG.Quantity\n0h,1,a,1\n0h,2,a,2\n5h,1,a,3\n5h,2,"
         "a,4\n",
         "", doubled, NULL},
        {"species,day,amount\na,0,1\na,2,2\na,8,3\n", "", plain, NULL},
        {"x,y,z\na,0,1\na,2,2\na,8,3\n", "id-column=x time-column=y value-column=z", plain, NULL},
        {"Sample,Target,Cq\n0h,a,1\n2h,a,2\n8h,a,3\n", "", plain, "falls as expression rises"},
        {"gene,sample,Ct\na,0h,21.3\na,2h,22\n", "", "gene t0_r1 t2_r1|a 21.3 22|",
         "falls as expression rises"},
        {"gene,CT,value\na,0,1\na,2,2\na,8,3\n", "", plain, NULL},
        {"gene,time,g,value\na,0,wt,1\na,5,wt,2\na,0,ko,3\na,5,ko,4\n", "condition-column=g",
         crossed, NULL},
        {"gene,day,hour,value\na,1,0,1\na,1,2,2\na,2,0,3\n", "time-column=day,hour",
         "gene t0_r1 t2_r1 t24_r1|a 1 2 3|", NULL},
        {"gene,lib,time,raw,value\na,p,0,9,1\na,q,0,8,2\na,r,5,7,3\na,s,5,6,4\n"
         "b,q,0,5,2\nb,p,0,4,1\nb,s,5,3,4\nb,r,5,2,3\n",
         "", "gene t0_r1 t0_r2 t5_r1 t5_r2|a 1 2 3 4|b 1 2 3 4|", NULL});
}

TEST(geo_describes_its_samples)
{
    static const char table[] = "!series_matrix_table_begin\nID_REF\tGSM1\tGSM2\tGSM3\tGSM4\n"
                                "a\t1\t2\t3\t4\n!series_matrix_table_end\n";
    const char *family = "^DATABASE = GeoMiame\n^PLATFORM = GPL1\n!platform_table_begin\nID\tORF\n"
                         "a\tx\n!platform_table_end\n";
    for (int k = 0; k < 4; k++)
        family = format("%s^SAMPLE = GSM%d\n!Sample_title = array %c\n"
                        "!Sample_characteristics_ch1 = time: %d h\n"
                        "!Sample_characteristics_ch1 = genotype: %s\n#VALUE = log2\n"
                        "!sample_table_begin\nID_REF\tVALUE\na\t%d\n!sample_table_end\n",
                        family, k + 1, 'a' + k, k % 2 * 5, k < 2 ? "wt" : "ko", k + 1);
    READINGS(
        {family, "", crossed, NULL},
        {format("!Sample_characteristics_ch1\ttime point: day 0\ttime point: day 5\t"
                "genotype/variation: ko\tgenotype/variation: ko\n"
                "!Sample_characteristics_ch1\tgenotype/variation: wt\tgenotype/variation: wt\t"
                "time point: day 0\ttime point: day 5\n%s",
                table),
         "", crossed, NULL},
        {format("!Sample_title\t0h_1\t0h_2\t5h_1\t5h_2\n!Sample_characteristics_ch1\t"
                "diet: fat\tdiet: chow\tdiet: fat\tdiet: chow\n%s",
                table),
         "", doubled, "--condition-column diet"},
        {format("!Sample_characteristics_ch1\ttime: early\ttime: early\ttime: late\ttime: late\n%s",
                table),
         "", "gene GSM1 GSM2 GSM3 GSM4|a 1 2 3 4|", NULL});
}

TEST(ids_and_headers_are_found)
{
    READINGS(
        {"0h\t0h\t5h\t5h\tN: Score\tT: Protein IDs\n#!{Type}E\tE\tE\tE\tN\tT\n1\t2\t3\t4\t9\ta\n",
         "", doubled, NULL},
        {"0h\t5h\t0h\t5h\tid\n#!{C:Genotype}wt\twt\tko\tko\t\n1\t2\t3\t4\ta\n", "", crossed, NULL},
        {"0h,2h,8h,what\n1.5,2,3,a\n", "", "gene t0_r1 t2_r1 t8_r1|a 1.5 2 3|", NULL},
        {"kind,what,0h,2h\nx,a,1,2\nx,b,3,4\n", "", "gene t0_r1 t2_r1|a 1 2|b 3 4|", NULL},
        {"gene\t0\t2\t8\na 1  2\t3\n", "", plain, "has a space where"},
        {"My study of May\ngene\t0\t2\t8\na\t1\t2\t3\n", "", plain, NULL},
        {"g1,0,2,8\ng2,1,2,3\ng3,1,2,3\ng4,1,2,3\n", "times=0,2,8",
         "gene t0_r1 t2_r1 t8_r1|g1 0 2 8|g2 1 2 3|g3 1 2 3|g4 1 2 3|", NULL},
        {"ID,time,a,b\nx,0,1,4\ny,2,2,5\nz,8,3,6\n", "", "gene t0_r1 t2_r1 t8_r1|a 1 2 3|b 4 5 6|",
         NULL},
        {"time,a,b\n0,1,4\n2,2,5\n8,3,6\n", "", "gene t0_r1 t2_r1 t8_r1|a 1 2 3|b 4 5 6|", NULL});
}

TEST(peaks_have_their_columns_anywhere)
{
    static const char peaks[] = "gene t0_r1 t2_r1|chr1:1000-2000 1 2|chr1:5-9 3 4|";
    READINGS(
        {"2h,0h,End,Start,Chr\n2,1,2000,1000,chr1\n4,3,9,5,chr1\n", "", peaks, NULL},
        {"chr\tstart\tend\t0h\t2h\nchr1\t1,000\t2.000\t1\t2\nchr1\t5\t9\t3\t4\n", "", peaks, NULL},
        {"chrom,start,end,name,score,0h,2h\nchr1,1e+03,2000,.,0,1,2\nchr1,5,9,.,0,3,4\n", "", peaks,
         NULL},
        {"chr1,1000,2000,p1,0,+,1,2\nchr1,5,9,p2,0,-,3,4\n", "no-header times=0,2", peaks, NULL},
        {"chr,start,end,gene,0h,2h,8h\nchr1,5,9,a,1,2,3\n", "", plain, NULL});
}

TEST(exports_may_have_units_and_controls)
{
    READINGS(
        {"SampleID,OlinkID,LOD,NPX\n,,-,log2\n0h,a,0,1\n2h,a,0,2\n8h,a,0,3\n", "", plain, NULL},
        {"gene,time,value\n,(h),(TPM)\na,0,1\na,2,2\na,8,3\n", "", plain, NULL},
        {"gene,p,q,r\na,1,2,3\n", sheet("sample,time\n,hours\np,0\nq,2\nr,8\n", ""), plain, NULL},
        {"SampleID,OlinkID,NPX,Time\np,a,1,0\nq,a,2,2\nr,a,3,8\nCONTROL_SAMPLE_1,a,9,NA\n", "",
         plain, "such as \"CONTROL_SAMPLE_1\""},
        {"#1.2 \n1\t3 \nName\tDescription\t0h\t2h\t8h \na\tx\t1\t2\t3 \n", "", plain, NULL},
        {"id,0h,2h\nNM_000546.6,1,2\n", "", "gene t0_r1 t2_r1|NM_000546.6 1 2|",
         "its rows are transcripts"},
        {"!series_matrix_table_begin \nID_REF\t0h\t2h\t8h \na\t1\t2\t3 \n!series_matrix_table_end "
         "\n",
         "", plain, NULL});
    const char *path[2];
    tc_data *data;
    for (int k = 0; k < 2; k++)
        path[k] =
            write_file(k ? "2h.tab" : "0h.tab",
                       format("Gene ID\tCoverage\tFPKM\tTPM\n\tx\t-\t-\na\t9\t9\t%d\n", k + 1));
    OK(tc_data_read_files(context, 2, path, NULL, &data));
    assert_string_equal(clean_text(keep_data(data)), "gene\tt0_r1\tt2_r1\na\t1\t2\n");
}

SUITE(CASE(peaks_have_their_columns_anywhere), CASE(exports_may_have_units_and_controls),
      CASE(results_beside_the_samples_are_left_out), CASE(words_and_zeros_can_mean_no_value),
      CASE(sheets_are_taken_as_they_come), CASE(nothing_is_pooled_or_split_in_silence),
      CASE(a_label_says_only_what_it_is_for), CASE(long_tables_have_any_headings),
      CASE(geo_describes_its_samples), CASE(ids_and_headers_are_found))
