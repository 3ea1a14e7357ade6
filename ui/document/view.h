/* What one diagram of a document shows: a definition, the instance that led there, and the selection.
 *
 * It corrects itself after every edit, before handlers connected to the document later than the view was made: elements
 * that are gone leave the selection, a path that is gone is shortened, and a copy that is gone gives way to the last.
 *
 * Signals:
 *     "navigated" ()                          the definition or the path changed
 *     "selection-changed" ()
 *     "revealed" (guint element, guint field) scroll to the element; `field` is a GgadField that may take the focus */
#pragma once

#include "ui/document/document.h"
#include "ui/document/instances.h"

#define GGAD_TYPE_VIEW (ggad_view_get_type())
G_DECLARE_FINAL_TYPE(GgadView, ggad_view, GGAD, VIEW, GObject)

/* Starts at the top, and goes to the place of each undo and redo. Holds a reference to the document. */
GgadView *ggad_view_new(GgadDocument *document);
/* Stays on this instance whatever is undone: for watching. */
GgadView *ggad_view_new_watching(GgadDocument *document, const GgadId *path, guint length);

GgadDocument *ggad_view_document(GgadView *view);
const GgadProject *ggad_view_project(GgadView *view);
/* GGAD_NO_ID and NULL only in a project without definitions. */
GgadId ggad_view_definition_id(GgadView *view);
const GgadDefinition *ggad_view_definition(GgadView *view);

/* Whether an instance is shown; false for a definition that the top does not use. */
bool ggad_view_has_instance(GgadView *view);
/* The components from the top down to the instance shown, as ggad_program_find_components takes them: after
 * each array comes a ggad_copy_step. */
const GgadId *ggad_view_path(GgadView *view, guint *length);
/* The last component; NULL at the top, or if no instance is shown. */
const GgadComponent *ggad_view_component(GgadView *view);
/* NULL if no instance is shown. Free with ggad_instance_free. */
GgadDrawnInstance *ggad_view_instance(GgadView *view);

/* These clear the selection when they go to another definition. */
/* As much of the path as leads to a definition; so the path of a class's instance shows its parent. */
void ggad_view_show_path(GgadView *view, const GgadId *path, guint length);
/* Stays if it is shown already; otherwise goes to its first instance, if it has one. */
void ggad_view_show_definition(GgadView *view, GgadId definition);
/* False if the component is no instance of a definition. Of an array, the first copy is entered, or that one. */
bool ggad_view_enter(GgadView *view, GgadId component);
bool ggad_view_enter_copy(GgadView *view, GgadId component, guint32 copy);
/* Goes to the same place in another copy of the innermost array on the path. */
void ggad_view_show_copy(GgadView *view, guint32 copy);
bool ggad_view_can_leave(GgadView *view);
/* Up one level, selecting the component that was left. */
void ggad_view_leave(GgadView *view);

/* Shows the definition, selects the element and scrolls to it. `element` may be GGAD_NO_ID. */
void ggad_view_reveal(GgadView *view, GgadId definition, GgadId element, GgadField field);

/* Elements of the definition shown, in the order in which they were selected. Good until the selection changes. */
const GgadId *ggad_view_selection(GgadView *view, guint *count);
/* The selected element if there is exactly one, otherwise NULL. */
const GgadElement *ggad_view_selected(GgadView *view);
bool ggad_view_is_selected(GgadView *view, GgadId element);
/* Replaces the selection, leaving out ids that are not in the definition shown. */
void ggad_view_select(GgadView *view, const GgadId *elements, guint count);
/* GGAD_NO_ID clears it. */
void ggad_view_select_one(GgadView *view, GgadId element);
void ggad_view_toggle(GgadView *view, GgadId element);
