#include "results/store/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const char lock_name[] = ".lock";

/* This byte is held for a moment by whoever joins or removes the file, so that no process claims
 * parts of a file that another is about to remove. */
enum {
    GUARD = 0
};

static struct flock range_of(short type, size_t first, size_t count)
{
    return (struct flock){
        .l_type = type, .l_whence = SEEK_SET, .l_start = (off_t)first, .l_len = (off_t)count};
}

static void set_guard(int file, short type)
{
    struct flock guard = range_of(type, GUARD, 1);
    while (fcntl(file, F_SETLKW, &guard) != 0 && errno == EINTR)
        continue;
}

static bool is_held_by_another(int file, size_t first, size_t count)
{
    struct flock range = range_of(F_WRLCK, first, count);
    return fcntl(file, F_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

static bool is_at(int file, const char *path)
{
    struct stat opened, named;
    return fstat(file, &opened) == 0 && stat(path, &named) == 0 && opened.st_dev == named.st_dev &&
           opened.st_ino == named.st_ino;
}

static tc_status refuse(tc_context *context, const char *folder)
{
    return TC_REFUSE(context,
                     "%s: another process is writing these results; wait for it to end, or choose "
                     "another folder",
                     folder);
}

/* Opens the file and holds its guard. Where it cannot be made, the results' own writes will fail
 * and give the cause, so the file is then just left closed. */
static tc_status join(tc_lock *lock)
{
    /* A try fails only if another process removes the file at that very moment. */
    static const int most_tries = 100;
    const char *path;
    TC_TRY(tc_folder_path(&lock->folder, lock_name, &path));

    for (int tries = 0; tries < most_tries && !lock->path; tries++) {
        TC_TRY(tc_folder_create_parents(&lock->folder, path));
        lock->file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock->file < 0 && errno != ENOENT)
            break;
        if (lock->file < 0)
            continue;
        set_guard(lock->file, F_WRLCK);
        if (is_at(lock->file, path))
            lock->path = path;
        else
            close(lock->file);
    }
    return TC_OK;
}

tc_status tc_lock_claim(tc_lock *lock, tc_context *context, const char *folder, size_t first,
                        size_t count)
{
    if (!lock->path) {
        lock->folder.pool.context = context;
        lock->folder.path = folder;
        TC_TRY(join(lock));
    }
    if (!lock->path)
        return TC_OK;

    struct flock range = range_of(F_WRLCK, first, count);
    bool taken = fcntl(lock->file, F_SETLK, &range) != 0 && (errno == EAGAIN || errno == EACCES);
    set_guard(lock->file, F_UNLCK);
    return taken ? refuse(context, folder) : TC_OK;
}

tc_status tc_lock_check(tc_context *context, const char *folder, size_t first, size_t count)
{
    TC_FOLDER(place, context, folder);
    const char *path;
    TC_TRY(tc_folder_path(&place, lock_name, &path));
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return TC_OK;
    bool taken = is_held_by_another(file, first, count);
    close(file);
    return taken ? refuse(context, folder) : TC_OK;
}

void tc_lock_release(tc_lock *lock)
{
    if (lock->path) {
        set_guard(lock->file, F_WRLCK);
        if (is_at(lock->file, lock->path) &&
            !is_held_by_another(lock->file, GUARD + 1, TC_ALL_PARTS))
            unlink(lock->path);
        close(lock->file);
    }
    tc_folder_abandon(&lock->folder);
    *lock = (tc_lock){0};
}
