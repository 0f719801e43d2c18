#include "results/store/tables.h"

#include "base/c_locale.h"
#include "reading/data/ids.h"

/* Significant digits. */
enum {
    SHORT = 6,
    VALUE = 8,
    LONG = 12,
    TIME = 15
};

enum {
    CENTRAL_GENES = 5
};

static tc_status list_genes(tc_rows *rows, const void *source)
{
    const tc_run_record *record = source;
    const tc_data *data = record->archive.data;
    TC_EACH_ROW (rows, row, data->genes) {
        const tc_gene_result *gene = &record->gene[row];
        TC_TEXT(rows, "gene", data->id[row]);
        TC_WHOLE(rows, "cluster", gene->cluster);
        TC_ORDINAL(rows, "family", gene->family);
        TC_NUMBER(rows, "probability", gene->probability, SHORT);
        TC_ORDINAL(rows, "nearest", gene->nearest);
        TC_TEXT(rows, "status", tc_gene_status_name(gene->status));
        TC_WHOLE(rows, "module", gene->module);
        TC_TEXT(rows, "name", tc_data_symbol(data, row));
        TC_TEXT(rows, "description", tc_data_about(data, row));
        TC_NUMBER(rows, "support", gene->support, SHORT);
        TC_NUMBER(rows, "module_support", gene->module_support, SHORT);
        TC_NUMBER(rows, "family_support", gene->family_support, SHORT);
    }
    return TC_OK;
}

/* The file leaves out the genes that were set aside. Repeated ids are matched by their order, so
 * such a gene holds its place, with label 0, if its id is repeated. */
static tc_status list_partition(tc_rows *rows, const void *source)
{
    const tc_run_record *record = source;
    const tc_data *data = record->archive.data;
    tc_ids ids;
    TC_TRY(tc_ids_index(&rows->pool, data->id, data->genes, &ids));
    TC_EACH_ROW (rows, row, data->genes) {
        if (rows->named && rows->file && record->gene[row].partition == 0 &&
            tc_ids_find(&ids, data->id[row], 1) == TC_NONE)
            continue;
        TC_TEXT(rows, "gene", data->id[row]);
        TC_WHOLE(rows, "cluster", record->gene[row].partition);
    }
    return TC_OK;
}

/* The source of a table that has one level's groups. */
typedef struct {
    const tc_run_record *record;
    tc_level level;
    size_t count;
    const tc_description *group;
} level_source;

/* The columns that differ by level. */
static void put_measures(tc_rows *rows, const tc_summary *summary, tc_level level, size_t k)
{
    if (level == TC_LEVEL_CLUSTER) {
        TC_WHOLE(rows, "size", summary->cluster[k].size);
        TC_WHOLE(rows, "family", summary->cluster[k].family);
        TC_NUMBER(rows, "mean_rp", summary->cluster[k].mean_rp, SHORT);
        TC_NUMBER(rows, "r2", summary->cluster[k].r2, SHORT);
        TC_NUMBER(rows, "log_evidence", summary->cluster[k].log_evidence, 10);
        TC_NUMBER(rows, "q_value", summary->cluster[k].q_value, SHORT);
        TC_ORDINAL(rows, "module", summary->cluster[k].module);
        TC_NUMBER(rows, "amplitude", summary->cluster[k].amplitude, SHORT);
    } else if (level == TC_LEVEL_MODULE) {
        TC_WHOLE(rows, "size", summary->modules.result[k].size);
        TC_WHOLE(rows, "family", summary->modules.result[k].family);
        TC_NUMBER(rows, "r2", summary->modules.result[k].r2, SHORT);
        TC_WHOLE(rows, "clusters", summary->modules.result[k].clusters);
        TC_NUMBER(rows, "amplitude", summary->modules.result[k].amplitude, SHORT);
    } else {
        TC_WHOLE(rows, "size", summary->family[k].size);
        TC_WHOLE(rows, "modules", summary->family[k].modules);
        TC_NUMBER(rows, "r2", summary->family[k].r2, SHORT);
        TC_WHOLE(rows, "clusters", summary->family[k].clusters);
        TC_NUMBER(rows, "amplitude", summary->family[k].amplitude, SHORT);
    }
}

