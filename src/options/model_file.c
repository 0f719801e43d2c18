#include "options/model_file.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/words.h"
#include "inference/likelihoods/adaptive.h"
#include "inference/likelihoods/joo2010.h"
#include "inference/likelihoods/mixed.h"
#include "reading/formats/source.h"

/* The weight of the form of `mixed` in the genes' covariance, counted in genes. A chosen list has a
 * few hundred and so leans on that form; a genome has thousands, and gets a covariance of its own.
 */
static const double default_shrinkage = 500;

/* The penalty lowers the fitted log rho, for fewer and wider clusters. It is off, since new
 * clusters then arise less often, and chains take several times as long to agree. */
static const double default_penalty = 0;

static const tc_likelihood *const likelihoods[] = {&tc_adaptive, &tc_mixed, &tc_joo2010};
static const char likelihood_names[] = "adaptive, mixed or joo2010";

tc_status tc_definition_find(tc_pool *pool, const char *name_or_path, const char **text)
{
    char names[256] = "";
    for (const tc_embedded_file *model = tc_builtin_models; model->name; model++) {
        *text = model->text;
        if (strcmp(model->name, name_or_path) == 0)
            return TC_OK;
        snprintf(names + strlen(names), sizeof names - strlen(names), " %s", model->name);
    }
    if (access(name_or_path, F_OK) != 0)
        return TC_REFUSE(pool->context, "--model: \"%s\" is neither a file nor one of:%s",
                         name_or_path, names);
    tc_source source;
    TC_TRY(tc_source_read(pool, name_or_path, &source));
    *text = source.text;
    return TC_OK;
}

typedef struct {
    tc_pool *pool;
    tc_options *options;
    tc_definition *definition;
    const char *section; /* the latest [heading] */
    size_t line;
    size_t line_of[TC_PARAMETERS];
    tc_strings keys; /* set so far */
} parser;

static tc_status set_parameter(parser *p, const char *name, size_t length, const char *text)
{
    tc_context *context = p->pool->context;
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++) {
        const char *known = tc_parameter_name(i);
        if (strlen(known) == length && strncmp(known, name, length) == 0) {
            p->line_of[i] = p->line;
            return tc_parameter_parse(context, i, text, &p->definition->fixed.value[i]);
        }
    }
    return TC_REFUSE(context,
                     "\"%.*s\" is not a parameter; they are cluster_trend, cluster_spline, "
                     "cluster_sample, gene_trend, gene_spline, shrinkage, penalty, noise_shape, "
                     "noise_scale, lambda and period",
                     (int)length, name);
}

static tc_status read_choice(parser *p, const char *key, const char *words, const char *value,
                             size_t *choice)
{
    *choice = tc_text_find_choice(words, value);
    if (*choice != TC_NONE)
        return TC_OK;
    return TC_REFUSE(p->pool->context, "%s is \"%s\", not one of %s", key, value, words);
}

static tc_status set_structure(parser *p, const char *key, const char *value)
{
    tc_definition *d = p->definition;
    size_t choice;
    if (strcmp(key, "name") == 0)
        return tc_text_copy(p->pool, value, &d->name);
    if (strcmp(key, "likelihood") == 0) {
        for (size_t i = 0; i < TC_COUNT(likelihoods); i++)
            if (strcmp(likelihoods[i]->name, value) == 0)
                d->likelihood = likelihoods[i];
        if (!d->likelihood)
            return TC_REFUSE(p->pool->context, "likelihood is \"%s\", not %s", value,
                             likelihood_names);
    } else if (strcmp(key, "basis") == 0) {
        TC_TRY(read_choice(p, key, TC_BASIS_WORDS, value, &choice));
        d->basis = (tc_basis_kind)choice;
    } else if (strcmp(key, "degree") == 0) {
        TC_TRY(read_choice(p, key, "1|2|3", value, &choice));
        d->degree = choice + 1;
    } else {
        return TC_REFUSE(p->pool->context,
                         "[model] has the keys name, likelihood, basis and degree, not \"%s\"",
                         key);
    }
    return TC_OK;
}

static tc_status set_default(parser *p, const char *key, const char *value)
{
    static const char allowed[] =
        "scale|center|time-scale|log-rho|eta|trim|min-size|min-r2|families|"
        "family-by|family-correlation|group-by|rank-by|sampler|chains|warmup|sweeps|thin";
    if (tc_text_find_choice(allowed, key) == TC_NONE)
        return TC_REFUSE(p->pool->context, "[options] has the keys %s, not \"%s\"", allowed, key);
    /* Set it to check it, then put back the caller's value, which wins. */
    const char *given = tc_options_get(p->options, key);
    TC_TRY(tc_options_set(p->options, key, value));
    return given ? tc_options_set(p->options, key, given) : TC_OK;
}

/* A copy without its blanks and quotes and, if `fold`, in lower case. */
static tc_status tidy(tc_pool *pool, const char **word, bool fold)
{
    tc_slice text = tc_trimmed(*word);
    char *copy;
    if (text.length > 1 && strchr("\"'", *text.start) && text.start[text.length - 1] == *text.start)
        text = (tc_slice){text.start + 1, text.length - 2};
    TC_NEW(pool, copy, text.length + 1);
    for (size_t i = 0; i < text.length; i++)
        copy[i] = (char)(fold ? tc_lower(text.start[i]) : text.start[i]);
    *word = copy;
    return TC_OK;
}

