#include "options/settings.h"

void tc_settings_share(tc_settings *settings)
{
    settings->classic.scale = settings->model.scale;
    settings->classic.center = settings->model.center;

    settings->classic.seed = settings->seed;
    settings->mcmc.seed = settings->seed;
    settings->selection.seed = settings->seed;
    settings->simulation.missing = settings->input.missing;
    settings->simulation.seed = settings->seed;

    settings->classic.threads = settings->threads;
    settings->mcmc.threads = settings->threads;
    settings->selection.threads = settings->threads;
    settings->simulation.threads = settings->threads;
    settings->figure.threads = settings->threads;
}
