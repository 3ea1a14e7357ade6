/* Keeps an export from overwriting the files that it finds beside it, which may be the user's originals. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/export.h"
#include "engine/formats/textfile.h"
#include "engine/model/names.h"

typedef struct {
    const GPtrArray *files;
    const char *folder;
    const char *replaced;       /* the text of the .ma that is there now; NULL if there is none */
    const GgadFileList *inputs; /* nullable */
    const GgadExportFile *file;
} Choice;

/* How a .ma's key names a file. */
static char *mention_of(const char *name)
{
    return g_strdup_printf(" : %s\n", name);
}

static char *contents_in(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) ? ggad_text_read(path, (GgadPlace){0}, NULL) : NULL;
}

static bool is_taken(const char *stem, gconstpointer data)
{
    const Choice *choice = data;
    g_autofree char *name = g_strconcat(stem, strrchr(choice->file->name, '.'), NULL);
    GGAD_EACH(const GgadExportFile, other, choice->files)
        if (other != choice->file && ggad_name_equal(other->name, name))
            return true;
    g_autofree char *path = g_build_filename(choice->folder, name, NULL);
    g_autofree char *there = contents_in(choice->folder, name);
    if (!g_file_test(path, G_FILE_TEST_EXISTS) || g_strcmp0(there, choice->file->contents) == 0)
        return false;
    if (choice->inputs && ggad_file_list_overwritten_by(choice->inputs, path))
        return true;
    g_autofree char *mention = mention_of(name);
    g_autofree char *model_stem = ggad_file_stem(((const GgadExportFile *)choice->files->pdata[0])->name);
    const bool goes_by_name = !ggad_file_has_extension(name, ".cdd") && g_str_equal(stem, model_stem);
    return !choice->replaced || !(strstr(choice->replaced, mention) || goes_by_name);
}

void ggad_export_avoid_overwriting(const GPtrArray *files, const char *folder, const GgadFileList *inputs,
                                   GgadDiagnostics *diagnostics)
{
    GgadExportFile *model = g_ptr_array_index(files, 0);
    g_autofree char *replaced = contents_in(folder, model->name);
    for (guint i = 1; i < files->len; i++) {
        GgadExportFile *file = g_ptr_array_index(files, i);
        g_autofree char *stem = ggad_file_stem(file->name);
        g_autofree char *free_stem =
            ggad_name_numbered(stem, is_taken, &(Choice){files, folder, replaced, inputs, file});
        if (g_str_equal(stem, free_stem))
            continue;
        g_autofree char *old_name = file->name;
        file->name = g_strconcat(free_stem, strrchr(old_name, '.'), NULL);
        g_autofree char *old_mention = mention_of(old_name);
        g_autofree char *mention = mention_of(file->name);
        GString *text = g_string_new(model->contents);
        g_string_replace(text, old_mention, mention, 0);
        g_free(model->contents);
        model->contents = g_string_free(text, FALSE);
        ggad_note(diagnostics, (GgadPlace){0}, _("'%s' is left as it is, and '%s' is written instead"), old_name,
                  file->name);
    }
}
