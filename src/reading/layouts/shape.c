#include "reading/layouts/shape.h"

#include <string.h>

#include "reading/columns/header.h"
#include "reading/times/times.h"

typedef struct tc_evidence {
    const tc_reading *r;
    const tc_records *records;
    const tc_record *header, *next, *last; /* `next` is the first line below the header */
    bool several;                          /* other files are given */
} evidence;

static bool has(const evidence *e, const char *headings)
{
    return tc_record_find(e->header, headings) != TC_NONE;
}

static bool has_exactly(const evidence *e, const char *name)
{
    tc_grid header = {.columns = e->header->count, .heading = (const char **)e->header->field};
    return name && tc_grid_named(&header, name) != TC_NONE;
}

/* Whether, beside what describes the sample, a line has some text and just one number. */
static bool has_one_value(const evidence *e)
{
    size_t texts = 0, others = 0;
    for (size_t k = 0; k < e->header->count && e->header->count == e->next->count; k++)
        if (!tc_is_blank(e->header->field[k]) && !tc_describes_samples(e->header->field[k]))
            ++*(tc_is_text(e->next->field[k]) ? &texts : &others);
    return texts > 0 && others == 1;
}

/* In a long table the first line's gene comes again, as a sample's id in its own row does not. */
static bool first_id_repeats(const evidence *e)
{
    for (const tc_record *line = e->next + 1; line <= e->last; line++)
        if (tc_compare_trimmed(line->field[0], e->next->field[0]) == 0)
            return true;
    return false;
}

static bool names_value_column(evidence *e)
{
    return has_exactly(e, e->r->settings.value_column);
}

/* A first column "id" or "name" may also name the samples of a turned table. */
static bool has_times_and_values(evidence *e)
{
    if (!has(e, tc_time_headings) && !has_exactly(e, e->r->settings.time_column))
        return false;
    bool of_samples = tc_heading_is(e->header->field[0], "id|name") &&
                      !has(e, tc_lesser_value_headings) && !e->r->settings.columns &&
                      !first_id_repeats(e);
    return has(e, tc_value_headings) || has_one_value(e) || (has(e, tc_id_headings) && !of_samples);
}

static bool is_melted(evidence *e)
{
    return has(e, "var1") && has(e, "var2") && has(e, tc_value_headings);
}

/* Of three columns, two may also be measures of one sample, whose ids then all differ. */
static bool has_ids_and_values(evidence *e)
{
    size_t values = 0;
    for (size_t k = 0; k < e->header->count; k++)
        values += tc_heading_is(e->header->field[k], tc_value_headings);
    bool three = tc_record_filled(e->header) == 3 && (values == 1 || first_id_repeats(e));
    return has(e, tc_id_headings) && values > 0 &&
           (three || has(e, tc_sample_headings) || has(e, tc_short_time_headings));
}

static bool describes_each_line(evidence *e)
{
    bool described = false, timed = false, lesser = has(e, tc_lesser_value_headings);
    for (size_t k = 0; k < e->header->count; k++) {
        described |= tc_describes_samples(e->header->field[k]);
        timed |= tc_seems_timed(e->header->field[k]);
    }
    bool valued = lesser || has(e, tc_value_headings) || has_one_value(e);
    return has(e, tc_id_headings) && described && !timed &&
           ((lesser && has(e, tc_sample_headings)) || (valued && first_id_repeats(e)));
}

const tc_guess tc_long_rules[] = {
    {"--value-column", "what,when,y\na,0h,1\na,2h,2\n", names_value_column,
     .options = "value-column=y"},
    {"columns of times and values", "gene,time,y\na,0,1\na,2,2\n", has_times_and_values,
     .message = NULL},
    {"R's melt", "Var1,Var2,value\na,0h,1\na,2h,2\n", is_melted, .message = NULL},
    {"columns of ids and values", "gene,sample,tpm\na,0h,1\na,2h,2\n", has_ids_and_values,
     .message = NULL},
    {"a sample on each line", "Sample,Target,Area\n0h,a,1\n2h,a,2\n", describes_each_line,
     .message = NULL},
    {0}};

static size_t find_long_header(tc_reading *r, evidence e)
{
    static const size_t most_above = 100, most_columns = 100;
    for (size_t i = 0; i < TC_MIN(e.records->count, most_above); i++) {
        const tc_record *line = e.header = &e.records->record[i];
        for (e.next = line + 1; e.next <= e.last && tc_record_is_comment(e.next, 2);)
            e.next++;
        /* A title may have the same words, but seldom the table's width. */
        size_t extent = tc_record_extent(line);
        if (e.next > e.last || tc_record_filled(line) < 3 || line->remark ||
            *line->field[0] == '!' || extent > e.next->count ||
            tc_record_extent(e.next) > line->count + 1)
            continue;
        const tc_guess *rule = extent > most_columns ? NULL : tc_rules_decide(tc_long_rules, &e);
        if (rule) {
            tc_rule_follow(r, rule);
            return i;
        }
        if (has(&e, tc_id_headings) && 2 * tc_record_filled(line) > tc_record_filled(e.next))
            break;
    }
    return TC_NONE;
}

size_t tc_value_column(const tc_records *records)
{
    const tc_record *top = &records->record[tc_header_find(records, false).body];
    const tc_record *last = &records->record[records->count - 1];
    size_t count = 0, column = 0;
    while (last > records->record && (last->marked || last->count < 2))
        last--;
    for (size_t k = 1; k < last->count; k++) {
        bool annotates =
            top->count == last->count && tc_heading_is(top->field[k], tc_annotation_headings);
        if (last->count == 2 ||
            (!annotates && !tc_is_text(last->field[k]) && !tc_is_blank(last->field[k]))) {
            column = k;
            count++;
        }
    }
    return count == 1 ? column : TC_NONE;
}

