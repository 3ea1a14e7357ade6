/* Adding, removing and rewiring elements. Like all of edit/, these are plain functions on a project: call them between
 * ggad_document_begin and ggad_document_commit. A NULL name asks for a default, and one that is taken is numbered.
 * A NULL position asks for a free place. Those that add return the new id. */
#pragma once

#include "engine/model/project.h"

/* Places an element that was just added to the definition, and returns its id. */
GgadId ggad_edit_place(GgadProject *project, GgadId definition, GgadElement *element, const GgadPoint *position);

/* The first state becomes the initial one. */
GgadId ggad_edit_add_state(GgadProject *project, GgadId definition, const char *name, const GgadPoint *position);
GgadId ggad_edit_add_port(GgadProject *project, GgadId definition, GgadDirection direction, const char *name,
                          const GgadPoint *position);
GgadId ggad_edit_add_variable(GgadProject *project, GgadId definition, const char *name, bool is_list);
GgadId ggad_edit_add_note(GgadProject *project, GgadId definition, const char *text, const GgadPoint *position);
/* With an empty label. */
GgadId ggad_edit_add_transition(GgadProject *project, GgadId definition, GgadId source, GgadId target, bool internal);
/* Ask ggad_link_refusal first. */
GgadId ggad_edit_add_link(GgadProject *project, GgadId definition, GgadEndpoint from, GgadEndpoint to);

/* With the transitions and links that end on them. A definition outlives its last instance unless it is blank. */
void ggad_edit_delete(GgadProject *project, GgadId definition, const GgadId *elements, guint count);

/* Nothing typed is lost: the label is read again as one of the new kind, and what does not fit shows as a problem. */
void ggad_edit_set_internal(GgadProject *project, GgadId definition, GgadId transition, bool internal);
/* These straighten the arrow. */
void ggad_edit_reattach_transition(GgadProject *project, GgadId definition, GgadId transition, GgadId source,
                                   GgadId target);
void ggad_edit_reattach_link(GgadProject *project, GgadId definition, GgadId link, GgadEndpoint from, GgadEndpoint to);
/* Gives an arrow or a link back its automatic route and label place. */
void ggad_edit_straighten(GgadProject *project, GgadId definition, GgadId element);
void ggad_edit_remove_bend(GgadProject *project, GgadId definition, GgadId line, guint index);

/* Moves an element to `index` among those of its kind: the component order of a run, or the order of a box's ports. */
void ggad_edit_reorder(GgadProject *project, GgadId definition, GgadId element, guint index);
