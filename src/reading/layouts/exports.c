#include "reading/layouts/exports.h"

#include <string.h>

const tc_export tc_no_export = {0};

const tc_export tc_exports[] = {
    {"GCT 1.2", "#1.2\n1,2\nName,Description,0h,2h\na,x,1,2\n", TC_SHAPE_GCT, .line = "#1.2"},
    {"GCT 1.3", "#1.3\n1,2,0,1\nid,p,q\ntime,0,2\na,1,2\n", TC_SHAPE_GCT, .line = "#1.3"},
    {"GEO series in SOFT",
     "^SAMPLE = 0h\n!sample_table_begin\nID_REF\tVALUE\na\t1\n!sample_table_end\n"
     "^SAMPLE = 2h\n!sample_table_begin\nID_REF\tVALUE\na\t2\n!sample_table_end\n",
     TC_SHAPE_GEO_FAMILY, .line = "^sample = *"},
    {"GEO series matrix",
     "!series_matrix_table_begin\nID_REF,0h,2h\na,1,2\n!series_matrix_table_end\n", TC_SHAPE_GEO,
     .line = "!series_matrix_table_begin"},
    {"GEO data set", "!dataset_table_begin\nID_REF,0h,2h\na,1,2\n!dataset_table_end\n",
     TC_SHAPE_GEO, .line = "!dataset_table_begin"},

    /* In the example of a sample's file, @ stands for the value. */
    {"STAR", "N_unmapped,9,9,9\na,7,0,@\n", TC_SHAPE_SAMPLE, .line = "n_unmapped",
     .stranded = true},
    {"Salmon", "Name,Length,EffectiveLength,TPM,NumReads\na,9,8,7,@\n", TC_SHAPE_SAMPLE,
     .marks = {"numreads", "tpm"}, .counts = "numreads", .values = "tpm", .transcripts = true},
    {"kallisto", "target_id,length,eff_length,est_counts,tpm\na,9,8,@,7\n", TC_SHAPE_SAMPLE,
     .marks = {"estcounts", "tpm"}, .counts = "estcounts", .values = "tpm", .transcripts = true},
    {"RSEM", "gene_id,transcript_id(s),length,expected_count,TPM\na,t,9,@,7\n", TC_SHAPE_SAMPLE,
     .marks = {"expectedcount", "tpm"}, .counts = "expectedcount", .values = "tpm"},
    {"StringTie", "Gene ID,Gene Name,Start,End,Coverage,FPKM,TPM\na,A,1,9,8,7,@\n", TC_SHAPE_SAMPLE,
     .marks = {"coverage", "fpkm", "tpm"}, .ids = "geneid", .values = "tpm"},
    {"StringTie's transcripts", "t_id,chr,t_name,gene_id,cov,FPKM\n1,1,a,g,7,@\n", TC_SHAPE_SAMPLE,
     .marks = {"tname", "cov", "fpkm"}, .ids = "tname", .values = "fpkm", .transcripts = true},
    {"Cufflinks", "tracking_id,length,FPKM,FPKM_conf_lo\na,9,@,0\n", TC_SHAPE_SAMPLE,
     .marks = {"trackingid", "fpkm", "fpkmconflo"}, .values = "fpkm"},
    {"NanoString RCC",
     "<Code_Summary>\nCodeClass,Name,Accession,Count\nEndogenous,a,NM_1,@\n"
     "Positive,POS_A(128),E1,9\n</Code_Summary>\n",
     TC_SHAPE_SAMPLE, .marks = {"codeclass", "name", "count"}, .ids = "name", .counts = "count",
     .classes = "codeclass", .controls = "positive|negative|ligation|spikein|binding|purification"},

    {"Olink", "SampleID,Index,OlinkID,Assay,LOD,NPX\n0h,1,a,A,0,1\n2h,2,a,A,0,2\n", TC_SHAPE_LONG,
     .marks = {"sampleid", "olinkid", "npx|quantifiedvalue"}, .ids = "olinkid", .symbols = "assay",
     .samples = "sampleid", .values = "npx|quantifiedvalue",
     .ignored = "index|wellid|plateid|block|qcwarning|sampleqc|sampletype|qcdeviationincctrl|"
                "qcdeviationdetctrl",
     .classes = "sampletype|assaytype",
     .controls = "control|sample_control|plate_control|negative_control|ext_ctrl|inc_ctrl|"
                 "amp_ctrl|det_ctrl",
     .control_samples = "control_sample*|neg_ctrl*|plate_ctrl*"},
    {"Olink's wide table", "Assay,A,Plate ID\nOlinkID,a,\n0h,1,p\n2h,2,p\nLOD,0.5,\n",
     TC_SHAPE_TURNED, .marks = {"olinkid"},
     .ignored = "lod|maxlod|platelod|missingdatafreq|normalization|assaywarning"},
    {"Spectronaut",
     "R.FileName,PG.ProteinGroups,PG.Quantity,EG.Qvalue\n0h,a,1,0\n0h,a,1,0\n2h,a,2,0\n",
     TC_SHAPE_LONG,
     .marks = {"rfilename|rlabel", "pgproteingroups|pgproteinaccessions|pggenes", "pgquantity"},
     .ids = "pgproteingroups|pgproteinaccessions|pggenes", .samples = "rfilename|rlabel",
     .values = "pgquantity", .ignored = "rlabel|rrawfilename|rfraction", .repeats = true},
    {"DIA-NN", "Run,Protein.Group,PG.MaxLFQ,Precursor.Id\n0h,a,1,p\n0h,a,1,q\n2h,a,2,p\n",
     TC_SHAPE_LONG, .marks = {"run", "proteingroup", "pgmaxlfq"}, .ids = "proteingroup",
     .samples = "run", .values = "pgmaxlfq", .ignored = "filename", .repeats = true},

    /* The wide tables come last. */
    {"NanoString",
     "Code Class,Name,Accession,0h,2h\nEndogenous,a,NM_1,1,2\nNegative,NEG_A,E1,0,0\n",
     TC_SHAPE_WIDE, .marks = {"codeclass|classname", "name|probename|genename"},
     .ids = "name|probename|genename",
     .ignored = "avgcount|mincount|maxcount|stddev|stddevcount|samplesabovethreshold|positiveflag",
     .classes = "codeclass|classname",
     .controls = "positive|negative|ligation|spikein|binding|purification"},
    {"LFQ intensities", "id,iBAQ,LFQ intensity 0h,LFQ intensity 2h,LFQ intensity 4h\na,9,1,2,3\n",
     TC_SHAPE_WIDE, .measure = "lfqintensity"},
    {"MaxQuant's reporter ions",
     "id,Score,Reporter intensity corrected 0h,Reporter intensity corrected 2h,"
     "Reporter intensity corrected 4h\na,9,1,2,3\n",
     TC_SHAPE_WIDE, .measure = "reporterintensitycorrected"},
    {"Proteome Discoverer",
     "Accession,MW,Abundances (Normalized): 0h,Abundances (Normalized): 2h,"
     "Abundances (Normalized): 4h\na,9,1,2,3\n",
     TC_SHAPE_WIDE, .measure = "abundancesnormalized"},
    {"Spectronaut's pivot report",
     "PG.ProteinGroups,PG.Cscore,[1] 0h.raw.PG.Quantity,[2] 2h.raw.PG.Quantity,"
     "[3] 4h.raw.PG.Quantity\na,9,1,2,3\n",
     TC_SHAPE_WIDE, .measure = "pgquantity"},
    {"intensities", "id,Score,Intensity 0h,Intensity 2h,Intensity 4h\na,9,1,2,3\n", TC_SHAPE_WIDE,
     .measure = "intensity"},
    {0}};