/* No one tabulates a single time, so a number over the one column is a gene's count. */
static bool is_list_of_counts(evidence *e)
{
    const tc_input_settings *s = &e->r->settings;
    const tc_record *top = &e->records->record[tc_header_find(e->records, false).body];
    bool two = top->count == 2 && top < e->last && e->last->count == 2 &&
               tc_text_to_count(top->field[1], &(uint64_t){0}) && !tc_is_blank(top->field[0]) &&
               !tc_heading_is(top->field[0], tc_id_headings);
    return (e->several || !(s->replicate_files || s->times || s->columns || s->transpose)) &&
           (two || (tc_value_column(e->records) != TC_NONE && tc_lacks_header(e->records)));
}

/* Or several measures of one sample, among which --value-column must choose. */
static bool is_one_of_the_samples(evidence *e)
{
    bool measures = has(e, "count|counts|reads|tpm|fpkm|rpkm|cpm|intensity|signal|abundance");
    for (size_t k = 0; k < e->header->count; k++)
        measures &= !strpbrk(e->header->field[k], "0123456789");
    return e->several && !has(e, tc_time_headings) && !has(e, tc_sample_headings) &&
           (e->r->settings.value_column || measures || tc_value_column(e->records) != TC_NONE);
}

static bool has_samples_in_rows(evidence *e)
{
    const tc_input_settings *s = &e->r->settings;
    const char *corner = e->header->field[0];
    size_t genes = 0, timed = 0, time = TC_NONE;
    bool sampled = tc_heading_is(corner, tc_sample_headings);
    if (s->transpose || s->no_header || s->times || s->columns || s->id_column || s->samples)
        return s->transpose;
    for (size_t k = 0; k < e->header->count; k++) {
        const char *heading = e->header->field[k];
        if (time == TC_NONE && (tc_labels_time(heading) || tc_option_names(e->r, heading)))
            time = k;
        else if (k > 0 && !tc_describes_samples(heading))
            ++*((sampled ? tc_name_has_time(heading) : tc_seems_timed(heading)) ? &timed : &genes);
    }
    /* Mfuzz's tables also have "time" in their corner, above the ids. */
    bool opens = time > 0 ? tc_is_blank(corner) || tc_describes_samples(corner) ||
                                tc_heading_is(corner, "id|name")
                          : e->next <= e->last && tc_time_parse(e->next->field[0], &(tc_time){0}) &&
                                tc_time_parse(e->last->field[0], &(tc_time){0});
    return time != TC_NONE && genes > 1 && genes >= 2 * timed && opens;
}

static bool starts_with_gene(evidence *e)
{
    return e->r->settings.no_header || (!e->r->settings.id_column && tc_lacks_header(e->records));
}

static bool lists_features(evidence *e)
{
    return e->last->count == 9 && tc_is_feature(e->last);
}

const tc_guess tc_shape_rules[] = {
    {"GTF or GFF3", "1\tx\texon\t1\t9\t.\t+\t.\tgene_id \"a\";\n", lists_features,
     .message = "is GTF or GFF3, which goes to --gene-names or --tx2gene; of StringTie's files, "
                "give the gene abundances (-A) or t_data.ctab as DATA"},
    {"a list of counts", "a,@\nb,5\n", is_list_of_counts, .outcome = TC_SHAPE_SAMPLE},
    {"one sample's values", "gene,Length,x.bam\na,9,@\n", is_one_of_the_samples,
     .outcome = TC_SHAPE_SAMPLE},
    {"samples in rows", "sample,time,a,b\np,0,1,3\nq,2,2,4\n", has_samples_in_rows,
     .outcome = TC_SHAPE_TURNED},
    {"no header", "g1,1,2\ng2,1,2\ng3,1,2\ng4,1,2\n", starts_with_gene, TC_SHAPE_HEADERLESS,
     .options = "times=0,2"},
    {"genes in rows", "gene,0h,2h\na,1,2\n", .outcome = TC_SHAPE_WIDE},
    {0}};

tc_layout tc_layout_find(tc_reading *r, tc_records *records, bool first_of_several)
{
    const tc_input_settings *s = &r->settings;
    tc_layout layout = tc_export_of_file(records);
    bool as_table = !first_of_several && (s->replicate_files || s->columns);
    if (layout.export->name && !(layout.shape == TC_SHAPE_SAMPLE && as_table))
        return layout;

    tc_blanks_mend(r, records);
    const tc_record *header = &records->record[tc_header_find(records, true).header];
    evidence e = {
        r, records, header, header + 1, &records->record[records->count - 1], first_of_several};
    const tc_guess *rule = tc_rules_decide(tc_shape_rules, &e);
    if (rule->message)
        tc_reject(r, records->source.path, "%s", rule->message);
    bool settled = s->transpose || s->no_header || rule->outcome == TC_SHAPE_SAMPLE;
    size_t at = settled ? TC_NONE : find_long_header(r, e);
    tc_table_shape shape = at == TC_NONE ? (tc_table_shape)tc_rule_follow(r, rule) : TC_SHAPE_LONG;
    if (s->value_column && shape != TC_SHAPE_LONG && shape != TC_SHAPE_SAMPLE)
        tc_reject(r, "--value-column",
                  "%s is not a long table with a column \"%.80s\"; --columns chooses the samples "
                  "of a wide one",
                  records->source.path, s->value_column);
    return (tc_layout){records, shape, &tc_no_export, at};
}
