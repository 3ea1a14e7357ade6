/* Builds small drawings for the tests. Everything goes into the project's top definition. */
#pragma once

#include "ui/diagram/scene.h"

GgadProject *sketch_new(GgadDefinitionKind kind);
GgadDefinition *sketch_edit(GgadProject *project);
gpointer sketch_element(GgadProject *project, GgadId id);

GgadId sketch_add(GgadProject *project, GgadElementKind kind, const char *name, double x, double y);
GgadId sketch_state(GgadProject *project, const char *name, double x, double y);
GgadId sketch_transition(GgadProject *project, GgadId source, GgadId target, bool internal, const char *label);
GgadId sketch_port(GgadProject *project, const char *name, GgadDirection direction, double x, double y);
/* An instance of Queue, whose inputs are "in" and "done" and whose output is "out". */
GgadId sketch_queue(GgadProject *project, const char *name, double x, double y);
GgadId sketch_link(GgadProject *project, GgadId from, const char *from_port, GgadId to, const char *to_port);

/* States in rows, each with an external transition to the right and an internal one downwards, or back at the edge. */
GgadProject *sketch_grid(guint columns, guint rows);

/* Of the text of a .ma, in which "model.cdd" is `script`; or of that alone if `coupled` is NULL. Nothing is placed. */
GgadProject *sketch_read(const char *coupled, const char *script);
GgadId sketch_named(const GgadProject *project, GgadElementKind kind, const char *name);

void add_copy_grid_tests(void);
void add_figure_tests(void);
void add_language_tests(void);
void add_layout_tests(void);
void add_paint_tests(void);
void add_routing_tests(void);
void add_scene_tests(void);
