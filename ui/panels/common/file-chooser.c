#include "ui/panels/common/file-chooser.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/textfile.h"
#include "ui/panels/common/dialogs.h"

typedef struct {
    GtkWidget *parent;
    GtkFileChooserNative *chooser;
    GgadFileChosen chosen;
    gpointer data;
    char *path;
} Choice;

const GgadFileType *ggad_figure_file_types(void)
{
    static GgadFileType types[] = {{NULL, "svg"}, {NULL, "pdf"}, {NULL, "png"}, {NULL}};
    types[0].name = _("SVG drawing");
    types[1].name = _("PDF document");
    types[2].name = _("PNG image");
    return types;
}

/* In bytes. A file's name has 255, and a series adds numbers. The ending that is kept holds the extension. */
#define LONGEST_NAME 200
#define KEPT_ENDING 20

char *ggad_plain_file_name(const char *name)
{
    g_autoptr(GString) plain = g_string_new(name + strspn(name, "./\\~"));
    if (plain->len > LONGEST_NAME) {
        const char *from = g_utf8_find_prev_char(plain->str, plain->str + LONGEST_NAME - KEPT_ENDING);
        const char *to = g_utf8_find_prev_char(plain->str, plain->str + plain->len - KEPT_ENDING);
        g_string_erase(plain, from - plain->str, to - from);
    }
    return g_strdelimit(g_strdup(plain->str), "/\\", '_');
}

/* A window that has been closed is still its own root. */
static bool is_in_open_window(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    return root && gtk_widget_get_visible(GTK_WIDGET(root));
}

static void finish(Choice *choice, const char *path)
{
    if (is_in_open_window(choice->parent))
        choice->chosen(choice->parent, path, choice->data);
    g_object_unref(choice->parent);
    g_object_unref(choice->chooser);
    g_free(choice->path);
    g_free(choice);
}

static char **extensions_of(GtkFileFilter *filter)
{
    return filter ? g_object_get_data(G_OBJECT(filter), "extensions") : NULL;
}

static bool has_known_extension(GtkFileChooser *chooser, const char *path)
{
    g_autoptr(GListModel) filters = gtk_file_chooser_get_filters(chooser);
    for (guint i = 0; i < g_list_model_get_n_items(filters); i++) {
        g_autoptr(GtkFileFilter) filter = g_list_model_get_item(filters, i);
        for (char **extension = extensions_of(filter); extension && *extension; extension++) {
            g_autofree char *dotted = g_strconcat(".", *extension, NULL);
            if (ggad_file_has_extension(path, dotted))
                return true;
        }
    }
    return false;
}

static void replace_answered(Choice *choice, const char *response)
{
    finish(choice, g_str_equal(response, "replace") ? choice->path : NULL);
}

/* The chooser asked only about the name as it was typed. */
static void ask_to_replace(Choice *choice)
{
    g_autofree char *name = g_filename_display_basename(choice->path);
    g_autofree char *body = g_strdup_printf(_("A file named “%s” already exists in that folder."), name);
    AdwMessageDialog *dialog = ggad_dialog_new(choice->parent, _("Replace the File?"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(replace_answered), choice);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void answered(Choice *choice, int response)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    if (file && !path)
        ggad_toast(choice->parent, _("Only files on this computer can be used. Copy it here first."));

    char **extensions = extensions_of(gtk_file_chooser_get_filter(chooser));
    bool saving = gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE;
    if (!path || !saving || !extensions || has_known_extension(chooser, path)) {
        finish(choice, path);
        return;
    }
    choice->path = g_strconcat(path, ".", extensions[0], NULL);
    if (g_file_test(choice->path, G_FILE_TEST_EXISTS))
        ask_to_replace(choice);
    else
        finish(choice, choice->path);
}

static void add_type(GtkFileChooser *chooser, const GgadFileType *type)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, type->name);
    char **extensions = g_strsplit(type->extensions, " ", -1);
    for (char **extension = extensions; *extension; extension++)
        gtk_file_filter_add_suffix(filter, *extension);
    g_object_set_data_full(G_OBJECT(filter), "extensions", extensions, (GDestroyNotify)g_strfreev);
    gtk_file_chooser_add_filter(chooser, filter);
    if (!gtk_file_chooser_get_filter(chooser))
        gtk_file_chooser_set_filter(chooser, filter);
}

static void allow_all_files(GtkFileChooser *chooser)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _("All files"));
    gtk_file_filter_add_pattern(filter, "*");
    gtk_file_chooser_add_filter(chooser, filter);
}

void ggad_choose_file(GtkWidget *parent, const GgadFileRequest *request, GgadFileChosen chosen, gpointer data)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(parent));
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){g_object_ref(parent),
                       gtk_file_chooser_native_new(request->title, window, request->action, NULL, NULL), chosen, data};
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    for (const GgadFileType *type = request->types; type && type->name; type++)
        add_type(chooser, type);
    if (request->types && request->action == GTK_FILE_CHOOSER_ACTION_OPEN)
        allow_all_files(chooser);
    if (request->beside) {
        g_autofree char *path = g_path_get_dirname(request->beside);
        g_autoptr(GFile) folder = g_file_new_for_path(path);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    if (request->name && request->action == GTK_FILE_CHOOSER_ACTION_SAVE) {
        g_autofree char *name = ggad_plain_file_name(request->name);
        gtk_file_chooser_set_current_name(chooser, name);
    }
    g_signal_connect_swapped(chooser, "response", G_CALLBACK(answered), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
