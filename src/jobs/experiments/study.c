#include "jobs/experiments/study.h"

tc_status tc_study_note(tc_study *study, const char *name, double value)
{
    TC_GROW(study->pool, study->finding, study->room, study->findings + 1);
    study->finding[study->findings++] = (tc_finding){name, value};
    return TC_OK;
}

tc_status tc_study_save(tc_study *study, tc_lister table, tc_figure figure)
{
    TC_TRY(tc_table_put((tc_destination){.folder = study->folder}, study->stem, table,
                        figure.content));
    figure.name = study->stem;
    return figure.draw ? tc_figure_save(study->folder, &figure, &study->settings.figure) : TC_OK;
}