static const size_t most_above = 100; /* lines above a header */

/* A line counts up to the first that is no comment; but SOFT has tables before its samples'. */
static size_t find_line(const tc_export *export, const tc_records *records)
{

    bool soft = export->shape == TC_SHAPE_GEO_FAMILY && *records->record->field[0] == '^';
    for (size_t i = 0; i < (export->shape == TC_SHAPE_GCT ? 1 : records->count); i++) {
        const tc_record *line = &records->record[i];
        if (tc_fits(line->field[0], export->line) && (!export->stranded || line->count == 4))
            return i;
        if (!line->marked && !soft)
            break;
    }
    return TC_NONE;
}

/* A sample's file has no column that names samples or times. With one, it is a long table. A turned
 * table has its mark in the corner, below other lines. */
static size_t find_header(const tc_export *export, const tc_records *records)
{
    for (size_t i = 0; i < TC_MIN(records->count, most_above); i++) {
        const tc_record *line = &records->record[i];
        bool all = export->shape == TC_SHAPE_TURNED
                       ? tc_heading_is(line->field[0], *export->marks) && i > 0
                       : !tc_is_number(line->field[line->count - 1]);
        for (size_t m = 0; all && m < TC_COUNT(export->marks) && export->marks[m]; m++)
            all = tc_record_find(line, export->marks[m]) != TC_NONE;
        for (size_t k = 0; all && export->shape == TC_SHAPE_SAMPLE && k < line->count; k++)
            all = !tc_describes_samples(line->field[k]);
        if (all)
            return i;
    }
    return TC_NONE;
}

