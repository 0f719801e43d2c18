/* Finds a workbook's sheets and its number formats. */
#include "reading/formats/xlsx.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "reading/formats/xlsx_cells.h"

enum {
    MOST_SHEETS = 10000,
    MOST_STYLES = 1 << 16
};

typedef struct {
    tc_workbook book;
    tc_pool *pool;
    const char *main_part, *styles_part;
    tc_strings relation, target; /* of the parts that are not worksheets, an empty target */
    tc_strings name, part;       /* of the sheets; the part is empty if it has no cells */
    tc_strings visible;          /* the names of those that have, and are not hidden */
    tc_cell_style *format;       /* by its number */
    bool in_cell_styles;
} catalogue;

/* The length of a part's name up to its last slash. */
static int folder_length(const char *part)
{
    const char *slash = strrchr(part, '/');
    return slash ? (int)(slash - part) + 1 : 0;
}

/* A target is given from the archive's root, or from the folder of the part that refers to it. */
static tc_status resolve(tc_pool *pool, const char *from, const char *target, const char **part)
{
    int length = *target == '/' ? 0 : folder_length(from);
    for (target += *target == '/'; *target == '.';) {
        bool up = strncmp(target, "../", 3) == 0;
        if (!up && target[1] != '/')
            break;
        target += up ? 3 : 2;
        for (length -= up && length > 0; up && length > 0 && from[length - 1] != '/';)
            length--;
    }
    return tc_text_format(pool, part, "%.*s%s", length, from, target);
}

static tc_status note_main_part(void *user, const char *element, const char **attributes)
{
    catalogue *c = user;
    const char *type = strrchr(tc_xml_attribute(attributes, "Type"), '/');
    if (strcmp(element, "Relationship") != 0 || !type || strcmp(type, "/officeDocument") != 0 ||
        c->main_part)
        return TC_OK;
    return resolve(c->pool, "", tc_xml_attribute(attributes, "Target"), &c->main_part);
}

static tc_status note_part(void *user, const char *element, const char **attributes)
{
    catalogue *c = user;
    const char *type = strrchr(tc_xml_attribute(attributes, "Type"), '/'), *part;
    if (strcmp(element, "Relationship") != 0 || !type || c->relation.count == MOST_SHEETS)
        return TC_OK;

    TC_TRY(resolve(c->pool, c->main_part, tc_xml_attribute(attributes, "Target"), &part));
    if (strcmp(type, "/sharedStrings") == 0 && !c->book.strings_part)
        c->book.strings_part = part;
    if (strcmp(type, "/styles") == 0 && !c->styles_part)
        c->styles_part = part;
    TC_TRY(tc_strings_add(c->pool, &c->relation, tc_xml_attribute(attributes, "Id")));
    return tc_strings_add(c->pool, &c->target, strcmp(type, "/worksheet") == 0 ? part : "");
}

static tc_status note_sheet(void *user, const char *element, const char **attributes)
{
    catalogue *c = user;
    /* Extensions have elements of the same names, without these attributes. */
    if (strcmp(element, "workbookPr") == 0)
        c->book.from_1904 |= tc_xml_flag(attributes, "date1904");
    if (strcmp(element, "calcPr") == 0)
        c->book.calculate_on_opening |= tc_xml_flag(attributes, "fullCalcOnLoad");
    if (strcmp(element, "sheet") != 0 || c->name.count == MOST_SHEETS)
        return TC_OK;

    const char *name = tc_xml_attribute(attributes, "name"), *part = "";
    for (size_t i = c->relation.count; i-- > 0;)
        if (strcmp(c->relation.item[i], tc_xml_attribute(attributes, "id")) == 0)
            part = c->target.item[i];
    if (*part && !tc_heading_is(tc_xml_attribute(attributes, "state"), "hidden|veryhidden"))
        TC_TRY(tc_strings_add(c->pool, &c->visible, name));
    TC_TRY(tc_strings_add(c->pool, &c->name, name));
    return tc_strings_add(c->pool, &c->part, part);
}

static tc_cell_style style_of_code(const char *code)
{
    size_t zeros = strspn(code, "0");
    if (code[zeros] == '\0' && zeros > 1 && zeros < 20)
        return (tc_cell_style){TC_SHOWN_PLAIN, (int)zeros};
    bool day = false, year = false, clock = false;
    for (const char *at = code; at && *at; at = at ? at + 1 : NULL) {
        char c = tc_lower(*at);
        if (c == '"' || (c == '[' && tc_lower(at[1]) != 'h')) /* text, a colour or a currency */
            at = strchr(at + 1, c == '"' ? '"' : ']');
        else if (strchr("\\_*", c) && at[1])
            at++;
        day = day || c == 'd';
        year = year || c == 'y';
        clock = clock || c == 'h' || c == ':';
    }
    if (day && !year && strstr(code, "mmm"))
        return (tc_cell_style){TC_SHOWN_DAY_MONTH, 0};
    return (tc_cell_style){day || year ? TC_SHOWN_DATE
                           : clock     ? TC_SHOWN_CLOCK
                                       : TC_SHOWN_PLAIN,
                           0};
}

