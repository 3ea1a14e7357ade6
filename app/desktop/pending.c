/* Inert stand-ins for parts that are declared but not written yet. A real definition takes the place of each. */
#include <gtk/gtk.h>
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#define WEAK __attribute__((weak))
#define NOTHING(name)     \
    WEAK void *name(void) \
    {                     \
        return NULL;      \
    }
#define BLANK(name)                                        \
    WEAK void *name(void)                                  \
    {                                                      \
        return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0); \
    }
#define HIDDEN(name)                                               \
    WEAK void *name(void)                                          \
    {                                                              \
        return g_object_new(GTK_TYPE_BOX, "visible", FALSE, NULL); \
    }
#define MENU(name)           \
    WEAK void *name(void)    \
    {                        \
        return g_menu_new(); \
    }
static GType with_signals(void)
{
    static GType type;
    if (!type) {
        type =
            g_type_register_static_simple(GTK_TYPE_BOX, "Pending", sizeof(GtkBoxClass), NULL, sizeof(GtkBox), NULL, 0);
        g_signal_new("message", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
        g_signal_new("refused", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    }
    return type;
}
WEAK GType ggad_canvas_get_type(void)
{
    return with_signals();
}
WEAK GType ggad_stencil_get_type(void)
{
    return G_TYPE_OBJECT;
}
WEAK GType ggad_expression_entry_get_type(void)
{
    return GTK_TYPE_ENTRY;
}
WEAK void *ggad_expression_entry_new(void)
{
    return gtk_entry_new();
}
WEAK void *ggad_playback_of(void)
{
    return g_object_new(with_signals(), NULL);
}
WEAK void *ggad_canvas_new(void *view)
{
    GObject *canvas = g_object_new(with_signals(), NULL);
    g_object_set_data(canvas, "view", view);
    return canvas;
}
WEAK void *ggad_canvas_view(void *canvas)
{
    return g_object_get_data(canvas, "view");
}
WEAK void *ggad_stencil_new_for_class(void)
{
    return g_object_new(G_TYPE_OBJECT, NULL);
}
WEAK void *ggad_stencil_new_for_definition(void)
{
    return g_object_new(G_TYPE_OBJECT, NULL);
}
WEAK char *ggad_source_text(void)
{
    return g_strdup("");
}
NOTHING(ggad_canvas_actions);
NOTHING(ggad_canvas_command);
NOTHING(ggad_canvas_insert);
NOTHING(ggad_debugger_attach);
NOTHING(ggad_debugger_command);
NOTHING(ggad_ev_read);
NOTHING(ggad_export_files);
NOTHING(ggad_export_write);
NOTHING(ggad_expression_entry_set_subject);
NOTHING(ggad_playback_reset);
NOTHING(ggad_rename);
NOTHING(ggad_rename_refusal);
NOTHING(ggad_source_apply);
NOTHING(ggad_validate);
NOTHING(ggad_validate_definition);
MENU(ggad_canvas_menu);
MENU(ggad_debugger_menu);
MENU(ggad_debugger_export_menu);
BLANK(ggad_plots_panel_new);
BLANK(ggad_run_controls_new);
BLANK(ggad_scenario_panel_new);
BLANK(ggad_sequence_panel_new);
BLANK(ggad_trace_panel_new);
BLANK(ggad_tool_strip_new);
HIDDEN(ggad_side_diagrams_new);
HIDDEN(ggad_timeline_new);
HIDDEN(ggad_watch_new);
