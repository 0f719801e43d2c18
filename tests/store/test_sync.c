/* Files are on the disk before they replace anything. The build routes fsync through this file. */
#include <errno.h>
#include <sys/stat.h>

#include "results/store/folder.h"
#include "support/support.h"

int watched_fsync(int file) __asm__("__wrap_fsync");

static int failure;
static const char *target;
static const char *calls; /* for each: what was synced, and what the target held then */

int watched_fsync(int file)
{
    struct stat synced;
    assert_int_equal(fstat(file, &synced), 0);
    const char *what = S_ISDIR(synced.st_mode) ? "folder" : format("%d bytes", (int)synced.st_size);
    calls = format("%s%s while %s; ", calls, what, read_file(target));
    errno = failure;
    return failure ? -1 : 0;
}

static tc_status write_text(FILE *file, const void *text)
{
    fputs(text, file);
    return TC_OK;
}

static tc_status replace(bool remove_first, int error)
{
    TC_FOLDER(folder, context, scratch_path("."));
    target = write_file("table", "old");
    calls = "";
    failure = error;
    TC_TRY(tc_folder_write(&folder, "table", write_text, "newer"));
    if (remove_first)
        TC_TRY(tc_folder_remove_all(&folder, "table"));
    return tc_folder_commit(&folder);
}

TEST(the_file_is_synced_before_the_old_one_goes_and_the_folder_after)
{
    for (int remove_first = 0; remove_first < 2; remove_first++) {
        OK(replace(remove_first, 0));
        assert_string_equal(calls, "5 bytes while old; folder while newer; ");
    }
}

TEST(a_failed_sync_keeps_the_old_file)
{
    assert_int_equal(replace(true, EIO), TC_ERROR_SYSTEM);
    CONTAINS(tc_context_message(context), "table: cannot be written");
    assert_string_equal(read_file(target), "old");
}

TEST(a_file_system_that_cannot_sync_still_serves)
{
    OK(replace(false, EINVAL));
    assert_string_equal(read_file(target), "newer");
}

SUITE(CASE(the_file_is_synced_before_the_old_one_goes_and_the_folder_after),
      CASE(a_failed_sync_keeps_the_old_file), CASE(a_file_system_that_cannot_sync_still_serves))
