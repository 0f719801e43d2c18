#include "options/options.h"

#include <string.h>

#include "base/c_locale.h"

static size_t position_of(const tc_option *option)
{
    return (size_t)(option - tc_option_at(0));
}

static bool parse_bounded(const tc_option *option, const char *text, double *number)
{
    return tc_text_to_number(text, number) && *number >= option->least && *number <= option->most;
}

static bool parse_rho(const tc_option *option, const char *text, tc_rho_setting *rho)
{
    rho->rule = strcmp(text, "auto") == 0   ? TC_RHO_AUTO
                : strcmp(text, "scan") == 0 ? TC_RHO_SCAN
                                            : TC_RHO_FIXED;
    return rho->rule != TC_RHO_FIXED || parse_bounded(option, text, &rho->log_rho);
}

static bool parse(const tc_option *option, const char *text, tc_settings *settings)
{
    void *field = (char *)settings + option->offset;
    uint64_t count = 0;
    switch (option->kind) {
    case TC_KIND_FLAG:
        *(bool *)field = strcmp(text, "yes") == 0;
        return tc_text_find_choice("yes|no", text) != TC_NONE;
    case TC_KIND_TEXT:
    case TC_KIND_LIST:
        *(const char **)field = text;
        return *text != '\0';
    case TC_KIND_CHOICE:
        count = tc_text_find_choice(option->info.argument, text);
        *(unsigned *)field = (unsigned)count;
        return count != TC_NONE;
    case TC_KIND_COUNT:
        if (!tc_text_to_count(text, &count))
            return false;
        *(size_t *)field = count;
        return (double)count >= option->least && (double)count <= option->most;
    case TC_KIND_NUMBER:
        return parse_bounded(option, text, field);
    case TC_KIND_RHO:
        return parse_rho(option, text, field);
    case TC_KIND_ASSIGNMENT:
        return strchr(text, '=') != NULL;
    }
    return false;
}

static tc_status refuse(tc_context *context, const tc_option *option, const char *text)
{
    const char *name = option->info.name;
    switch (option->kind) {
    case TC_KIND_COUNT:
        return TC_REFUSE(context, "--%s: \"%s\" is not a whole number from %.0f to %.10g", name,
                         text, option->least, option->most);
    case TC_KIND_NUMBER:
    case TC_KIND_RHO:
        return TC_REFUSE(context, "--%s: \"%s\" is not %sa number from %g to %g", name, text,
                         option->kind == TC_KIND_RHO ? "auto, scan or " : "", option->least,
                         option->most);
    default:
        return TC_REFUSE(context, "--%s: expected %s, not \"%s\"", name,
                         option->info.argument ? option->info.argument : "yes|no", text);
    }
}

tc_status tc_options_create(tc_context *context, tc_options **options)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, options);

    *options =
        tc_pool_new_owner(context, sizeof **options + tc_option_count() * sizeof(const char *));
    return *options ? TC_OK : TC_ERROR_MEMORY;
}

void tc_options_free(tc_options *options)
{
    tc_pool_free_owner(options);
}

tc_status tc_options_set(tc_options *options, const char *name, const char *value)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(options);
    TC_NEED(options->pool.context, name);

    const tc_option *option = tc_option_find(name);
    tc_settings trial;
    if (!option)
        return TC_REFUSE(options->pool.context, "there is no option named \"%s\"", name);
    if (!value)
        return TC_REFUSE(options->pool.context, "--%s: the value is NULL", name);
    if (!parse(option, value, &trial))
        return refuse(options->pool.context, option, value);
    if (option->kind == TC_KIND_ASSIGNMENT)
        return tc_strings_add(&options->pool, &options->assignments, value);
    const char **text = &options->text[position_of(option)];
    if (option->kind == TC_KIND_LIST && *text)
        return tc_text_format(&options->pool, text, "%s\n%s", *text, value);
    return tc_text_copy(&options->pool, value, text);
}

const char *tc_options_get(const tc_options *options, const char *name)
{
    const tc_option *option = name ? tc_option_find(name) : NULL;
    return options && option ? options->text[position_of(option)] : NULL;
}

const char *tc_options_text(const tc_options *options, const tc_option *option)
{
    const char *given = options ? options->text[position_of(option)] : NULL;
    return given ? given : option->info.fallback;
}

tc_status tc_options_merge(tc_options *options, const tc_options *from, unsigned topics)
{
    for (size_t i = 0; from && tc_option_at(i); i++) {
        const tc_option *option = tc_option_at(i);
        if (!(option->info.topics & topics))
            continue;
        if (from->text[i])
            TC_TRY(tc_options_set(options, option->info.name, from->text[i]));
        for (size_t k = 0; option->kind == TC_KIND_ASSIGNMENT && k < from->assignments.count; k++)
            TC_TRY(tc_options_set(options, option->info.name, from->assignments.item[k]));
    }
    return TC_OK;
}

tc_status tc_options_suggest(tc_options *options, const char *name, const char *value)
{
    return tc_options_get(options, name) ? TC_OK : tc_options_set(options, name, value);
}

void tc_options_unset(tc_options *options, const char *name)
{
    options->text[position_of(tc_option_find(name))] = NULL;
}

tc_settings tc_options_parse(const tc_options *options)
{
    tc_settings settings = {0};
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option *option = tc_option_at(i);
        const char *text = tc_options_text(options, option);
        if (text)
            parse(option, text, &settings);
    }
    tc_settings_share(&settings);
    return settings;
}

bool tc_options_agree(const tc_option *option, const tc_options *a, const tc_options *b)
{
    tc_settings first = tc_options_parse(a), second = tc_options_parse(b);
    const void *x = (const char *)&first + option->offset,
               *y = (const char *)&second + option->offset;
    switch (option->kind) {
    case TC_KIND_FLAG:
        return *(const bool *)x == *(const bool *)y;
    case TC_KIND_TEXT:
    case TC_KIND_LIST:
        x = *(const char *const *)x;
        y = *(const char *const *)y;
        return x && y ? strcmp(x, y) == 0 : x == y;
    case TC_KIND_CHOICE:
        return *(const unsigned *)x == *(const unsigned *)y;
    case TC_KIND_NUMBER:
        return *(const double *)x == *(const double *)y;
    case TC_KIND_RHO:
        return first.mcmc.rho.rule == second.mcmc.rho.rule &&
               first.mcmc.rho.log_rho == second.mcmc.rho.log_rho;
    case TC_KIND_ASSIGNMENT:
        return true; /* only the model can read these */
    default:
        return *(const size_t *)x == *(const size_t *)y;
    }
}
