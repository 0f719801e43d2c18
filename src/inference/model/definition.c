#include "inference/model/definition.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    double least, most;
} parameters[TC_PARAMETERS] = {
    [TC_CLUSTER_TREND] = {"cluster_trend", 0, 1e12},
    [TC_CLUSTER_SPLINE] = {"cluster_spline", 0, 1e12},
    [TC_GENE_TREND] = {"gene_trend", 0, 1e12},
    [TC_GENE_SPLINE] = {"gene_spline", 0, 1e12},
    [TC_NOISE_SHAPE] = {"noise_shape", 1e-6, 1e9},
    [TC_NOISE_SCALE] = {"noise_scale", 1e-250, 1e250},
    [TC_LAMBDA] = {"lambda", 0, 1e6},
    [TC_PERIOD] = {"period", 1e-100, 1e100},
    [TC_CLUSTER_SAMPLE] = {"cluster_sample", 0, 1e12},
    [TC_SHRINKAGE] = {"shrinkage", 1, 1e15},
    [TC_PENALTY] = {"penalty", 0, 10},
};

static bool is_possible(size_t parameter, double value)
{
    return value >= parameters[parameter].least && value <= parameters[parameter].most;
}

const char *tc_parameter_name(tc_parameter parameter)
{
    return parameters[parameter].name;
}

bool tc_definition_has(const tc_definition *definition, tc_parameter parameter)
{
    if (parameter == TC_PERIOD)
        return definition->basis == TC_BASIS_PERIODIC;
    return definition->likelihood->parameters >> parameter & 1;
}

void tc_definition_fix_at_zero(tc_definition *definition, tc_parameter parameter)
{
    if (tc_definition_has(definition, parameter) && isnan(definition->fixed.value[parameter]))
        definition->fixed.value[parameter] = 0;
}

tc_status tc_definition_check(tc_context *context, const char *origin,
                              const tc_definition *definition, const tc_parameters *values)
{
    char missing[256] = "";
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++)
        if (tc_definition_has(definition, i) && !is_possible(i, values->value[i]))
            snprintf(missing + strlen(missing), sizeof missing - strlen(missing), " --set %s=X",
                     parameters[i].name);
    if (*missing == '\0' && isfinite(values->log_rho))
        return TC_OK;
    return TC_REFUSE(context, "%s: the model %s needs values for%s%s", origin, definition->name,
                     missing, isfinite(values->log_rho) ? "" : " --log-rho X (log_rho)");
}

tc_status tc_parameter_parse(tc_context *context, tc_parameter parameter, const char *text,
                             double *value)
{
    *value = NAN;
    if (strcmp(text, "fit") == 0 ||
        (tc_text_to_number(text, value) && is_possible(parameter, *value)))
        return TC_OK;
    return TC_REFUSE(context, "%s is \"%s\", not \"fit\" or a number from %g to %g",
                     parameters[parameter].name, text, parameters[parameter].least,
                     parameters[parameter].most);
}
