#include "engine/formats/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "engine/formats/text/decode.h"
#include "engine/model/limits.h"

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
    if ((guint64)status.st_size > GGAD_MAX_FILE_BYTES)
        return EFBIG;
    gsize capacity = (gsize)status.st_size + 4096;
    for (*length = 0; *length <= GGAD_MAX_FILE_BYTES;) {
        if (*length == capacity)
            capacity = MIN(capacity * 2, GGAD_MAX_FILE_BYTES + 1);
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

/* In pieces, because the file may be one that there is no memory for. */
char *ggad_file_checksum(const char *path)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA1);
    const int descriptor = g_open(path, O_RDONLY | O_CLOEXEC, 0);
    guchar piece[16384];
    gssize count = -1;
    for (gsize total = 0; descriptor >= 0 && total <= GGAD_MAX_FILE_BYTES; total += (gsize)MAX(count, 0)) {
        count = read(descriptor, piece, sizeof piece);
        if (count == 0 || (count < 0 && errno != EINTR))
            break;
        g_checksum_update(checksum, piece, MAX(count, 0));
    }
    if (descriptor >= 0)
        close(descriptor);
    return g_strdup(count == 0 ? g_checksum_get_string(checksum) : "");
}
