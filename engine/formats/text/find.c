/* File names as models spell them. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/textfile.h"
#include "engine/model/names.h"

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

char *ggad_file_find(const char *named_by, const char *spelled)
{
    /* Windows copies a path with quotes around it. */
    const gsize length = strlen(spelled);
    const bool quoted = length > 2 && spelled[0] == '"' && spelled[length - 1] == '"';
    g_autofree char *name = quoted ? g_strndup(spelled + 1, length - 2) : g_strdup(spelled);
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

void ggad_report_missing_file(GgadDiagnostics *diagnostics, GgadSeverity severity, GgadPlace place, const char *name)
{
    if (!diagnostics)
        return;
    GgadDiagnostic *missing = ggad_diagnostic_new(
        severity, place,
        g_strdup_printf(_("cannot find '%s'; put it in the same folder as this file, or correct its name"), name));
    missing->names_missing_file = true;
    g_ptr_array_add(diagnostics, missing);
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
