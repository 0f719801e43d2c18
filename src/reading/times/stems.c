#include "reading/times/stems.h"

#include <string.h>

#include "reading/data/ids.h"
#include "reading/times/times.h"

enum {
    SHORTEST_BARCODE = 6,
    SHORTEST_GLUED_WORD = 5 /* STAR puts Aligned or ReadsPerGene right after a name */
};

static const char separators[] = "_.- ";

tc_status tc_name_stem(tc_pool *pool, const char *name, char **stem)
{
    static const char endings[] =
        "bam|sam|cram|cel|gpr|gz|txt|tsv|csv|tab|sf|fastq|fq|counts|"
        "count|sorted|dedup|out|aligned|sortedbycoord|raw|mzml|wiff|"
        "results|genes|isoforms|htseq|gene_abund|abund|ctab|rcc|htrms|pg|quantity";
    size_t full = strlen(name), length = full, start = 0;
    for (size_t at = length; at-- > 1;) {
        if (name[at] != '.')
            continue;
        /* A lone .raw is as likely to be one measure among several. */
        tc_slice ending = {name + at + 1, length - at - 1};
        if (!tc_slice_is(ending, endings) ||
            (tc_slice_is(ending, "raw") && length == full && !strpbrk(name, "/\\")))
            break;
        length = at;
    }
    for (size_t at = 0; length < full && at < length; at++)
        start = name[at] == '/' || name[at] == '\\' ? at + 1 : start;

    if (*name == '[' && strncmp(name + 1 + strspn(name + 1, "0123456789"), "] ", 2) == 0)
        start = TC_MIN(TC_MAX(start, strcspn(name, " ") + 1),
                       length); /* Spectronaut numbers its runs */
    TC_NEW(pool, *stem, length - start + 1);
    memcpy(*stem, name + start, length - start);
    return TC_OK;
}

/* The separator before the lane, or NULL. */
static const char *find_lane(const char *name)
{
    for (const char *at = name; (at = strstr(at, "L00")) != NULL; at++)
        if (at > name && strchr(separators, at[-1]) && tc_is_digit(at[3]) && !tc_is_digit(at[4]))
            return at - 1;
    return NULL;
}

tc_status tc_name_without_lane(tc_pool *pool, const char *name, const char **sample)
{
    const char *lane = find_lane(name);
    *sample = name;
    if (!lane)
        return TC_OK;
    return tc_text_format(pool, sample, "%.*s%s", (int)(lane - name), name, lane + strlen("_L001"));
}

static bool starts_word(const char *at)
{
    if (strchr(separators, *at))
        return *at != '.' || !tc_is_digit(at[1]);
    return *at >= 'A' && *at <= 'Z' && at[1] >= 'a' && at[1] <= 'z' &&
           strlen(at) >= SHORTEST_GLUED_WORD;
}

static void cut_shared_ending(char **stem, size_t count)
{
    const char *ending = *stem[0] ? stem[0] + 1 : "";
    size_t length = strlen(ending);
    for (size_t k = 1; k < count; k++) {
        size_t own = strlen(stem[k]), same = 0;
        while (same < length && same + 1 < own &&
               stem[k][own - 1 - same] == ending[length - 1 - same])
            same++;
        ending += length - same;
        length = same;
    }

    while (*ending && !starts_word(ending))
        ending++;
    length = tc_name_has_time(ending) ? 0 : strlen(ending);
    for (size_t k = 0; k < count; k++)
        stem[k][strlen(stem[k]) - length] = '\0';
}

/* The separator before the last word, or NULL. */
static char *last_separator(char *stem)
{
    for (char *at = stem + strlen(stem); at > stem; at--)
        if (*at && strchr(separators, *at))
            return at;
    return NULL;
}

static void cut_lane_and_barcodes(char *stem)
{
    const char *lane = find_lane(stem);
    if (lane)
        stem[lane - stem] = '\0';
    for (char *at; (at = last_separator(stem)) && strlen(at) > SHORTEST_BARCODE &&
                   at[1 + strspn(at + 1, "ACGTN")] == '\0';)
        *at = '\0';
}

/* Letters and then digits, which are not a time. At a name's end, only Illumina's S counts. */
static bool is_serial(const char *word, bool leading)
{
    const char *digits = word + strcspn(word, "0123456789");
    return *digits && digits[strspn(digits, "0123456789")] == '\0' && !tc_name_has_time(word) &&
           (leading || (digits == word + 1 && *word == 'S'));
}

/* A word is a serial number only if it never comes with two different names. */
static tc_status cut_serials(tc_pool *pool, char **stem, size_t count, bool leading)
{
    const char **word, **rest;
    tc_ids words;
    TC_NEW(pool, word, count);
    TC_NEW(pool, rest, count);
    for (size_t k = 0; k < count; k++) {
        const char *cut = leading ? strpbrk(stem[k], "_ ") : last_separator(stem[k]);
        if (!cut)
            return TC_OK;
        TC_TRY(tc_text_format(pool, leading ? &word[k] : &rest[k], "%.*s", (int)(cut - stem[k]),
                              stem[k]));
        *(leading ? &rest[k] : &word[k]) = cut + 1;
        if (!is_serial(word[k], leading))
            return TC_OK;
    }

    TC_TRY(tc_ids_index(pool, word, count, &words));
    for (size_t k = 0; k < count; k++)
        if (strcmp(rest[tc_ids_find(&words, word[k], 0)], rest[k]) != 0)
            return TC_OK;
    for (size_t k = 0; k < count; k++)
        memmove(stem[k], rest[k], strlen(rest[k]) + 1);
    return TC_OK;
}

tc_status tc_names_simplify(tc_pool *pool, const char *const *name, size_t count,
                            const char ***simple)
{
    char **stem;
    TC_NEW(pool, stem, count);
    TC_NEW(pool, *simple, count);
    for (size_t k = 0; k < count; k++) {
        TC_TRY(tc_name_stem(pool, name[k], &stem[k]));
        (*simple)[k] = stem[k];
    }

    if (count > 1)
        cut_shared_ending(stem, count);
    for (size_t k = 0; k < count; k++)
        cut_lane_and_barcodes(stem[k]);
    TC_TRY(cut_serials(pool, stem, count, false));
    return cut_serials(pool, stem, count, true);
}
