#include "ui/canvas/style.h"

#include <adwaita.h>
#include <stdbool.h>

static const char style_sheet[] =
    "ggad-canvas:focus:focus-visible { outline: 2px solid alpha(@accent_color, 0.5); outline-offset: -2px; }"
    ".ggad-editor { background: @popover_bg_color; color: @popover_fg_color; border-radius: 9px; padding: 5px;"
    "  box-shadow: 0 0 0 1px alpha(currentColor, 0.25), 0 2px 8px alpha(black, 0.25); }"
    ".ggad-editor entry, .ggad-editor button { min-height: 28px; }"
    ".ggad-editor button { padding: 0 8px; font-weight: normal; }"
    ".ggad-editor textview, .ggad-editor textview text { background: none; }"
    ".ggad-editor checkbutton { padding: 0 2px; }"
    ".ggad-actions { border-radius: 6px; background: alpha(currentColor, 0.1); }"
    ".ggad-actions:focus-within { outline: 2px solid alpha(@accent_color, 0.5); outline-offset: -2px; }"
    ".ggad-actions textview, .ggad-actions textview text { background: none; font-size: 0.95em; }"
    ".ggad-completion > contents { padding: 3px; border-radius: 8px; border: 1px solid alpha(currentColor, 0.25); }"
    ".ggad-completion list { background: none; }"
    ".ggad-completion row { padding: 3px 8px; border-radius: 5px; }"
    "ggad-canvas > scrollbar.overlay-indicator > range > trough > slider { min-width: 5px; min-height: 5px; }"
    "ggad-canvas > scrollbar.horizontal.overlay-indicator > range > trough > slider { min-width: 40px; }"
    "ggad-canvas > scrollbar.vertical.overlay-indicator > range > trough > slider { min-height: 40px; }"
    ".ggad-tool-strip { padding: 2px 6px; box-shadow: inset 0 -1px alpha(currentColor, 0.15); }"
    ".ggad-tool-strip button.ggad-zoom { padding: 4px 2px; min-width: 44px; }"
    ".ggad-tool-strip button { font-weight: normal; }"
    ".ggad-tool-strip button.ggad-tool { padding: 2px 6px; min-width: 40px; }";

void ggad_canvas_style_load(void)
{
    static bool loaded;
    if (loaded)
        return;
    loaded = true;
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_data(provider, style_sheet, -1);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

const GgadPalette *ggad_canvas_palette(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    bool dark = adw_style_manager_get_dark(style);
    if (adw_style_manager_get_high_contrast(style))
        return ggad_palette(dark ? GGAD_THEME_HIGH_CONTRAST_DARK : GGAD_THEME_HIGH_CONTRAST);
    return ggad_palette(dark ? GGAD_THEME_DARK : GGAD_THEME_LIGHT);
}
