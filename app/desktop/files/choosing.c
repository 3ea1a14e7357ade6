#include "app/desktop/files/choosing.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/recent.h"
#include "ui/panels/common/dialogs.h"

void ggad_choose_model_file(GgadWindow *window, const char *title, GgadFileChosen chosen)
{
    const GgadFileType types[] = {
        {_("All models"), "ggad ma cdd gcm gam"},
        {_("GGADTool projects"), "ggad"},
        {_("CD++ models"), "ma cdd"},
        {_("CD++Modeler drawings"), "gcm gam"},
        {NULL},
    };
    g_auto(GStrv) recent = ggad_recent_files();
    GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_OPEN, title, .beside = recent[0], .types = types};
    ggad_choose_file(GTK_WIDGET(window), &request, chosen, NULL);
}

bool ggad_names_unreachable_file(const GgadDiagnostics *diagnostics)
{
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics)
        if (diagnostic->names_missing_file)
            return true;
    return false;
}

void ggad_dialog_offer_folder(AdwMessageDialog *dialog)
{
    adw_message_dialog_set_body(dialog, _("The model needs other files that could not be found. Choose the folder that "
                                          "contains the model and those files."));
    ggad_dialog_add(dialog, "folder", _("Choose _Folder…"), ADW_RESPONSE_SUGGESTED);
}

typedef struct {
    char *name;
    GgadFileChosen chosen;
} Sought;

static void sought_free(gpointer sought)
{
    g_free(((Sought *)sought)->name);
    g_free(sought);
}

static void folder_chosen(GtkWidget *window, const char *folder, gpointer data)
{
    const Sought *sought = data;
    g_autofree char *path = folder ? g_build_filename(folder, sought->name, NULL) : NULL;
    sought->chosen(window, path, NULL);
}

void ggad_choose_model_folder(GgadWindow *window, const char *path, GgadFileChosen chosen)
{
    Sought *sought = g_new(Sought, 1);
    *sought = (Sought){g_path_get_basename(path), chosen};
    GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _("Choose the Model’s Folder"), .beside = path,
                               .free_data = sought_free};
    ggad_choose_file(GTK_WIDGET(window), &request, folder_chosen, sought);
}