static tc_status set_entry(parser *p, const char *section, const char *key, const char *value)
{
    TC_TRY(tidy(p->pool, &section, true));
    TC_TRY(tidy(p->pool, &key, true));
    TC_TRY(tidy(p->pool, &value, strcmp(key, "name") != 0));
    if (*value == '\0')
        return TC_REFUSE(p->pool->context, "%s has no value", key);
    for (size_t i = 0; i < p->keys.count; i++)
        if (strcmp(p->keys.item[i], key) == 0)
            return TC_REFUSE(p->pool->context, "%s is set a second time", key);
    TC_TRY(tc_strings_add(p->pool, &p->keys, key));
    if (strcmp(section, "model") == 0)
        return set_structure(p, key, value);
    if (strcmp(section, "options") == 0)
        return set_default(p, key, value);
    if (strcmp(section, "parameters") == 0)
        return set_parameter(p, key, strlen(key), value);
    return TC_REFUSE(p->pool->context, "\"%s\" is outside [model], [options] and [parameters]",
                     key);
}

/* A line is empty, a [section], or key = value (or key: value). It has lost its comment. */
static tc_status read_line(parser *p, char *line)
{
    while (*line == ' ' || *line == '\t' || strncmp(line, "\xc2\xa0", 2) == 0)
        line += *line == '\xc2' ? 2 : 1;
    if (tc_trimmed(line).length == 0)
        return TC_OK;

    char *end = strpbrk(line, *line == '[' ? "]" : "=:");
    if (!end)
        return TC_REFUSE(p->pool->context, "expected [section] or key = value");
    *end = '\0';
    if (*line != '[')
        return set_entry(p, p->section, line, end + 1);
    p->section = line + 1;
    return TC_OK;
}

/* Stops at the first error, with p->line at its line. */
static tc_status read_lines(parser *p, const char *text)
{
    if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        text += 3;
    while (*text) {
        size_t content = strcspn(text, "#;\r\n");
        char *line;
        p->line++;
        TC_NEW(p->pool, line, content + 1);
        TC_TRY(read_line(p, memcpy(line, text, content)));
        text += strcspn(text, "\r\n");
        text += text[0] == '\r' && text[1] == '\n' ? 2 : text[0] != '\0';
    }
    return TC_OK;
}

/* Puts the place in front of the latest message. */
static tc_status locate(tc_context *context, tc_status status, const char *origin, size_t line)
{
    char cause[TC_MESSAGE_SIZE];
    memcpy(cause, context->message, sizeof cause);
    if (line == 0)
        return TC_FAIL(context, status, "--set: %s", cause);
    return TC_FAIL(context, status, "%s, line %zu: %s", origin, line, cause);
}

/* Stops at the first error, with p->line at its line in the file, or 0 for --set. */
static tc_status apply_assignments(parser *p)
{
    p->line = 0;
    for (size_t i = 0; i < p->options->assignments.count; i++) {
        const char *text = p->options->assignments.item[i], *equals = strchr(text, '=');
        TC_TRY(set_parameter(p, text, (size_t)(equals - text), equals + 1));
    }
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++) {
        p->line = p->line_of[i];
        if (!tc_definition_has(p->definition, i) && !isnan(p->definition->fixed.value[i]))
            return TC_REFUSE(p->pool->context, "the model %s has no parameter %s",
                             p->definition->name, tc_parameter_name(i));
    }
    return TC_OK;
}

tc_status tc_definition_parse(tc_pool *pool, const char *origin, const char *text,
                              tc_options *options, tc_definition *definition)
{
    *definition = (tc_definition){.text = text, .name = origin, .degree = 2};
    for (size_t i = 0; i < TC_PARAMETERS; i++)
        definition->fixed.value[i] = NAN;
    parser p = {.pool = pool, .options = options, .definition = definition, .section = ""};
    tc_status status = read_lines(&p, text);
    if (status == TC_OK && !definition->likelihood)
        return TC_REFUSE(pool->context, "%s: [model] must set likelihood to %s", origin,
                         likelihood_names);
    if (status == TC_OK)
        status = apply_assignments(&p);
    if (status != TC_OK)
        return locate(pool->context, status, origin, p.line);
    if (tc_definition_has(definition, TC_SHRINKAGE) && isnan(definition->fixed.value[TC_SHRINKAGE]))
        definition->fixed.value[TC_SHRINKAGE] = default_shrinkage;
    if (tc_definition_has(definition, TC_PENALTY) && isnan(definition->fixed.value[TC_PENALTY]))
        definition->fixed.value[TC_PENALTY] = default_penalty;
    /* A correlation that the caller or the file gives asks for the tree that it cuts. */
    TC_TRY(tc_options_suggest(options, "family-by",
                              tc_options_get(options, "family-correlation") ? "correlation"
                                                                            : "pattern"));
    for (const tc_option_default *d = definition->likelihood->defaults; d->option; d++)
        TC_TRY(tc_options_suggest(options, d->option, d->value));
    tc_rho_setting rho = tc_options_parse(options).mcmc.rho;
    definition->fixed.log_rho = rho.rule == TC_RHO_FIXED ? rho.log_rho : NAN;
    return TC_OK;
}
