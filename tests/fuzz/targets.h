/* The readers under arbitrary bytes, for libFuzzer (fuzzer.c) and for the replay of the cases that
 * are kept (test_cases.c). A target returns NULL, or what went wrong short of a crash. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include "base/utf8.h"
#include "formats/workbook.h"
#include "inference/model/definition.h"
#include "options/model_file.h"
#include "reading/data/data.h"
#include "reading/formats/source.h"
#include "reading/sets/enrichment.h"
#include "reading/sets/read.h"
#include "tightcourse/tightcourse.h"

typedef struct {
    const char *folder; /* scratch space that lasts from case to case */
    const char *byte;
    size_t size;
    tc_pool pool;
    tc_options *options;
    tc_data *data;
    tc_run *run;
    tc_gene_sets *sets;
    const char *fault;
} trial;

/* A failure of the harness itself must not pass for a refusal. */
#define MUST(t, condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            (t)->fault = "failed: " #condition;                                                    \
            return TC_OK;                                                                          \
        }                                                                                          \
    } while (0)

static inline const char *trial_path(trial *t, const char *name)
{
    const char *path = "";
    return tc_text_format(&t->pool, &path, "%s/%s", t->folder, name) == TC_OK ? path : "";
}

/* Takes the bytes up to the next form feed. */
static inline const char *trial_part(trial *t, size_t *size)
{
    const char *start = t->byte, *end = memchr(start, '\f', t->size);
    *size = end ? (size_t)(end - start) : t->size;
    t->byte += *size + (end != NULL);
    t->size -= *size + (end != NULL);
    return start;
}

static inline bool trial_write(const char *path, const void *bytes, size_t size,
                               const char *gzip_mode)
{
    gzFile file = gzopen(path, gzip_mode);
    bool written = file && gzfwrite(bytes, 1, size, file) == size;
    return file && gzclose(file) == Z_OK && written;
}

static inline tc_status read_and_check(trial *t, size_t count, const char *const *paths)
{
    TC_TRY(tc_data_read_files(t->pool.context, count, paths, t->options, &t->data));
    const tc_data *data = t->data;
    for (size_t i = 0; i < data->genes * data->design.columns; i++)
        MUST(t, !(fabs(data->value[i]) > TC_VALUE_LIMIT));
    for (size_t cell = 0; cell < data->design.cells; cell++)
        MUST(t,
             data->no_times ? isnan(data->design.time[cell]) : isfinite(data->design.time[cell]));
    for (size_t row = 0; row < data->genes; row++)
        for (const char *at = data->id[row]; *at; at += tc_utf8_length(at))
            MUST(t, tc_utf8_length(at) > 0);
    FILE *file = fopen(trial_path(t, "out"), "w");
    MUST(t, file);
    tc_status status = tc_data_write_summary(t->pool.context, file, data);
    status = status == TC_OK ? tc_data_write(t->pool.context, file, data) : status;
    status = status == TC_OK ? tc_data_write_samples(t->pool.context, file, data, ',') : status;
    fclose(file);
    return status;
}

/* Letters that choose options, then the table, then a second file, parted by form feeds. */
static inline tc_status try_table(trial *t)
{
    const char *first = trial_path(t, "first"), *second = trial_path(t, "second");
    const char *const choices[][3] = {{"t", "transpose", "yes"},
                                      {"c", "counts", "yes"},
                                      {"l", "log2", "yes"},
                                      {"n", "no-header", "yes"},
                                      {"d", "decimal", "comma"},
                                      {"p", "top", "2"},
                                      {"f", "max-fdr", "0.5"},
                                      {"i", "id-column", "b"},
                                      {"o", "columns", "*0*,b"},
                                      {"m", "times", "0,NA,1h"},
                                      {"s", "samples", second},
                                      {"g", "genes", second},
                                      {"r", "replicate-files", second},
                                      {"e", "gene-names", second},
                                      {"x", "missing", "0,b*"},
                                      {"b", "baseline", "b"},
                                      {"h", "time-column", "day,b"},
                                      {"k", "condition-column", "b"},
                                      {"u", "subject-column", "b"},
                                      {"v", "value-column", "b"},
                                      {"y", "merge-technical", "yes"},
                                      {"z", "test", "difference"}};
    size_t letters, size;
    const char *letter = trial_part(t, &letters), *table = trial_part(t, &size);
    MUST(t, trial_write(first, table, size, "wT") && trial_write(second, t->byte, t->size, "wT"));
    for (size_t i = 0; i < TC_COUNT(choices); i++)
        if (memchr(letter, *choices[i][0], letters))
            MUST(t, tc_options_set(t->options, choices[i][1], choices[i][2]) == TC_OK);
    if (memchr(letter, 'a', letters))
        return tc_partition_compare(t->pool.context, first, second, NULL, &(tc_agreement){0});
    return read_and_check(t, memchr(letter, 'j', letters) ? 2 : 1, (const char *[]){first, second});
}

