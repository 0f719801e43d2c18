/* The input table: rows as they came, columns in the design's order. */
#ifndef TC_DATA_DATA_H
#define TC_DATA_DATA_H

#include "base/text.h"
#include "reading/data/design.h"
#include "tightcourse/data.h"
#include "tightcourse/results.h"

/* Sums of squares of larger values could overflow. */
#define TC_VALUE_LIMIT 1e100

/* In tc_data.dropped: the row is analysed. Until a run places it, such a gene is scattered. */
#define TC_NOT_DROPPED TC_GENE_SCATTERED

/* A row of the sample sheet that says how the file was read, or how it likely should be. */
typedef struct {
    double time;         /* NaN if there is no guess */
    const char *text[5]; /* its name, condition, subject, batch and title; "" if it has none */
} tc_sheet_row;

/* How the values were brought to a log scale. With the size factors, it lets a run prepare new
 * genes as it did its own. Stored runs rely on the enum's values. */
typedef enum {
    TC_TRANSFORM_NONE,
    TC_TRANSFORM_LOG2,
    TC_TRANSFORM_COUNTS
} tc_transform_kind;

typedef struct {
    tc_transform_kind kind;
    double pseudocount; /* of log2 */
    double a, b;        /* a normalised count of mean x has the variance a x^2 + b x */
    bool thinned;       /* counts were thinned to one depth */
    bool by_gene;       /* and had a normalisation factor for each gene and sample */
} tc_transform;

/* What preparation started from, so that it can be done again in another way. */
typedef struct {
    double *value;
    const double *size_factor;                /* the user's own, by column; or NULL */
    const double *normalisation;              /* the user's own, genes x columns; or NULL */
    const bool *listed;                       /* by row: --genes names it. NULL without a list */
    const struct tc_input_settings *settings; /* without their texts */
} tc_as_read;

/* What a sample that does not fit the others looks like. Stored runs rely on the values. */
typedef enum {
    TC_SAMPLE_SOUND,
    TC_SAMPLE_MISLABELLED,
    TC_SAMPLE_NOISY,
    TC_SAMPLE_GARBLED
} tc_suspicion;

struct tc_data {
    tc_pool pool;
    const char *source; /* the file's path, for messages */
    uint32_t checksum;
    const char *description;
    const char *no_times;  /* why the design has no times, or NULL */
    const char *time_unit; /* as "hours", or NULL if the file names none */
    tc_strings notes;      /* how the file was understood and prepared, a line each */
    tc_strings warnings;
    tc_strings rules; /* a note for `inspect`, of the rules that decided how the file was read */
    tc_design design;
    size_t genes;
    const char **id;
    /* By row: the gene's symbol and its description, or "". NULL if no gene has one. */
    const char **symbol, **about;
    double *value;           /* genes x columns; NaN where missing */
    tc_gene_status *dropped; /* by row: why preparation left it out, or TC_NOT_DROPPED */
    /* The same table as it is prepared when subjects and batches are ignored, as the models other
     * than adaptive do. It shares this one's memory. NULL if the design has no groupings. */
    const tc_data *ungrouped;
    const char **sample_name;    /* by column; NULL unless the table was read from a file */
    tc_strings sheet_conditions; /* by row of the sample sheet, which gives their order */
    tc_transform transform;
    double *size_factor;   /* by column; NULL unless it had counts */
    tc_suspicion *suspect; /* by column; NULL if nobody has looked */
    /* A saved run does not keep the rest. */
    tc_as_read as_read;      /* zeros unless the table went through preparation */
    size_t *input_column;    /* by column */
    tc_sheet_row *sheet_row; /* in the order of the file; NULL unless read from one */
    size_t sheet_rows;
    bool ids_chosen; /* by --id-column */
};

static inline const double *tc_data_row(const tc_data *data, size_t row)
{
    return data->value + row * data->design.columns;
}

/* "mislabelled", "noisy" or "garbled"; NULL if the column is not suspect. */
static inline const char *tc_data_suspicion(const tc_data *data, size_t column)
{
    static const char *const names[] = {NULL, "mislabelled", "noisy", "garbled"};
    return data->suspect ? names[data->suspect[column]] : NULL;
}

/* What a reader calls the gene of a row: its symbol, or else its id. */
static inline const char *tc_data_label(const tc_data *data, size_t row)
{
    return data->symbol && *data->symbol[row] ? data->symbol[row] : data->id[row];
}

/* A table as a reader has it, before its columns are sorted. */
typedef struct {
    const char *source;
    size_t genes, columns;
    const char *const *id;
    const double *time;
    const char *const *condition;
    const double *value;
    const char *const *group[TC_GROUPINGS]; /* by column: its subject and its batch; or NULL */
    bool anonymous_replicates;              /* as in tc_design */
} tc_raw_table;

/* Copies the table. Free the result with tc_data_free. */
tc_status tc_data_assemble(tc_context *context, const tc_raw_table *table, tc_data **data);

/* Whether a row takes part in the analysis, as against being set aside. */
static inline bool tc_gene_is_analysed(tc_gene_status status)
{
    return status == TC_GENE_TIGHT || status == TC_GENE_KEPT || status == TC_GENE_SCATTERED;
}

#endif
