#include "ui/canvas/code-view.h"

#include <adwaita.h>

#define LANGUAGES "resource:///org/ggadtool/GGADTool/languages/"

static GtkTextBuffer *buffer_of(GtkSourceView *editor)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(editor));
}

static GtkSourceLanguageManager *languages(void)
{
    static GtkSourceLanguageManager *manager;
    if (!manager) {
        manager = gtk_source_language_manager_new();
        gtk_source_language_manager_prepend_search_path(manager, LANGUAGES);
    }
    return manager;
}

void ggad_code_view_set_language(GtkSourceView *editor, const char *language)
{
    gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(buffer_of(editor)),
                                   gtk_source_language_manager_get_language(languages(), language));
}

static void follow_theme(GtkSourceView *editor)
{
    const char *name = adw_style_manager_get_dark(adw_style_manager_get_default()) ? "Adwaita-dark" : "Adwaita";
    gtk_source_buffer_set_style_scheme(
        GTK_SOURCE_BUFFER(buffer_of(editor)),
        gtk_source_style_scheme_manager_get_scheme(gtk_source_style_scheme_manager_get_default(), name));
}

void ggad_code_view_set_up(GtkSourceView *editor)
{
    gtk_text_buffer_create_tag(buffer_of(editor), "warning", "underline", PANGO_UNDERLINE_SINGLE, "underline-rgba",
                               &(GdkRGBA){0.85F, 0.6F, 0.05F, 1}, NULL);
    gtk_text_buffer_create_tag(buffer_of(editor), "error", "underline", PANGO_UNDERLINE_ERROR, "underline-rgba",
                               &(GdkRGBA){0.93F, 0.2F, 0.23F, 1}, "background-rgba",
                               &(GdkRGBA){0.93F, 0.2F, 0.23F, 0.14F}, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(follow_theme), editor,
                            G_CONNECT_SWAPPED);
    follow_theme(editor);
}
