#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

enum {
    EXIT_USAGE = 2
};

const command *command_at(size_t index)
{
    static const command *const commands[] = {
        &run_command,       &inspect_command,         &sample_command,
        &summarize_command, &report_command,          &pairs_command,
        &diagnose_command,  &converge_command,        &score_command,
        &scan_command,      &cluster_command,         &choose_k_command,
        &validate_command,  &compare_command,         &contest_command,
        &simulate_command,  &random_partition_command};
    return index < sizeof commands / sizeof(const command *) ? commands[index] : NULL;
}

/* Present only if the system's BLAS is OpenBLAS, whose threads would fight ours. */
extern void openblas_set_num_threads(int threads) __attribute__((weak));

static bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static int report(const command *chosen, const invocation *call, tc_status status)
{
    clear_progress();
    if (status == TC_CANCELLED && interruption())
        fprintf(stderr, "tightcourse: interrupted%s\n",
                chosen->topics & TC_TOPIC_JOBS ? "; to go on, repeat the command with --resume"
                                               : "");
    else if (status != TC_OK && status != TC_CANCELLED)
        fprintf(stderr, "tightcourse: error: %s\n", tc_context_message(call->context));
    return status == TC_OK ? EXIT_SUCCESS : status == TC_ERROR_INPUT ? EXIT_USAGE : EXIT_FAILURE;
}

static int invoke(const command *chosen, int argc, char **argv)
{
    invocation call = {
        .context = tc_context_create(), .line = join_words(argc, argv), .began = seconds_now()};
    int code = EXIT_FAILURE;
    if (!call.context || !call.line || tc_options_create(call.context, &call.options) != TC_OK) {
        fputs("tightcourse: error: out of memory\n", stderr);
    } else if (!parse_arguments(chosen, argc - 2, argv + 2, &call)) {
        code = EXIT_USAGE;
    } else {
        watch_progress(&call, chosen->reports_progress);
        code = report(chosen, &call, chosen->execute(&call));
    }
    tc_run_free(call.run);
    tc_data_free(call.data);
    tc_options_free(call.options);
    tc_context_free(call.context);
    free(call.line);
    return code;
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_USAGE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("tightcourse %s\n", tc_version());
        return EXIT_SUCCESS;
    }
    if (argc == 3 && strcmp(argv[1], "--write-man-pages") == 0) /* for the build */
        return write_man_pages(argv[2]) ? EXIT_SUCCESS : EXIT_FAILURE;
    bool help = is_help(argv[1]) || strcmp(argv[1], "help") == 0;
    if (help && argc == 2) {
        print_overview(stdout);
        return EXIT_SUCCESS;
    }
    const command *chosen = find_command(argv[help ? 2 : 1]);
    if (!chosen)
        return EXIT_USAGE;
    for (int i = 2; i < argc && strcmp(argv[i], "--") != 0; i++)
        help = help || is_help(argv[i]);
    if (!help)
        return invoke(chosen, argc, argv);
    print_help(chosen);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    gsl_set_error_handler_off();
    if (openblas_set_num_threads)
        openblas_set_num_threads(1);
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a write error like any other */
    int code = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "tightcourse: error: standard output: %s\n", strerror(errno));
        return EXIT_FAILURE;
    }
    return code;
}
