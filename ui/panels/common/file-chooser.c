#include "ui/panels/common/file-chooser.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/text/paths.h"
#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"

/* A GgadFileType that owns its texts. */
typedef struct {
    char *name;
    GStrv extensions; /* with their dots */
    bool with_others;
} Type;

/* One request, which may take several dialogs. */
typedef struct {
    GtkWidget *parent;
    GtkFileChooserAction action;
    char *title, *beside;
    GArray *types;
    GgadDocument *document;
    GgadFileChosen chosen;
    gpointer data;
    GDestroyNotify free_data;

    GtkFileChooserNative *chooser; /* the latest */
    char *name;                    /* what it suggests; nullable */
    char *path;                    /* what the user is being asked to replace */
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

static void type_clear(gpointer data)
{
    const Type *type = data;
    g_free(type->name);
    g_strfreev(type->extensions);
}

static GArray *copy_types(const GgadFileType *types)
{
    GArray *copies = g_array_new(FALSE, FALSE, sizeof(Type));
    g_array_set_clear_func(copies, type_clear);
    for (; types && types->name; types++) {
        g_autoptr(GString) dotted = g_string_new(types->extensions);
        g_string_replace(g_string_prepend_c(dotted, '.'), " ", " .", 0);
        const Type copy = {g_strdup(types->name), g_strsplit(dotted->str, " ", -1), types->with_others};
        g_array_append_val(copies, copy);
    }
    return copies;
}

/* The type that has the name's extension, or NULL. */
static const Type *type_of_name(const Choice *choice, const char *name)
{
    GGAD_EACH_IN(const Type, type, choice->types)
        for (char **extension = type->extensions; *extension; extension++)
            if (ggad_file_has_extension(name, *extension))
                return type;
    return NULL;
}

/* The type that is selected in the chooser. A portal may answer with a copy of the filter, or with none. */
static const Type *selected_type(const Choice *choice)
{
    GtkFileFilter *filter = gtk_file_chooser_get_filter(GTK_FILE_CHOOSER(choice->chooser));
    GGAD_EACH_IN(const Type, type, filter ? choice->types : NULL)
        if (g_strcmp0(type->name, gtk_file_filter_get_name(filter)) == 0)
            return type;
    return &g_array_index(choice->types, Type, 0);
}

static void finish(Choice *choice, const char *path)
{
    if (is_in_open_window(choice->parent))
        choice->chosen(choice->parent, path, choice->data);
    if (choice->free_data)
        choice->free_data(choice->data);
    g_object_unref(choice->parent);
    g_clear_object(&choice->document);
    g_clear_object(&choice->chooser);
    g_array_unref(choice->types);
    g_free(choice->title);
    g_free(choice->beside);
    g_free(choice->name);
    g_free(choice->path);
    g_free(choice);
}

static void replace_answered(Choice *choice, const char *response)
{
    finish(choice, g_str_equal(response, "replace") ? choice->path : NULL);
}

/* `agreed` says that the chooser has already asked about replacing this very path. */
static void finish_saving(Choice *choice, const char *path, bool agreed)
{
    const bool exists = g_file_test(path, G_FILE_TEST_EXISTS);
    const bool source = exists && choice->document && ggad_document_was_read_from(choice->document, path);
    if (!source && (agreed || !exists)) {
        finish(choice, path);
        return;
    }
    choice->path = g_strdup(path);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body = g_strdup_printf(
        source ? _("This project was read from “%s”. If you replace that file, what it contains now will be lost.")
               : _("A file named “%s” already exists in that folder."),
        name);
    AdwMessageDialog *dialog =
        ggad_dialog_new(choice->parent, source ? _("Replace a File of This Project?") : _("Replace the File?"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(replace_answered), choice);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void show_chooser(Choice *choice, GtkFileChooserAction action);

static void grant_answered(Choice *choice, const char *response)
{
    if (g_str_equal(response, "cancel"))
        finish(choice, NULL);
    else
        show_chooser(choice, g_str_equal(response, "folder") ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER : choice->action);
}

/* The portal has granted one name, and `name` or the files beside it need another grant. */
static void ask_for_grant(Choice *choice, const char *name, bool whole_folder)
{
    ggad_string_set(&choice->name, name);
    g_autofree char *shown = g_filename_display_name(name);
    g_autofree char *body = g_strdup_printf(
        whole_folder
            ? _("“%s” is saved as several files. The system lets GGADTool write them only if you choose their folder.")
            : _("The name must be “%s”. The system does not let GGADTool change the name that you chose, so please "
                "choose again."),
        shown);
    AdwMessageDialog *dialog = ggad_dialog_new(
        choice->parent, whole_folder ? _("Choose a Folder for the Files") : _("The Name Needs an Extension"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, whole_folder ? "folder" : "again",
                    whole_folder ? _("Choose _Folder…") : _("Choose _Again…"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(grant_answered), choice);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* The typed name, with an extension that says what to write. Free with g_free. */
static char *complete_name(const Choice *choice, const char *typed)
{
    if (choice->types->len == 0)
        return g_strdup(typed);
    const Type *named = type_of_name(choice, typed), *selected = selected_type(choice);
    if (!named)
        return g_strconcat(typed, selected->extensions[0], NULL);
    /* GTK's chooser leaves the suggested name as it is when the user selects another type. */
    g_autofree char *stem = ggad_file_stem(typed);
    const bool only_type_changed = named != selected && g_strcmp0(typed, choice->name) == 0;
    return only_type_changed ? g_strconcat(stem, selected->extensions[0], NULL) : g_strdup(typed);
}

static void name_chosen(Choice *choice, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path), *typed = g_path_get_basename(path);
    g_autofree char *name = complete_name(choice, typed);
    const Type *type = type_of_name(choice, name);
    const bool as_typed = g_str_equal(name, typed), with_others = type && type->with_others;
    g_autofree char *completed = g_build_filename(folder, name, NULL);
    if (ggad_path_is_granted_alone(path) && (with_others || !as_typed))
        ask_for_grant(choice, name, with_others);
    else
        finish_saving(choice, completed, as_typed);
}

static void file_to_open_chosen(Choice *choice, const char *path)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    const bool fits = ggad_file_fits_in_memory(path, diagnostics);
    if (!fits)
        ggad_show_diagnostics(choice->parent, _("The File Could Not Be Read"), diagnostics);
    finish(choice, fits ? path : NULL);
}

static void answered(Choice *choice, int response)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    if (file && !path)
        ggad_toast(choice->parent, _("Only files on this computer can be used. Copy the file to this computer first."));
    if (!path || choice->action == GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER || !is_in_open_window(choice->parent)) {
        finish(choice, path);
    } else if (choice->action == GTK_FILE_CHOOSER_ACTION_OPEN) {
        file_to_open_chosen(choice, path);
    } else if (gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE) {
        name_chosen(choice, path);
    } else {
        g_autofree char *in_folder = g_build_filename(path, choice->name, NULL);
        finish_saving(choice, in_folder, false);
    }
}

static void add_filters(const Choice *choice, GtkFileChooser *chooser)
{
    const Type *suggested = choice->name ? type_of_name(choice, choice->name) : NULL;
    GGAD_EACH_IN(const Type, type, choice->types) {
        g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
        gtk_file_filter_set_name(filter, type->name);
        for (char **extension = type->extensions; *extension; extension++)
            gtk_file_filter_add_suffix(filter, *extension + strlen("."));
        gtk_file_chooser_add_filter(chooser, filter);
        if (type == suggested || !gtk_file_chooser_get_filter(chooser))
            gtk_file_chooser_set_filter(chooser, filter);
    }
    if (choice->types->len == 0 || choice->action != GTK_FILE_CHOOSER_ACTION_OPEN)
        return;
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
}

static void show_chooser(Choice *choice, GtkFileChooserAction action)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(choice->parent));
    g_clear_object(&choice->chooser);
    choice->chooser = gtk_file_chooser_native_new(choice->title, window, action, NULL, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    if (action != GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER)
        add_filters(choice, chooser);
    if (choice->beside) {
        g_autofree char *path = g_path_get_dirname(choice->beside);
        g_autoptr(GFile) folder = g_file_new_for_path(path);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    if (choice->name && action == GTK_FILE_CHOOSER_ACTION_SAVE) {
        g_autofree char *name = g_filename_display_name(choice->name);
        gtk_file_chooser_set_current_name(chooser, name);
    }
    g_signal_connect_swapped(chooser, "response", G_CALLBACK(answered), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void ggad_choose_file(GtkWidget *parent, const GgadFileRequest *request, GgadFileChosen chosen, gpointer data)
{
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){.parent = g_object_ref(parent),
                       .action = request->action,
                       .title = g_strdup(request->title),
                       .beside = g_strdup(request->beside),
                       .types = copy_types(request->types),
                       .document = request->document ? g_object_ref(request->document) : NULL,
                       .chosen = chosen,
                       .data = data,
                       .free_data = request->free_data};
    if (request->name) {
        const bool complete = choice->types->len == 0 || type_of_name(choice, request->name);
        g_autofree char *name =
            g_strconcat(request->name, complete ? "" : g_array_index(choice->types, Type, 0).extensions[0], NULL);
        choice->name = ggad_plain_file_name(name);
    }
    show_chooser(choice, request->action);
}