tc_layout tc_export_of_file(const tc_records *records)
{
    for (const tc_export *export = tc_exports; export->shape != TC_SHAPE_WIDE; export ++) {
        size_t at = export->line ? find_line(export, records) : find_header(export, records);
        if (at != TC_NONE)
            return (tc_layout){records, export->shape, export, at};
    }
    return (tc_layout){records, TC_SHAPE_WIDE, &tc_no_export, TC_NONE};
}

bool tc_export_ignores(const tc_export *export, const char *heading)
{
    return export->ignored && tc_heading_is(heading, export->ignored);
}

bool tc_export_has_measure(const tc_export *export, const char *heading)
{
    char plain[200] = "", *to = plain;
    for (; *heading && to + 1 < plain + sizeof plain; heading++)
        if (tc_is_word_character(*heading))
            *to++ = tc_lower(*heading);
    return strstr(plain, export->measure) && strlen(plain) > strlen(export->measure);
}

const tc_export *tc_export_of_header(const tc_grid *grid)
{
    static const size_t fewest_samples = 3;
    const tc_export *export = tc_exports;
    for (; export->name; export ++) {
        size_t measured = 0;
        bool all = export->shape == TC_SHAPE_WIDE;
        for (size_t m = 0; m < TC_COUNT(export->marks) && export->marks[m]; m++)
            all = all && tc_grid_find(grid, export->marks[m]) != TC_NONE;
        for (size_t k = 0; export->measure && k < grid->columns; k++)
            measured += tc_export_has_measure(export, grid->heading[k]);
        if (all && (!export->measure || measured >= fewest_samples))
            break;
    }
    return export;
}

void tc_controls_remove(tc_reading *r, const tc_export *export, size_t id, bool warn, tc_grid *grid)
{
    static const char decoys[] = "reverse|decoy|isdecoy|contaminant|potentialcontaminant|"
                                 "iscontaminant|onlyidentifiedbysite|egisdecoy";
    const char *example = NULL;
    size_t count = 0;
    bool *marked = TC_ARRAY(r, bool, grid->rows);
    for (size_t k = 0; k < grid->columns; k++) {
        const char *heading = grid->heading[k], *patterns = NULL;

        if (k == id)
            patterns = "rev__*|con__*|decoy_*|contam_*|rev_sp?*|rev_tr?*";
        else if (export->control_samples && tc_heading_is(heading, export->samples))
            patterns = export->control_samples;
        else if (export->classes && tc_heading_is(heading, export->classes))
            patterns = export->controls;
        else if (tc_heading_is(heading, decoys))
            patterns = "+|true|yes";
        for (size_t row = 0; patterns && row < grid->rows; row++) {
            if (!marked[row] && tc_fits(TC_FIELD(grid, row, k), patterns)) {
                example = count++ ? example : TC_FIELD(grid, row, export->control_samples ? k : id);
                marked[row] = true;
            }
        }
    }
    if (count == 0 || count == grid->rows) /* a table of nothing else is meant as it is */
        return;
    tc_grid_remove(grid, marked);
    const char *kind =
        export->classes ? "controls" : "decoy (reverse), contaminant or only identified by site";
    if (warn)
        tc_caution(r, grid->path, "left out %zu row%s marked as %s, such as \"%.60s\"", count,
                   tc_plural(count), kind, example);
}
