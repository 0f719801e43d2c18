#include "reading/columns/headings.h"

#include <string.h>

const char tc_id_headings[] =
    "gene|genes|geneid|geneids|id|ids|idref|genename|genenames|genesymbol|symbol|name|names|"
    "probe|probeid|probeset|probesetid|feature|featureid|transcript|transcriptid|targetid|"
    "trackingid|orf|yorf|uid|uniqid|locus|locustag|ensembl|ensemblid|ensemblgeneid|entrez|"
    "entrezid|protein|proteinid|identifier|accession|proteinids|majorityproteinids|proteingroup|"
    "proteingroups|pgproteingroups|target|targetname|metabolite|compound|analyte|lipid|mirna";

const char tc_time_headings[] =
    "time|times|timepoint|timepoints|timeh|timehr|timehrs|timehours|"
    "timemin|timeminutes|timed|timedays|hour|hours|minute|minutes|day|days|week|weeks";

const char tc_condition_headings[] = "condition|conditions|rcondition";
const char tc_chromosome_headings[] = "chr|chrom|chromosome|seqnames|seqname";

const char tc_sample_headings[] = "sample|samples|sampleid|samplename|variable|library|column";
const char tc_replicate_headings[] =
    "replicate|replicates|rep|repl|biorep|repeat|replicateid|"
    "repid|replicatenumber|bioreplicate|biologicalreplicate|rreplicate";

const char tc_technical_headings[] = "well|wellposition|techrep|technicalreplicate";

const char *const tc_grouping_headings[TC_GROUPINGS] = {
    [TC_SUBJECT] = "subject|subjects|subjectid|donor|donorid|patient|patientid|animal|animalid|"
                   "individual|individualid|mouse|mouseid|rat|ratid|participant|participantid|"
                   "volunteer|person",
    [TC_BATCH] = "batch|batches|batchid|block"};

const char tc_covariate_headings[] =
    "rin|rqn|bmi|age|sex|gender|weight|bodyweight|height|pmi|dose|temperature|od600|libsize|"
    "librarysize|sizefactor|normfactors|totalreads|depth|lane|run|flowcell|plate|well|date|cage|"
    "injectionorder|runorder|group";

const char tc_value_headings[] =
    "value|values|expression|expr|expressionlevel|count|counts|tpm|fpkm|rpkm|cpm|logcpm|intensity|"
    "signal|abundance|level|ratio|logratio|log2ratio|logfc|log2fc|measurement";

const char tc_lesser_value_headings[] =
    "ct|cq|cp|ctmean|cqmean|dct|ddct|deltact|rq|area|peakarea|concentration|conc|quantity|response|"
    "lfq|lfqintensity|foldchange|npx|pgquantity";

const char tc_intensity_words[] = "lfq|maxlfq|ibaq|intensity|area|peakarea";

const char tc_annotation_headings[] =
    "gweight|gorder|weight|length|genelength|effectivelength|efflength|width|class|cluster|group|"
    "label|module|phase|chr|chrom|chromosome|seqnames|start|end|stop|strand|position|pos|gc|"
    "gccontent|"
    "entrezgene|entrezgeneid|locuslink|taxid|description|basemean|aveexpr|logcpm|logfc|log2fc|"
    "log2foldchange|foldchange|lfcse|stat|pvalue|pval|padj|adjpval|adjpvalue|qvalue|fdr|mean|"
    "average|median|sum|"
    "total|sd|stdev|variance|cv|min|max|rank|chromstart|chromend|peakscore";

const char tc_short_time_headings[] = "t|tp|h|hr|hrs|min|mins|zt|ct|hpi|dpi|hpf|dpf";

bool tc_labels_time(const char *label)
{
    tc_slice first = tc_trimmed(label);
    first.length = strcspn(first.start, " _.-");
    const char *rest = first.start + first.length + strspn(first.start + first.length, " _.-");
    /* As "Hours after infection". The other short headings, such as ct and hpf, are also genes. */
    return tc_heading_is(label, tc_time_headings) || tc_heading_is(label, "zt|hpi|dpi") ||
           (tc_slice_is(first, tc_time_headings) &&
            tc_slice_is((tc_slice){rest, strcspn(rest, " _.-")}, "after|post|since|in"));
}

bool tc_labels_condition(const char *label)
{
    return tc_heading_is(label, tc_condition_headings) ||
           tc_heading_is(label, "genotype|strain|treatment|tissue|cellline|celltype");
}

tc_grouping_kind tc_grouping_of(const char *heading)
{
    tc_grouping_kind kind = 0;
    while (kind < TC_GROUPINGS && !tc_heading_is(heading, tc_grouping_headings[kind]))
        kind++;
    return kind;
}

bool tc_describes_samples(const char *heading)
{
    return tc_labels_time(heading) || tc_labels_condition(heading) ||
           tc_heading_is(heading, tc_sample_headings) ||
           tc_heading_is(heading, tc_replicate_headings) || tc_grouping_of(heading) != TC_GROUPINGS;
}

bool tc_is_summary_row(const char *id)
{
    return tc_text_find_choice("__no_feature|__ambiguous|__too_low_aQual|__not_aligned|"
                               "__alignment_not_unique|no_feature|too_low_aQual|not_aligned|"
                               "alignment_not_unique|ambiguous|N_unmapped|N_multimapping|"
                               "N_noFeature|N_ambiguous",
                               id) != TC_NONE;
}
