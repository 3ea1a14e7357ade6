#include "engine/formats/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine/formats/decode.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

#define MAX_FILE_BYTES ((gsize)GGAD_MAX_FILE_MEGABYTES << 20)

char *ggad_text_decode(const char *bytes, gsize length, const char *file, GgadDiagnostics *diagnostics)
{
    GString *copy = g_string_new_len(length ? bytes : "", (gssize)length);
    return ggad_text_decode_owned(g_string_free(copy, FALSE), length, file, diagnostics);
}

/* Pipes have no size, so the limit is also kept while reading. Returns an errno value. */
static int read_all(int descriptor, char **bytes, gsize *length)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if ((guint64)status.st_size > MAX_FILE_BYTES)
        return EFBIG;
    gsize capacity = (gsize)status.st_size + 4096;
    for (*length = 0; *length <= MAX_FILE_BYTES;) {
        if (*length == capacity)
            capacity = MIN(capacity * 2, MAX_FILE_BYTES + 1);
        *bytes = g_realloc(*bytes, capacity + 1);
        const gssize count = read(descriptor, *bytes + *length, capacity - *length);
        if (count < 0 && errno != EINTR)
            return errno;
        *length += (gsize)MAX(count, 0);
        (*bytes)[*length] = '\0';
        if (count == 0)
            return 0;
    }
    return EFBIG;
}

char *ggad_file_read(const char *path, gsize *length, GgadPlace named_at, GgadDiagnostics *diagnostics)
{
    g_autofree char *bytes = NULL;
    const int descriptor = g_open(path, O_RDONLY | O_CLOEXEC, 0);
    const int fault = descriptor < 0 ? errno : read_all(descriptor, &bytes, length);
    if (descriptor >= 0)
        close(descriptor);
    if (!named_at.file)
        named_at.file = path;
    if (fault == EFBIG)
        ggad_error(diagnostics, named_at, _("'%s' is over the limit of %u MB; split the model into smaller files"),
                   path, GGAD_MAX_FILE_MEGABYTES);
    else if (fault != 0)
        ggad_error(diagnostics, named_at, _("cannot read '%s': %s; check its name and permissions"), path,
                   g_strerror(fault));
    return fault == 0 ? g_steal_pointer(&bytes) : NULL;
}

char *ggad_text_read(const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics)
{
    gsize length = 0;
    char *bytes = ggad_file_read(path, &length, named_at, diagnostics);
    return bytes ? ggad_text_decode_owned(bytes, length, path, diagnostics) : NULL;
}

/* Archives made on Windows or macOS spell accented names in their own ways, so entries are decoded as text is. */
static char *entry_ignoring_case(const char *folder, const char *name)
{
    g_autofree char *exact = g_build_filename(folder, name, NULL);
    g_autoptr(GDir) entries = g_file_test(exact, G_FILE_TEST_EXISTS) ? NULL : g_dir_open(folder, 0, NULL);
    g_autofree char *best = NULL;
    for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
        g_autofree char *decoded = ggad_text_decode(entry, strlen(entry), NULL, NULL);
        if (decoded && ggad_name_equal(decoded, name) && (!best || strcmp(entry, best) < 0))
            ggad_string_set(&best, entry);
    }
    return best ? g_build_filename(folder, best, NULL) : g_steal_pointer(&exact);
}

static char *find_in(const char *folder, const char *name, bool ignore_case)
{
    g_auto(GStrv) parts = g_strsplit_set(name, "/\\", -1);
    g_autofree char *path = g_strdup(name[0] == '/' ? "/" : folder);
    for (char **part = parts; *part; part++) {
        g_autofree char *parent = g_steal_pointer(&path);
        path = ignore_case ? entry_ignoring_case(parent, *part) : g_build_filename(parent, *part, NULL);
    }
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    return g_strdup(g_str_has_prefix(path, "./") ? path + 2 : path);
}

char *ggad_file_find(const char *named_by, const char *name)
{
    g_autofree char *beside = g_path_get_dirname(named_by ? named_by : ".");
    const char *const folders[] = {beside, "."};
    char *found = NULL;
    for (guint attempt = 0; !found && attempt < 2 * G_N_ELEMENTS(folders); attempt++)
        found = find_in(folders[attempt / 2], name, attempt % 2 == 1);
    /* A Windows drive means nothing here, but the file has usually travelled with the model. */
    if (!found && g_ascii_isalpha(name[0]) && name[1] == ':') {
        const char *base = name + strlen(name);
        while (!strchr(":/\\", base[-1]))
            base--;
        found = find_in(beside, base, true);
    }
    return found;
}

bool ggad_file_has_extension(const char *path, const char *extension)
{
    const gsize length = strlen(path), wanted = strlen(extension);
    return length >= wanted && g_ascii_strcasecmp(path + length - wanted, extension) == 0;
}

char *ggad_file_stem(const char *path)
{
    char *stem = g_path_get_basename(path);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    return stem;
}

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
