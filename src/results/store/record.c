#include "results/store/record.h"

#include <string.h>
#include <zlib.h>

const char *tc_stop_name(tc_stop stop)
{
    static const char *const names[] = {[TC_STOP_FIXED] = "fixed",
                                        [TC_STOP_CONVERGED] = "converged",
                                        [TC_STOP_CAP] = "cap",
                                        [TC_STOP_UNFINISHED] = "unfinished"};
    return (size_t)stop < TC_COUNT(names) ? names[stop] : NULL;
}

static uLong add_numbers(uLong sum, const double *numbers, size_t count)
{
    unsigned char bytes[512];
    for (size_t i = 0, size = 0; i < count; i++) {
        uint64_t bits = UINT64_MAX; /* for every NaN */
        if (!isnan(numbers[i]))
            memcpy(&bits, &numbers[i], sizeof bits);
        for (int shift = 0; shift < 64; shift += 8)
            bytes[size++] = (unsigned char)(bits >> shift);
        if (size == sizeof bytes || i + 1 == count) {
            sum = crc32_z(sum, bytes, size);
            size = 0;
        }
    }
    return sum;
}

static uLong add_text(uLong sum, const char *text)
{
    return crc32_z(sum, (const unsigned char *)text, strlen(text) + 1);
}

uint32_t tc_record_data_checksum(const tc_run_record *record)
{
    const tc_data *data = record->archive.data;
    const tc_design *design = &data->design;
    uLong sum = add_numbers(0, data->value, data->genes * design->columns);

    /* The design. */
    for (size_t k = 0; k < design->columns; k++) {
        sum = add_numbers(sum, &design->time[design->cell_of[k]], 1);
        sum = add_text(sum, design->condition_name[design->condition_of[design->cell_of[k]]]);
    }
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        const tc_grouping *grouping = &design->grouping[kind];
        for (size_t k = 0; grouping->levels > 0 && k < design->columns; k++)
            sum = add_text(sum, grouping->name[grouping->level_of[k]]);
    }

    /* The genes, and which of them are analysed. */
    for (size_t row = 0; row < data->genes; row++) {
        sum = add_text(sum, data->id[row]);
        if (!tc_gene_is_analysed(record->gene[row].status))
            sum = add_text(sum, "set aside");
    }
    return (uint32_t)sum;
}