static tc_status note_style(void *user, const char *element, const char **attributes)
{
    catalogue *c = user;
    size_t number = strtoul(tc_xml_attribute(attributes, "numFmtId"), NULL, 10) % MOST_STYLES;
    if (strcmp(element, "cellXfs") == 0 || strcmp(element, "cellStyleXfs") == 0)
        c->in_cell_styles = strcmp(element, "cellXfs") == 0;
    else if (strcmp(element, "numFmt") == 0)
        c->format[number] = style_of_code(tc_xml_attribute(attributes, "formatCode"));
    else if (strcmp(element, "xf") == 0 && c->in_cell_styles && c->book.styles < MOST_STYLES)
        c->book.style[c->book.styles++] = c->format[number];
    return TC_OK;
}

static tc_status read_styles(catalogue *c)
{
    TC_NEW(c->pool, c->format, MOST_STYLES);
    TC_NEW(c->pool, c->book.style, MOST_STYLES);
    /* The formats that ECMA-376 numbers (18.8.30), and a file does not spell out. Those from 27 to
     * 36 and from 50 on are East Asian and Thai. Later ranges override earlier ones. */
    static const struct {
        size_t first, last;
        tc_cell_style style;
    } numbered[] = {{14, 22, {TC_SHOWN_DATE, 0}},  {16, 16, {TC_SHOWN_DAY_MONTH, 0}},
                    {18, 21, {TC_SHOWN_CLOCK, 0}}, {27, 36, {TC_SHOWN_DATE, 0}},
                    {32, 33, {TC_SHOWN_CLOCK, 0}}, {45, 47, {TC_SHOWN_CLOCK, 0}},
                    {50, 58, {TC_SHOWN_DATE, 0}},  {71, 81, {TC_SHOWN_DATE, 0}},
                    {75, 76, {TC_SHOWN_CLOCK, 0}}, {78, 80, {TC_SHOWN_CLOCK, 0}}};
    for (size_t i = 0; i < TC_COUNT(numbered); i++)
        for (size_t number = numbered[i].first; number <= numbered[i].last; number++)
            c->format[number] = numbered[i].style;

    return tc_package_parse(&c->book.package, c->styles_part,
                            (tc_xml_handlers){.open = note_style, .user = c});
}

static tc_status choose_sheet(catalogue *c, const char **sheet, tc_strings *warnings)
{
    const char *path = c->book.package.path, *names;
    const char *wanted = *sheet ? *sheet : c->visible.count ? c->visible.item[0] : "1";
    uint64_t number = 0;
    size_t index = 0;
    while (index < c->name.count && tc_compare_trimmed(c->name.item[index], wanted) != 0)
        index++;
    if (index == c->name.count && tc_text_to_count(wanted, &number) && number > 0)
        index = number - 1;
    TC_TRY(tc_list_names(c->pool, &c->name, &names));
    if (index >= c->name.count)
        return TC_REFUSE(c->pool->context, "%s: has no sheet \"%.80s\"; its sheets are %s", path,
                         wanted, names);
    if (!*sheet && c->visible.count > 1)
        TC_TRY(tc_warn(c->pool, warnings,
                       "%s: has the sheets %s; reading \"%.48s\" (--sheet chooses the data's)",
                       path, names, wanted));
    *sheet = c->name.item[index];
    c->book.sheet_part = c->part.item[index];
    if (*c->book.sheet_part)
        return TC_OK;
    return TC_REFUSE(c->pool->context,
                     "%s: the sheet \"%.80s\" is a chart, or is not in it; its sheets are %s", path,
                     *sheet, names);
}

static tc_status read_catalogue(catalogue *c)
{
    const tc_package *package = &c->book.package;
    const char *relations;
    TC_TRY(
        tc_package_parse(package, "_rels/.rels",
                         (tc_xml_handlers){.open = note_main_part, .user = c, .optional = true}));
    c->main_part = c->main_part ? c->main_part : "xl/workbook.xml";
    int folder = folder_length(c->main_part);
    TC_TRY(tc_text_format(c->pool, &relations, "%.*s_rels/%s.rels", folder, c->main_part,
                          c->main_part + folder));

    TC_TRY(tc_package_parse(package, relations,
                            (tc_xml_handlers){.open = note_part, .user = c, .optional = true}));
    return tc_package_parse(package, c->main_part,
                            (tc_xml_handlers){.open = note_sheet, .user = c});
}

tc_status tc_xlsx_read(tc_pool *pool, const tc_bytes *bytes, const char **sheet,
                       tc_strings *warnings, tc_source *source)
{
    catalogue c = {.book.package = {pool, source->path, bytes}, .pool = pool};
    TC_TRY(read_catalogue(&c));
    TC_TRY(choose_sheet(&c, sheet, warnings));
    if (c.styles_part)
        TC_TRY(read_styles(&c));
    return tc_xlsx_cells(&c.book, warnings, &source->text);
}
