#include "inputs.h"

#include <stdlib.h>
#include <string.h>

/* Zeros if there is no such vector. */
static bridge_vector find(const bridge_call *call, const char *name)
{
    for (size_t i = 0; i < call->vectors; i++)
        if (strcmp(call->vector[i].name, name) == 0)
            return call->vector[i];
    return (bridge_vector){0};
}

const char *input_text(const bridge_call *call, const char *name)
{
    bridge_vector vector = find(call, name);
    return vector.text && vector.count > 0 ? vector.text[0] : NULL;
}

const double *input_numbers(const bridge_call *call, const char *name)
{
    return find(call, name).number;
}

tc_status input_options(bridge_call *call, unsigned topics)
{
    bridge_vector names = find(call, "option_names"), values = find(call, "option_values");
    TRY(tc_options_create(call->context, &call->options));
    for (size_t i = 0; i < names.count && i < values.count; i++)
        TRY(tc_options_set(call->options, names.text[i], values.text[i]));

    for (size_t i = 0; tc_option_describe(i); i++) {
        const tc_option_info *option = tc_option_describe(i);
        for (size_t k = 0; k < names.count; k++)
            if (strcmp(names.text[k], option->name) == 0 &&
                !(option->topics & (topics | TC_TOPIC_GENERAL)))
                return REFUSE(call, "--%s: is not an option of this function", option->name);
    }
    return TC_OK;
}

static tc_status add_partition(bridge_call *call, bridge_vector ids, bridge_vector labels)
{
    if (labels.count != ids.count)
        return REFUSE(call, "%s: has %zu labels for %zu genes", ids.name, labels.count, ids.count);
    size_t *label = answer_scratch(&call->answer, labels.count, sizeof *label);
    if (!label)
        return TC_ERROR_MEMORY;

    for (size_t i = 0; i < labels.count; i++)
        label[i] = (size_t)labels.number[i];
    tc_status status = tc_context_add_list(call->context, ids.name, ids.count, ids.text, label);
    free(label);
    return status;
}

tc_status input_lists(bridge_call *call)
{
    for (const bridge_vector *v = call->vector; v < call->vector + call->vectors; v++) {
        if (v->name[0] != '<')
            continue;
        TRY(v->number ? add_partition(call, find(call, v->name), *v)
                      : tc_context_add_list(call->context, v->name, v->count, v->text, NULL));
    }
    return TC_OK;
}

static tc_status check_length(bridge_call *call, const char *name, size_t count, const char *items)
{
    bridge_vector vector = find(call, name);
    if (!vector.name || vector.count == count)
        return TC_OK;
    return REFUSE(call, "%s: has %zu items, but the table has %zu %s", name, vector.count, count,
                  items);
}

tc_status input_data(bridge_call *call)
{
    static const char *const by_sample[] = {"names",    "times",   "conditions",
                                            "subjects", "batches", "size_factors"};
    bridge_vector files = find(call, "files"), ids = find(call, "ids"),
                  values = find(call, "values");
    if (files.name && call->run && files.count == 1)
        return tc_run_read_genes(call->run, *files.text, call->options, &call->data);
    if (files.name)
        return tc_data_read_files(call->context, files.count, files.text, call->options,
                                  &call->data);
    if (ids.count == 0 || values.count == 0)
        return REFUSE(call, "the table is empty");

    size_t genes = ids.count, samples = values.count / genes;
    TRY(check_length(call, "symbols", genes, "genes"));
    TRY(check_length(call, "descriptions", genes, "genes"));
    TRY(check_length(call, "normalisation_factors", values.count, "values"));
    size_t headings = find(call, "sheet_headings").count;
    TRY(check_length(call, "sheet_fields", headings * samples, "fields"));
    for (size_t i = 0; i < sizeof by_sample / sizeof *by_sample; i++)
        TRY(check_length(call, by_sample[i], samples, "samples"));

    tc_expression expression = {.genes = genes,
                                .samples = samples,
                                .values = values.number,
                                .ids = ids.text,
                                .symbols = find(call, "symbols").text,
                                .descriptions = find(call, "descriptions").text,
                                .names = find(call, "names").text,
                                .times = find(call, "times").number,
                                .time_texts = find(call, "times").text,
                                .conditions = find(call, "conditions").text,
                                .subjects = find(call, "subjects").text,
                                .batches = find(call, "batches").text,
                                .size_factors = find(call, "size_factors").number,
                                .normalisation_factors = find(call, "normalisation_factors").number,
                                .sheet_columns = headings,
                                .sheet_headings = find(call, "sheet_headings").text,
                                .sheet_fields = find(call, "sheet_fields").text};
    return call->run ? tc_run_genes_from_memory(call->run, &expression, call->options, &call->data)
                     : tc_data_from_memory(call->context, &expression, call->options, &call->data);
}

tc_status input_gene_sets(bridge_call *call)
{
    bridge_vector names = find(call, "set_names"), sizes = find(call, "set_sizes");
    const char *const *genes = find(call, "set_genes").text;
    const char *const *descriptions = find(call, "set_descriptions").text;
    if (!names.name)
        return TC_OK;

    TRY(tc_gene_sets_create(call->context, &call->sets));
    for (size_t set = 0; set < names.count && set < sizes.count; set++) {
        size_t size = (size_t)sizes.number[set];
        TRY(tc_gene_sets_add(call->sets, names.text[set], descriptions ? descriptions[set] : NULL,
                             genes, size));
        genes += size;
    }
    return TC_OK;
}
