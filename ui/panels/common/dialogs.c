#include "ui/panels/common/dialogs.h"

#include "ui/canvas/field.h"
#include "ui/document/describe.h"
#include "ui/panels/kit/closures.h"

#include <glib/gi18n-lib.h>

#define MAX_LISTED 100U
#define LIST_WIDTH 480
#define MAX_LIST_HEIGHT 280

AdwMessageDialog *ggad_dialog_new(GtkWidget *parent, const char *heading, const char *body)
{
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(parent)), heading, body);
    adw_message_dialog_set_close_response(ADW_MESSAGE_DIALOG(dialog), "cancel");
    gtk_window_set_title(GTK_WINDOW(dialog), heading);
    return ADW_MESSAGE_DIALOG(dialog);
}

void ggad_dialog_add(AdwMessageDialog *dialog, const char *response, const char *label, AdwResponseAppearance look)
{
    adw_message_dialog_add_response(dialog, response, label);
    adw_message_dialog_set_response_appearance(dialog, response, look);
    if (look == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response(dialog, response);
}

void ggad_dialog_append(AdwMessageDialog *dialog, GtkWidget *child)
{
    if (!adw_message_dialog_get_extra_child(dialog))
        adw_message_dialog_set_extra_child(dialog, gtk_box_new(GTK_ORIENTATION_VERTICAL, 10));
    gtk_box_append(GTK_BOX(adw_message_dialog_get_extra_child(dialog)), child);
}

GtkWidget *ggad_severity_icon_new(GgadSeverity severity)
{
    static const struct {
        const char *icon, *css_class, *name;
    } looks[] = {
        [GGAD_SEVERITY_NOTE] = {"dialog-information-symbolic", "accent", N_("Note")},
        [GGAD_SEVERITY_WARNING] = {"dialog-warning-symbolic", "warning", N_("Warning")},
        [GGAD_SEVERITY_ERROR] = {"dialog-error-symbolic", "error", N_("Error")},
    };
    GtkWidget *icon = gtk_image_new_from_icon_name(looks[severity].icon);
    gtk_widget_add_css_class(icon, looks[severity].css_class);
    ggad_widget_describe(icon, _(looks[severity].name));
    return icon;
}

static char *describe_place(const GgadDiagnostic *diagnostic)
{
    g_autofree char *file = g_filename_display_basename(diagnostic->file);
    if (diagnostic->line == 0)
        return g_steal_pointer(&file);
    if (diagnostic->column == 0)
        return g_strdup_printf(_("%s, line %u"), file, diagnostic->line);
    return g_strdup_printf(_("%s, line %u, column %u"), file, diagnostic->line, diagnostic->column);
}

static GtkWidget *diagnostic_row_new(const GgadDiagnostic *diagnostic)
{
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_widget_set_hexpand(lines, TRUE);
    if (diagnostic->file) {
        g_autofree char *place = describe_place(diagnostic);
        gtk_box_append(GTK_BOX(lines), ggad_label_new(place, "caption-heading"));
    }
    g_autofree char *text = ggad_as_sentence(diagnostic->message);
    GtkWidget *message = ggad_paragraph_new(text, NULL);
    gtk_label_set_selectable(GTK_LABEL(message), TRUE);
    gtk_widget_set_focusable(message, FALSE);
    gtk_box_append(GTK_BOX(lines), message);

    GtkWidget *icon = ggad_severity_icon_new(diagnostic->severity);
    gtk_widget_set_valign(icon, GTK_ALIGN_START);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    gtk_box_append(GTK_BOX(row), icon);
    gtk_box_append(GTK_BOX(row), lines);
    return row;
}

void ggad_dialog_list(AdwMessageDialog *dialog, const GgadDiagnostics *diagnostics)
{
    if (diagnostics->len == 0)
        return;
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    ggad_widget_set_margins(list, 12, 12);
    for (guint i = 0; i < MIN(diagnostics->len, MAX_LISTED); i++)
        gtk_box_append(GTK_BOX(list), diagnostic_row_new(diagnostics->pdata[i]));
    if (diagnostics->len > MAX_LISTED) {
        g_autofree char *more = ggad_and_more(diagnostics->len - MAX_LISTED);
        gtk_box_append(GTK_BOX(list), ggad_label_new(more, "dim-label"));
    }

    /* A scrolled window does not ask for the height that wrapped text needs. */
    int height = 0;
    gtk_widget_measure(list, GTK_ORIENTATION_VERTICAL, LIST_WIDTH, NULL, &height, NULL, NULL);
    GtkWidget *scroller = ggad_scroller_new(list);
    gtk_widget_set_size_request(scroller, LIST_WIDTH, MIN(height + 6, MAX_LIST_HEIGHT));
    gtk_widget_add_css_class(scroller, "card");
    ggad_dialog_append(dialog, scroller);
}

void ggad_show_diagnostics(GtkWidget *parent, const char *heading, const GgadDiagnostics *diagnostics)
{
    AdwMessageDialog *dialog = ggad_dialog_new(parent, heading, NULL);
    ggad_dialog_list(dialog, diagnostics);
    ggad_dialog_add(dialog, "cancel", _("_Close"), ADW_RESPONSE_DEFAULT);
    adw_message_dialog_set_default_response(dialog, "cancel");
    gtk_window_present(GTK_WINDOW(dialog));
}

typedef struct {
    GtkWidget *parent, *entry, *reason;
    AdwMessageDialog *dialog;
    GgadNameRefusal refusal;
    GgadNameChosen chosen;
} Naming;

static char *typed_name(const Naming *naming)
{
    return g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(naming->entry))));
}

static void judge_name(Naming *naming)
{
    g_autofree char *name = typed_name(naming);
    g_autofree char *reason = *name && naming->refusal ? naming->refusal(naming->parent, name) : NULL;
    ggad_label_say(naming->reason, reason);
    adw_message_dialog_set_response_enabled(naming->dialog, "accept", *name && !reason);
}

static void accept_name(Naming *naming)
{
    g_autofree char *name = typed_name(naming);
    naming->chosen(naming->parent, name);
}

void ggad_ask_name(GtkWidget *parent, const char *heading, const char *verb, const char *name, GgadNameRefusal refusal,
                   GgadNameChosen chosen)
{
    Naming *naming = g_new(Naming, 1);
    *naming =
        (Naming){parent,  gtk_entry_new(), ggad_paragraph_new("", "error"), ggad_dialog_new(parent, heading, NULL),
                 refusal, chosen};
    ggad_free_with(naming->dialog, naming, g_free);
    ggad_dialog_add(naming->dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(naming->dialog, "accept", verb, ADW_RESPONSE_SUGGESTED);

    ggad_field_set_text(naming->entry, name);
    gtk_entry_set_activates_default(GTK_ENTRY(naming->entry), TRUE);
    ggad_widget_set_name(naming->entry, _("New name"));
    gtk_label_set_max_width_chars(GTK_LABEL(naming->reason), 30);
    ggad_dialog_append(naming->dialog, naming->entry);
    ggad_dialog_append(naming->dialog, naming->reason);

    judge_name(naming);
    g_signal_connect_swapped(naming->entry, "changed", G_CALLBACK(judge_name), naming);
    g_signal_connect_swapped(naming->dialog, "response::accept", G_CALLBACK(accept_name), naming);
    gtk_window_present(GTK_WINDOW(naming->dialog));
    gtk_widget_grab_focus(naming->entry);
}
