/* Text files that the build turns into C. */
#ifndef TC_BASE_EMBEDDED_H
#define TC_BASE_EMBEDDED_H

typedef struct {
    const char *name; /* without its folder and its extension */
    const char *text;
} tc_embedded_file;

/* The files of models/, and of src/report/assets/. Each list ends with an entry that has no name.
 */
extern const tc_embedded_file tc_builtin_models[], tc_report_assets[];

#endif