static tc_status list_groups(tc_rows *rows, const void *source)
{
    const level_source *s = source;
    const tc_data *data = s->record->archive.data;
    TC_EACH_ROW (rows, k, s->count) {
        const tc_group_facts *g = &s->group[k].facts;
        TC_WHOLE(rows, tc_level_name(s->level), k + 1);
        put_measures(rows, &s->record->summary, s->level, k);
        TC_TEXT(rows, "shape", g->shape);
        TC_NUMBER(rows, "peak_time", g->peak_time, LONG);
        TC_TEXT(rows, "central_genes",
                tc_rows_genes(rows, data, g->gene, TC_MIN(g->size, CENTRAL_GENES), true));
        TC_NUMBER(rows, "unit", g->unit, SHORT);
        TC_NUMBER(rows, "difference", g->difference, SHORT);
        if (s->level == TC_LEVEL_CLUSTER) {
            TC_NUMBER(rows, "strength", s->record->summary.cluster[k].strength, SHORT);
            TC_NUMBER(rows, "agreement", s->record->summary.cluster[k].agreement, SHORT);
        }
        TC_NUMBER(rows, "support", g->support, SHORT);
        TC_TEXT(rows, "core_genes",
                tc_rows_genes(rows, data, g->core_gene, TC_MIN(g->core_size, CENTRAL_GENES), true));
        TC_NUMBER(rows, "turn_time", g->turn_time, LONG);
    }
    return TC_OK;
}

static tc_status list_curves(tc_rows *rows, const void *source)
{
    const level_source *s = source;
    const tc_design *design = s->record->profiles.design;
    const tc_summary *summary = &s->record->summary;
    const tc_curve *curve = s->level == TC_LEVEL_FAMILY ? summary->family_curve : summary->curve;
    TC_EACH_ROW (rows, row, s->count * design->cells) {
        size_t k = row / design->cells, cell = row % design->cells;
        TC_WHOLE(rows, tc_level_name(s->level), k + 1);
        TC_TEXT(rows, "condition", design->condition_name[design->condition_of[cell]]);
        TC_NUMBER(rows, "time", design->time[cell], TIME);
        TC_NUMBER(rows, "fit", curve[k].fit[cell], VALUE);
        TC_NUMBER(rows, "lower", curve[k].fit[cell] - curve[k].half_width[cell], VALUE);
        TC_NUMBER(rows, "upper", curve[k].fit[cell] + curve[k].half_width[cell], VALUE);
    }
    return TC_OK;
}

static void put_band(tc_rows *rows, const char *name, const tc_description *d, size_t i)
{
    TC_NUMBER(rows, name, d->mean[i], VALUE);
    TC_NUMBER(rows, "lower", d->mean[i] - d->half_width[i], VALUE);
    TC_NUMBER(rows, "upper", d->mean[i] + d->half_width[i], VALUE);
}

static tc_status list_smooth_curves(tc_rows *rows, const void *source)
{
    const tc_run_record *record = source;
    const tc_time_grid *grid = &record->timeline.grid;
    const char **name = record->profiles.design->condition_name;
    for (tc_level level = 0; level <= TC_LEVEL_FAMILY; level++) {
        TC_EACH_ROW (rows, row, tc_record_groups(record, level) * grid->points) {
            size_t k = row / grid->points, i = row % grid->points;
            TC_TEXT(rows, "level", tc_level_name(level));
            TC_WHOLE(rows, "group", k + 1);
            TC_TEXT(rows, "condition", name[grid->point[i].condition]);
            TC_NUMBER(rows, "time", grid->point[i].time, TIME);
            put_band(rows, "fit", &record->description[level][k], i);
        }
    }
    return TC_OK;
}

static tc_status list_differences(tc_rows *rows, const void *source)
{
    const level_source *s = source;
    const tc_time_grid *grid = &s->record->timeline.grid;
    const tc_contrast *contrast = s->record->timeline.contrasts.item;
    size_t each = s->record->timeline.contrasts.count;
    const char **name = s->record->profiles.design->condition_name;
    TC_EACH_ROW (rows, row, s->count * each) {
        size_t k = row / TC_MAX(each, 1), i = row - k * each;
        if (rows->named && !contrast[i].listed)
            continue;
        TC_WHOLE(rows, tc_level_name(s->level), k + 1);
        TC_TEXT(rows, "condition_a", name[grid->point[contrast[i].a].condition]);
        TC_TEXT(rows, "condition_b", name[grid->point[contrast[i].b].condition]);
        TC_NUMBER(rows, "time", grid->point[contrast[i].a].time, TIME);
        /* In a description, the contrasts follow the grid's points. */
        put_band(rows, "difference", &s->group[k], grid->points + i);
    }
    return TC_OK;
}

/* One row per sample, and one column per group. */
static tc_status list_profiles(tc_rows *rows, const void *source)
{
    const level_source *s = source;
    const tc_data *data = s->record->archive.data;
    const tc_design *design = &data->design;
    const char **heading;
    tc_matrix mean;
    TC_NEW(&rows->pool, heading, s->count);
    TC_TRY(tc_matrix_new(&rows->pool, s->count, design->columns, &mean));
    for (size_t k = 0; k < s->count; k++) {
        const tc_group_facts *g = &s->group[k].facts;
        TC_TRY(tc_text_format(&rows->pool, &heading[k], "%s_%zu", tc_level_name(s->level), k + 1));
        TC_TRY(tc_sample_means(rows->pool.context, data, g->gene, g->size, &TC_AT(mean, k, 0)));
    }

    TC_EACH_ROW (rows, column, design->columns) {
        size_t cell = design->cell_of[column];
        TC_TEXT(rows, "sample", data->sample_name ? data->sample_name[column] : NULL);
        TC_TEXT(rows, "condition", design->condition_name[design->condition_of[cell]]);
        TC_NUMBER(rows, "time", design->time[cell], TIME);
        tc_rows_groupings(rows, design, column);
        for (size_t k = 0; k < s->count; k++)
            TC_NUMBER(rows, heading[k], TC_AT(mean, k, column), VALUE);
    }
    return TC_OK;
}

