#include "jobs/experiments/study.h"

const char *tc_study_stem(tc_experiment experiment)
{
    static const char *const stems[TC_STUDIES] = {
        [TC_STUDY_STARTS] = "starts",       [TC_STUDY_SCAN] = "rho-scan",
        [TC_STUDY_OPTIMUM] = "optimum",     [TC_STUDY_UNIFORM] = "uniform",
        [TC_STUDY_SMOOTHING] = "smoothing", [TC_STUDY_TIME_SCALE] = "time-scale"};
    return stems[experiment];
}

tc_status tc_study_table_name(tc_pool *pool, tc_experiment experiment, const char **name)
{
    return tc_text_format(pool, name, "%s.tsv", tc_study_stem(experiment));
}

tc_status tc_study_note(tc_study *study, const char *name, double value)
{
    TC_GROW(study->pool, study->finding, study->room, study->findings + 1);
    study->finding[study->findings++] = (tc_finding){name, value};
    return TC_OK;
}

tc_status tc_study_save(tc_study *study, tc_experiment experiment, tc_writer table,
                        tc_figure figure)
{
    const char *name;
    TC_TRY(tc_study_table_name(study->pool, experiment, &name));
    TC_TRY(tc_folder_write(study->folder, name, table, figure.content));
    figure.name = tc_study_stem(experiment);
    return figure.draw ? tc_figure_save(study->folder, &figure, &study->settings.figure) : TC_OK;
}
