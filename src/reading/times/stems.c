#include "reading/times/stems.h"

#include <string.h>

#include "reading/columns/content.h"
#include "reading/times/times.h"

enum {
    SHORTEST_BARCODE = 6,
    SHORTEST_GLUED_WORD = 5 /* STAR puts Aligned or ReadsPerGene right after a name */
};

static const char separators[] = "_.- ";

char *tc_name_stem(tc_reading *r, const char *name)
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

    /* Spectronaut numbers its runs. */
    if (*name == '[' && strncmp(name + 1 + strspn(name + 1, "0123456789"), "] ", 2) == 0)
        start = TC_MIN(TC_MAX(start, strcspn(name, " ") + 1), length);
    return tc_part(r, name + start, name + length);
}

/* The separator before the lane, or NULL. */
static const char *find_lane(const char *name)
{
    for (const char *at = name; (at = strstr(at, "L00")) != NULL; at++)
        if (at > name && strchr(separators, at[-1]) && tc_is_digit(at[3]) && !tc_is_digit(at[4]))
            return at - 1;
    return NULL;
}

const char *tc_name_without_lane(tc_reading *r, const char *name)
{
    const char *lane = find_lane(name);
    return lane ? tc_say(r, "%s%s", tc_part(r, name, lane), lane + strlen("_L001")) : NULL;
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
static void cut_serials(tc_reading *r, char **stem, size_t count, bool leading)
{
    const char **word = tc_blanks(r, count), **rest = tc_blanks(r, count);
    for (size_t k = 0; k < count; k++) {
        const char *cut = leading ? strpbrk(stem[k], "_ ") : last_separator(stem[k]);
        if (!cut)
            return;
        word[k] = leading ? tc_part(r, stem[k], cut) : cut + 1;
        rest[k] = leading ? cut + 1 : tc_part(r, stem[k], cut);
        if (!is_serial(word[k], leading))
            return;
    }
    tc_levels words = tc_levels_of(r, word, count);
    if (tc_levels_exception(&words, rest) == TC_NONE)
        for (size_t k = 0; k < count; k++)
            memmove(stem[k], rest[k], strlen(rest[k]) + 1);
}

const char *const *tc_names_simplify(tc_reading *r, const char *const *name, size_t count)
{
    char **stem = TC_ARRAY(r, char *, count);
    for (size_t k = 0; k < count; k++)
        stem[k] = tc_name_stem(r, name[k]);
    if (count > 1)
        cut_shared_ending(stem, count);
    for (size_t k = 0; k < count; k++)
        cut_lane_and_barcodes(stem[k]);
    cut_serials(r, stem, count, false);
    cut_serials(r, stem, count, true);
    return (const char *const *)stem;
}
