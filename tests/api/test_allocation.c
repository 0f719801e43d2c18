/* Each of the library's allocations fails in turn. The build routes calloc and free through this
 * file, and every calloc forks: the child gets NULL and must unwind with TC_ERROR_MEMORY and
 * nothing left allocated, while the parent goes on to the next. */
#include <execinfo.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/support.h"

void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void real_free(void *memory) __asm__("__real_free");
void *watched_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void watched_free(void *memory) __asm__("__wrap_free");

enum {
    MOST = 1 << 16
};

static bool watching, failing;
static void *live[MOST];
static size_t lives, tried, first_wrong;
static bool seen[1 << 20];

/* Loops repeat the same allocation thousands of times, and a fork is slow. So each is failed once
 * for every chain of its nearest callers that leads to it. */
static bool is_new_path(void)
{
    void *frame[7];
    size_t hash = 0;
    for (int i = backtrace(frame, (int)TC_COUNT(frame)); i > 0; i--)
        hash = (hash ^ (size_t)frame[i - 1]) * 0x9e3779b97f4a7c15U;
    bool known = seen[hash >> 44];
    seen[hash >> 44] = true;
    return !known;
}

/* The child must not tidy away, or write to, the files that the parent is working on. */
static void leave_files_alone(void)
{
    int nowhere = open("/dev/null", O_RDWR);
    for (int descriptor = 3; descriptor < 32; descriptor++)
        dup2(nowhere, descriptor);
    if (chdir("empty") != 0)
        _exit(EXIT_FAILURE);
}

void *watched_calloc(size_t count, size_t size)
{
    if (watching && !failing && !first_wrong && is_new_path()) {
        int outcome = -1;
        tried++;
        if (fork() == 0) {
            failing = true;
            alarm(20); /* had the parent started threads, the child would wait for them */
            leave_files_alone();
            return NULL;
        }
        if (wait(&outcome) < 0 || outcome != 0) {
            void *frame[32];
            first_wrong = tried;
            backtrace_symbols_fd(frame, backtrace(frame, (int)TC_COUNT(frame)), STDERR_FILENO);
        }
    }
    void *memory = real_calloc(count, size);
    if (watching && memory && lives < MOST)
        live[lives++] = memory;
    return memory;
}

void watched_free(void *memory)
{
    for (size_t i = lives; i > 0; i--) {
        if (live[i - 1] == memory) {
            live[i - 1] = live[--lives];
            break;
        }
    }
    real_free(memory);
}

/* What a job makes, to be freed after it. */
typedef struct {
    tc_context *context;
    tc_options *options;
    tc_data *data;
    tc_run *run;
} handles;

static tc_status prepare(handles *h, const char *table, char *words, tc_status (*job)(handles *))
{
    h->context = tc_context_create();
    if (!h->context)
        return TC_ERROR_MEMORY;
    TC_TRY(tc_options_create(h->context, &h->options));
    for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
        char *value = strchr(word, '=');
        *value++ = '\0';
        TC_TRY(tc_options_set(h->options, word, value));
    }
    if (table)
        TC_TRY(tc_data_read(h->context, table, h->options, &h->data));
    return job(h);
}

