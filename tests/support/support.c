#include "support/support.h"

#include <ftw.h>
#include <stdlib.h>

#include "inference/model/kernel_build.h"
#include "jobs/simulate/planted.h"
#include "options/options.h"
#include "reading/formats/source.h"

enum {
    MOST_KEPT = 1024
};

tc_context *context;
tc_pool *pool;
char warnings[4096];

static tc_pool the_pool;
static const char *folder;
static struct {
    tc_options *options;
    tc_data *data;
    tc_run *run;
} kept[MOST_KEPT];
static size_t kept_count;

static void note_warning(void *user, const char *message)
{
    (void)user;
    snprintf(warnings + strlen(warnings), sizeof warnings - strlen(warnings), "%s\n", message);
}

int begin_test(void **state)
{
    (void)state;
    context = tc_context_create();
    the_pool = (tc_pool){.context = context};
    pool = &the_pool;
    warnings[0] = '\0';
    tc_context_on_warning(context, note_warning, NULL);
    const char *temporary = getenv("TMPDIR");
    folder = mkdtemp((char *)format("%s/tightcourse-XXXXXX", temporary ? temporary : "/tmp"));
    return folder ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

int end_test(void **state)
{
    (void)state;
    int result = nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    for (; kept_count > 0; kept_count--) {
        tc_run_free(kept[kept_count - 1].run);
        tc_data_free(kept[kept_count - 1].data);
        tc_options_free(kept[kept_count - 1].options);
    }
    memset(kept, 0, sizeof kept);
    tc_pool_clear(pool);
    tc_context_free(context);
    return result;
}

void stop_test(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void check_near(const char *file, int line, double actual, double expected, double tolerance)
{
    if (!(fabs(actual - expected) <= tolerance))
        stop_test(file, line, "%.15g is not within %g of %.15g", actual, tolerance, expected);
}

void *take(size_t count, size_t size)
{
    void *memory = tc_pool_take(pool, count, size);
    CHECK(memory, "out of memory");
    return memory;
}

const char *format(const char *pattern, ...)
{
    char *text = NEW(char, 2048);
    va_list arguments;
    va_start(arguments, pattern);
    int length = vsnprintf(text, 2048, pattern, arguments);
    va_end(arguments);
    CHECK(length < 2048, "the text is too long");
    return text;
}

const char *scratch_path(const char *name)
{
    return format("%s/%s", folder, name);
}

const char *write_file(const char *name, const char *text)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
    return path;
}

const char *read_file(const char *path)
{
    tc_bytes bytes;
    OK(tc_bytes_read(pool, path, &bytes));
    return (const char *)bytes.byte;
}

static size_t next_kept(void)
{
    CHECK(kept_count < MOST_KEPT, "a test keeps too many objects");
    return kept_count++;
}

tc_options *options_of(const char *words)
{
    tc_options *options;
    OK(tc_options_create(context, &options));
    kept[next_kept()].options = options;
    for (char *rest, *word = strtok_r((char *)format("%s", words), " ", &rest); word;
         word = strtok_r(NULL, " ", &rest)) {
        char *equals = strchr(word, '=');
        CHECK(equals, "%s has no value", word);
        *equals = '\0';
        OK(tc_options_set(options, word, equals + 1));
    }
    return options;
}

tc_data *keep_data(tc_data *data)
{
    return kept[next_kept()].data = data;
}

tc_run *keep_run(tc_run *run)
{
    return kept[next_kept()].run = run;
}

tc_data *read_data(const char *path)
{
    tc_data *data;
    OK(tc_data_read(context, path, NULL, &data));
    return keep_data(data);
}

tc_data *simulated(const char *design, const char *words, size_t **labels)
{
    tc_settings settings = tc_options_parse(options_of(words));
    tc_data *data;
    OK(tc_simulate(pool, design, &settings.simulation, &data, labels ? labels : &(size_t *){NULL}));
    return keep_data(data);
}

tc_run *created(const tc_data *data, const char *words)
{
    tc_run *run;
    OK(tc_run_create(context, data, options_of(words), &run));
    return keep_run(run);
}

tc_run *finished(const tc_data *data, const char *words)
{
    tc_run *run = created(data, words);
    OK(tc_run_sample(run));
    OK(tc_run_summarize(run, NULL));
    return run;
}

tc_kernel *kernel_of(const tc_run *run)
{
    const tc_model *model = &run->record.model;
    tc_kernel *kernel = NEW(tc_kernel, 1);
    OK(tc_definition_check(context, "the test", &model->definition, &model->definition.fixed));
    OK(tc_kernel_build(pool, model, &model->definition.fixed, &run->record.profiles, kernel));
    return kernel;
}

size_t *by_gene(const tc_run *run, const size_t *by_row)
{
    const tc_profiles *profiles = &run->record.profiles;
    size_t *labels = NEW(size_t, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++)
        labels[gene] = by_row[profiles->row[gene]];
    return labels;
}

void assert_same_parameters(const tc_parameters *a, const tc_parameters *b)
{
    assert_memory_equal(a->value, b->value, sizeof a->value);
    assert_true(a->log_rho == b->log_rho);
    assert_int_equal(a->learned_from, b->learned_from);
    assert_int_equal(a->learned.rows, b->learned.rows);
    for (size_t i = 0; i < a->learned.rows * a->learned.columns; i++)
        assert_true(a->learned.value[i] == b->learned.value[i]);
}

tc_matrix random_points(size_t rows, size_t columns, tc_random *random)
{
    tc_matrix points = {rows, columns, NEW(double, rows *columns)};
    for (size_t i = 0; i < rows * columns; i++)
        points.value[i] = tc_random_normal(random);
    return points;
}
