#include "engine/formats/text/file-list.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>

#include "engine/formats/text/paths.h"
#include "engine/formats/textfile.h"
#include "engine/model/limits.h"

#define MEGABYTE (1024.0 * 1024.0)

GgadFileList *ggad_file_list_new(void)
{
    GgadFileList *list = g_new(GgadFileList, 1);
    *list = (GgadFileList){g_ptr_array_new_with_free_func(g_free), .capacity = G_MAXUINT64};
    return list;
}

void ggad_file_list_free(GgadFileList *list)
{
    if (list)
        g_ptr_array_unref(list->paths);
    g_free(list);
}

void ggad_file_list_add(GgadFileList *list, const char *path)
{
    if (list)
        g_ptr_array_add(list->paths, g_strdup(path));
}

bool ggad_file_list_admit(GgadFileList *list, const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics)
{
    ggad_file_list_add(list, path);
    GStatBuf status;
    /* Reading refuses a file that is missing or over the fixed limit, and says that more memory would not help. */
    if (!list || g_stat(path, &status) != 0 || (guint64)status.st_size > GGAD_MAX_FILE_BYTES)
        return true;
    const guint64 total = list->bytes + (guint64)status.st_size;
    if (total <= list->capacity) {
        list->bytes = total;
        return true;
    }
    if (!named_at.file)
        named_at.file = path;
    ggad_error(
        diagnostics, named_at,
        _("'%s' is too large to open: there are %.0f MB to read, and the free memory is enough for %.0f MB; close "
          "other programs, or use the ggad command, which needs less memory"),
        path, ceil((double)total / MEGABYTE), floor((double)list->capacity / MEGABYTE));
    return false;
}

char *ggad_file_list_read(GgadFileList *list, const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics)
{
    return ggad_file_list_admit(list, path, named_at, diagnostics) ? ggad_text_read(path, named_at, diagnostics) : NULL;
}

const char *ggad_file_list_overwritten_by(const GgadFileList *list, const char *output)
{
    GGAD_EACH(const char, path, list ? list->paths : NULL)
        if (ggad_path_same_file(output, path))
            return path;
    return NULL;
}
