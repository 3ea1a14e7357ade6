#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine/formats/textfile.h"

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

/* Unlike g_file_set_contents, this keeps the file's permissions and honours a read-only one. Returns an errno value. */
static int replace(const char *path, const char *contents, gsize length)
{
    GStatBuf old;
    const bool exists = g_stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
    if (exists && g_access(path, W_OK) != 0)
        return errno;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".ggad-save-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    if (exists)
        fchmod(descriptor, old.st_mode & 0777);
    int fault = ggad_write_all(descriptor, contents, length);
    if (fault == 0 && fsync(descriptor) != 0 && errno != EINVAL)
        fault = errno;
    if (close(descriptor) != 0 && fault == 0)
        fault = errno;
    if (fault == 0 && g_rename(temporary, path) != 0)
        fault = errno;
    if (fault != 0)
        g_unlink(temporary);
    return fault;
}

bool ggad_file_write(const char *path, const char *contents, gssize length, GgadDiagnostics *diagnostics)
{
    /* Saving through a symbolic link updates its target and keeps the link. */
    char *target = realpath(path, NULL);
    const int fault = replace(target ? target : path, contents, length < 0 ? strlen(contents) : (gsize)length);
    free(target);
    if (fault != 0)
        ggad_report_unwritable(diagnostics, path, fault);
    return fault == 0;
}

void ggad_report_unwritable(GgadDiagnostics *diagnostics, const char *path, int fault)
{
    ggad_error(diagnostics, ggad_place_in_file(path, 0, 0),
               _("cannot write this file: %s; check that its folder exists, may be written to and has room"),
               g_strerror(fault));
}
