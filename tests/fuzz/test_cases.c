/* Replays tests/fuzz/cases: the fuzzers' seeds, and the inputs that once broke a reader. A case
 * whose name starts with "good" must be read, and any other must be read or refused. */
#include <glob.h>

#include "fuzz/targets.h"
#include "support/support.h"

static void replay(const char *name, tc_status (*target)(trial *))
{
    glob_t found;
    assert_int_equal(glob(format(PROJECT_FOLDER "/tests/fuzz/cases/%s/*", name), 0, NULL, &found),
                     0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        tc_bytes bytes;
        bool accepted;
        OK(tc_bytes_read(pool, path, &bytes));
        const char *fault = run_trial(target, scratch_path("."), bytes.byte, bytes.size, &accepted);
        CHECK(!fault, "%s: %s", path, fault);
        CHECK(accepted || strncmp(strrchr(path, '/'), "/good", 5) != 0, "%s was refused", path);
    }
    globfree(&found);
}

TEST(tables)
{
    replay("table", try_table);
}

TEST(workbooks)
{
    replay("xlsx", try_xlsx);
}

TEST(models)
{
    replay("model", try_model);
}

TEST(draws)
{
    replay("draws", try_draws);
}

TEST(names)
{
    replay("names", try_names);
}

TEST(gene_sets)
{
    replay("sets", try_sets);
}

SUITE(CASE(tables), CASE(workbooks), CASE(models), CASE(draws), CASE(names), CASE(gene_sets))