/* A file for --gene-names or, after a form feed, for --tx2gene. */
static inline tc_status try_names(trial *t)
{
    static const char table[] = "gene,0h,2h\na,1,2\nb;c,3,4\nENSG00001.2|d,5,6\nENST00007.1,7,8\n";
    const char *first = trial_path(t, "first"), *second = trial_path(t, "second");
    bool sums = t->size > 0 && *t->byte == '\f';
    MUST(t, trial_write(first, table, strlen(table), "wT") &&
                trial_write(second, t->byte + sums, t->size - sums, "wT"));
    MUST(t, tc_options_set(t->options, sums ? "tx2gene" : "gene-names", second) == TC_OK);
    return read_and_check(t, 1, &first);
}

/* A whole archive, or else its parts with form feeds between: few mutants would pass the CRC. */
static inline tc_status try_xlsx(trial *t)
{
    const char *path = trial_path(t, "first"), *part[PARTS];
    size_t size[PARTS];
    if (t->size > 1 && memcmp(t->byte, "PK", 2) == 0) {
        MUST(t, trial_write(path, t->byte, t->size, "wT"));
    } else {
        for (size_t i = 0; i < PARTS; i++)
            part[i] = trial_part(t, &size[i]);
        MUST(t, write_workbook(path, part, size, 0));
    }
    return read_and_check(t, 1, &path);
}

static inline tc_status try_model(trial *t)
{
    const char *path = trial_path(t, "first"), *text;
    tc_definition definition;
    MUST(t, trial_write(path, t->byte, t->size, "wT"));
    TC_TRY(tc_definition_find(&t->pool, path, &text));
    TC_TRY(tc_definition_parse(&t->pool, path, text, t->options, &definition));
    MUST(t, definition.likelihood && definition.degree >= 1 && definition.degree <= 3);
    return TC_OK;
}

/* One file of gene sets, or two with a form feed between, as a GAF and its OBO file. */
static inline tc_status try_sets(trial *t)
{
    const char *id[] = {"a", "b", "c", "ENSG00000141510.1", "d"},
               *symbol[] = {"", "", "", "TP53", "b"};
    const char *path[] = {trial_path(t, "first"), trial_path(t, "second")};
    const bool analysed[] = {true, true, true, true, false};
    const tc_gene_result gene[] = {
        {.cluster = 1}, {.cluster = 2}, {.cluster = 2}, {.cluster = 3}, {.status = TC_GENE_EMPTY}};
    size_t size;
    const char *first = trial_part(t, &size);
    MUST(t,
         trial_write(path[0], first, size, "wT") && trial_write(path[1], t->byte, t->size, "wT"));
    TC_TRY(tc_gene_sets_create(t->pool.context, &t->sets));

    tc_data table = {.genes = TC_COUNT(id), .id = id, .symbol = symbol};
    tc_set_settings settings = {.set_column = size % 7 == 6 ? "2" : NULL};
    TC_TRY(
        tc_sets_read(t->sets, path, t->size > 0 ? 2 : 1, size % 5 == 4 ? NULL : &table, &settings));
    tc_matched_sets matched;
    tc_enrichment enrichment;
    TC_TRY(tc_sets_match(&t->pool, t->sets, &table, analysed, &matched));
    for (const tc_set *set = matched.set; set < matched.set + matched.count; set++)
        MUST(t, set->end > set->first && set->end - set->first < table.genes);
    matched.max_size = table.genes;
    return tc_enrichment_test(&t->pool, &matched, gene, table.genes, &enrichment);
}