static void check(const char *table, const char *words, tc_status (*job)(handles *))
{
    char copy[1024];
    handles h = {0};
    size_t before = tried;
    snprintf(copy, sizeof copy, "threads=1 %s", words);
    watching = true;
    tc_status status = prepare(&h, table, copy, job);
    snprintf(copy, sizeof copy, "%s", h.context ? tc_context_message(h.context) : "");
    tc_run_free(h.run);
    tc_data_free(h.data);
    tc_options_free(h.options);
    tc_context_free(h.context);
    if (failing)
        _exit(status == TC_ERROR_MEMORY && lives == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    watching = false;
    CHECK(status == TC_OK && lives == 0 && tried > before, "%s: %s", words, copy);
    CHECK(!first_wrong, "%s: the failure of allocation %zu was mishandled", words, first_wrong);
}

static bool ignore_pair(void *user, size_t a, size_t b, double rp)
{
    (void)user, (void)a, (void)b, (void)rp;
    return true;
}

static tc_status run(handles *h)
{
    TC_TRY(tc_run_create(h->context, h->data, h->options, &h->run));
    TC_TRY(tc_run_sample(h->run));
    TC_TRY(tc_run_summarize(h->run, NULL));
    return tc_run_save(h->run, "test");
}

static tc_status reopen(handles *h)
{
    TC_TRY(tc_run_open(h->context, "run", &h->run));
    TC_TRY(tc_run_summarize(h->run, h->options));
    TC_TRY(tc_run_pairs(h->run, h->options, ignore_pair, NULL));
    TC_TRY(tc_run_save_tracer(h->run));
    return tc_run_report(h->run, h->options);
}

static tc_status score(handles *h)
{
    TC_TRY(tc_partition_compare(h->context, "run/genes.tsv", "sim/labels.tsv", h->options,
                                &(tc_agreement){0}));
    return tc_partition_score(h->context, h->data, "sim/labels.tsv", h->options, &(double){0});
}

static tc_status simulate(handles *h)
{
    return tc_simulation_write(h->context, "planted", h->options);
}

static tc_status converge(handles *h)
{
    return tc_converge(h->context, h->data, h->options, NULL, NULL);
}

static tc_status cluster(handles *h)
{
    tc_clustering *clustering = NULL;
    tc_status status = tc_clustering_find(h->context, h->data, h->options, &clustering);
    if (status == TC_OK)
        status = tc_clustering_save(clustering, "test");
    tc_clustering_free(clustering);
    return status;
}

static void ignore_table(void *user, const tc_k_table *table)
{
    (void)user, (void)table;
}

static tc_status choose_k(handles *h)
{
    return tc_k_choose(h->context, h->data, h->options, ignore_table, NULL);
}

static tc_status validate(handles *h)
{
    tc_validation ways[TC_UNASSIGNED_WAYS];
    return tc_partition_validate(h->context, h->data, "sim/labels.tsv", h->options, ways,
                                 &(size_t){0});
}

static void ignore_entries(void *user, const tc_contest_entry *entries, size_t count)
{
    (void)user, (void)entries, (void)count;
}

static tc_status contest(handles *h)
{
    return tc_contest_run(h->context, h->data, h->options, ignore_entries, NULL);
}

static tc_status read_only(handles *h)
{
    return h->data ? TC_OK : TC_ERROR_INPUT;
}

TEST(every_allocation_may_fail)
{
    static const char table[] = "sim/data.tsv";
    assert_true(chdir(scratch_path("")) == 0 && mkdir("empty", 0777) == 0);
    check(NULL, "output=sim n-genes=24 time-points=6 missing=0.05", simulate);
    check(table, "output=run chains=2 warmup=4 sweeps=8 null-runs=1 keep=sim/labels.tsv", run);
    check(NULL, "", reopen);
    check(table, "output=run resume=yes sweeps=10", run);
    check(table, "from=run", score);
    check(table, "output=other model=joo2010 log-rho=0 warmup=0 sweeps=4 init=uniform", run);
    check(table, "output=other force=yes model=periodic warmup=0 sweeps=4 init=sim/labels.tsv",
          run);
    check(table,
          "output=converged model=joo2010 log-rho=0 warmup=2 sweeps=8 scan-sweeps=2 subset-sizes=5 "
          "subsets=1 max-steps=50 "
          "uniform-draws=2 "
          "experiments=starts,scan,optimum,uniform,smoothing,time-scale",
          converge);
    check(table, "output=clustered method=tight-kmeans k0=3 k-stop=2", cluster);
    check(table, "method=clest max-k=3 references=2 splits=1 save=chosen", choose_k);
    check(table, "method=gap-pc max-k=3 references=2", choose_k);
    check(table, "method=hclust k=2 save=validated", validate);
    check(table, "output=contest k=2 chains=1 warmup=0 sweeps=4 labels=sim/labels.tsv", contest);
    check(table, "top=10 genes=sim/labels.tsv", read_only);
    print_message("%zu allocations were made to fail\n", tried);
}

SUITE(CASE(every_allocation_may_fail))
