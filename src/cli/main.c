#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "cli/arguments.h"
#include "cli/cli.h"
#include "cli/help.h"
#include "cli/man.h"
#include "cli/progress.h"

enum {
    EXIT_USAGE = 2
};

static bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 ||
           strcmp(word, "--help-all") == 0;
}

static int report_status(const command *chosen, const invocation *call, tc_status status)
{
    clear_progress();
    if (status == TC_CANCELLED && interruption())
        fprintf(stderr, "tightcourse: interrupted%s\n",
                chosen->topics & TC_TOPIC_JOBS ? "; to go on, repeat the command with --resume"
                                               : "");
    else if (status != TC_OK && status != TC_CANCELLED && !call->failure_printed)
        fprintf(stderr, "tightcourse: error: %s\n",
                *tc_context_message(call->context) ? tc_context_message(call->context)
                                                   : "out of memory");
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
        code = report_status(chosen, &call, chosen->execute(&call));
    }

    tc_run_free(call.run);
    tc_data_free(call.data);
    tc_options_free(call.options);
    tc_context_free(call.context);
    free(call.result);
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

    bool in_full = false;
    for (int i = 1; i < argc; i++)
        in_full = in_full || strcmp(argv[i], "--help-all") == 0;
    print_help(chosen, in_full);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a write error like any other */
    int code = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "tightcourse: error: standard output: %s\n", strerror(errno));
        return EXIT_FAILURE;
    }
    return code;
}