static inline tc_status save_small_run(trial *t, const char *folder)
{
    static const char *const ids[] = {"a", "b", "c", "d", "e", "f"};
    static const char *const settings[][2] = {{"chains", "1"},
                                              {"warmup", "10"},
                                              {"sweeps", "12"},
                                              {"threads", "1"},
                                              {"no-report", "yes"}};
    static const double times[] = {0, 1, 2, 3, 4};
    double values[TC_COUNT(ids) * TC_COUNT(times)];
    for (size_t i = 0; i < TC_COUNT(values); i++)
        values[i] =
            i == 7 ? NAN : sin(times[i % 5] * (i < 15 ? 1 : -1)) + 0.05 * cos((double)(i * i));
    for (size_t i = 0; i < TC_COUNT(settings); i++)
        TC_TRY(tc_options_set(t->options, settings[i][0], settings[i][1]));
    TC_TRY(tc_options_set(t->options, "output", folder));
    TC_TRY(tc_data_create(t->pool.context, TC_COUNT(ids), ids, TC_COUNT(times), times, NULL, values,
                          &t->data));
    TC_TRY(tc_run_create(t->pool.context, t->data, t->options, &t->run));
    TC_TRY(tc_run_sample(t->run));
    TC_TRY(tc_run_save(t->run, NULL));
    tc_run_free(t->run);
    t->run = NULL;
    return TC_OK;
}

/* An edit is four bytes: the file and the operation, the place in two, and a value. */
static inline void apply_edits(const trial *t, size_t file, unsigned char *byte, size_t *size)
{
    const unsigned char *edit = (const unsigned char *)t->byte;
    for (size_t left = t->size; left >= 4 && *size > 0; left -= 4, edit += 4) {
        size_t at = ((size_t)edit[1] << 8 | edit[2]) % *size, operation = edit[0] / 2 % 8;
        if (edit[0] % 2 != file)
            continue;
        if (operation == 0)
            memmove(byte + at + 1, byte + at, (*size)++ - at);
        if (operation == 1)
            memmove(byte + at, byte + at + 1, --*size - at);
        else if (operation == 2)
            *size = at;
        else
            byte[at] = edit[3];
    }
}

/* Edits what a real run stored and packs it again, so that cases outlive changes of the format. */
static inline tc_status try_draws(trial *t)
{
    static const char *const stored[] = {"run/draws/setup.gz", "run/draws/chain-1.gz"},
                             *const sound[] = {"setup.gz", "chain.gz"};
    const char *folder = trial_path(t, "run");
    tc_bytes bytes;
    if (tc_bytes_read(&t->pool, trial_path(t, sound[1]), &bytes) != TC_OK) {
        MUST(t, save_small_run(t, folder) == TC_OK);
        for (size_t file = 0; file < 2; file++)
            MUST(t, rename(trial_path(t, stored[file]), trial_path(t, sound[file])) == 0);
    }
    for (size_t file = 0; file < 2; file++) {
        MUST(t, tc_bytes_read(&t->pool, trial_path(t, sound[file]), &bytes) == TC_OK);
        unsigned char *edited = tc_pool_take(&t->pool, bytes.size + t->size + 1, 1);
        MUST(t, edited);
        apply_edits(t, file, memcpy(edited, bytes.byte, bytes.size), &bytes.size);
        MUST(t, trial_write(trial_path(t, stored[file]), edited, bytes.size, "w0"));
    }
    MUST(t, tc_options_set(t->options, "null-runs", "0") == TC_OK &&
                tc_options_set(t->options, "threads", "1") == TC_OK);
    TC_TRY(tc_run_open(t->pool.context, folder, &t->run));
    /* A summary takes far longer than the reading, so a case must ask for it with a last "s". */
    bool summarize = t->size % 4 == 1 && t->byte[t->size - 1] == 's';
    return summarize ? tc_run_summarize(t->run, t->options) : TC_OK;
}

/* Bad input must be refused as such, with a message. `accepted` says whether it was read. */
static inline const char *run_trial(tc_status (*target)(trial *), const char *folder,
                                    const void *bytes, size_t size, bool *accepted)
{
    tc_context *own = tc_context_create();
    trial t = {.folder = folder, .byte = bytes, .size = size, .pool.context = own};
    tc_status status = own ? tc_options_create(own, &t.options) : TC_ERROR_MEMORY;
    status = status == TC_OK ? target(&t) : status;
    if (status != TC_OK && (status != TC_ERROR_INPUT || !*tc_context_message(own))) {
        fprintf(stderr, "%s\n", own ? tc_context_message(own) : "");
        t.fault = "failed, and not as bad input with a message";
    }
    *accepted = status == TC_OK;
    tc_gene_sets_free(t.sets);
    tc_run_free(t.run);
    tc_data_free(t.data);
    tc_options_free(t.options);
    tc_pool_clear(&t.pool);
    tc_context_free(own);
    return t.fault;
}

#endif
