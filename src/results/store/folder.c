#include "results/store/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static tc_status fail(tc_folder *folder, const char *path, const char *action)
{
    return TC_FAIL(folder->pool.context, TC_ERROR_SYSTEM, "%s: cannot be %s: %s", path, action,
                   strerror(errno));
}

/* Waits until a file or a folder is on the disk. Not every file system can, which is no failure. */
static bool sync_path(const char *path)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    bool done = fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS;
    int cause = errno;
    close(file);
    errno = cause;
    return done;
}

static tc_status sync_staged(tc_folder *folder)
{
    for (; folder->synced < folder->staged.count; folder->synced++)
        if (!sync_path(folder->staged.item[folder->synced]))
            return fail(folder, folder->finished.item[folder->synced], "written");
    return TC_OK;
}

/* Makes new names last. The files are whole by now, so a folder that cannot be synced is let be. */
static tc_status sync_parents(tc_folder *folder, const tc_strings *paths)
{
    const char *latest = "";
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->item[i], *slash = strrchr(path, '/'), *parent;
        TC_TRY(tc_text_format(&folder->pool, &parent, "%.*s.", slash ? (int)(slash - path) + 1 : 0,
                              path));
        if (strcmp(parent, latest) != 0)
            sync_path(parent);
        latest = parent;
    }
    return TC_OK;
}

void tc_folder_abandon(tc_folder *folder)
{
    for (size_t i = 0; i < folder->staged.count; i++)
        unlink(folder->staged.item[i]);
    for (size_t i = folder->created.count; i > 0; i--)
        rmdir(folder->created.item[i - 1]);
    tc_pool_clear(&folder->pool);
}

/* Refuses a path at which no folder could be written. Creates nothing. */
static tc_status check_path(tc_folder *folder)
{
    char *nearest;
    struct stat status;
    size_t length = strlen(folder->path);
    TC_NEW(&folder->pool, nearest, length + 2);
    memcpy(nearest, folder->path, length);

    /* Go up to the nearest part of the path that exists. */
    while (stat(nearest, &status) != 0) {
        if (errno != ENOENT || strcmp(nearest, ".") == 0)
            return TC_REFUSE(folder->pool.context, "%s: cannot be a folder: %s", folder->path,
                             strerror(errno));
        char *slash = strrchr(nearest, '/');
        if (slash)
            slash[slash == nearest] = '\0';
        else
            memcpy(nearest, ".", 2);
    }

    if (!S_ISDIR(status.st_mode))
        return TC_REFUSE(folder->pool.context, "%s: is a file, and the results need a folder",
                         nearest);
    if (access(nearest, W_OK | X_OK) != 0)
        return TC_REFUSE(folder->pool.context, "%s: cannot be written: %s", nearest,
                         strerror(errno));
    return TC_OK;
}

tc_status tc_folder_path(tc_folder *folder, const char *name, const char **path)
{
    return tc_text_format(&folder->pool, path, "%s/%s", folder->path, name);
}

tc_status tc_folder_may_replace(tc_folder *folder, const char *name, const char *input, bool force)
{
    const char *path;
    struct stat there, given;
    TC_TRY(check_path(folder));
    TC_TRY(tc_folder_path(folder, name, &path));
    if (stat(path, &there) != 0)
        return TC_OK;
    if (input && stat(input, &given) == 0 && given.st_dev == there.st_dev &&
        given.st_ino == there.st_ino)
        return TC_REFUSE(folder->pool.context,
                         "%s: the results would replace the input; choose another folder", path);
    if (force)
        return TC_OK;
    return TC_REFUSE(folder->pool.context,
                     "%s: already has a %s; choose another folder, or replace it with --force",
                     folder->path, name);
}

bool tc_folder_holds(const tc_folder *folder, const char *name)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder->path, name) < PATH_MAX &&
           access(path, F_OK) == 0;
}

tc_status tc_folder_remove_all(tc_folder *folder, const char *pattern)
{
    const char *slash = strrchr(pattern, '/'), *last = slash ? slash + 1 : pattern, *place, *path;
    TC_TRY(tc_text_format(&folder->pool, &place, "%s/%.*s", folder->path, (int)(last - pattern),
                          pattern));
    TC_TRY(sync_staged(folder));
    DIR *listing = opendir(place);
    if (!listing)
        return TC_OK;
    tc_status status = TC_OK;
    for (const struct dirent *entry; status == TC_OK && (entry = readdir(listing));) {
        if (fnmatch(last, entry->d_name, 0) != 0)
            continue;
        status = tc_text_format(&folder->pool, &path, "%s%s", place, entry->d_name);
        if (status == TC_OK && unlink(path) != 0 && errno != ENOENT)
            status = fail(folder, path, "removed");
    }
    closedir(listing);
    return status;
}

tc_status tc_folder_create_parents(tc_folder *folder, const char *path)
{
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        const char *parent;
        TC_TRY(tc_text_format(&folder->pool, &parent, "%.*s", (int)(slash - path), path));
        if (access(parent, F_OK) == 0)
            continue;
        TC_TRY(tc_strings_add(&folder->pool, &folder->created, parent));
        if (mkdir(parent, 0777) != 0 && errno != EEXIST)
            return fail(folder, parent, "created");
    }
    return TC_OK;
}

tc_status tc_folder_stage(tc_folder *folder, const char *name, const char **path)
{
    const char *finished;
    TC_TRY(tc_folder_path(folder, name, &finished));
    TC_TRY(tc_folder_create_parents(folder, finished));
    TC_TRY(tc_text_format(&folder->pool, path, "%s.%ld.partial", finished, (long)getpid()));
    TC_TRY(tc_strings_add(&folder->pool, &folder->finished, finished));
    return tc_strings_add(&folder->pool, &folder->staged, *path);
}

tc_status tc_folder_write(tc_folder *folder, const char *name, tc_writer write, const void *content)
{
    const char *path;
    TC_TRY(tc_folder_stage(folder, name, &path));
    const char *finished = folder->finished.item[folder->finished.count - 1];
    FILE *file = fopen(path, "w");
    if (!file)
        return fail(folder, finished, "written");
    tc_status status = write(file, content);
    bool failed = ferror(file) != 0;
    if (fclose(file) != 0 || failed)
        return fail(folder, finished, "written");
    return status;
}

tc_status tc_folder_commit(tc_folder *folder)
{
    TC_TRY(sync_staged(folder));
    for (size_t i = 0; i < folder->staged.count; i++)
        if (rename(folder->staged.item[i], folder->finished.item[i]) != 0)
            return fail(folder, folder->finished.item[i], "replaced");

    TC_TRY(sync_parents(folder, &folder->finished));
    TC_TRY(sync_parents(folder, &folder->created));
    folder->staged.count = folder->finished.count = folder->created.count = folder->synced = 0;
    return TC_OK;
}
