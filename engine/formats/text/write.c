#include "engine/formats/text/write.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "engine/formats/text/paths.h"
#include "engine/formats/textfile.h"

#define ACCESS_LIST "system.posix_acl_access"
#define MAX_ACCESS_LIST_BYTES 65536

struct GgadStagedFile {
    char *path;      /* as the user gave it */
    char *target;    /* the same, past symbolic links, which a save keeps */
    char *temporary; /* NULL unless it exists */
};

int ggad_write_all(int descriptor, const char *contents, gsize length)
{
    while (length > 0) {
        const gssize count = write(descriptor, contents, length);
        if (count < 0 && errno != EINTR)
            return errno;
        contents += MAX(count, 0);
        length -= (gsize)MAX(count, 0);
    }
    return 0;
}

/* Gives a new file the owner, group and permissions of the one that it will replace, as far as this user may. */
static void inherit_access(int descriptor, const char *old_path, const GStatBuf *old)
{
    /* Only root may give a file away, but any member of a group may give it to that group. */
    const bool same_group =
        fchown(descriptor, old->st_uid, old->st_gid) == 0 || fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    const mode_t mode = old->st_mode & 0777;
    /* Another group must not gain what only the old one was allowed, so it gets what everybody had. */
    fchmod(descriptor, same_group ? mode : (mode & 0707) | (mode & 07) << 3);
    g_autofree char *list = g_malloc(MAX_ACCESS_LIST_BYTES);
    const gssize length = same_group ? getxattr(old_path, ACCESS_LIST, list, MAX_ACCESS_LIST_BYTES) : 0;
    if (length > 0)
        fsetxattr(descriptor, ACCESS_LIST, list, (gsize)length, 0);
}

/* Unlike g_file_set_contents, this keeps the file's permissions and honours a read-only one. Returns an errno value. */
static int stage(GgadStagedFile *file, const char *contents, gsize length)
{
    GStatBuf old;
    const bool exists = g_stat(file->target, &old) == 0;
    if (!exists && errno == ELOOP)
        return ELOOP;
    if (exists && !S_ISREG(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
    if (exists && g_access(file->target, W_OK) != 0)
        return errno;

    g_autofree char *folder = g_path_get_dirname(file->target);
    g_autofree char *temporary = g_build_filename(folder, ".ggad-save-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    file->temporary = g_steal_pointer(&temporary);
    if (exists)
        inherit_access(descriptor, file->target, &old);
    int fault = ggad_write_all(descriptor, contents, length);
    if (fault == 0 && fsync(descriptor) != 0 && errno != EINVAL)
        fault = errno;
    if (close(descriptor) != 0 && fault == 0)
        fault = errno;
    return fault;
}

GgadStagedFile *ggad_staged_file_new(const char *path, const char *contents, gsize length, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadStagedFile) file = g_new(GgadStagedFile, 1);
    g_auto(GStrv) chain = ggad_path_link_chain(path);
    *file = (GgadStagedFile){g_strdup(path), g_strdup(chain[g_strv_length(chain) - 1])};
    const int fault = stage(file, contents, length);
    if (fault != 0)
        ggad_report_unwritable(diagnostics, path, fault);
    return fault == 0 ? g_steal_pointer(&file) : NULL;
}

bool ggad_staged_file_commit(GgadStagedFile *file, GgadDiagnostics *diagnostics)
{
    if (g_rename(file->temporary, file->target) != 0) {
        ggad_report_unwritable(diagnostics, file->path, errno);
        return false;
    }
    g_clear_pointer(&file->temporary, g_free);
    return true;
}

void ggad_staged_file_free(GgadStagedFile *file)
{
    if (file->temporary)
        g_unlink(file->temporary);
    g_free(file->temporary);
    g_free(file->target);
    g_free(file->path);
    g_free(file);
}

bool ggad_file_write(const char *path, const char *contents, gssize length, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadStagedFile) file =
        ggad_staged_file_new(path, contents, length < 0 ? strlen(contents) : (gsize)length, diagnostics);
    return file && ggad_staged_file_commit(file, diagnostics);
}

void ggad_report_unwritable(GgadDiagnostics *diagnostics, const char *path, int fault)
{
    ggad_error(diagnostics, ggad_place_in_file(path, 0, 0),
               _("cannot write this file: %s; check that its folder exists, that you have permission, and that the "
                 "disk is not full"),
               g_strerror(fault));
}
