/* The commands that every editor has. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/project-file.h"
#include "ui/canvas/commands/commands.h"
#include "ui/canvas/editors/editors.h"
#include "ui/canvas/tools/placing.h"
#include "ui/document/edit/clipboard.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/parameters.h"
#include "ui/document/losses.h"

GGAD_COMMAND(edit)
{
    ggad_canvas_edit(canvas, ggad_view_selected(canvas->view)->id, GGAD_PART_NONE, GGAD_NO_ID);
}

GGAD_COMMAND(open)
{
    const GgadElement *selected = ggad_view_selected(canvas->view);
    if (selected && !ggad_view_enter(canvas->view, selected->id) && !canvas->watching)
        ggad_command_edit(canvas, NULL);
}

static GgadProject *selected_fragment(GgadCanvas *canvas)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    return ggad_fragment_new(ggad_canvas_project(canvas), canvas->shown, ggad_ids(selection), selection->len);
}

static void put_on_clipboard(GgadCanvas *canvas, GgadClipping *clipping)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(canvas)), clipping->text);
    ggad_document_set_clipping(canvas->document, clipping);
}

GGAD_COMMAND(copy)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    put_on_clipboard(
        canvas, ggad_clipping_new(ggad_canvas_project(canvas), canvas->shown, ggad_ids(selection), selection->len));
}

GGAD_COMMAND(cut)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    GgadClipping *clipping =
        ggad_edit_cut(ggad_canvas_begin(canvas, _("Cut")), canvas->shown, ggad_ids(selection), selection->len);
    g_autofree char *losses = ggad_losses_between(clipping->cut.before, clipping->cut.after);
    put_on_clipboard(canvas, clipping);
    ggad_canvas_end(canvas, NULL);
    if (!losses)
        return;
    /* Translators: %s is a list such as: 2 links in “room”, 1 plot */
    g_autofree char *text =
        g_strdup_printf(_("Also removed: %s. Pasting into this same model restores everything."), losses);
    ggad_canvas_say(canvas, text);
}

GGAD_COMMAND(delete)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    GgadProject *project = ggad_canvas_begin(canvas, _("Delete"));
    ggad_edit_write_out_parameters(project, canvas->shown, ggad_ids(selection), selection->len);
    ggad_edit_delete(project, canvas->shown, ggad_ids(selection), selection->len);
    ggad_canvas_end(canvas, NULL);
}

/* A copied box is another instance, which a new user would not expect unless told. */
static void mention_sharing(GgadCanvas *canvas, const GgadElement *added)
{
    const GgadProject *project = ggad_canvas_project(canvas);
    const GgadDefinition *type = added->kind == GGAD_ELEMENT_COMPONENT
                                     ? ggad_project_definition(project, ((const GgadComponent *)added)->definition)
                                     : NULL;
    if (!type || ggad_use_count(project, type->id) < 2)
        return;
    g_autofree char *text = g_strdup_printf(_("“%s” is another instance of “%s”: changes inside it apply to all."),
                                            added->name, type->name);
    ggad_canvas_say(canvas, text);
}

static void show_added(GgadCanvas *canvas, const GArray *added)
{
    ggad_view_select(canvas->view, ggad_ids(added), added->len);
    GgadRect bounds = GGAD_RECT_NONE;
    for (guint i = 0; i < added->len; i++)
        bounds = ggad_rect_union(bounds, ggad_scene_element_bounds(canvas->scene, ggad_ids(added)[i]));
    ggad_canvas_scroll_to(canvas, bounds);
    if (added->len > 0)
        mention_sharing(canvas, ggad_canvas_element(canvas, ggad_ids(added)[0]));
}

typedef struct {
    GgadCanvas *canvas;
    GgadId definition;
    bool aimed;
    GgadPoint aim;
} Paste;

/* Where it is aimed; else where it was, if that is in sight; else in the middle. Then aside from anything there. */
static GgadPoint paste_shift(const Paste *paste, GgadRect extent)
{
    GgadCanvas *canvas = paste->canvas;
    if (ggad_rect_is_none(extent))
        return (GgadPoint){0, 0};
    GgadRect visible = ggad_viewport_visible(&canvas->viewport);
    GgadPoint centre = ggad_rect_centre(extent);
    GgadPoint goal = paste->aimed ? paste->aim : ggad_rect_holds(visible, centre) ? centre : ggad_rect_centre(visible);
    GgadPoint shift = ggad_point_snap(ggad_point_subtract(goal, centre));
    GgadRect moved = ggad_rect_around(ggad_point_add(centre, shift), extent.width, extent.height);
    return ggad_point_add(shift, ggad_canvas_find_room(canvas, moved));
}

static void paste_text(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autofree Paste *paste = data;
    g_autoptr(GgadCanvas) canvas = paste->canvas;
    g_autofree char *xml = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_root(GTK_WIDGET(canvas)) || canvas->shown != paste->definition)
        return;
    g_autoptr(GgadProject) fragment = xml ? ggad_project_from_xml(xml, strlen(xml), NULL, NULL) : NULL;
    if (!fragment || !ggad_project_definition(fragment, fragment->top)) {
        ggad_canvas_say(
            canvas,
            _("The clipboard does not contain part of a diagram. To paste GADscript text, use the Source page."));
        return;
    }
    GgadPoint shift = paste_shift(paste, ggad_fragment_extent(fragment));
    g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(GgadId));
    const GgadClipping *origin = ggad_document_clipping(canvas->document, xml);
    GgadProject *project = ggad_canvas_begin(canvas, _("Paste"));
    if (ggad_canvas_end(canvas, ggad_edit_paste(project, canvas->shown, fragment, origin, shift, added)))
        show_added(canvas, added);
}

GGAD_COMMAND(paste)
{
    Paste *paste = g_new(Paste, 1);
    *paste = (Paste){g_object_ref(canvas), canvas->shown, canvas->menu_point_known || canvas->pointer_inside,
                     canvas->menu_point_known ? canvas->menu_point
                                              : ggad_viewport_to_diagram(&canvas->viewport, canvas->pointer)};
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(canvas)), NULL, paste_text, paste);
}

GGAD_COMMAND(duplicate)
{
    g_autoptr(GgadProject) fragment = selected_fragment(canvas);
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(GgadId));
    GgadPoint shift = paste_shift(&(Paste){canvas}, ggad_fragment_extent(fragment));
    ggad_edit_duplicate(ggad_canvas_begin(canvas, _("Duplicate")), canvas->shown, ggad_ids(selection), selection->len,
                        shift, added);
    ggad_canvas_end(canvas, NULL);
    show_added(canvas, added);
}

GGAD_COMMAND(select_all)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(GgadId));
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(ggad_canvas_definition(canvas), kind))
            g_array_append_val(all, element->id);
    ggad_view_select(canvas->view, ggad_ids(all), all->len);
}
