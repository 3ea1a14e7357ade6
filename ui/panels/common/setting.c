#include "ui/panels/common/setting.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

#include "engine/model/element.h"
#include "ui/canvas/field.h"

#define LONGEST_CAPTION 18

G_DECLARE_FINAL_TYPE(GgadSetting, ggad_setting, GGAD, SETTING, GtkEntry)

struct _GgadSetting {
    GtkEntry parent_instance;
    GgadSettingStore store;
    gpointer owner;
    char *stored;
};

G_DEFINE_FINAL_TYPE(GgadSetting, ggad_setting, GTK_TYPE_ENTRY)

static void ggad_setting_finalize(GObject *object)
{
    g_free(GGAD_SETTING(object)->stored);
    G_OBJECT_CLASS(ggad_setting_parent_class)->finalize(object);
}

static void ggad_setting_class_init(GgadSettingClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_setting_finalize;
}

static void ggad_setting_init(GgadSetting *self)
{
    self->stored = g_strdup("");
}

static void show_refusal(GtkWidget *entry, const char *refusal)
{
    ggad_widget_set_class(entry, "error", refusal != NULL);
    gtk_entry_set_icon_from_icon_name(GTK_ENTRY(entry), GTK_ENTRY_ICON_SECONDARY,
                                      refusal ? "dialog-error-symbolic" : NULL);
    if (refusal) {
        gtk_entry_set_icon_tooltip_text(GTK_ENTRY(entry), GTK_ENTRY_ICON_SECONDARY, refusal);
        ggad_toast(entry, refusal);
    }
}

bool ggad_setting_flush(GtkWidget *entry)
{
    GgadSetting *setting = GGAD_SETTING(entry);
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    g_autofree char *refusal = g_str_equal(text, setting->stored) ? NULL : setting->store(setting->owner, text);
    show_refusal(entry, refusal);
    return !refusal;
}

void ggad_setting_show(GtkWidget *entry, const char *text)
{
    GgadSetting *setting = GGAD_SETTING(entry);
    if (g_str_equal(text, setting->stored))
        return;
    ggad_string_set(&setting->stored, text);
    ggad_setting_revert(entry);
}

void ggad_setting_revert(GtkWidget *entry)
{
    ggad_field_set_text(entry, GGAD_SETTING(entry)->stored);
    show_refusal(entry, NULL);
}

static void store_if_shown(GtkWidget *entry)
{
    if (gtk_widget_get_root(entry))
        ggad_setting_flush(entry);
}

GtkWidget *ggad_setting_add(GtkGrid *grid, int row, const char *label, const char *placeholder, GgadSettingStore store,
                            gpointer owner)
{
    GtkWidget *entry = g_object_new(ggad_setting_get_type(), "placeholder-text", placeholder, "width-chars", 5,
                                    "max-width-chars", 6, "hexpand", TRUE, NULL);
    GGAD_SETTING(entry)->store = store;
    GGAD_SETTING(entry)->owner = owner;
    ggad_widget_set_name(entry, label);
    g_signal_connect(entry, "activate", G_CALLBACK(store_if_shown), NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(store_if_shown), entry);
    gtk_widget_add_controller(entry, focus);

    GtkWidget *caption = ggad_label_new(label, NULL);
    const bool lengthy = g_utf8_strlen(label, -1) > LONGEST_CAPTION;
    g_object_set(caption, "ellipsize", lengthy ? PANGO_ELLIPSIZE_START : PANGO_ELLIPSIZE_NONE, "width-chars",
                 lengthy ? LONGEST_CAPTION - 2 : -1, "max-width-chars", LONGEST_CAPTION, "tooltip-text",
                 lengthy ? label : NULL, NULL);
    gtk_grid_attach(grid, caption, 0, row, 1, 1);
    gtk_grid_attach(grid, entry, 1, row, 1, 1);
    return entry;
}

char *ggad_typed_number(const char *typed)
{
    char *text = g_strstrip(g_strdup(typed));
    return g_str_equal(localeconv()->decimal_point, ",") ? g_strdelimit(text, ",", '.') : text;
}

char *ggad_setting_read_time(const char *text, GgadTime *time)
{
    g_autofree char *plain = ggad_typed_number(text);
    const GgadTimeStatus status = *plain ? ggad_time_parse(plain, time) : GGAD_TIME_OK;
    return status == GGAD_TIME_OK ? NULL : ggad_time_explain(status, text);
}

char *ggad_setting_read_whole(const char *text, guint64 least, guint64 most, guint64 *number)
{
    if (g_ascii_string_to_unsigned(text, 10, least, most, number, NULL))
        return NULL;
    return g_strdup_printf(_("“%s” is not valid. Type a whole number from %llu to %llu."), text,
                           (unsigned long long)least, (unsigned long long)most);
}