typedef struct {
    const tc_data *data;
    const tc_enrichment *enrichment;
} term_source;

static tc_status list_terms(tc_rows *rows, const void *source)
{
    const tc_data *data = ((const term_source *)source)->data;
    const tc_enrichment *enrichment = ((const term_source *)source)->enrichment;
    const tc_term *term = enrichment->term;
    TC_EACH_ROW (rows, i, enrichment->facts.terms) {
        TC_TEXT(rows, "level", tc_level_name(term[i].level));
        TC_WHOLE(rows, "group", term[i].group);
        TC_TEXT(rows, "set", term[i].set);
        TC_TEXT(rows, "description",
                term[i].description && *term[i].description ? term[i].description : NULL);
        TC_WHOLE(rows, "overlap", term[i].overlap);
        TC_WHOLE(rows, "group_size", term[i].group_size);
        TC_WHOLE(rows, "set_size", term[i].set_size);
        TC_WHOLE(rows, "universe", term[i].universe);
        TC_NUMBER(rows, "fold", term[i].fold, VALUE);
        TC_NUMBER(rows, "p_value", term[i].p_value, VALUE);
        TC_NUMBER(rows, "q_value", term[i].q_value, VALUE);
        TC_TEXT(rows, "genes", tc_rows_genes(rows, data, term[i].gene, term[i].overlap, false));
        TC_TEXT(rows, "names",
                data->symbol ? tc_rows_genes(rows, data, term[i].gene, term[i].overlap, true)
                             : NULL);
        TC_TEXT(rows, "repeats", term[i].repeats ? term[term[i].repeats - 1].set : NULL);
    }
    return TC_OK;
}

tc_status tc_enrichment_table_put(tc_destination to, const tc_data *data,
                                  const tc_enrichment *enrichment)
{
    return tc_table_put(to, "enrichment", list_terms, &(term_source){data, enrichment});
}

tc_status tc_tables_put(tc_destination to, const tc_run_record *record)
{
    level_source level[TC_LEVELS];
    for (tc_level i = 0; i <= TC_LEVEL_FAMILY; i++)
        level[i] = (level_source){record, i, tc_record_groups(record, i), record->description[i]};
    bool contrasts = to.receiver || record->timeline.contrasts.count > 0;
    const struct {
        const char *name;
        tc_lister list;
        const void *source;
        bool wanted;
    } tables[] = {{"genes", list_genes, record, true},
                  {"partition", list_partition, record, true},
                  {"clusters", list_groups, &level[TC_LEVEL_CLUSTER], true},
                  {"modules", list_groups, &level[TC_LEVEL_MODULE], true},
                  {"families", list_groups, &level[TC_LEVEL_FAMILY], true},
                  {"curves", list_curves, &level[TC_LEVEL_CLUSTER], true},
                  {"differences", list_differences, &level[TC_LEVEL_CLUSTER], contrasts},
                  {"family_curves", list_curves, &level[TC_LEVEL_FAMILY], true},
                  {"family_differences", list_differences, &level[TC_LEVEL_FAMILY], contrasts},
                  {"smooth_curves", list_smooth_curves, record, !to.folder},
                  {"module_profiles", list_profiles, &level[TC_LEVEL_MODULE], !to.receiver},
                  {"family_profiles", list_profiles, &level[TC_LEVEL_FAMILY], !to.receiver}};
    for (size_t i = 0; i < TC_COUNT(tables); i++)
        if (tables[i].wanted)
            TC_TRY(tc_table_put(to, tables[i].name, tables[i].list, tables[i].source));
    if (!record->enrichment)
        return TC_OK;
    return tc_enrichment_table_put(to, record->archive.data, record->enrichment);
}

void tc_scan_row_write(FILE *file, const tc_scan_row *row)
{
    TC_USE_C_LOCALE();
    if (!file)
        return;
    if (!row)
        fputs("log_rho\tstable_genes\tclusters\tlog_objective\n", file);
    else
        fprintf(file, "%g\t%g\t%g\t%.*g\n", row->log_rho, row->stable_genes, row->clusters, LONG,
                row->log_objective);
}

tc_status tc_scan_table_write(FILE *file, const void *rows)
{
    tc_scan_row_write(file, NULL);
    for (size_t i = 0; i < TC_SCAN_ROWS; i++)
        tc_scan_row_write(file, (const tc_scan_row *)rows + i);
    return TC_OK;
}
